/** From the paths of a call to the files that it means, each with its format and settings. */
import { statSync } from 'node:fs'
import { extname, isAbsolute, join, relative, resolve } from 'node:path'
import { URI } from 'vscode-uri'
import { isMarkdown } from '../document/parts/markdown.js'
import type { Format } from '../formats/format.js'
import { FORMATS, formatById } from '../formats/registry.js'
import type { Config } from '../project/config.js'
import type { Host } from '../project/host.js'
import { Projects, type Settings } from '../project/projects.js'
import { Failure } from './failure.js'
import { nodeHost } from '../node/host.js'
import type { Session } from './session.js'
import { walkFolder } from '../node/walk.js'
import { describeError, isMissing } from '../node/system-errors.js'

const STDIN_NAME = '<stdin>'

interface Located {
  /** As the user would write it. */
  readonly name: string
  /** Absolute. Standard input has none. */
  readonly path?: string
}

export interface InputFile extends Located {
  readonly uri: string
  readonly settings: Settings
}

export interface Input extends InputFile {
  readonly format: Format
  /** The user named the format, so the content has no say in it. */
  readonly isFormatGiven: boolean
}

export interface MarkdownInput extends InputFile {
  /** A name whose extension tells the kind of Markdown, also for standard input. */
  readonly markdownName: string
}

/** The flags that have a say in which files are taken, and how they are read. */
interface InputFlags {
  readonly from?: string
  readonly markdown?: true
  readonly 'toon-version'?: string
}

/** The command line is trusted. */
export const HOST: Host = nodeHost(() => true)

/** Commands that run no rules do not run a project's code either. */
export const HOST_WITHOUT_PLUGINS: Host = { ...HOST, importModule: undefined }

/** The inputs of `check` and `fmt`. A path that is of no use is reported, and the others go on. */
export async function findInputs(
  paths: readonly string[],
  flags: InputFlags,
  host: Host,
  session: Session,
): Promise<(Input | MarkdownInput)[]> {
  const given = givenFormat(flags.from)
  if (paths.includes('-') && paths.length > 1) throw new Failure('Standard input (-) cannot go with other paths.')
  const projects = new Projects(host, overridesOf(flags))
  const inputs = new Map<string | undefined, Input | MarkdownInput>()
  for (const name of paths.length > 0 ? paths : ['.']) {
    try {
      const isWalked = isFolder(name, session)
      for (const located of isWalked ? await filesIn(name, projects, session) : [locate(name, given, session)]) {
        if (inputs.has(located.path)) continue
        const input = withFormat(await withSettings(located, projects, session), isWalked ? undefined : given)
        if (!isMarkdownInput(input) && input.format.conversionOnly && !input.isFormatGiven) {
          const { name: format } = input.format
          throw new Failure(`${name}: Pith converts ${format} and counts its tokens, but does not check or format it.`)
        }
        inputs.set(input.path, input)
      }
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      session.fail(error.message)
    }
  }
  return [...inputs.values()].filter(({ path, settings }) => path === undefined || !settings.isIgnored)
}

/** The one input of a command. Undefined if its configuration is broken, which is reported. */
export async function findInputOrMarkdown(
  paths: readonly string[],
  flags: InputFlags,
  session: Session,
): Promise<Input | MarkdownInput | undefined> {
  const [name] = paths
  if (name === undefined) throw new Failure('Name a file, or - for standard input.')
  if (paths.length > 1) throw new Failure(`Name one file, not ${paths.length}.`)
  const given = givenFormat(flags.from)
  if (isFolder(name, session)) throw new Failure(`${name} is a folder. Name one file.`)
  const projects = new Projects(HOST_WITHOUT_PLUGINS, overridesOf(flags))
  const file = await withSettings(locate(name, given, session), projects, session)
  return hasBrokenConfig(file) ? undefined : withFormat(file, given)
}

/** The same, for a command that needs one document. */
export async function findInput(
  paths: readonly string[],
  flags: InputFlags,
  session: Session,
): Promise<Input | undefined> {
  const input = await findInputOrMarkdown(paths, flags, session)
  if (!input || !isMarkdownInput(input)) return input
  throw new Failure(`${input.name} is Markdown, whose blocks only "pith check", "pith fmt" and "pith tokens" read.`)
}

