import fc from 'fast-check'

/** The same cases on every run. PITH_RUNS multiplies their number, and PITH_SEED picks others. */
export function check(property, runs = 300) {
  return fc.assert(property, {
    seed: Number(process.env.PITH_SEED ?? 1),
    numRuns: runs * Number(process.env.PITH_RUNS ?? 1),
  })
}

// prettier-ignore
export const TRICKY_PIECES = [
  ' ', '  ', '\t', '\n', '\r\n', '\r', ',', ':', ': ', '|', ';', '"', '""', "'", "'''", '"""', '`', '\\', '\\n', '#', '//', '/*', '*/', '-', '- ',
  '[', ']', '{', '}', '(', ')', '[]', '{}', '@', '%', '^', '~', '$(', '=', '.', '+', 'true', 'null', '0', '1', '007', '1e3', 'a', 'é', '⛵', '😀', '\u00a0',
]

export const trickyText = fc
  .array(fc.constantFrom(...TRICKY_PIECES, 'tern', 'skua'), { maxLength: 4 })
  .map((pieces) => pieces.join(''))

const key = fc.oneof({ weight: 4, arbitrary: fc.constantFrom('id', 'name', 'berth', 'crew', 'a_b', 'x1') }, trickyText)
const number = fc
  .oneof(fc.integer({ min: -999, max: 999 }), fc.double({ noNaN: true, noDefaultInfinity: true }))
  .map((value) => value + 0)
export const scalar = fc.oneof(fc.constantFrom('Tern', 'North quay', null, true, false), trickyText, number)

const objectOf = (values) => fc.array(fc.tuple(key, values), { maxLength: 4 }).map(Object.fromEntries)

/** Records with the same keys, as tables hold them. */
export const records = fc.uniqueArray(key, { minLength: 1, maxLength: 4 }).chain((keys) =>
  fc.array(fc.tuple(...keys.map((name) => fc.tuple(fc.constant(name), scalar))).map(Object.fromEntries), {
    maxLength: 4,
  }),
)

/** Any JSON value, rich in tables and in text that needs care. */
export const { jsonValue, jsonObject } = fc.letrec((tie) => ({
  jsonValue: fc.oneof(
    { maxDepth: 3 },
    scalar,
    records,
    fc.array(tie('jsonValue'), { maxLength: 4 }),
    tie('jsonObject'),
  ),
  jsonObject: objectOf(tie('jsonValue')),
}))

/** Texts after up to `most` slips of the hand: a piece typed, a few characters deleted, or a line dropped or doubled. */
export function slipped(texts, most = 1) {
  const slip = fc.tuple(fc.nat(), fc.constantFrom(...TRICKY_PIECES), fc.nat(5))
  return fc
    .tuple(texts, fc.array(slip, { minLength: 1, maxLength: most }))
    .map(([text, slips]) => slips.reduce(applySlip, text))
}

function applySlip(text, [place, piece, how]) {
  const characters = Array.from(text)
  const lines = text.split('\n')
  const line = place % lines.length
  if (how === 4) return lines.toSpliced(line, 1).join('\n')
  if (how === 5) return lines.toSpliced(line, 0, lines[line]).join('\n')
  return characters.toSpliced(place % (characters.length + 1), how < 2 ? 0 : how - 1, how < 2 ? piece : '').join('')
}
