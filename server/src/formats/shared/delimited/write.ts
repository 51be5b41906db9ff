import { jsonText } from '../../../data/json-text.js'
import type { Path } from '../../../data/path.js'
import { ExactNumber, isScalarValue, typeName, type Value, type ValueObject } from '../../../data/value.js'
import { quote } from '../../../syntax/phrases.js'
import type { Writing } from '../../format.js'
import { FORMULA, readsAsText } from './cells.js'
import { DELIMITERS, isUsableDelimiter } from './detect.js'
import { MOST_COLUMNS } from './rows.js'

/** `name` is the format's, for messages. */
export function writeDelimited(value: Value, writing: Writing, name: string, usualDelimiter: string): string {
  const { delimiter = usualDelimiter } = writing.options
  if (!isUsableDelimiter(delimiter))
    throw new RangeError(`The delimiter of ${name} is one character, and not a quote or a line break.`)
  return new Writer(writing, name, delimiter).root(value)
}

/** A header with quotes could span lines. */
export function splitDelimited(text: string): { header: () => string; items: string } | undefined {
  const header = /^[^"\n]+\n/.exec(text)?.[0]
  return header === undefined ? undefined : { header: () => header, items: text.slice(header.length) }
}

const NEEDS_QUOTES = /^$|^\s|^```|\s$|["\r\n]/

/** Records that each have keys of their own would make a table of quadratic size. */
const MOST_EMPTY_CELLS = 1_000_000

class Writer {
  private readonly path: (string | number)[] = []

  constructor(
    private readonly writing: Writing,
    private readonly name: string,
    private readonly delimiter: string,
  ) {}

  root(value: Value): string {
    if (Array.isArray(value)) return this.table(value, true)
    const [only] = value instanceof Map && value.size === 1 ? value : []
    if (only && !isScalarValue(only[1])) {
      this.path.push(only[0])
      this.lose(`${this.name} has no name for its table. The key ${quote(only[0])} is left out.`)
      return this.root(only[1])
    }
    this.lose(`${this.name} holds only a list of records. This ${typeName(value)} becomes a list of one.`)
    return this.table([value], false)
  }

  private table(items: readonly Value[], isList: boolean): string {
    const keys = new Set<string>()
    const records = items.map((item, index): ValueObject => {
      if (!(item instanceof Map) && isList)
        this.lose(`A row of ${this.name} is a record. This ${typeName(item)} goes into the column "value".`, [index])
      const record = item instanceof Map ? item : new Map([['value', item]])
      for (const key of record.keys()) keys.add(key)
      return record
    })
    if (keys.size === 0) {
      if (records.length > 0) this.lose(`${this.name} cannot hold records without any keys.`)
      return ''
    }
    const filled = records.reduce((sum, record) => sum + record.size, 0)
    if (keys.size > MOST_COLUMNS || keys.size * records.length > MOST_EMPTY_CELLS + 10 * filled) {
      this.lose(
        `There are too many different keys to make a table. Each record becomes JSON text in the column "value".`,
      )
      return this.table(
        items.map((item) => new Map([['value', jsonText(item)]])),
        isList,
      )
    }
    const columns = [...keys]
    const lines = [columns.map((key) => this.text(key, true)).join(this.delimiter)]
    records.forEach((record, index) => {
      if (isList) this.path.push(index)
      lines.push(this.row(record, columns))
      if (isList) this.path.pop()
    })
    return `${lines.join('\n')}\n`
  }

  private row(record: ValueObject, columns: readonly string[]): string {
    const cells = columns.map((key) => {
      this.path.push(key)
      const cell = this.cell(record.get(key), columns.length === 1)
      this.path.pop()
      return cell
    })
    // Readers skip a row of empty cells.
    if (!cells.some(Boolean)) cells[0] = 'null'
    return cells.join(this.delimiter)
  }

  private cell(value: Value | undefined, alone: boolean): string {
    if (typeof value === 'string') return this.text(value, alone)
    if (value === undefined) this.lose(`${this.name} cannot leave a key out of one record. It becomes null.`)
    if (value === undefined || value === null) return ''
    if (typeof value === 'boolean') return String(value)
    if (value instanceof ExactNumber) {
      if (value.isFinite) return value.text
      this.lose(`${this.name} has no ${value.text}. It becomes text.`)
      return this.text(value.text, alone)
    }
    this.lose(`A cell of ${this.name} cannot hold an ${typeName(value)}. It becomes JSON text.`)
    return this.text(jsonText(value), alone)
  }

  /** `guidesDetection` is for cells from which a reader could guess another delimiter. */
  private text(text: string, guidesDetection: boolean): string {
    if (!text.isWellFormed()) this.lose(`${this.name} cannot hold half of a surrogate pair. It becomes U+FFFD.`)
    const guarded = this.writing.options.escapeFormulas !== false && FORMULA.test(text)
    if (guarded) {
      this.writing.notice(
        'Text that a spreadsheet would run as a formula has an apostrophe in front. --no-escape-formulas turns that off.',
      )
    }
    const misleads = guidesDetection && (/^sep=/i.test(text) || DELIMITERS.some((other) => text.includes(other)))
    const bare =
      !guarded && !misleads && !NEEDS_QUOTES.test(text) && !text.includes(this.delimiter) && readsAsText(text)
    return bare ? text.toWellFormed() : `"${guarded ? "'" : ''}${text.toWellFormed().replaceAll('"', '""')}"`
  }

  private lose(reason: string, inner: Path = []): void {
    this.writing.lose([...this.path, ...inner], reason)
  }
}
