/** What elements mean as data. */
import type * as Xml from '@rgrove/parse-xml'
import type { Scalar, Value, ValueObject } from '../../data/value.js'
import { quote } from '../../syntax/phrases.js'
import type { Parsing } from '../format.js'
import { limitsOf, tooDeep } from '../shared/library-value.js'
import { tellOfUnknownNames } from '../shared/text-names.js'
import {
  ATTRIBUTE_MARK,
  CONTENT_KEY,
  KEY_ATTRIBUTE,
  ROOT_ELEMENT,
  TEXT_KEY,
  TYPE_ATTRIBUTE,
  isBlankBetweenWords,
  isSpace,
  scalarOf,
  type Blanks,
} from './mapping.js'

/** What an element takes over from those around it. */
interface Context {
  /** The number of objects and arrays around its value. */
  readonly depth: number
  readonly blanks: Blanks
  /** The user named it, or an element around it, as text. */
  readonly isText: boolean
}

type Content = (string | Xml.XmlElement)[]

export class ElementReader {
  /** Processing instructions count as comments. */
  hasComments = false
  private readonly told = new Set<string>()
  private readonly foundNames = new Set<string>()
  private readonly depthLimit: number

  constructor(private readonly parsing: Parsing) {
    this.depthLimit = limitsOf(parsing).depth
  }

  root(root: Xml.XmlElement): Value {
    const context: Context = { depth: 0, blanks: 'layout', isText: false }
    const value = root.name === ROOT_ELEMENT ? this.element(root, context) : this.members([root], new Map(), context)
    tellOfUnknownNames(this.parsing, this.foundNames, 'element or attribute')
    return value
  }

  private element(element: Xml.XmlElement, outer: Context): Value {
    const context = this.contextOf(element, outer)
    const content = this.contentOf(element)
    const elements = content.filter((part) => typeof part !== 'string')
    const text = content.filter((part) => typeof part === 'string').join('')
    const attributes = Object.entries(element.attributes).filter(([name]) => name !== KEY_ATTRIBUTE)
    const type = attributes.length === 1 ? element.attributes[TYPE_ATTRIBUTE] : undefined

    if (elements.length === 0 && attributes.length === 0) return scalar(text, context.isText)
    if (elements.length === 0 && type === 'string') return text
    this.checkDepth(context)
    if (type === 'array' && isSpace(text)) return this.items(elements, context)

    const object: ValueObject = new Map()
    for (const [name, value] of type === 'object' ? [] : attributes) {
      const key = ATTRIBUTE_MARK + name
      object.set(key, scalar(value, this.isNamedAsText(name) || this.isNamedAsText(key) || context.isText))
    }
    if (text === '' || (isSpace(text) && (type === 'object' || this.isLayout(content, context))))
      return this.members(elements, object, context)
    if (elements.length === 0) return object.set(TEXT_KEY, scalar(text, context.isText))
    const blanks = context.blanks === 'layout' ? 'prose' : context.blanks
    const inner: Context = { ...context, blanks, depth: context.depth + 2 }
    const parts = content.map((part) => (typeof part === 'string' ? part : this.members([part], new Map(), inner)))
    return object.set(CONTENT_KEY, parts)
  }

  private contextOf({ name, attributes }: Xml.XmlElement, outer: Context): Context {
    const isText = this.isNamedAsText(attributes[KEY_ATTRIBUTE] ?? name) || outer.isText
    const space = attributes['xml:space']
    const blanks = space === 'preserve' ? space : space === 'default' ? 'layout' : outer.blanks
    return isText === outer.isText && blanks === outer.blanks ? outer : { depth: outer.depth, blanks, isText }
  }

  private isNamedAsText(name: string): boolean {
    const isNamed = this.parsing.options.text?.includes(name) ?? false
    if (isNamed) this.foundNames.add(name)
    return isNamed
  }

  /** Text on both sides of a comment is one text. */
  private contentOf({ children }: Xml.XmlElement): Content {
    const content: Content = []
    for (const child of children) {
      const last = content.at(-1)
      if (child.type === 'element') content.push(child as Xml.XmlElement)
      else if (child.type !== 'text') this.hasComments = true
      else if (typeof last === 'string') content[content.length - 1] = last + (child as Xml.XmlText).text
      else content.push((child as Xml.XmlText).text)
    }
    return content
  }

  /** Whether the blanks of an element that has no other text only lay it out. One between two words does not. */
  private isLayout(content: Content, { blanks }: Context): boolean {
    if (blanks === 'prose') return false
    if (blanks === 'preserve') return this.wasIndentedByRelease(content)
    return !content.some((part, index) => typeof part === 'string' && isBlankBetweenWords(part, index, content.length))
  }

  /** Pith's first release indented even under `xml:space="preserve"`, in files without a prolog, and those must read as they did. */
  private wasIndentedByRelease(content: Content): boolean {
    const [indent, closing] = [content[0], content.at(-1)]
    if (content.length < 3 || typeof indent !== 'string' || typeof closing !== 'string') return false
    const isRegular =
      /^\n *$/.test(indent) &&
      indent.startsWith(closing) &&
      closing.startsWith('\n') &&
      content.every((part, index) =>
        index % 2 === 1 ? typeof part !== 'string' : part === indent || index === content.length - 1,
      )
    if (!isRegular || !/^<[^?!]/.test(this.parsing.text) || !this.parsing.text.endsWith('\n')) return false
    this.tell(
      'space',
      'The indentation of elements under xml:space="preserve" is taken for layout. To keep it, start the file with <?xml version="1.0"?>.',
    )
    return true
  }

  /** Elements of one name make a list. */
  private members(elements: readonly Xml.XmlElement[], object: ValueObject, context: Context): ValueObject {
    this.checkDepth(context)
    const groups = new Map<string, Xml.XmlElement[]>()
    let previous: string | undefined
    for (const element of elements) {
      const key = element.attributes[KEY_ATTRIBUTE] ?? element.name
      const group = groups.get(key)
      if (group && previous !== key && !this.told.has('order'))
        this.tell(
          'order',
          `Elements such as ${quote(key)} make one list, so their order among elements of other names is not kept.`,
        )
      if (group) group.push(element)
      else groups.set(key, [element])
      previous = key
    }
    const inner = { ...context, depth: context.depth + 1 }
    for (const [key, group] of groups)
      object.set(key, group.length === 1 ? this.element(group[0]!, inner) : this.items(group, inner))
    return object
  }

  private items(elements: readonly Xml.XmlElement[], context: Context): Value[] {
    this.checkDepth(context)
    const inner = { ...context, depth: context.depth + 1 }
    const items: Value[] = []
    for (const element of elements) items.push(this.element(element, inner))
    return items
  }

  private tell(topic: string, message: string): void {
    if (this.told.size < this.told.add(topic).size) this.parsing.problems.warning('nonstandard', 0, 0, message)
  }

  private checkDepth({ depth }: Context): void {
    if (depth >= this.depthLimit) throw tooDeep(this.depthLimit, 0)
  }
}

function scalar(text: string, isText: boolean): Scalar {
  return isText ? text : scalarOf(text)
}
