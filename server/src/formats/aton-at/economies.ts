import { Kind } from '../../syntax/kind.js'
import { fewerBlanks } from '../shared/economies/blanks.js'
import type { Choice, Economy, Shrinking } from '../shared/economies/economy.js'

export const atonAtEconomies: readonly Economy[] = [
  (shrinking) => shrinking.cheapest(withoutEndLabels(shrinking)),
  fewerBlanks({ around: ':,' }),
]

function* withoutEndLabels(shrinking: Shrinking): Generator<Choice> {
  for (const directive of shrinking.nodes(Kind.Directive)) {
    const word = directive.child(Kind.Key)
    if (word && /^(?:end|stop)$/i.test(word.source)) yield { start: word.end, end: directive.end, texts: [''] }
  }
}
