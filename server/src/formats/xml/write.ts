import { ExactNumber, isScalarValue, type Data, type DataObject, type List, type Scalar } from '../../data/value.js'
import { isList, isObject, onlyMember } from '../../data/view.js'
import { TextOutput } from '../../syntax/text-output.js'
import type { Writing } from '../format.js'
import {
  ATTRIBUTE_MARK,
  CONTENT_KEY,
  ITEM_ELEMENT,
  KEY_ATTRIBUTE,
  ROOT_ELEMENT,
  TEXT_KEY,
  TYPE_ATTRIBUTE,
  isBlankBetweenWords,
  isSpace,
  scalarOf,
  type Blanks,
} from './mapping.js'
import { BUILT_IN_NAMESPACES, fitAttributes, isName, type Namespaces } from './namespaces.js'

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

/** What holds inside an element. */
interface Scope {
  readonly namespaces: Namespaces
  readonly blanks: Blanks
  /** What stands before each child, if blanks are layout. */
  readonly lineStart: string
}

export function writeXml(value: Data, writing: Writing): string {
  return new Writer(writing).document(value)
}

class Writer {
  private readonly output: TextOutput
  private readonly path: (string | number)[] = []
  private readonly unit: string
  /** Some preserved blanks look like indentation, which they are taken for in a file that ends in a line break. */
  private hasKeptIndentation = false

  constructor(private readonly writing: Writing) {
    this.output = new TextOutput(writing)
    this.unit = ' '.repeat(writing.options.indentSize ?? 2)
  }

  document(value: Data): string {
    const scope: Scope = { namespaces: BUILT_IN_NAMESPACES, blanks: 'layout', lineStart: '' }
    const [key, member] = onlyMember(value) ?? []
    if (key !== undefined && key !== ROOT_ELEMENT && !isList(member)) this.member(key, member!, scope)
    else this.element(ROOT_ELEMENT, value, scope)
    return this.output.finish() + (this.hasKeptIndentation ? '' : '\n')
  }

  private member(key: string, value: Data, scope: Scope): void {
    this.path.push(key)
    // An element that stands alone would not read back as a list.
    if (isList(value) && value.length > 1) this.items(key, value, scope)
    else this.element(key, value, scope)
    this.path.pop()
  }

  private items(key: string, items: List, scope: Scope): void {
    for (const [index, item] of items.entries()) {
      this.path.push(index)
      this.element(key, item, scope)
      this.path.pop()
    }
  }

  private element(key: string, value: Data, outer: Scope): void {
    const { output } = this
    const { attributes, namespaces } = attributesOf(value, outer.namespaces)
    const name = isName(key, namespaces) ? key : ITEM_ELEMENT
    output.add(`${outer.blanks === 'layout' ? outer.lineStart : ''}<${name}`)
    if (name !== key) this.attribute(KEY_ATTRIBUTE, key)
    for (const [attribute, text] of attributes) this.attribute(attribute, text, ATTRIBUTE_MARK + attribute)
    const type = typeMark(value)
    if (type) this.attribute(TYPE_ATTRIBUTE, type)
    if (isScalarValue(value)) return this.leaf(name, this.text(value))
    if ((isList(value) ? value.length : value.size - attributes.length) === 0) return this.leaf(name, '')

    const space = attributes.find(([attribute]) => attribute === 'xml:space')?.[1]
    const blanks = space === 'preserve' ? space : space === 'default' ? 'layout' : outer.blanks
    const lineStart = outer.lineStart || '\n'
    const scope: Scope = { namespaces, blanks, lineStart: lineStart + this.unit }
    const only = (name: string): Data | undefined =>
      isObject(value) && value.size === attributes.length + 1 ? value.get(name) : undefined
    const [text, content] = [attributes.length > 0 ? only(TEXT_KEY) : undefined, only(CONTENT_KEY)]
    if (text !== undefined && readsAsTextMember(text, blanks)) return this.leaf(name, this.text(text, TEXT_KEY))
    output.add('>')
    if (isMixed(content, blanks)) this.mixed(content, scope)
    else {
      if (isList(value)) this.items(ITEM_ELEMENT, value, scope)
      else this.children(value, attributes.length, scope)
      if (blanks === 'layout') output.add(lineStart)
    }
    output.add(`</${name}>`)
  }

  private children(object: DataObject, attributeCount: number, scope: Scope): void {
    for (const [key, member] of object) if (attributeCount-- <= 0) this.member(key, member, scope)
  }

  private mixed(content: List, outer: Scope): void {
    const scope: Scope = { ...outer, blanks: outer.blanks === 'layout' ? 'prose' : outer.blanks }
    for (const [index, part] of content.entries()) {
      this.path.push(CONTENT_KEY, index)
      if (typeof part === 'string') this.output.add(this.text(part))
      else this.children(part as DataObject, 0, scope)
      this.hasKeptIndentation ||=
        index === 0 && outer.blanks === 'preserve' && typeof part === 'string' && /^\n *$/.test(part)
      this.path.length -= 2
    }
  }

  private leaf(name: string, text: string): void {
    this.output.add(text === '' ? '/>' : `>${text}</${name}>`)
  }

  private attribute(name: string, value: Scalar, key?: string): void {
    this.output.add(` ${name}="${this.text(value, key).replace(/["\t\n]/g, (char) => ESCAPES[char]!)}"`)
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

/** What `_type` must say for the element to read back as the value. */
function typeMark(value: Data): string | undefined {
  if (isScalarValue(value)) return needsType(value) ? 'string' : undefined
  return isList(value) ? 'array' : value.size === 0 ? 'object' : undefined
}

/** The value is a string that would read back as something else. */
function needsType(value: Scalar): boolean {
  return typeof value === 'string' && scalarOf(value) !== value
}

/** The members that open an object and can be attributes. */
function attributesOf(value: Data, outer: Namespaces): { attributes: [string, Scalar][]; namespaces: Namespaces } {
  const attributes: [string, Scalar][] = []
  for (const key of isObject(value) ? value.keys() : []) {
    const name = key.slice(1)
    const member = key.startsWith(ATTRIBUTE_MARK) ? (value as DataObject).get(key) : undefined
    if (member === undefined || !isScalarValue(member) || needsType(member)) break
    if (name === KEY_ATTRIBUTE || name === TYPE_ATTRIBUTE) break
    if (name === 'xml:space' && member !== 'default' && member !== 'preserve') break
    attributes.push([name, member])
  }
  if (attributes.length === 0) return { attributes, namespaces: outer }
  const { count, namespaces } = fitAttributes(attributes, outer)
  return { attributes: attributes.slice(0, count), namespaces }
}

function readsAsTextMember(text: Data, blanks: Blanks): text is Scalar {
  if (!isScalarValue(text) || needsType(text) || text === '') return false
  return typeof text !== 'string' || !isSpace(text) || blanks !== 'layout' || !text.includes('\n')
}

/** Whether it is text and elements that would read back as such a list. */
function isMixed(content: Data | undefined, blanks: Blanks): content is List {
  if (!isList(content)) return false
  let [hasElement, hasText, followsText] = [false, false, false]
  for (const [index, part] of content.entries()) {
    if (typeof part === 'string') {
      if (part === '' || followsText) return false
      hasText ||= blanks !== 'layout' || !isSpace(part) || isBlankBetweenWords(part, index, content.length)
    } else {
      const [, member] = onlyMember(part) ?? []
      if (member === undefined || (isList(member) && member.length > 1)) return false
      hasElement = true
    }
    followsText = typeof part === 'string'
  }
  return hasElement && hasText
}
