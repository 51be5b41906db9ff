/** Writes a list that is too long for one line, in batches. */
import { jsonText } from '../../data/json-text.js'
import { isScalarValue, typeName, type Data, type DataObject } from '../../data/value.js'
import { isObject } from '../../data/view.js'
import { TextOutput } from '../../syntax/text-output.js'
import type { ListOptions, ListWriter, Writing } from '../format.js'
import { guessedDelimiter } from './reference.js'
import { spellValue } from './spelling.js'
import {
  Writer,
  checkBlockLength,
  directives,
  fieldList,
  standsAtTopLevel,
  styleOf,
  tableLines,
  widestColumns,
  type Columns,
} from './write.js'

export function tonlListWriter(options: ListOptions): ListWriter | undefined {
  const { key } = options
  return key === undefined || standsAtTopLevel(new Map([[key, []]]), ',') ? new TonlListWriter(options) : undefined
}

class TonlListWriter implements ListWriter {
  revision = 0
  private readonly delimiter: string
  private readonly unit: string
  /** Undefined once an item is no record. */
  private columns: Columns | undefined = new Map()
  /** The header's braces, while the items make a table. */
  private fields: string | undefined
  private guess: string | undefined
  private lineCount = 0

  constructor(private readonly options: ListOptions) {
    ;({ delimiter: this.delimiter, unit: this.unit } = styleOf(options))
  }

  head(count: number | undefined, writing: Writing): string {
    checkBlockLength(this.lineCount, writing)
    const { key = 'root' } = this.options
    return `${directives(this.delimiter, this.guess)}${key}[${count ?? ''}]${this.fields ?? ':'}\n`
  }

  items(batch: readonly Data[], firstIndex: number, writing: Writing): string {
    if (firstIndex === 0) [this.guess, this.lineCount] = [undefined, 0]
    const output = new TextOutput(writing)
    const addLine = (line: string): void => {
      this.guess ??= guessedDelimiter(line)
      this.lineCount++
      output.line(line)
    }
    const rows = this.options.isLive ? this.liveRows(batch, firstIndex, writing) : this.rows(batch)
    if (rows) for (const row of rows) addLine(this.unit + row)
    else new Writer(writing, addLine).items(batch, firstIndex, this.unit)
    return output.finish()
  }

  standAlone(text: string, firstIndex: number): string {
    // Only the list's first line of data is guessed from. The number of lines stays.
    const declared = text.replace(/^#version.*\n(?!#)/, '#delimiter ,\n')
    const index = new RegExp(`(?<=\\n${this.unit}\\[)\\d+`, 'g')
    return this.fields ? declared : declared.replace(index, (digits) => String(Number(digits) - firstIndex))
  }

  /** Records that did not fit the widest so far may well fit a wider one. */
  private rows(batch: readonly Data[]): string[] | undefined {
    const columns = this.columns && widestColumns(batch, this.columns)
    const mayFit = columns && (columns !== this.columns || this.fields !== undefined)
    const [fields, ...rows] = (mayFit && tableLines(batch, this.delimiter, columns)) || []
    if (fields !== this.fields) this.revision++
    this.columns = columns
    this.fields = fields
    return fields === undefined ? undefined : rows
  }

  private liveRows(batch: readonly Data[], firstIndex: number, writing: Writing): string[] | undefined {
    if (firstIndex === 0 && batch.every(isFlatRecord)) {
      const names = new Set(batch.flatMap((record) => [...record.keys()]))
      this.columns = new Map(Array.from(names, (name, place) => [name, place]))
      this.fields = fieldList(this.columns)
    }
    return this.fields === undefined ? undefined : batch.map((item, index) => this.liveRow(item, index, writing))
  }

  private liveRow(item: Data, index: number, writing: Writing): string {
    const columns = this.columns!
    const cells = Array.from(columns, () => '')
    if (!isObject(item))
      writing.lose([index], `The header of a table is written already, so this ${typeName(item)} is left out.`)
    for (const [key, cell] of isObject(item) ? item : []) {
      const place = columns.get(key)
      if (place === undefined) {
        writing.lose([index, key], 'The header is written already, and lacks this key. It is left out.')
        continue
      }
      if (!isScalarValue(cell))
        writing.lose([index, key], `A cell of TONL cannot hold an ${typeName(cell)}. It becomes JSON text.`)
      cells[place] = spellValue(isScalarValue(cell) ? cell : jsonText(cell), this.delimiter)
    }
    if (cells.some(Boolean)) return cells.join(this.delimiter)
    writing.lose([index], 'A row of TONL cannot be empty, so its first cell becomes null.')
    return cells.with(0, 'null').join(this.delimiter)
  }
}

function isFlatRecord(item: Data): item is DataObject {
  return isObject(item) && item.size > 0 && [...item.values()].every(isScalarValue)
}
