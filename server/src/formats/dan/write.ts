import { formatPath } from '../../data/path.js'
import { isScalarValue, type Data, type DataObject, type List, type Scalar } from '../../data/value.js'
import { isList, isObject } from '../../data/view.js'
import { TextOutput, joinSpelt } from '../../syntax/text-output.js'
import { formatNumber } from '../../syntax/phrases.js'
import type { Writing } from '../format.js'
import { MISREADING } from '../shared/notices.js'
import { asRootObject } from '../shared/root-object.js'
import { Place } from './scan.js'
import { isPlainKey, spellKey, spellName, spellScalar } from './spelling.js'

export function writeDan(value: Data, writing: Writing): string {
  return new Writer(writing).document(value)
}

/** The columns of a table that holds these items. Records may lack the last keys, since a row may be short. */
export function columnsOf(items: List): string[] | undefined {
  const columns: string[] = []
  for (const item of items) {
    if (!isObject(item) || item.size === 0) return undefined
    let index = 0
    for (const key of item.keys()) if ((columns[index++] ??= key) !== key) return undefined
  }
  return columns.length > 0 ? columns : undefined
}

function indexOfFirstWith(records: List, key: string): number {
  for (const [index, record] of records.entries()) if ((record as DataObject).has(key)) return index
  return -1
}

class Writer {
  private readonly output: TextOutput
  private readonly path: (string | number)[] = []
  private readonly unit: string
  private misreads = 0
  private firstMisread = ''

  constructor(private readonly writing: Writing) {
    this.output = new TextOutput(writing)
    this.unit = ' '.repeat(writing.options.indentSize ?? 2)
  }

  document(value: Data): string {
    if (isObject(value)) this.members(value, '')
    // The key that other data is put under is no part of a path.
    else for (const [key, data] of asRootObject(value, this.writing, 'DAN')) this.entry(key, data, '')
    if (this.misreads > 0) {
      const others = this.misreads > 1 ? `, and ${formatNumber(this.misreads - 1)} more` : ''
      this.writing.notice(
        `Pith reads this DAN back, but the reference decoder would misread ${this.firstMisread}${others}.`,
        MISREADING,
      )
    }
    return isObject(value) && value.size === 0 ? '\n' : this.output.finish()
  }

  private members(object: DataObject, indent: string): void {
    for (const [key, value] of object) {
      this.path.push(key)
      this.entry(key, value, indent)
      this.path.pop()
    }
  }

  private entry(key: string, value: Data, indent: string): void {
    const { output } = this
    if (isObject(value)) {
      output.line(`${indent}${this.name(key, Place.Key)} {`)
      this.members(value, indent + this.unit)
      output.line(`${indent}}`)
      return
    }
    if (!isPlainKey(key) || key === '__proto__') this.misread('a key')
    const lead = `${indent}${this.key(key, spellKey)}: `
    const columns = isList(value) ? columnsOf(value) : undefined
    if (columns) {
      this.table(lead, columns, value as List, indent)
    } else if (isList(value) && value.some((item) => isObject(item))) {
      output.line(`${lead}[`)
      for (const [index, item] of value.entries()) output.line(indent + this.unit + this.item(item, index))
      output.line(`${indent}]`)
    } else {
      output.line(lead + this.inline(value, Place.Pair))
    }
  }

  private table(lead: string, columns: readonly string[], records: List, indent: string): void {
    const { path, output } = this
    const names = columns.map((column) => {
      path.push(indexOfFirstWith(records, column), column)
      const name = this.name(column, Place.Column)
      path.length -= 2
      return name
    })
    output.line(`${lead}table(${names.join(', ')}) [`)
    for (const [index, record] of records.entries()) {
      const cells: string[] = []
      path.push(index)
      for (const [key, cell] of record as DataObject) {
        path.push(key)
        cells.push(this.inline(cell, Place.Row))
        path.pop()
      }
      path.pop()
      output.line(indent + this.unit + cells.join(', '))
    }
    output.line(`${indent}]`)
  }

  private inline(value: Data, place: Place): string {
    if (isScalarValue(value)) return this.scalar(value, place)
    if (isList(value)) {
      if (place !== Place.Pair && value.length > 1) this.misread('an array inside an array or table')
      return `[${joinSpelt(value, ', ', (item, index) => this.item(item, index), this.writing)}]`
    }
    this.misread('an object inside an array or table')
    const pair = ([key, member]: [string, Data]): string => {
      this.path.push(key)
      const text = `${this.key(key, spellKey)}: ${this.inline(member, Place.Object)}`
      this.path.pop()
      return text
    }
    return `{${joinSpelt(value, ', ', pair, this.writing)}}`
  }

  private item(item: Data, index: number): string {
    this.path.push(index)
    const text = this.inline(item, Place.Array)
    this.path.pop()
    return text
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
