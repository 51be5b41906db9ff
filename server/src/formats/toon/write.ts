import {
  ExactNumber,
  isScalarValue,
  type Data,
  type DataObject,
  type List,
  type Scalar,
  type Value,
} from '../../data/value.js'
import { isList } from '../../data/view.js'
import { TextOutput } from '../../syntax/text-output.js'
import { Char } from '../../syntax/text.js'
import type { ListOptions, ListWriter, WriteOptions, Writing } from '../format.js'
import { reorderingNotice } from '../shared/notices.js'
import { fits, formOf, tableFields, type Field, type Form } from './list-form.js'
import { DEFAULT_INDENT_SIZE, delimiterMark, quoteText, spellKey, spellString } from './strings.js'

export function writeToon(value: Data, writing: Writing): string {
  return new Writer(writing).document(value)
}

export class ToonListWriter implements ListWriter {
  revision = 0
  readonly needsCount = true
  private form: Form | undefined

  constructor(private readonly options: ListOptions) {}

  get separator(): string {
    return this.form === 'inline' ? (this.options.delimiter ?? ',') : ''
  }

  head(count: number | undefined, writing: Writing): string {
    const writer = new Writer(writing)
    return writer.arrayHeader(this.options.key === undefined ? '' : writer.key(this.options.key), count!, this.form!)
  }

  items(batch: readonly Data[], _firstIndex: number, writing: Writing): string {
    const { form } = this
    if (form === undefined) this.form = formOf(batch, true, !isVersion3(this.options))
    else if (form !== 'items' && !batch.every((item) => fits(item, form === 'inline' ? undefined : form))) {
      this.form = 'items'
      this.revision++
    }
    const writer = new Writer(writing)
    writer.arrayItems(batch, this.form!, writer.unit)
    return writer.output.finish()
  }
}

/**
 * The header and rows of an array of records, with no key, or undefined if they do not make a table.
 * Numbers stay as they were written.
 */
export function tableLines(records: readonly Value[], options: WriteOptions): string[] | undefined {
  return tableFields(records, !isVersion3(options)) && exactLines([...records], options)
}

/** A value without the forms that TOON 4.0 added. With `hasKey`, the first line is what follows the key. */
export function linesInVersion3(value: Value, hasKey: boolean, options: WriteOptions): string[] | undefined {
  const lines = exactLines(hasKey ? new Map([['k', value]]) : value, { ...options, version: '3' })
  return hasKey ? lines?.with(0, lines[0]!.slice('k'.length)) : lines
}

