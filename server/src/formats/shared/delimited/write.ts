import { jsonText } from '../../../data/json-text.js'
import type { Path } from '../../../data/path.js'
import { ExactNumber, isScalarValue, typeName, type Data, type DataObject, type List } from '../../../data/value.js'
import { isList, isObject, onlyMember } from '../../../data/view.js'
import { quote } from '../../../syntax/phrases.js'
import { TextOutput } from '../../../syntax/text-output.js'
import type { ListOptions, ListWriter, Writing } from '../../format.js'
import { reorderingNotice } from '../notices.js'
import { FORMULA, readsAsText } from './cells.js'
import { DELIMITERS, isUsableDelimiter } from './detect.js'
import { SUSPECT_SPELLINGS, evidenceOfNumber, evidenceOfText, makesText } from './evidence.js'
import { MOST_COLUMNS } from './rows.js'

const NEEDS_QUOTES = /^$|^\s|^```|\s$|["\r\n]/

/** Records that each have keys of their own would make a table of quadratic size. */
const MOST_EMPTY_CELLS = 1_000_000
const SLICE_LENGTH = 1 << 16

export class DelimitedWriter implements ListWriter {
  revision = 0
  /** For each, the spellings of its numbers that bare text beside them could turn into text. */
  private readonly columns = new Map<string, number>()
  private cellCounts = { records: 0, filled: 0 }
  /** There are too many keys, so each record is JSON text in one column. */
  private isSparse = false
  private header = ''
  private readonly delimiter: string
  private readonly path: (string | number)[] = []
  private writing!: Writing

  /** `name` is the format's, for messages. */
  constructor(
    private readonly name: string,
    usualDelimiter: string,
    private readonly options: ListOptions,
  ) {
    this.delimiter = options.delimiter ?? usualDelimiter
    if (!isUsableDelimiter(this.delimiter))
      throw new RangeError(`The delimiter of ${name} is one character, and not a quote or a line break.`)
  }

  whole(value: Data, writing: Writing): string {
    this.writing = writing
    const [key, inner] = onlyMember(value) ?? []
    if (key !== undefined && !isScalarValue(inner!)) {
      this.path.push(key)
      this.lose(`${this.name} has no name for its table. The key ${quote(key)} is left out.`)
      return this.whole(inner!, writing)
    }
    if (!isList(value))
      this.lose(`${this.name} holds only a list of records. This ${typeName(value)} becomes a list of one.`)
    const items = isList(value) ? value : [value]
    this.survey(items, true)
    const output = new TextOutput(writing)
    output.add(this.header)
    this.rows(items, isList(value), output)
    return output.finish()
  }

  head(): string {
    return this.header
  }

  items(batch: readonly Data[], firstIndex: number, writing: Writing): string {
    this.writing = writing
    if (firstIndex === 0 || !this.options.isLive) this.survey(batch, firstIndex === 0)
    const output = new TextOutput(writing)
    this.rows(batch, true, output)
    return output.finish()
  }

  private survey(items: List, isFirst: boolean): void {
    const { columns, revision } = this
    if (isFirst) this.cellCounts = { records: 0, filled: 0 }
    for (const item of this.isSparse ? [] : items) {
      const record = asRecord(item)
      this.cellCounts.records++
      this.cellCounts.filled += record.size
      for (const [key, cell] of record) {
        const known = columns.get(key)
        const spellings =
          (known ?? 0) | (cell instanceof ExactNumber ? evidenceOfNumber(cell.text) & SUSPECT_SPELLINGS : 0)
        if (spellings === known) continue
        columns.set(key, spellings)
        this.revision++
        if (columns.size > MOST_COLUMNS) break
      }
      if (columns.size > MOST_COLUMNS) break
    }
    const { records, filled } = this.cellCounts
    if (columns.size > MOST_COLUMNS || columns.size * records > MOST_EMPTY_CELLS + 10 * filled) {
      this.isSparse = true
      columns.clear()
      columns.set('value', 0)
      this.revision++
    }
    if (!isFirst && revision === this.revision) return
    if (this.isSparse)
      this.lose(
        'There are too many different keys to make a table. Each record becomes JSON text in the column "value".',
      )
    else if (columns.size === 0 && records > 0) this.lose(`${this.name} cannot hold records without any keys.`)
    const names = Array.from(columns.keys(), (key) => this.text(key, true))
    this.header = names.length > 0 ? `${names.join(this.delimiter)}\n` : ''
  }

  private rows(items: List, areListed: boolean, output: TextOutput): void {
    if (this.columns.size === 0 && !this.options.isLive) return
    for (const [index, item] of items.entries()) {
      if (areListed) this.path.push(index)
      if (!isObject(item) && areListed && !this.isSparse)
        this.lose(`A row of ${this.name} is a record. This ${typeName(item)} goes into the column "value".`)
      output.line(this.row(asRecord(this.isSparse ? jsonText(item) : item)))
      if (areListed) this.path.pop()
    }
  }

  private row(record: DataObject): string {
    const cells: string[] = []
    const keys = record.keys()[Symbol.iterator]()
    for (const [key, spellings] of this.columns) {
      const value = record.get(key)
      if (value !== undefined && record.size === this.columns.size && keys.next().value !== key)
        this.writing.notice(reorderingNotice(this.name))
      this.path.push(key)
      cells.push(this.cell(value, spellings))
      this.path.pop()
    }
    for (const key of this.options.isLive ? record.keys() : []) {
      if (!this.columns.has(key)) this.lose('The header is written already, and lacks this key. It is left out.', [key])
    }
    // Readers skip a row of empty cells.
    if (!cells.some(Boolean)) cells[0] = 'null'
    return cells.join(this.delimiter)
  }

  private cell(value: Data | undefined, spellings: number): string {
    const alone = this.columns.size === 1
    if (typeof value === 'string') return this.text(value, alone, spellings)
    if (value === undefined) this.lose(`${this.name} cannot leave a key out of one record. It becomes null.`)
    if (value === undefined || value === null) return ''
    if (typeof value === 'boolean') return String(value)
    if (value instanceof ExactNumber) {
      if (value.isFinite) return value.text
      this.lose(`${this.name} has no ${value.text}. It becomes text.`)
      return this.text(value.text, alone, spellings)
    }
    this.lose(`A cell of ${this.name} cannot hold an ${typeName(value)}. It becomes JSON text.`)
    return this.text(jsonText(value, 0, { heapSize: this.writing.heapSize }), alone, spellings)
  }

  /** `guidesDetection` is for cells from which a reader could guess another delimiter. */
  private text(text: string, guidesDetection: boolean, spellings: number = 0): string {
    if (!text.isWellFormed()) this.lose(`${this.name} cannot hold half of a surrogate pair. It becomes U+FFFD.`)
    const guarded = this.options.escapeFormulas !== false && FORMULA.test(text)
    if (guarded) {
      this.writing.notice(
        'Text that a spreadsheet would run as a formula has an apostrophe in front. --no-escape-formulas turns that off.',
      )
    }
    const misleads =
      (guidesDetection && (/^sep=/i.test(text) || DELIMITERS.some((other) => text.includes(other)))) ||
      (spellings !== 0 && makesText(spellings | evidenceOfText(text)))
    const bare =
      !guarded && !misleads && !NEEDS_QUOTES.test(text) && !text.includes(this.delimiter) && readsAsText(text)
    return bare ? text.toWellFormed() : `"${guarded ? "'" : ''}${doubleQuotes(text.toWellFormed())}"`
  }

  private lose(reason: string, inner: Path = []): void {
    this.writing.lose([...this.path, ...inner], reason)
  }
}

function asRecord(item: Data): DataObject {
  return isObject(item) ? item : new Map([['value', item]])
}

/** A slice at a time, since replacing takes memory for each quote, and JSON text has many. */
function doubleQuotes(text: string): string {
  const output = new TextOutput()
  for (let at = 0; at < text.length; at += SLICE_LENGTH)
    output.add(text.slice(at, at + SLICE_LENGTH).replaceAll('"', '""'))
  return output.finish()
}
