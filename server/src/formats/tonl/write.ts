import { isScalarValue, type Data, type DataObject, type List } from '../../data/value.js'
import { isList, isObject } from '../../data/view.js'
import { TextOutput } from '../../syntax/text-output.js'
import type { WriteOptions, Writing } from '../format.js'
import { misreadingNotice } from '../shared/notices.js'
import { DELIMITERS } from './directives.js'
import {
  LINE_LIMIT,
  LIST_LINE_LIMIT,
  SIZE_LIMIT,
  TOO_MANY_LINES,
  guessedDelimiter,
  leavesBracketOpen,
  outcomeOfQuotedCell,
} from './reference.js'
import { spellCell, spellKey, spellValue } from './spelling.js'
import { TRIPLE, isIdentifier } from './tokens.js'

/** TONL holds any data, so there are no losses. */
export function writeTonl(value: Data, writing: Writing): string {
  const { delimiter } = styleOf(writing.options)
  const output = new TextOutput(writing)
  // The directives depend on the first line of data, so the lines before it wait.
  let waiting: TextOutput | undefined = new TextOutput({ heapSize: writing.heapSize })
  const writer = new Writer(writing, (line) => {
    ;(waiting ?? output).line(line)
    const guess = waiting && guessedDelimiter(line)
    if (guess === undefined) return
    output.add(directives(delimiter, guess) + waiting!.finish())
    waiting = undefined
  })
  if (isObject(value) && standsAtTopLevel(value, delimiter)) writer.members(value, '')
  else writer.entry('root', value, '')
  return waiting ? directives(delimiter, undefined) + waiting.finish() : output.finish()
}

export function styleOf({ delimiter = ',', indentSize = 2 }: WriteOptions): { delimiter: string; unit: string } {
  if (!DELIMITERS.has(delimiter))
    throw new RangeError('The delimiter of TONL is a comma, a pipe, a semicolon or a tab.')
  return { delimiter, unit: ' '.repeat(Math.max(1, indentSize)) }
}

/** `guess` is the delimiter that the reference decoder would take without being told. */
export function directives(delimiter: string, guess: string = ','): string {
  return `#version 1.0\n${delimiter === ',' && guess === ',' ? '' : `#delimiter ${DELIMITERS.get(delimiter)}\n`}`
}

/** The writer says it, since a long text is not read back in one piece. */
export function checkBlockLength(lineCount: number, writing: Writing): void {
  if (lineCount > SIZE_LIMIT) writing.notice(...misreadingNotice('TONL', `The reference decoder ${TOO_MANY_LINES}`))
}

/** The wrapper costs a level of indentation, so it is left out where the reference decoder can do without. */
export function standsAtTopLevel(object: DataObject, delimiter: string): boolean {
  if (object.size === 1 && object.has('root')) return false
  let followsBlock = false
  for (const [key, value] of object) {
    if (!isIdentifier(key) || key === '__proto__' || (typeof value === 'string' && value.includes('}:'))) return false
    const isBlock = isList(value) ? !fitsOneLine(key, listLine(value, delimiter)) : isObject(value)
    if (followsBlock && !isBlock) return false
    followsBlock ||= isBlock
  }
  return true
}

function fitsOneLine(key: string, items: string | undefined): boolean {
  return items !== undefined && key.length + items.length + '[10000]: '.length < LIST_LINE_LIMIT
}

/** Undefined if the reference decoder would misread the value in a cell, however it is written. */
function soundCell(value: Data, delimiter: string, isInRow: boolean): string | undefined {
  if (!isScalarValue(value)) return undefined
  const token = spellCell(value, delimiter, isInRow)
  if (typeof value !== 'string' || token === value) return token
  const isRetyped = !token.startsWith(TRIPLE) && outcomeOfQuotedCell(value, false, isInRow) !== undefined
  return isRetyped || leavesBracketOpen(value) ? undefined : token
}

export function listLine(items: List, delimiter: string): string | undefined {
  if (items.length === 0 || items.length > SIZE_LIMIT || !items.every(isScalarValue)) return undefined
  const cells = Array.from(items, (item) => soundCell(item, delimiter, false))
  const line = cells.join(delimiter)
  return cells.includes(undefined) || line.length >= LINE_LIMIT || /\{|\]:|[\u2028\u2029]/.test(line) ? undefined : line
}

