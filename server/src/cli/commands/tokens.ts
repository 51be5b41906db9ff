import type { Document } from '../../document/document.js'
import { describeCost } from '../../features/code-lens.js'
import type { Format } from '../../formats/format.js'
import { settingsByFormat } from '../../project/config.js'
import { isError } from '../../syntax/diagnostic.js'
import { formatCount, formatNumber } from '../../syntax/phrases.js'
import { contentStart } from '../../syntax/text.js'
import { compare, type Comparison, type ComparisonRow, type Size } from '../../tokens/compare.js'
import { documentCost, type Cost } from '../../tokens/costs.js'
import type { Tokenizer } from '../../tokens/tokenizer.js'
import type { Call } from '../commands.js'
import { contentsOf } from '../contents.js'
import { Failure } from '../failure.js'
import { findInputOrMarkdown, isMarkdownInput, type Input, type InputFile, type MarkdownInput } from '../inputs.js'
import { documentAt, parsePath } from '../json-path.js'
import { reportErrors } from '../reports/text.js'
import type { Session } from '../session.js'
import { parseSource, readSource, readWithFlags, type Source } from '../source.js'
import { printable, writeJson } from '../terminal.js'
import { locateTokenizer, openTokenizer, tokenizerLabel } from '../tokenizers.js'

type Flags = Call<'tokens'>['flags']

interface Count extends Cost {
  readonly bytes: number
  readonly comparison?: Comparison | undefined
}

interface BlockCount {
  /** Of the opening fence, from 1. */
  readonly line: number
  readonly format: Format
  readonly count: Count
}

interface FileCount extends Count {
  readonly blocks?: readonly BlockCount[]
}

export async function run({ paths, flags }: Call<'tokens'>, session: Session): Promise<void> {
  const { io } = session
  const input = await findInputOrMarkdown(paths, flags, session)
  if (!input) return
  const location = flags.tokenizer ? locateTokenizer(flags.tokenizer, io.cwd) : input.settings.tokenizer
  const counter = new Counter(await openTokenizer(location, io.cwd), flags, session)
  const count = await (isMarkdownInput(input) ? counter.countMarkdown(input) : counter.countFile(input))
  if (!count) return
  const label = tokenizerLabel(location, io.cwd)
  if (flags.format === 'json') {
    const blocks = count.blocks?.map(({ line, format, count }) => ({ line, format: format.id, ...toJson(count) }))
    return writeJson(io.stdout, { file: input.name, tokenizer: label, ...toJson(count), blocks })
  }
  io.stdout.write(describeCount(count, ` (${printable(label)})`))
  for (const block of count.blocks ?? []) {
    const place = `${flags.compare ? '\n' : ''}${printable(input.name)}:${block.line}: ${block.format.name}`
    io.stdout.write(`${place}, ${describeCount(block.count, '')}`)
  }
}

/** Its methods give undefined if errors, which are reported, leave nothing to count. */
class Counter {
  constructor(
    private readonly tokenizer: Tokenizer,
    private readonly flags: Flags,
    private readonly session: Session,
  ) {}

  async countFile(input: Input): Promise<FileCount | undefined> {
    const { flags, session } = this
    const path = flags.path === undefined ? undefined : await parsePath(flags.path, session)
    if (flags.path !== undefined && !path) return undefined
    const read = readWithFlags(input, flags, session.io)
    const source = this.modelText(read.source)
    if (!source) return undefined
    const whole = parseSource(source, read.options)
    const errors = whole.diagnostics.filter(isError)
    if (errors.length > 0) reportErrors(source, errors, session)
    if (errors.length > 0 && path) return undefined
    return this.count(path ? documentAt(whole, path, input.name, session) : whole, input)
  }

  async countMarkdown(input: MarkdownInput): Promise<FileCount | undefined> {
    if (this.flags.path !== undefined) throw new Failure('--path needs one document, and Markdown can hold many.')
    const source = this.modelText(readSource(input, this.session.io))
    if (!source) return undefined
    const contents = await contentsOf(source)
    const errors = contents.flatMap((content) => content.place(content.document.diagnostics.filter(isError)))
    if (errors.length > 0) reportErrors(source, errors, this.session)
    const blocks = contents.map(({ document }) => {
      return { line: document.lines.lineAt(0), format: document.format, count: this.count(document, input) }
    })
    return { tokens: this.tokenizer.count(source.text), bytes: Buffer.byteLength(source.text), blocks }
  }

  /** A byte-order mark belongs to the file, not to the text that a model is given. */
  private modelText<File extends InputFile>(source: Source<File>): Source<File> | undefined {
    if (!source.error) return { ...source, text: source.text.slice(contentStart(source.text)) }
    reportErrors(source, [source.error], this.session)
    return undefined
  }

  private count(document: Document, { settings }: InputFile): Count {
    const { tokens, baseline } = documentCost(document, this.tokenizer, 'compact-json')
    const compares = this.flags.compare && !document.diagnostics.some(isError)
    const comparison = compares ? compare(document, this.tokenizer, settingsByFormat(settings.config)) : undefined
    return { tokens, baseline, bytes: Buffer.byteLength(document.text), comparison }
  }
}

function toJson({ tokens, bytes, baseline, comparison }: Count): object {
  return {
    tokens,
    bytes,
    baseline: baseline === undefined ? undefined : { id: 'compact-json', tokens: baseline },
    comparison: comparison?.rows.map(({ target, ...row }) => {
      return { id: target.id, label: target.label, format: target.format.id, ...row }
    }),
  }
}

function describeCount(count: Count, suffix: string): string {
  const table = count.comparison ? `\n${comparisonTable(count.comparison)}` : ''
  return `${describeCost(count, 'compact-json')}${suffix}\n${table}`
}

const BAR_WIDTH = 20

function comparisonTable({ source, rows }: Comparison): string {
  const most = Math.max(source.tokens, ...rows.map((row) => row.tokens), 1)
  const cellsOf = (label: string, id: string, { tokens, bytes }: Size, note: string): string[] => {
    return [
      label,
      id,
      formatNumber(tokens),
      formatNumber(bytes),
      '█'.repeat(Math.ceil((tokens / most) * BAR_WIDTH)),
      note,
    ]
  }
  const cells = rows.map((row) => cellsOf(row.target.label, row.target.id, row, noteOn(row)))
  const place = rows.findIndex(({ target, tokens }) => tokens >= source.tokens || target.format.isCompressed)
  cells.splice(place < 0 ? rows.length : place, 0, cellsOf('As written', '', source, ''))
  const table = [['Format', '--to', 'Tokens', 'Bytes', '', ''], ...cells]
  const widths = table[0]!.map((_, column) => Math.max(...table.map((row) => row[column]!.length)))
  const pad = (cell: string, column: number): string =>
    column === 2 || column === 3 ? cell.padStart(widths[column]!) : cell.padEnd(widths[column]!)
  return table.map((row) => `${row.map(pad).join('  ').trimEnd()}\n`).join('')
}

function noteOn({ target, lossCount }: ComparisonRow): string {
  const notes = [
    target.format.isCompressed && 'compressed: a model cannot read it',
    lossCount > 0 && `lossy: ${formatCount(lossCount, 'loss', 'losses')}`,
  ]
  return notes.filter(Boolean).join('; ')
}
