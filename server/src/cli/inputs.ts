/** From the paths of a call to the files that it means, each with its format and settings. */
import { statSync } from 'node:fs'
import { extname, isAbsolute, join, relative, resolve } from 'node:path'
import { URI } from 'vscode-uri'
import type { Format } from '../formats/format.js'
import { FORMATS, formatByFileName, formatById } from '../formats/registry.js'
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
  readonly format: Format
  /** The user named the format, so the content has no say in it. */
  readonly isFormatGiven: boolean
}

export interface Input extends Located {
  readonly uri: string
  readonly settings: Settings
}

/** The command line is trusted. */
export const HOST: Host = nodeHost(() => true)

/** Commands that run no rules do not run a project's code either. */
export const HOST_WITHOUT_PLUGINS: Host = { ...HOST, importModule: undefined }

/** The inputs of `check` and `fmt`. A path that is of no use is reported, and the others go on. */
export async function findInputs(
  paths: readonly string[],
  from: string | undefined,
  host: Host,
  session: Session,
): Promise<Input[]> {
  const given = givenFormat(from)
  if (paths.includes('-') && paths.length > 1) throw new Failure('Standard input (-) cannot go with other paths.')
  const located = new Map<string | undefined, Located>()
  for (const name of paths.length > 0 ? paths : ['.']) {
    try {
      for (const file of expand(name, given, session)) if (!located.has(file.path)) located.set(file.path, file)
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      session.fail(error.message)
    }
  }
  const projects = new Projects(host)
  const inputs: Input[] = []
  for (const file of located.values()) inputs.push(await withSettings(file, projects, session))
  return inputs.filter(({ path, settings }) => path === undefined || !settings.isIgnored)
}

/** The one input of `convert` or `tokens`. Undefined if its configuration is broken, which is reported. */
export async function findInput(
  paths: readonly string[],
  from: string | undefined,
  session: Session,
): Promise<Input | undefined> {
  const [name] = paths
  if (name === undefined) throw new Failure('Name a file, or - for standard input.')
  if (paths.length > 1) throw new Failure(`Name one file, not ${paths.length}.`)
  const given = givenFormat(from)
  if (isFolder(name, session)) throw new Failure(`${name} is a folder. Name one file.`)
  const input = await withSettings(locate(name, given, session), new Projects(HOST_WITHOUT_PLUGINS), session)
  return hasBrokenConfig(input) ? undefined : input
}

/** Nothing is written for such a file: the broken part may be the one that says how to read it, or to leave it alone. */
export function hasBrokenConfig(input: Input): boolean {
  return input.settings.problems.length > 0
}

/** Runs the work on each input, whatever happens to the others. */
export async function forEachInput(
  inputs: readonly Input[],
  session: Session,
  work: (input: Input) => Promise<void> | void,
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

function givenFormat(id: string | undefined): Format | undefined {
  const format = id === undefined ? undefined : formatById(id.toLowerCase())
  if (format || id === undefined) return format
  throw new Failure(`--from cannot be "${id}". The formats are ${FORMATS.map((known) => known.id).join(', ')}.`)
}

function expand(name: string, given: Format | undefined, session: Session): Located[] {
  if (!isFolder(name, session)) {
    const file = locate(name, given, session)
    if (given || !file.format.conversionOnly) return [file]
    throw new Failure(
      `${name}: Pith converts ${file.format.name} and counts its tokens, but does not check or format it.`,
    )
  }
  const folder = resolve(session.io.cwd, name)
  const nameOf = (path: string): string => join(name, relative(folder, path))
  const paths = walkFolder(folder, (path, error) =>
    session.fail(`${nameOf(path)} cannot be read. ${describeError(error)}`),
  )
  return paths.map((path) => ({ name: nameOf(path), path, format: formatByFileName(path)!, isFormatGiven: false }))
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

function locate(name: string, given: Format | undefined, session: Session): Located {
  if (name === '-') {
    if (!given) throw new Failure('Standard input (-) needs --from to name its format, such as --from toon.')
    return { name: STDIN_NAME, format: given, isFormatGiven: true }
  }
  const format = given ?? formatByFileName(name)
  if (format) return { name, path: resolve(session.io.cwd, name), format, isFormatGiven: given !== undefined }
  const fault = extname(name) ? `The extension "${extname(name)}" is unknown.` : 'The file has no extension.'
  throw new Failure(`${name}: ${fault} Name its format with --from, such as --from toon.`)
}

async function withSettings(file: Located, projects: Projects, session: Session): Promise<Input> {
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
