import { ExactNumber, isScalarValue, type Scalar, type Value, type ValueObject } from '../../data/value.js'
import { Char } from '../../syntax/text.js'
import type { WriteOptions, Writing } from '../format.js'
import { delimiterMark } from './header.js'
import { DEFAULT_INDENT_SIZE } from './parse.js'
import { quoteText, spellKey, spellString } from './strings.js'

interface Field {
  readonly name: string
  /** Present if the field is a group. */
  readonly fields?: readonly Field[]
}

export function writeToon(value: Value, writing: Writing): string {
  const writer = new Writer(writing)
  writer.root(value)
  return writer.lines.join('\n')
}

/**
 * The header and rows of an array of records, with no key, or undefined if they do not make a table.
 * Numbers stay as they were written.
 */
export function tableLines(records: readonly Value[], options: WriteOptions): string[] | undefined {
  return fieldsOf(records, !isVersion3(options)) && exactLines([...records], options)
}

/** A value without the forms that TOON 4.0 added. With `hasKey`, the first line is what follows the key. */
export function linesInVersion3(value: Value, hasKey: boolean, options: WriteOptions): string[] | undefined {
  const lines = exactLines(hasKey ? new Map([['k', value]]) : value, { ...options, version: '3' })
  return hasKey ? lines?.with(0, lines[0]!.slice('k'.length)) : lines
}

/** Numbers stay as they were written. Undefined if anything would be lost. */
function exactLines(value: Value, options: WriteOptions): string[] | undefined {
  let isLossy = false
  const writer = new Writer({ options, lose: () => (isLossy = true), notice: () => {} }, true)
  writer.root(value)
  return isLossy ? undefined : writer.lines
}

export function isVersion3({ version }: { readonly version?: string }): boolean {
  return parseInt(version ?? '', 10) === 3
}

/** Decoders before 4.0 trim every kind of whitespace from bare text, where later ones trim only spaces. */
export function hasOuterWhitespace(text: string): boolean {
  return text.trim().length < text.length
}

export function spellScalar(value: Scalar, delimiter: string): string {
  if (typeof value === 'string') return spellString(value, delimiter)
  return value instanceof ExactNumber ? spellNumber(value) : String(value)
}

/** The canonical form, which is also JavaScript's, but with every digit. */
function spellNumber(number: ExactNumber): string {
  if (/^(?:0|-?[1-9]\d{0,20}(?:\.\d*[1-9])?)$/.test(number.text)) return number.text
  if (!number.isFinite) return 'null'
  const { negative, digits, exponent } = number.parts
  if (digits === '') return '0'
  const sign = negative ? '-' : ''
  const power = exponent + BigInt(digits.length - 1)
  // An integer that was written out in full stays so, since readers with big integers would take an exponent for a float.
  if (/^-?\d+$/.test(number.text) && digits.length > 17) return number.text
  if (power < -6 || power > 20)
    return `${sign}${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}e${power > 0 ? '+' : ''}${power}`
  const whole = Number(power) + 1
  if (whole <= 0) return `${sign}0.${'0'.repeat(-whole)}${digits}`
  return (
    sign + (whole >= digits.length ? digits.padEnd(whole, '0') : `${digits.slice(0, whole)}.${digits.slice(whole)}`)
  )
}

/** The columns of records that all have the same keys, each holding scalars or, in a group, such records in turn. */
function fieldsOf(records: readonly Value[], allowsGroups: boolean = true): Field[] | undefined {
  const [first] = records
  if (!(first instanceof Map) || first.size === 0) return undefined
  if (!records.every((record): record is ValueObject => record instanceof Map && record.size === first.size))
    return undefined
  const fields: Field[] = []
  for (const name of first.keys()) {
    const column = records.map((record) => record.get(name))
    if (!column.every((cell) => cell !== undefined)) return undefined
    const group = column.every(isScalarValue) ? undefined : (allowsGroups && fieldsOf(column)) || []
    if (group?.length === 0) return undefined
    fields.push({ name, fields: group })
  }
  return fields
}

class Writer {
  readonly lines: string[] = []
  private readonly path: (string | number)[] = []
  private readonly delimiter: string
  private readonly unit: string
  private readonly isVersion3: boolean

  constructor(
    private readonly writing: Writing,
    private readonly keepsNumbers: boolean = false,
  ) {
    const { delimiter = ',', indentSize = DEFAULT_INDENT_SIZE } = writing.options
    if (![',', '|', '\t'].includes(delimiter))
      throw new RangeError('The delimiter of TOON is a comma, a pipe or a tab.')
    this.delimiter = delimiter
    this.isVersion3 = isVersion3(writing.options)
    this.unit = ' '.repeat(indentSize)
  }

