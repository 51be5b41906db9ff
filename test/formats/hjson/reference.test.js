import fc from 'fast-check'
import Hjson from 'hjson'
import { describe, expect, it } from 'vitest'
import { fromPlain } from '../../../server/src/data/value.js'
import { formatDocument } from '../../../server/src/document/format-document.js'
import { hjson } from '../../../server/src/formats/hjson/index.js'
import { describeCorpus } from '../../support/corpus.js'
import { errorsOf, parse } from '../../support/documents.js'
import { check, jsonValue, slipped, TRICKY_PIECES } from '../../support/generators.js'
import { assertInvariants } from '../../support/invariants.js'

describeCorpus(hjson)

const styles = fc.record({
  space: fc.constantFrom(2, 4, '\t'),
  bracesSameLine: fc.boolean(),
  separator: fc.boolean(),
  condense: fc.constantFrom(0, 40),
  quotes: fc.constantFrom('min', 'all'),
  eol: fc.constantFrom('\n', '\r\n'),
})
const written = fc
  .tuple(jsonValue, styles, fc.boolean())
  .map(([value, style, braces]) => Hjson.stringify(value, style).replace(braces ? /^$/ : /^\{([^]*)\}$/, '$1'))
const soup = fc
  .array(fc.constantFrom(...TRICKY_PIECES, '\n', '\n', 'k: ', '\nk: ', "'''\n", '\n  ', '/* c */'), { maxLength: 14 })
  .map((pieces) => pieces.join(''))

function reference(text) {
  try {
    return Hjson.parse(text)
  } catch {
    return undefined
  }
}

/** The departures that docs/formats/hjson.md lists. */
function departs({ code, message }) {
  return code === 'reference-misread' || message.includes('key has no value')
}

function agrees(text) {
  const document = parse(hjson, text)
  assertInvariants(document)
  if (document.diagnostics.some(departs) || /```|:\s*$|e3\d\d|\/\*(?![^]*\*\/)/.test(text)) return
  // Lines that all end in CR alone are refused, since a comment would hide the rest.
  if (errorsOf(document).some(({ message }) => message.includes('end in CR alone')) && /#|\/[/*]/.test(text)) return
  const expected = reference(text)
  expect(errorsOf(document).length > 0 ? undefined : document.toValue()).toEqual(expected)
  expect(reference(formatDocument(document).text)).toEqual(expected)
}

describe('Hjson and the hjson package', () => {
  it('agree on what the package writes', () => check(fc.property(written, agrees)))
  it('agree after a slip', () => check(fc.property(slipped(written, 2), agrees), 1000))
  it('agree on any run of tokens', () => check(fc.property(soup, agrees), 2000))

  it('both read back what Pith writes, which needs no formatting', () => {
    const readsBack = (value) => {
      const text = hjson.write(fromPlain(value), { options: {} })
      const document = parse(hjson, text)
      expect([Hjson.parse(text), document.toValue(), errorsOf(document)]).toEqual([value, value, []])
      expect(formatDocument(document).edits).toEqual([])
    }
    check(fc.property(jsonValue, readsBack), 1000)
  })
})
