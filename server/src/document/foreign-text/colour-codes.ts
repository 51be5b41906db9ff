/** Output that was copied or redirected from a terminal holds its colour codes, which no editor shows as what they are. */
import { isError, withFixes, type Diagnostic } from '../../syntax/diagnostic.js'
import { formatCount } from '../../syntax/phrases.js'
import type { Span } from '../../syntax/text.js'

/** Colours, and the code by which `grep` clears the rest of a line. */
const COLOUR_CODE = /\x1b\[[\d;:]*[mK]/g

export function firstColourCode(text: string): number {
  return text.includes('\x1b') ? text.search(COLOUR_CODE) : -1
}

/** If the codes cause errors: one error for them all, and then those that the text has without them. */
export function blameColourCodes(
  text: string,
  found: readonly Diagnostic[],
  diagnose: (text: string) => readonly Diagnostic[],
): Diagnostic[] | undefined {
  if (firstColourCode(text) < 0 || !found.some(isError)) return undefined
  const others = diagnose(text.replace(COLOUR_CODE, '')).filter(isError)
  if (others.length >= found.filter(isError).length) return undefined
  const codes = text.matchAll(COLOUR_CODE)
  let [next, shift] = [codes.next().value, 0]
  const placed = others.map(({ code, severity, message, start, end }) => {
    for (; next && next.index <= start + shift; next = codes.next().value) shift += next[0].length
    return { code, severity, message, start: start + shift, end: end + shift }
  })
  return [colourCodesDiagnostic(text), ...placed]
}

function colourCodesDiagnostic(text: string): Diagnostic {
  const start = firstColourCode(text)
  const [code] = /^[^mK]*./.exec(text.slice(start))!
  const spans = (): Span[] =>
    Array.from(text.matchAll(COLOUR_CODE), ({ 0: found, index }) => ({ start: index, end: index + found.length }))
  const message = `The file holds terminal colour codes (ANSI escape sequences), such as ESC${code.slice(1, 20)}. Remove them, or save the output again with colours turned off.`
  return withFixes({ code: 'syntax', severity: 'error', message, start, end: start + code.length }, () => {
    const edits = spans().map((span) => ({ ...span, text: '' }))
    return [{ title: `Remove ${formatCount(edits.length, 'colour code')}`, safe: false, edits }]
  })
}
