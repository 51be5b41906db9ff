import { isScalarValue, type Scalar, type Value, type ValueObject } from '../../data/value.js'
import type { WriteOptions } from '../format.js'
import { DELIMITERS } from './directives.js'
import {
  LINE_LIMIT,
  LIST_LINE_LIMIT,
  SIZE_LIMIT,
  leavesBracketOpen,
  outcomeOfQuotedCell,
  referenceDelimiter,
} from './reference.js'
import { spellCell, spellKey, spellValue } from './spelling.js'
import { TRIPLE, isIdentifier } from './tokens.js'

/** TONL holds any data, so there are no losses. */
export function writeTonl(value: Value, options: WriteOptions): string {
  const { delimiter = ',' } = options
  if (!DELIMITERS.has(delimiter))
    throw new RangeError('The delimiter of TONL is a comma, a pipe, a semicolon or a tab.')
  const writer = new Writer(delimiter, ' '.repeat(Math.max(1, options.indentSize ?? 2)))
  if (value instanceof Map && standsAtTopLevel(value, delimiter)) writer.members(value, '')
  else writer.entry('root', value, '')
  const body = writer.lines.map((line) => `${line}\n`).join('')
  const isGuessed = delimiter === ',' && referenceDelimiter(body, undefined) === ','
  return `#version 1.0\n${isGuessed ? '' : `#delimiter ${DELIMITERS.get(delimiter)}\n`}${body}`
}

/** The wrapper costs a level of indentation, so it is left out where the reference decoder can do without. */
function standsAtTopLevel(object: ValueObject, delimiter: string): boolean {
  if (object.size === 1 && object.has('root')) return false
  let followsBlock = false
  for (const [key, value] of object) {
    if (!isIdentifier(key) || key === '__proto__' || (typeof value === 'string' && value.includes('}:'))) return false
    const isBlock = Array.isArray(value) ? !fitsOneLine(key, listLine(value, delimiter)) : value instanceof Map
    if (followsBlock && !isBlock) return false
    followsBlock ||= isBlock
  }
  return true
}

function fitsOneLine(key: string, items: string | undefined): boolean {
  return items !== undefined && key.length + items.length + '[10000]: '.length < LIST_LINE_LIMIT
}

/** Undefined if the reference decoder would misread the value in a cell, however it is written. */
function soundCell(value: Value, delimiter: string, isInRow: boolean): string | undefined {
  if (!isScalarValue(value)) return undefined
  const token = spellCell(value, delimiter, isInRow)
  if (typeof value !== 'string' || token === value) return token
  const isRetyped = !token.startsWith(TRIPLE) && outcomeOfQuotedCell(value, false, isInRow) !== undefined
  return isRetyped || leavesBracketOpen(value) ? undefined : token
}

export function listLine(items: readonly Value[], delimiter: string): string | undefined {
  if (items.length === 0 || items.length > SIZE_LIMIT || !items.every(isScalarValue)) return undefined
  const cells = items.map((item) => soundCell(item, delimiter, false))
  const line = cells.join(delimiter)
  return cells.includes(undefined) || line.length >= LINE_LIMIT || /\{|\]:|[\u2028\u2029]/.test(line) ? undefined : line
}

/** The header's braces and then the rows, if the items are flat records that agree on the order of their keys. */
export function tableLines(items: readonly Value[], delimiter: string): string[] | undefined {
  const places = new Map<string, number>()
  let widest: ValueObject | undefined
  for (const item of items) {
    if (!(item instanceof Map) || item.size === 0) return undefined
    if (item.size > (widest?.size ?? 0)) widest = item
  }
  for (const key of widest?.keys() ?? []) places.set(key, places.size)
  const names = Array.from(places.keys())
  if (names.length === 0 || names.some((name) => /["\\\n\r\t}\u2028\u2029]|^__proto__$/.test(name))) return undefined
  const lines = [`{${names.map(spellKey).join(',')}}:`]
  for (const record of items as ValueObject[]) {
    // Rows that are mostly empty would make the text far larger than the data.
    const row = record.size * 20 < places.size ? undefined : rowOf(record, places, delimiter)
    if (row === undefined) return undefined
    lines.push(row)
  }
  return lines
}

function rowOf(record: ValueObject, places: ReadonlyMap<string, number>, delimiter: string): string | undefined {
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

class Writer {
  readonly lines: string[] = []

  constructor(
    private readonly delimiter: string,
    private readonly unit: string,
  ) {}

  members(object: ValueObject, indent: string): void {
    for (const [key, value] of object) this.entry(spellKey(key), value, indent)
  }

  entry(key: string, value: Value, indent: string): void {
    if (Array.isArray(value)) return this.array(key, value, indent)
    if (!(value instanceof Map)) return this.pair(key, value, indent)
    const keys = Array.from(value.keys())
    this.lines.push(`${indent}${key}${keys.every(isIdentifier) ? `{${keys.join(',')}}` : ''}:`)
    this.members(value, indent + this.unit)
  }

  private pair(key: string, value: Scalar, indent: string): void {
    this.lines.push(`${indent}${key}: ${spellValue(value, this.delimiter)}`)
  }

  private array(key: string, items: readonly Value[], indent: string): void {
    const { lines, delimiter } = this
    const header = `${indent}${key}[${items.length}]`
    const inner = indent + this.unit
    const list = listLine(items, delimiter)
    const table = list === undefined ? tableLines(items, delimiter) : undefined
    if (list !== undefined) {
      lines.push(fitsOneLine(key, list) || key.startsWith('[') ? `${header}: ${list}` : `${header}:\n${inner}${list}`)
    } else if (table) {
      for (const [index, line] of table.entries()) lines.push((index === 0 ? header : inner) + line)
    } else {
      lines.push(`${header}:`)
      for (let index = 0; index < items.length; index++) this.entry(`[${index}]`, items[index] as Value, inner)
    }
  }
}