/** Parquet is no text, so it is not among the formats. `id` is the one that the user gave, if any. */
export function isParquet(id: string | undefined, fileName: string = ''): boolean {
  return id === undefined ? /\.(?:parquet|parq|pq)$/i.test(fileName) : id.toLowerCase() === 'parquet'
}

export function isMarkdownInput(input: InputFile): input is MarkdownInput {
  return 'markdownName' in input
}

/** Nothing is written for such a file: the broken part may be the one that says how to read it, or to leave it alone. */
export function hasBrokenConfig(input: InputFile): boolean {
  return input.settings.problems.length > 0
}

/** Runs the work on each input, whatever happens to the others. */
export async function forEachInput<File extends InputFile>(
  inputs: readonly File[],
  session: Session,
  work: (input: File) => Promise<void> | void,
): Promise<void> {
  for (const input of inputs) {
    try {
      await work(input)
    } catch (error) {
      session.fail(
        error instanceof Failure ? error.message : `${input.name}: The command failed. ${describeError(error)}`,
      )
    }
  }
}

function overridesOf({ markdown, 'toon-version': version }: InputFlags): Config {
  return { ...(markdown && { markdown }), ...(version && { toon: { version } }) }
}

/** A format, or the extension of a kind of Markdown. */
type Given = Format | string | undefined

function givenFormat(id: string | undefined): Given {
  if (id !== undefined && isMarkdown('', `.${id}`)) return `.${id}`
  const format = id === undefined ? undefined : formatById(id.toLowerCase())
  if (format || id === undefined) return format
  throw new Failure(`--from cannot be "${id}". The formats are ${FORMATS.map((known) => known.id).join(', ')}.`)
}

async function filesIn(name: string, projects: Projects, session: Session): Promise<Located[]> {
  const top = resolve(session.io.cwd, name)
  const nameOf = (path: string): string => join(name, relative(top, path))
  const paths = await walkFolder(
    top,
    (path, error) => session.fail(`${nameOf(path)} cannot be read. ${describeError(error)}`),
    (folder) => projects.fileFilter(URI.file(folder).toString()),
  )
  return paths.map((path) => ({ name: nameOf(path), path }))
}

function isFolder(name: string, session: Session): boolean {
  if (name === '') throw new Failure('A path is empty.')
  try {
    return name !== '-' && statSync(resolve(session.io.cwd, name)).isDirectory()
  } catch (error) {
    throw new Failure(
      isMissing(error) ? `${name}: No such file or folder.` : `${name} cannot be read. ${describeError(error)}`,
    )
  }
}

function locate(name: string, given: Given, session: Session): Located {
  if (name !== '-') return { name, path: resolve(session.io.cwd, name) }
  if (!given) throw new Failure('Standard input (-) needs --from to name its format, such as --from toon.')
  return { name: STDIN_NAME }
}

function withFormat(file: InputFile, given: Given): Input | MarkdownInput {
  if (typeof given === 'string') return { ...file, markdownName: given }
  const format = given ?? file.settings.formatOf()
  if (format) return { ...file, format, isFormatGiven: given !== undefined }
  const { name } = file
  if (isMarkdown('', name)) return { ...file, markdownName: name }
  if (isParquet(undefined, name)) throw new Failure(`${name} is Parquet, which only "pith convert" reads.`)
  const fault = extname(name) ? `The extension "${extname(name)}" is unknown.` : 'The file has no extension.'
  throw new Failure(`${name}: ${fault} Name its format with --from, such as --from toon.`)
}

async function withSettings(file: Located, projects: Projects, session: Session): Promise<InputFile> {
  const { cwd } = session.io
  const uri = URI.file(file.path ?? join(cwd, STDIN_NAME)).toString()
  const settings = await projects.settingsFor(uri)
  for (const { uri: configUri, range, message } of settings.problems) {
    const path = URI.parse(configUri).fsPath
    const place = `${isAbsolute(file.name) ? path : relative(cwd, path)}:${range.start.line + 1}:${range.start.character + 1}`
    // The place names the file already.
    session.fail(`${place}: ${message.replace(/^pith\.config\.json: /, '')}`)
  }
  return { ...file, uri, settings }
}
