import { parseDocument } from '../../server/src/formats/parse-document.js'
import { FORMATS } from '../../server/src/formats/registry.js'
import { lint } from '../../server/src/lint/engine.js'
import { HEDL_HEADER } from '../../server/src/lint/samples.js'

export const CHECKED_FORMATS = FORMATS.filter((format) => !format.conversionOnly)

/** `times(piece, count)` repeats a piece, or a function of the index, at the scale of the run. */
export const EXTREMES = {
  'a million [': (times) => times('[', 1e6),
  'a million [ as a value': (times) => `a: ${times('[', 1e6)}`,
  'a million broken lines': (times) => times('"] ?\n', 1e6),
  'a header nested 200,000 deep': (times) => `t[1]${times('{a', 2e5)}${times('}', 2e5)}:\n  1`,
  'a count of twenty digits': () => 'a[12345678901234567890]: 1',
  'a 10 MB line of words': (times) => `a: ${times('x ', 5e6)}`,
  'a 10 MB line of digits': (times) => `a: ${times('1', 1e7)}`,
  'a 10 MB line of cells': (times) => `a[1]: ${times('1,', 5e6)}1`,
  '300,000 findings': (times) => times((index) => `k${index}: True # c\n`, 3e5),
}

/** Parses and lints one of the texts, as `pith check` would. */
export function checkExtreme(format, name, scale) {
  const times = (piece, count) =>
    typeof piece === 'string'
      ? piece.repeat(count * scale)
      : Array.from({ length: count * scale }, (_, at) => piece(at)).join('')
  const opening = format.id === 'hedl' ? `${HEDL_HEADER}---\n` : ''
  return lint(parseDocument(opening + EXTREMES[name](times), format))
}
