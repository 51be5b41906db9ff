/** A line of JSON can be valid in another format, as a key with a long string or as a comment. */
import type { Swallowed } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { NO_NODE } from '../../syntax/tree.js'
import type { Document } from '../document.js'
import { conversionFix, jsonIn } from '../foreign-text/borrowed-syntax.js'

export function jsonAsText(document: Document): Swallowed | undefined {
  const { text, tree, format } = document
  const start = text.search(/\S/)
  const token = /[{[]/.test(text.charAt(start)) ? tree.tokenAt(start) : NO_NODE
  const isText = token !== NO_NODE && [Kind.Key, Kind.String, Kind.Comment].includes(tree.kind(token))
  const whole = isText ? jsonIn(text) : undefined
  if (!whole) return undefined
  const message = `This is JSON, which ${format.name} does not read as data. Convert it.`
  return { start, end: start + 1, doubted: whole, message, fixes: () => conversionFix(document, whole) }
}
