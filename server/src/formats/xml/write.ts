import { ExactNumber, isScalarValue, type Scalar, type Value, type ValueObject } from '../../data/value.js'
import type { Writing } from '../format.js'
import {
  ATTRIBUTE_MARK,
  ITEM_ELEMENT,
  KEY_ATTRIBUTE,
  ROOT_ELEMENT,
  TEXT_KEY,
  TYPE_ATTRIBUTE,
  isSpace,
  scalarOf,
} from './mapping.js'

/** Names that every edition of XML allows. */
const NAME = /^[A-Za-z_À-ÖØ-öø-ÿА-я一-龥][\w.À-ÖØ-öø-ÿА-я一-龥-]*$/
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu
const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
}
const NAMESPACE_DECLARATION = `${ATTRIBUTE_MARK}xmlns:`

export function writeXml(value: Value, writing: Writing): string {
  const writer = new Writer(writing)
  const [only] = value instanceof Map && value.size === 1 ? value : []
  if (only && only[0] !== ROOT_ELEMENT && !Array.isArray(only[1])) writer.member(only[0], only[1], '')
  else writer.element(ROOT_ELEMENT, '', value, '')
  return `${writer.lines.join('\n')}\n`
}

class Writer {
  readonly lines: string[] = []
  private readonly path: (string | number)[] = []
  private readonly unit: string
  /** The namespace prefixes that are declared around the element being written. */
  private readonly prefixes = ['xml', 'xmlns']

  constructor(private readonly writing: Writing) {
    this.unit = ' '.repeat(writing.options.indentSize ?? 2)
  }

  member(key: string, value: Value, indent: string): void {
    this.path.push(key)
    // An element that stands alone would not read back as a list.
    const repeats = Array.isArray(value) && value.length > 1
    const items = repeats ? value : [value]
    for (let index = 0; index < items.length; index++) {
      const item = items[index]!
      if (repeats) this.path.push(index)
      if (this.isName(key, item)) this.element(key, '', item, indent)
      else this.element(ITEM_ELEMENT, this.attribute(KEY_ATTRIBUTE, key), item, indent)
      if (repeats) this.path.pop()
    }
    this.path.pop()
  }

  element(name: string, attributes: string, value: Value, indent: string): void {
    if (isScalarValue(value)) {
      const type = needsType(value) ? this.attribute(TYPE_ATTRIBUTE, 'string') : ''
      return this.leaf(name, attributes + type, this.text(value), indent)
    }
    const declared = this.prefixes.length
    const members = value instanceof Map ? [...value] : []
    if (value instanceof Map) for (const prefix of prefixesOf(value)) this.prefixes.push(prefix)
    const firstChild = members.findIndex(([key, member]) => !isAttribute(key, member))
    const children = firstChild < 0 ? [] : members.splice(firstChild)
    for (const [key, member] of members) attributes += this.attribute(key.slice(1), member as Scalar, key)
    if (Array.isArray(value)) attributes += this.attribute(TYPE_ATTRIBUTE, 'array')
    else if (value.size === 0) attributes += this.attribute(TYPE_ATTRIBUTE, 'object')

    const text = members.length > 0 && children.length === 1 ? new Map(children).get(TEXT_KEY) : undefined
    const items = Array.isArray(value) ? value : []
    if (text !== undefined && isScalarValue(text) && !needsType(text) && !(typeof text === 'string' && isSpace(text))) {
      this.leaf(name, attributes, this.text(text, TEXT_KEY), indent)
    } else if (children.length + items.length === 0) {
      this.leaf(name, attributes, '', indent)
    } else {
      this.lines.push(`${indent}<${name}${attributes}>`)
      for (const [key, member] of children) this.member(key, member, indent + this.unit)
      for (let index = 0; index < items.length; index++) {
        this.path.push(index)
        this.element(ITEM_ELEMENT, '', items[index]!, indent + this.unit)
        this.path.pop()
      }
      this.lines.push(`${indent}</${name}>`)
    }
    this.prefixes.length = declared
  }

  private leaf(name: string, attributes: string, text: string, indent: string): void {
    this.lines.push(`${indent}<${name}${attributes}${text === '' ? '/>' : `>${text}</${name}>`}`)
  }

  /** A name with a prefix needs its namespace declared, around the element or on it. */
  private isName(name: string, owner?: Value): boolean {
    if (NAME.test(name)) return true
    const [prefix = '', local = '', surplus] = name.split(':')
    if (surplus !== undefined || !NAME.test(local)) return false
    return this.prefixes.includes(prefix) || (owner instanceof Map && prefixesOf(owner).includes(prefix))
  }

  private attribute(name: string, value: Scalar, key?: string): string {
    return ` ${name}="${this.text(value, key).replace(/["\t\n]/g, (char) => ESCAPES[char]!)}"`
  }

  /** `key` is the value's, if the path does not end in it yet. */
  private text(value: Scalar, key?: string): string {
    const lose = (reason: string): void => this.writing.lose(key ? [...this.path, key] : [...this.path], reason)
    if (value instanceof ExactNumber && !value.isFinite) lose(`XML has no ${value.text}. It becomes text.`)
    if (typeof value !== 'string') return value instanceof ExactNumber ? value.text : String(value)
    const allowed = value.replace(FORBIDDEN, '\ufffd')
    if (allowed !== value)
      lose('XML cannot hold most control characters, nor half of a surrogate pair. Each becomes U+FFFD.')
    return allowed.replace(/[&<>\r]/g, (char) => ESCAPES[char]!)
  }
}

/** The value is a string that would read back as something else. */
function needsType(value: Scalar): boolean {
  return typeof value === 'string' && scalarOf(value) !== value
}

function isAttribute(key: string, value: Value): boolean {
  if (!key.startsWith(ATTRIBUTE_MARK) || !isScalarValue(value) || needsType(value)) return false
  const name = key.slice(1)
  if (name === 'xml:space') return value === 'default' || value === 'preserve'
  const parts = name.split(':')
  return (
    parts.length <= 2 && parts.every((part) => NAME.test(part)) && name !== KEY_ATTRIBUTE && name !== TYPE_ATTRIBUTE
  )
}

/** The prefixes that an object declares among its leading attributes. */
function prefixesOf(object: ValueObject): string[] {
  const prefixes: string[] = []
  for (const [key, value] of object) {
    if (!isAttribute(key, value)) break
    if (key.startsWith(NAMESPACE_DECLARATION)) prefixes.push(key.slice(NAMESPACE_DECLARATION.length))
  }
  return prefixes
}
