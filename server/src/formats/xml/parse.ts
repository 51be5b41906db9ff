import type * as Xml from '@rgrove/parse-xml'
import type { Value, ValueObject } from '../../data/value.js'
import { quote } from '../../syntax/phrases.js'
import type { Parsing } from '../format.js'
import { adoptValue, limitsOf, tooDeep } from '../shared/library-value.js'
import { Entities, EntityError } from './entities.js'
import {
  ATTRIBUTE_MARK,
  CONTENT_KEY,
  KEY_ATTRIBUTE,
  ROOT_ELEMENT,
  TEXT_KEY,
  TYPE_ATTRIBUTE,
  isSpace,
  scalarOf,
} from './mapping.js'

export function parseXml(parsing: Parsing): void {
  const document = readDocument(parsing)
  if (!document) return
  const reader = new Reader(parsing)
  const root = document.root!
  const value = root.name === ROOT_ELEMENT ? reader.element(root, 0) : reader.members([root], new Map(), 0)
  adoptValue(parsing, { value, hasComments: reader.hasComments || document.children.length > 1 })
}

function readDocument(parsing: Parsing): Xml.XmlDocument | undefined {
  const library = require('@rgrove/parse-xml') as typeof Xml
  const { text, problems } = parsing
  // The library would do this itself, in quadratic time.
  const normalized = text.replace(/\r\n?/g, '\n')
  const entities = new Entities(normalized)
  try {
    return library.parseXml(normalized, {
      preserveComments: true,
      resolveUndefinedEntity: (name) => entities.resolve(name),
    })
  } catch (error) {
    // The library recurses, and the stack holds several times the highest limit.
    if (error instanceof RangeError) throw tooDeep(limitsOf(parsing).depth, 0)
    if (error instanceof EntityError) {
      const start = Math.max(text.lastIndexOf(entities.reference), 0)
      problems.error(error.code, start, start + entities.reference.length, error.message)
    } else if (error instanceof library.XmlError) {
      const start = offsetOf(text, error.pos)
      const message = error.message.replace(/ \(line \d+, column \d+\)\n[^]*/, '.')
      problems.error('syntax', start, Math.min(start + 1, text.length), message)
    } else throw error
    return undefined
  }
}

/** The library counts code points, and saw each CRLF as one. */
function offsetOf(text: string, position: number): number {
  let offset = 0
  for (; position > 0 && offset < text.length; position--)
    offset += text.codePointAt(offset)! > 0xffff || text.startsWith('\r\n', offset) ? 2 : 1
  return offset
}

function isElement(node: Xml.XmlNode): node is Xml.XmlElement {
  return node.type === 'element'
}

function isText(node: Xml.XmlNode): node is Xml.XmlText {
  return node.type === 'text'
}

/** Each `depth` is the number of objects and arrays around a value. */
class Reader {
  /** Processing instructions count as comments. */
  hasComments = false
  private toldOfOrder = false
  private readonly depthLimit: number

  constructor(private readonly parsing: Parsing) {
    this.depthLimit = limitsOf(parsing).depth
  }

  element(element: Xml.XmlElement, depth: number): Value {
    const elements = element.children.filter(isElement)
    const texts = element.children.filter(isText)
    const text = texts.map((node) => node.text).join('')
    this.hasComments ||= elements.length + texts.length < element.children.length
    const attributes = Object.entries(element.attributes).filter(([name]) => name !== KEY_ATTRIBUTE)
    const type = attributes.length === 1 ? element.attributes[TYPE_ATTRIBUTE] : undefined

    if (elements.length === 0 && attributes.length === 0) return scalarOf(text)
    if (elements.length === 0 && type === 'string') return text
    this.checkDepth(depth)
    if (type === 'array' && isSpace(text)) return this.items(elements, depth)

    const object: ValueObject = new Map()
    if (type !== 'object') for (const [name, value] of attributes) object.set(ATTRIBUTE_MARK + name, scalarOf(value))
    if (isSpace(text)) return this.members(elements, object, depth)
    if (elements.length === 0) return object.set(TEXT_KEY, scalarOf(text))
    return object.set(CONTENT_KEY, this.mixedContent(element, depth + 1))
  }

  /** Elements of one name make a list. */
  members(elements: readonly Xml.XmlElement[], object: ValueObject, depth: number): ValueObject {
    this.checkDepth(depth)
    const groups = new Map<string, Xml.XmlElement[]>()
    let previous: string | undefined
    for (const element of elements) {
      const key = element.attributes[KEY_ATTRIBUTE] ?? element.name
      const group = groups.get(key)
      if (group && previous !== key) this.tellOfOrder(key)
      if (group) group.push(element)
      else groups.set(key, [element])
      previous = key
    }
    for (const [key, group] of groups)
      object.set(key, group.length === 1 ? this.element(group[0]!, depth + 1) : this.items(group, depth + 1))
    return object
  }

  private items(elements: readonly Xml.XmlElement[], depth: number): Value[] {
    this.checkDepth(depth)
    const items: Value[] = []
    for (const element of elements) items.push(this.element(element, depth + 1))
    return items
  }

  private mixedContent({ children }: Xml.XmlElement, depth: number): Value[] {
    const content: Value[] = []
    for (const child of children) {
      if (isText(child)) content.push(child.text)
      else if (isElement(child)) content.push(this.members([child], new Map(), depth + 1))
    }
    return content
  }

  private tellOfOrder(key: string): void {
    if (this.toldOfOrder) return
    this.toldOfOrder = true
    const message = `Elements such as ${quote(key)} make one list, so their order among elements of other names is not kept.`
    this.parsing.problems.warning('nonstandard', 0, 0, message)
  }

  private checkDepth(depth: number): void {
    if (depth >= this.depthLimit) throw tooDeep(this.depthLimit, 0)
  }
}