/** Numbers stay as they were written. Undefined if anything would be lost. */
export function exactLines(value: Value, options: WriteOptions): string[] | undefined {
  let isLossy = false
  const writer = new Writer({ options, lose: () => (isLossy = true), notice: () => {} }, true)
  const text = writer.document(value)
  return isLossy ? undefined : text === '' ? [] : text.split('\n')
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

class Writer {
  readonly output: TextOutput
  readonly unit: string
  private lineBreak = '\n'
  private readonly path: (string | number)[] = []
  private readonly delimiter: string
  private readonly isVersion3: boolean

  constructor(
    private readonly writing: Writing,
    private readonly keepsNumbers: boolean = false,
  ) {
    const { delimiter = ',', indentSize = DEFAULT_INDENT_SIZE } = writing.options
    if (![',', '|', '\t'].includes(delimiter))
      throw new RangeError('The delimiter of TOON is a comma, a pipe or a tab.')
    this.output = new TextOutput(writing)
    this.delimiter = delimiter
    this.isVersion3 = isVersion3(writing.options)
    this.unit = ' '.repeat(indentSize)
  }

  document(value: Data): string {
    this.lineBreak = ''
    if (typeof value === 'string' && value.charCodeAt(0) === Char.ByteOrderMark) this.line(quoteText(value))
    else if (isScalarValue(value)) this.line(this.scalar(value))
    else if (!isList(value)) this.object('', value, '', true)
    else if (value.length === 0) this.line('[]')
    else this.array('', value, this.unit, true)
    return this.output.finish()
  }

  private line(text: string): void {
    this.output.add(this.lineBreak + text)
    this.lineBreak = '\n'
  }

  /** `lead` is the line up to the key, and `inner` the indentation of what the key holds. */
  private member(lead: string, name: string, value: Data, inner: string): void {
    this.path.push(name)
    const key = lead + this.key(name)
    if (isScalarValue(value)) this.line(`${key}: ${this.scalar(value)}`)
    else if (!isList(value)) this.object(key, value, inner, false)
    else if (value.length === 0) this.line(`${key}: []`)
    else this.array(key, value, inner, true)
    this.path.pop()
  }

  private object(lead: string, object: DataObject, indent: string, isRoot: boolean): void {
    const fields = object.size >= 2 && !this.isVersion3 ? tableFields(object.values(), true) : undefined
    if (fields) {
      this.line(`${lead}${this.brackets(object.size, ':')}${this.fieldList(fields)}:`)
      const rowIndent = isRoot ? this.unit : indent
      for (const [name, record] of object)
        this.line(`${rowIndent}${this.key(name)}: ${this.cells(name, record, fields)}`)
      return
    }
    if (!isRoot) this.line(`${lead}:`)
    for (const [name, value] of object) this.member(indent, name, value, indent + this.unit)
  }

  private array(lead: string, items: List, indent: string, allowsTable: boolean): void {
    const form = formOf(items, allowsTable, !this.isVersion3)
    this.line(this.arrayHeader(lead, items.length, form))
    this.arrayItems(items, form, indent)
  }

  arrayHeader(lead: string, count: number, form: Form): string {
    return (
      lead + this.brackets(count, '') + (form === 'inline' ? ': ' : form === 'items' ? ':' : `${this.fieldList(form)}:`)
    )
  }

  arrayItems(items: List, form: Form, indent: string): void {
    let index = 0
    for (const item of items) {
      if (form === 'items') this.item(index, item, indent)
      else if (form === 'inline')
        this.output.add((index > 0 ? this.delimiter : '') + this.cells(index, item, undefined))
      else this.line(indent + this.cells(index, item, form))
      index++
    }
  }

  private item(index: number, value: Data, indent: string): void {
    this.path.push(index)
    const inner = indent + this.unit
    let lead = `${indent}- `
    if (isScalarValue(value)) this.line(lead + this.scalar(value))
    else if (isList(value)) this.array(lead, value, inner, false)
    else if (value.size === 0) this.line(`${indent}-`)
    else {
      for (const [name, member] of value) {
        this.member(lead, name, member, inner + this.unit)
        lead = inner
      }
    }
    this.path.pop()
  }

  /** One cell, or with `fields` all the cells of a record. */
  private cells(step: string | number, value: Data, fields: readonly Field[] | undefined): string {
    this.path.push(step)
    const text = fields ? this.row(value as DataObject, fields) : this.scalar(value as Scalar)
    this.path.pop()
    return text
  }

  private row(record: DataObject, fields: readonly Field[]): string {
    let [text, index] = ['', 0]
    for (const key of record.keys()) {
      const field = fields[index]!
      if (key !== field.name) this.writing.notice(reorderingNotice('TOON'))
      const cell = this.cells(field.name, record.get(field.name)!, field.fields)
      text = index++ === 0 ? cell : text + this.delimiter + cell
    }
    return text
  }

  private brackets(count: number, keyedMark: string): string {
    return `[${count}${keyedMark}${delimiterMark(this.delimiter.charCodeAt(0))}]`
  }

  private fieldList(fields: readonly Field[]): string {
    return `{${fields.map((field) => this.key(field.name) + (field.fields ? this.fieldList(field.fields) : '')).join(this.delimiter)}}`
  }

  key(name: string): string {
    return spellKey(this.wellFormed(name))
  }

  private scalar(value: Scalar): string {
    if (value instanceof ExactNumber && !value.isFinite)
      this.writing.lose([...this.path], `TOON has no ${value.text}. It becomes null.`)
    else if (value instanceof ExactNumber) return this.keepsNumbers ? value.text : this.number(value)
    else if (this.isVersion3 && typeof value === 'string' && hasOuterWhitespace(value))
      return quoteText(this.wellFormed(value))
    return spellScalar(typeof value === 'string' ? this.wellFormed(value) : value, this.delimiter)
  }

  private number(number: ExactNumber): string {
    const text = spellNumber(number)
    if (text !== number.text) this.writing.respelt?.(this.path, number.text, text)
    return text
  }

  private wellFormed(text: string): string {
    if (text.isWellFormed()) return text
    this.writing.lose([...this.path], 'TOON cannot hold half of a surrogate pair. It becomes U+FFFD.')
    return text.toWellFormed()
  }
}