  root(value: Value): void {
    if (typeof value === 'string' && value.charCodeAt(0) === Char.ByteOrderMark) this.lines.push(quoteText(value))
    else if (isScalarValue(value)) this.lines.push(this.scalar(value))
    else if (!Array.isArray(value)) this.object('', value, '', true)
    else if (value.length === 0) this.lines.push('[]')
    else this.array('', value, this.unit, true)
  }

  /** `lead` is the line up to the key, and `inner` the indentation of what the key holds. */
  private member(lead: string, name: string, value: Value, inner: string): void {
    this.path.push(name)
    const key = lead + this.key(name)
    if (isScalarValue(value)) this.lines.push(`${key}: ${this.scalar(value)}`)
    else if (!Array.isArray(value)) this.object(key, value, inner, false)
    else if (value.length === 0) this.lines.push(`${key}: []`)
    else this.array(key, value, inner, true)
    this.path.pop()
  }

  private object(lead: string, object: ValueObject, indent: string, isRoot: boolean): void {
    const fields = object.size >= 2 && !this.isVersion3 ? fieldsOf([...object.values()]) : undefined
    if (fields) {
      this.lines.push(`${lead}${this.brackets(object.size, ':')}${this.fieldList(fields)}:`)
      const rowIndent = isRoot ? this.unit : indent
      for (const [name, record] of object)
        this.lines.push(`${rowIndent}${this.key(name)}: ${this.cells(name, record, fields)}`)
      return
    }
    if (!isRoot) this.lines.push(`${lead}:`)
    for (const [name, value] of object) this.member(indent, name, value, indent + this.unit)
  }

  private array(lead: string, items: Value[], indent: string, allowsTable: boolean): void {
    const header = lead + this.brackets(items.length, '')
    const fields = allowsTable ? fieldsOf(items, !this.isVersion3) : undefined
    if (fields) {
      this.lines.push(`${header}${this.fieldList(fields)}:`)
      items.forEach((record, index) => this.lines.push(indent + this.cells(index, record, fields)))
    } else if (items.length > 0 && items.every(isScalarValue)) {
      this.lines.push(
        `${header}: ${items.map((item, index) => this.cells(index, item, undefined)).join(this.delimiter)}`,
      )
    } else {
      this.lines.push(`${header}:`)
      for (let index = 0; index < items.length; index++) this.item(index, items[index]!, indent)
    }
  }

  private item(index: number, value: Value, indent: string): void {
    this.path.push(index)
    const inner = indent + this.unit
    let lead = `${indent}- `
    if (isScalarValue(value)) this.lines.push(lead + this.scalar(value))
    else if (Array.isArray(value)) this.array(lead, value, inner, false)
    else if (value.size === 0) this.lines.push(`${indent}-`)
    else {
      for (const [name, member] of value) {
        this.member(lead, name, member, inner + this.unit)
        lead = inner
      }
    }
    this.path.pop()
  }

  /** One cell, or with `fields` all the cells of a record. */
  private cells(step: string | number, value: Value, fields: readonly Field[] | undefined): string {
    this.path.push(step)
    const text = fields
      ? fields
          .map((field) => this.cells(field.name, (value as ValueObject).get(field.name)!, field.fields))
          .join(this.delimiter)
      : this.scalar(value as Scalar)
    this.path.pop()
    return text
  }

  private brackets(count: number, keyedMark: string): string {
    return `[${count}${keyedMark}${delimiterMark(this.delimiter.charCodeAt(0))}]`
  }

  private fieldList(fields: readonly Field[]): string {
    return `{${fields.map((field) => this.key(field.name) + (field.fields ? this.fieldList(field.fields) : '')).join(this.delimiter)}}`
  }

  private key(name: string): string {
    return spellKey(this.wellFormed(name))
  }

  private scalar(value: Scalar): string {
    if (value instanceof ExactNumber && !value.isFinite)
      this.writing.lose([...this.path], `TOON has no ${value.text}. It becomes null.`)
    else if (value instanceof ExactNumber && this.keepsNumbers) return value.text
    else if (this.isVersion3 && typeof value === 'string' && hasOuterWhitespace(value))
      return quoteText(this.wellFormed(value))
    return spellScalar(typeof value === 'string' ? this.wellFormed(value) : value, this.delimiter)
  }

  private wellFormed(text: string): string {
    if (text.isWellFormed()) return text
    this.writing.lose([...this.path], 'TOON cannot hold half of a surrogate pair. It becomes U+FFFD.')
    return text.toWellFormed()
  }
}

/** Only a table: the same fields in every batch mean that the whole list would have had them too. */
export function splitList(text: string): { header: (count: number) => string; items: string } | undefined {
  const [line, fields] = /^\[\d+([|\t]?\]\{[^\n]*)/.exec(text) ?? []
  return line === undefined ? undefined : { header: (count) => `[${count}${fields}`, items: text.slice(line.length) }
}
