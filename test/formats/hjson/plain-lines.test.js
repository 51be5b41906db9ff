import fc from 'fast-check'
import { expect, it } from 'vitest'
import { STANDARD, hjsonDialect } from '../../../server/src/formats/hjson/dialect.js'
import { hjson } from '../../../server/src/formats/hjson/index.js'
import { giveMeaning } from '../../../server/src/formats/hjson/parse.js'
import { readPlainLines } from '../../../server/src/formats/hjson/plain-lines.js'
import { parseDialect } from '../../../server/src/formats/shared/json-family/parser.js'
import { parse } from '../../support/documents.js'
import { TRICKY_PIECES, check } from '../../support/generators.js'

const HJSON = hjsonDialect(STANDARD)
const WITH_SHORTCUT = hjsonDialect(STANDARD, { readPlainMembers: readPlainLines })

function reading(dialect, text) {
  const read = (parsing) => {
    giveMeaning(parsing)
    parseDialect(parsing, dialect)
  }
  const { tree, diagnostics } = parse({ ...hjson, parse: read }, text)
  const nodes = Array.from({ length: tree.size }, (_, id) =>
    [tree.type(id), tree.start(id), tree.end(id), tree.after(id), tree.parent(id)].join(),
  )
  return { nodes, diagnostics: diagnostics.map(({ start, message }) => [start, message]) }
}

it('gives the same tree and diagnostics with the shortcut as without', () => {
  const piece = fc.constantFrom(...TRICKY_PIECES.filter((text) => text !== '\r'), 'tern', '12', '"', '"')
  const value = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.join(''))
  const line = fc.tuple(
    fc.constantFrom('a', 'b_1', 'c'),
    fc.oneof(
      value,
      value.map((text) => `"${text}"`),
    ),
  )
  const texts = fc
    .tuple(fc.array(line, { minLength: 2, maxLength: 5 }), fc.constantFrom('\n', '\r\n'))
    .map(([lines, ending]) => ['{', ...lines.map((pair) => `  ${pair.join(': ')}`), '}'].join(ending))
  check(
    fc.property(texts, (text) => {
      expect(reading(WITH_SHORTCUT, text)).toEqual(reading(HJSON, text))
    }),
    1_000,
  )
})