/** The place of each column's cell, by name. */
export type Columns = ReadonlyMap<string, number>

/** The keys of the first widest record, or `known` if none is wider. Undefined unless all items are records. */
export function widestColumns(items: List, known: Columns = new Map()): Columns | undefined {
  let columns = known
  for (const item of items) {
    if (!isObject(item) || item.size === 0) return undefined
    if (item.size > columns.size) columns = new Map(Array.from(item.keys(), (key, place) => [key, place]))
  }
  return columns.size > 0 ? columns : undefined
}

/** The header's braces. Undefined if the reference decoder would misread a name. */
export function fieldList(columns: Columns): string | undefined {
  const names = [...columns.keys()]
  if (names.some((name) => /["\\\n\r\t}\u2028\u2029]|^__proto__$/.test(name))) return undefined
  return `{${names.map(spellKey).join(',')}}:`
}

/** The header's braces and then the rows, if the items are flat records that agree on the order of their keys. */
export function tableLines(items: List, delimiter: string, columns = widestColumns(items)): string[] | undefined {
  const lines = [columns && fieldList(columns)]
  if (lines[0] === undefined) return undefined
  for (const item of items) {
    const row = rowOf(item as DataObject, columns!, delimiter)
    if (row === undefined) return undefined
    lines.push(row)
  }
  return lines as string[]
}

function rowOf(record: DataObject, places: Columns, delimiter: string): string | undefined {
  // Rows that are mostly empty would make the text far larger than the data.
  if (record.size * 20 < places.size) return undefined
  const cells: string[] = []
  for (const [key, value] of record) {
    const place = places.get(key) ?? -1
    const cell = soundCell(value, delimiter, true)
    if (cell === undefined || place < cells.length) return undefined
    while (cells.length < place) cells.push('')
    cells.push(cell)
  }
  while (cells.length < places.size) cells.push('')
  return delimiter === '\t' && cells[0] === '' ? undefined : cells.join(delimiter)
}

export class Writer {
  private readonly delimiter: string
  private readonly unit: string
  private lineCount = 0

  constructor(
    private readonly writing: Writing,
    private readonly onLine: (text: string) => void,
  ) {
    ;({ delimiter: this.delimiter, unit: this.unit } = styleOf(writing.options))
  }

  members(object: DataObject, indent: string): void {
    for (const [key, value] of object) this.entry(spellKey(key), value, indent)
  }

  entry(key: string, value: Data, indent: string): void {
    if (isScalarValue(value)) return this.line(`${indent}${key}: ${spellValue(value, this.delimiter)}`)
    const headerLine = this.lineCount + 1
    if (isList(value)) this.array(key, value, indent)
    else {
      const keys = Array.from(value.keys())
      this.line(`${indent}${key}${keys.every(isIdentifier) ? `{${keys.join(',')}}` : ''}:`)
      this.members(value, indent + this.unit)
    }
    checkBlockLength(this.lineCount - headerLine, this.writing)
  }

  items(items: List, firstIndex: number, indent: string): void {
    for (const [index, item] of items.entries()) this.entry(`[${firstIndex + index}]`, item, indent)
  }

  private line(text: string): void {
    this.lineCount++
    this.onLine(text)
  }

  private array(key: string, items: List, indent: string): void {
    const { delimiter } = this
    const header = `${indent}${key}[${items.length}]`
    const inner = indent + this.unit
    const list = listLine(items, delimiter)
    if (list !== undefined)
      return this.line(
        fitsOneLine(key, list) || key.startsWith('[') ? `${header}: ${list}` : `${header}:\n${inner}${list}`,
      )
    const columns = widestColumns(items)
    const fields = columns && fieldList(columns)
    const row = (item: Data): string | undefined => rowOf(item as DataObject, columns!, delimiter)
    if (fields !== undefined && items.every((item) => row(item) !== undefined)) {
      this.line(header + fields)
      for (const item of items) this.line(inner + row(item)!)
    } else {
      this.line(`${header}:`)
      this.items(items, 0, inner)
    }
  }
}
