import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { fromPlain } from '../../../server/src/data/value.js'
import { ceson } from '../../../server/src/formats/ceson/index.js'
import { formatDocument } from '../../../server/src/document/format-document.js'
import { hjson } from '../../../server/src/formats/hjson/index.js'
import { qjson } from '../../../server/src/formats/qjson/index.js'
import { tson } from '../../../server/src/formats/tson/index.js'
import { zzson } from '../../../server/src/formats/zzson/index.js'
import { describeCorpus } from '../../support/corpus.js'
import { errorsOf, parse } from '../../support/documents.js'
import { TRICKY_PIECES, check, jsonObject, slipped } from '../../support/generators.js'
import { assertInvariants } from '../../support/invariants.js'

// prettier-ignore
const PIECES = [
  ...TRICKY_PIECES, '\n', '\n', '\n  ', 'k: ', '"k": ', '"s"', '[', ']', '{', '}', ',', '/* c */', '/* c\n */', '// c\n', "'''a\n b'''",
  '\n `\\n\n a`', 'x => ', '...', '${', '1h', '"a" +\n"b"',
]
const soup = fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }).map((pieces) => pieces.join(''))

/** Well-formed JSON with any blanks and comments between its tokens. */
const GAPS = ['', '', '', ' ', '\n', '\n\n\n', '\r\n\t', '\n// c\n', ' // c\n', '/* c */', '\n  /* c\n   * d */\n']
const spacedOut = fc
  .tuple(jsonObject, fc.infiniteStream(fc.constantFrom(...GAPS)))
  .map(([value, gaps]) =>
    JSON.stringify(value).replace(/"(?:[^"\\]|\\.)*"|[[\]{},:]/g, (token) => token + gaps.next().value),
  )

for (const format of [hjson, ceson, zzson, tson, qjson]) {
  if (format !== hjson) describeCorpus(format)
  const write = (value) => format.write(fromPlain(value), { options: {}, lose: () => expect.unreachable() })
  const holds = (text) => assertInvariants(parse(format, text))

  describe(format.name, () => {
    it('reads back what it writes, which needs no formatting', () => {
      const readsBack = (value) => {
        const document = parse(format, write(value))
        expect([document.toValue(), errorsOf(document)]).toEqual([value, []])
        expect(formatDocument(document).edits).toEqual([])
      }
      check(fc.property(jsonObject, readsBack))
    })

    it('keeps its invariants after slips', () => check(fc.property(slipped(jsonObject.map(write), 3), holds)))
    it('keeps its invariants on any run of tokens', () => check(fc.property(soup, holds), 1500))
    it('formats safely whatever stands between tokens', () => {
      const texts = format === qjson ? spacedOut.map((text) => `k: ${text}`) : spacedOut
      check(fc.property(texts, holds))
    })
  })
}
