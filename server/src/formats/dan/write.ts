import { formatPath } from '../../data/path.js'
import { isScalarValue, type Scalar, type Value, type ValueObject } from '../../data/value.js'
import { formatNumber } from '../../syntax/phrases.js'
import type { Writing } from '../format.js'
import { asRootObject } from '../shared/root-object.js'
import { Place } from './scan.js'
import { isPlainKey, spellKey, spellName, spellScalar } from './spelling.js'

export function writeDan(value: Value, writing: Writing): string {
  return new Writer(writing).document(value)
}

/** The columns of a table that holds these items. Records may lack the last keys, since a row may be short. */
export function columnsOf(items: readonly Value[]): string[] | undefined {
  const columns: string[] = []
  for (const item of items) {
    if (!(item instanceof Map) || item.size === 0) return undefined
    let index = 0
    for (const key of item.keys()) if ((columns[index++] ??= key) !== key) return undefined
  }
  return columns.length > 0 ? columns : undefined
}

class Writer {
  private readonly lines: string[] = []
  private readonly path: (string | number)[] = []
  private readonly unit: string
  private misreads = 0
  private firstMisread = ''

  constructor(private readonly writing: Writing) {
    this.unit = ' '.repeat(writing.options.indentSize ?? 2)
  }

  document(value: Value): string {
    if (value instanceof Map) this.members(value, '')
    // The key that other data is put under is no part of a path.
    else for (const [key, data] of asRootObject(value, this.writing, 'DAN')) this.entry(key, data, '')
    if (this.misreads > 0) {
      const others = this.misreads > 1 ? `, and ${formatNumber(this.misreads - 1)} more` : ''
      this.writing.notice(
        `Pith reads this DAN back, but the reference decoder would misread ${this.firstMisread}${others}.`,
      )
    }
    return `${this.lines.join('\n')}\n`
  }

  private members(object: ValueObject, indent: string): void {
    for (const [key, value] of object) {
      this.path.push(key)
      this.entry(key, value, indent)
      this.path.pop()
    }
  }

  private entry(key: string, value: Value, indent: string): void {
    const { lines } = this
    if (value instanceof Map) {
      lines.push(`${indent}${this.name(key, Place.Key)} {`)
      this.members(value, indent + this.unit)
      lines.push(`${indent}}`)
      return
    }
    if (!isPlainKey(key) || key === '__proto__') this.misread('a key')
    const lead = `${indent}${this.key(key, spellKey)}: `
    const columns = Array.isArray(value) ? columnsOf(value) : undefined
    if (columns) {
      this.table(lead, columns, value as ValueObject[], indent)
    } else if (Array.isArray(value) && value.some((item) => item instanceof Map)) {
      lines.push(`${lead}[`)
      for (const item of this.items(value, false)) lines.push(indent + this.unit + item)
      lines.push(`${indent}]`)
    } else {
      lines.push(lead + this.inline(value, Place.Pair))
    }
  }

  private table(lead: string, columns: readonly string[], records: readonly ValueObject[], indent: string): void {
    const { path, lines } = this
    const names = columns.map((column) => {
      path.push(
        records.findIndex((record) => record.has(column)),
        column,
      )
      const name = this.name(column, Place.Column)
      path.length -= 2
      return name
    })
    lines.push(`${lead}table(${names.join(', ')}) [`)
    for (const [index, record] of records.entries()) {
      const cells: string[] = []
      path.push(index)
      for (const [key, cell] of record) {
        path.push(key)
        cells.push(this.inline(cell, Place.Row))
        path.pop()
      }
      path.pop()
      lines.push(indent + this.unit + cells.join(', '))
    }
    lines.push(`${indent}]`)
  }

  private inline(value: Value, place: Place): string {
    if (isScalarValue(value)) return this.scalar(value, place)
    if (Array.isArray(value)) return `[${this.items(value, place !== Place.Pair).join(', ')}]`
    this.misread('an object inside an array or table')
    const pairs: string[] = []
    for (const [key, member] of value) {
      this.path.push(key)
      pairs.push(`${this.key(key, spellKey)}: ${this.inline(member, Place.Object)}`)
      this.path.pop()
    }
    return `{${pairs.join(', ')}}`
  }

  private items(array: readonly Value[], isNested: boolean): string[] {
    if (isNested && array.length > 1) this.misread('an array inside an array or table')
    const items: string[] = []
    for (const item of array) {
      this.path.push(items.length)
      items.push(this.inline(item, Place.Array))
      this.path.pop()
    }
    return items
  }

  private scalar(value: Scalar, place: Place): string {
    const token = spellScalar(value, place) ?? this.nearest(value)
    const isMisread = place === Place.Pair ? /#|\/\/|[\u2028\u2029]/ : /[#,]|\/\//
    if (typeof value === 'string' && isMisread.test(token)) this.misread('a string')
    return token
  }

  private name(name: string, place: Place.Key | Place.Column): string {
    const token = this.key(name, (text) => spellName(text, place))
    if (token !== name || name === '__proto__') this.misread('a key')
    return token
  }

  private key(name: string, spell: (name: string) => string | undefined): string {
    return spell(name) ?? this.nearest(name)
  }

  /** Names the loss of what has no spelling, and returns a token that can stand anywhere. */
  private nearest(value: Scalar): string {
    if (typeof value !== 'string') {
      const word = value === null ? 'null' : 'NaN'
      this.writing.lose([...this.path], `DAN has no ${word}, so it is written as the string "${word}".`)
      return `"${word}"`
    }
    const reason = /[\n\r]/.test(value)
      ? 'DAN cannot hold a line break, so it is written as the two characters \\n.'
      : 'DAN has no escapes, and a quote in this text would end it early, so it is written as an apostrophe.'
    this.writing.lose([...this.path], reason)
    return `"${value.replace(/\r\n?|\n/g, '\\n').replace(/"(?=[ \t]*(?:[,:#)\]{}]|\/\/))/g, "'")}"`
  }

  private misread(what: string): void {
    if (this.misreads++ === 0) this.firstMisread = `${what} at ${formatPath(this.path) || 'the top level'}`
  }
}
