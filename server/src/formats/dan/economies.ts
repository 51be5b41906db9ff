import type { Node } from '../../data/node.js'
import { Kind } from '../../syntax/kind.js'
import { fewerBlanks } from '../shared/economies/blanks.js'
import type { Choice, Economy, Shrinking } from '../shared/economies/economy.js'
import { fewerQuotes } from '../shared/economies/quotes.js'
import { outermost } from '../shared/economies/tables.js'
import { bareType } from './scan.js'

/** Opens with a letter or digit, and holds nothing that ends a value anywhere or opens a block or table. */
const PLAIN_TEXT = /^(?!table\()[\p{L}\p{N}_][^\p{C}"#,[\]{}]*(?<!\s)$/u

export const danEconomies: readonly Economy[] = [
  outermost(asTable),
  fewerQuotes(
    (text) => PLAIN_TEXT.test(text) && !text.includes('//') && bareType(text, 0, text.length) === Kind.String,
  ),
  fewerBlanks({ around: ':,[]{}()', indentation: true }),
]

function asTable(list: Node, { format }: Shrinking): Choice | undefined {
  const [edit] = (list.kind === Kind.Array && format.rewriteAsTable?.(list)) || []
  return edit && { start: edit.start, end: edit.end, texts: [edit.text] }
}
