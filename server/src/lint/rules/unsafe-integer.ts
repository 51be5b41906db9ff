import { onlyIfAsked } from '../../syntax/diagnostic.js'
import { KIND_MASK, Flag, Kind } from '../../syntax/kind.js'
import { shorten } from '../../syntax/phrases.js'
import { quoteFix } from '../../document/tokens.js'
import type { Rule } from '../rule.js'

const TWO_TO_THE_53 = String(2 ** 53)

export const unsafeInteger: Rule = {
  id: 'unsafe-integer',
  description: 'An integer beyond 2^53, which JavaScript decoders round.',
  severity: 'warning',
  examples: {
    toon: { bad: 'hull: 12345678901234567890', good: 'hull: "12345678901234567890"' },
    hjson: { bad: 'hull: 9007199254740993', good: 'hull: "9007199254740993"' },
  },
  check({ document, report }) {
    const { tree } = document
    for (let id = 1; id < tree.size; id++) {
      const type = tree.type(id)
      if ((type & KIND_MASK) !== Kind.Number) continue
      const [start, end] = [tree.start(id), tree.end(id)]
      if (end - start < TWO_TO_THE_53.length || type & Flag.Derived) continue
      const number = document.node(id)
      if (!isBeyondDoubles(number.text)) continue
      const read = String(Number(number.text))
      const outcome = read === number.text ? 'cannot tell it from its neighbours' : `read it as ${read}`
      report({
        start,
        end,
        message: `${shorten(number.source)} is beyond 2^53, so JavaScript decoders ${outcome}. Quote it to keep every digit.`,
        // Other decoders read it exactly, and their programs expect a number.
        fixes: () => quoteFix(document, number).map(onlyIfAsked),
      })
    }
  },
}

function isBeyondDoubles(number: string): boolean {
  const digits = /^-?(\d+)$/.exec(number)?.[1] ?? ''
  return digits.length === TWO_TO_THE_53.length ? digits > TWO_TO_THE_53 : digits.length > TWO_TO_THE_53.length
}
