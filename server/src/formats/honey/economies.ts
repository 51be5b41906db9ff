import { jsonText } from '../../data/json-text.js'
import type { Node } from '../../data/node.js'
import { Kind, isScalar } from '../../syntax/kind.js'
import { lineStartAt, skipBlanks } from '../../syntax/text.js'
import { fewerBlanks } from '../shared/economies/blanks.js'
import type { Choice, Economy, Shrinking } from '../shared/economies/economy.js'
import { fewerQuotes } from '../shared/economies/quotes.js'
import { outermost } from '../shared/economies/tables.js'
import { EMBEDDED_JSON } from './scalars.js'

export const honeyEconomies: readonly Economy[] = [outermost(asJson), fewerQuotes(), fewerBlanks({ around: ',:' })]

/** A list of scalars, on one line. */
function asJson(list: Node, { text }: Shrinking): Choice | undefined {
  if (list.kind !== Kind.Array || list.has(EMBEDDED_JSON)) return undefined
  if (![...list.children()].every(({ kind }) => isScalar(kind))) return undefined
  const start = skipBlanks(text, lineStartAt(text, list.start))
  return { start, end: list.end, texts: [jsonText(list.toExactValue())] }
}
