/** What a tool works on: a text or a file, with the settings of its project. */
import { join } from 'node:path'
import { URI } from 'vscode-uri'
import { contentsOf, type Content } from '../cli/contents.js'
import { isMarkdownInput, type Input, type InputFile, type MarkdownInput } from '../cli/inputs.js'
import type { Io } from '../cli/io.js'
import { parseSource, readSource, type Source } from '../cli/source.js'
import type { Document } from '../document/document.js'
import { isMarkdown } from '../document/parts/markdown.js'
import type { ParseOptions } from '../formats/format.js'
import { FORMATS, formatByContent, formatById } from '../formats/registry.js'
import { currentSettings } from '../node/settings.js'
import { isError, type Diagnostic } from '../syntax/diagnostic.js'
import { loadTokenizer, type Tokenizer } from '../tokens/tokenizer.js'
import { listDiagnostics } from './replies.js'
import type { Roots } from './roots.js'

export interface SubjectArguments {
  readonly text?: string | undefined
  readonly file?: string | undefined
  readonly format?: string | undefined
}

export const FORMAT_IDS = [...FORMATS.map(({ id }) => id), 'markdown'].join(', ')

export class Subject {
  private constructor(
    private readonly source: Source<InputFile>,
    private readonly formatId: string | undefined,
    readonly roots: Roots,
  ) {}

  /** It throws the reason if there is no text to work on. */
  static async open({ text, file, format }: SubjectArguments, roots: Roots, io: Io): Promise<Subject> {
    if ((text === undefined) === (file === undefined)) throw new Error('Give either "text" with "format", or "file".')
    const path = file === undefined ? undefined : roots.locate(file)
    // A text has the settings of the first root, as standard input has those of the current folder.
    const place = path ?? join(roots.folders[0] ?? io.cwd, '<text>')
    const [uri, settings] = [URI.file(place).toString(), await currentSettings(place, roots.quietHost)]
    const input = { name: file ?? 'The text', path, uri, settings }
    const source: Source<InputFile> = text === undefined ? readSource(input, io) : { input, text, encoding: 'utf-8' }
    if (source.error) throw new Error(`${input.name} cannot be read. ${source.error.message}`)
    return new Subject(source, format?.toLowerCase(), roots)
  }

  get text(): string {
    return this.source.text
  }

  get input(): InputFile {
    return this.source.input
  }

  /** The one document, or the blocks of Markdown. With `text`, those that the subject would have after a change. */
  contents(text: string = this.text): Promise<Content[]> {
    return contentsOf({ ...this.source, input: this.withFormat(), text })
  }

  /** For a tool that needs the data. It throws the errors, if there are any. */
  document(options?: ParseOptions): Document {
    const input = this.withFormat()
    if (isMarkdownInput(input)) throw new Error('Markdown can hold many documents. Give one block as "text".')
    const document = parseSource({ ...this.source, input }, options)
    const errors = document.diagnostics.filter(isError)
    if (errors.length > 0) throw this.refusal(errors)
    return document
  }

  refusal(errors: readonly Diagnostic[]): Error {
    return new Error(
      `${this.input.name} has errors, which the tool "fix" may repair.\n${listDiagnostics(this.text, errors)}`,
    )
  }

  /** `name` is a bundled tokenizer or a file. By default it is the configured one. */
  async tokenizer(name: string = this.input.settings.tokenizer): Promise<Tokenizer> {
    if (!/[./\\]/.test(name)) return loadTokenizer(name)
    return loadTokenizer(this.roots.locate(name), (path) => this.roots.host.readText(URI.file(path).toString()))
  }

  /** Counting needs no format, so none is asked for until here. */
  private withFormat(): Input | MarkdownInput {
    const { input, formatId: id } = this
    if (id !== undefined && isMarkdown(id, `.${id}`)) return { ...input, markdownName: `.${id}` }
    const format = id === undefined ? input.settings.formatOf() : formatById(id)
    // As in the library, the text may be in the other format that goes by the same name.
    if (format) return { ...input, format: formatByContent(format, this.text), isFormatGiven: id !== undefined }
    if (id === undefined && isMarkdown('', input.name)) return { ...input, markdownName: input.name }
    const fault = id === undefined ? `${input.name} needs a "format".` : `There is no format "${id}".`
    throw new Error(`${fault} The formats are ${FORMAT_IDS}.`)
  }
}
