/** The names by which data and XML stand for each other. docs/conversion.md shows them in use. */
import { ExactNumber, type Scalar } from '../../data/value.js'
import { Kind } from '../../syntax/kind.js'
import { bareKind } from '../shared/scalars.js'

/** Opens the key of an attribute. */
export const ATTRIBUTE_MARK = '@'
/** The key of the text of an element that also has attributes. */
export const TEXT_KEY = '#text'
/** The key of a list of text and elements, where they are mixed. */
export const CONTENT_KEY = '#content'

/** The outermost element, where the data has no single key to name it. */
export const ROOT_ELEMENT = '_root'
/** The element of a list's item, and of a key that is no XML name. */
export const ITEM_ELEMENT = 'item'
/** The attribute that holds a key that is no XML name. */
export const KEY_ATTRIBUTE = '_key'
/** The attribute that says `string`, `array` or `object` where the content alone would read as something else. */
export const TYPE_ATTRIBUTE = '_type'

export function scalarOf(text: string): Scalar {
  const kind = bareKind(text, 0, text.length)
  if (kind === Kind.Number) return new ExactNumber(text)
  return kind === Kind.String ? text : kind === Kind.Null ? null : text === 'true'
}

export function isSpace(text: string): boolean {
  return !/[^ \t\r\n]/.test(text)
}

/** What blanks between elements are. `preserve` is what `xml:space` asks for, and `prose` is inside mixed content. */
export type Blanks = 'layout' | 'prose' | 'preserve'

/** Whether blanks, the `index`th of an element's `count` texts and children, are text even where others are layout. */
export function isBlankBetweenWords(blanks: string, index: number, count: number): boolean {
  return !blanks.includes('\n') && (count === 1 || (index > 0 && index < count - 1))
}
