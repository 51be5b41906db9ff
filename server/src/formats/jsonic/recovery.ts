/** Slips, and habits of other formats that are errors in JSONic. */
import { safeFix, unsafeFix, type Fixes } from '../../syntax/diagnostic.js'
import { quote } from '../../syntax/phrases.js'
import { insertion, skipBlanks, type Span } from '../../syntax/text.js'
import { NAME, type Tokens } from './tokens.js'

const TIME = /(?:\d{4}-\d\d-\d\dT)?\d\d?:\d\d/y
const COLOUR = /#[\da-f]{3,8}\b/iy
/** Up to its closing quote, a comment, the next string of a list, or the end of the line. */
const TEXT = /[^"\r\n]{1,1000}?(?="|,[ \t]*"|[ \t]+# |[ \t]*(?:[\r\n]|$))/y
const LONGEST_LINE = 1_000

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset
  return pattern.exec(text)?.[0]
}

export interface Slip {
  readonly span: Span
  readonly message: string
  readonly fixes?: Fixes | undefined
}

/** What is wrong with the start of a statement, if it is a known habit. */
export function slipAtStatement(tokens: Tokens, index: number): Slip | undefined {
  const kind = tokens.kinds[index]
  if (kind === '/' && tokens.onLine(index + 1) === '/') {
    const span = tokens.span(index, index + 1)
    // A lone "#" would open a block comment.
    const text = tokens.onLine(index + 2) === 'end' ? '##' : '#'
    return { span, message: 'A comment starts with "#".', fixes: () => [unsafeFix('Change to "#"', { ...span, text })] }
  }
  const isValue = (token: number): boolean => ['string', 'number'].includes(tokens.kinds[token]!)
  if (
    !tokens.opensLine[index] &&
    isValue(index) &&
    isValue(index - 1) &&
    ['end', ',', ')'].includes(tokens.onLine(index + 1))
  ) {
    const fix = unsafeFix('Add a comma', insertion(tokens.ends[index - 1]!, ','))
    return { span: tokens.span(index), message: 'A comma is missing before this item.', fixes: [fix] }
  }
  if (kind === 'string' && NAME.test(tokens.source(index).slice(1, -1))) {
    const span = tokens.span(index)
    const fix = safeFix('Remove the quotes', { ...span, text: tokens.source(index).slice(1, -1) })
    return { span, message: 'A name has no quotes in JSONic.', fixes: tokens.touches(index + 1, 'number') ? [] : [fix] }
  }
  let last = index
  while (kind === 'name' && tokens.touches(last + 1, '-') && tokens.touches(last + 2, 'name')) last += 2
  if (last === index) return undefined
  const span = tokens.span(index, last)
  const text = tokens.text.slice(span.start, span.end).replaceAll('-', '_')
  const message = 'A name has only letters, digits, "_" and "$".'
  return { span, message, fixes: () => [unsafeFix(`Change to ${quote(text)}`, { ...span, text })] }
}

/** `1e3` or `12m`, which would otherwise be a number and a property with no value. */
export function slipAtNumber(tokens: Tokens, index: number): Slip | undefined {
  if (matchAt(TIME, tokens.text, tokens.starts[index]!)) return slipAtText(tokens.text, tokens.starts[index]!)
  if (!tokens.touches(index + 1, 'name') || !['end', ',', ')', '-', '+'].includes(tokens.onLine(index + 2)))
    return undefined
  const hasSign =
    (tokens.touches(index + 2, '-') || tokens.touches(index + 2, '+')) && tokens.touches(index + 3, 'number')
  const span = tokens.span(index, index + (hasSign ? 3 : 1))
  const source = tokens.text.slice(span.start, span.end)
  const digits = String(Number(source))
  const fix = /^[\d.]+$/.test(digits)
    ? unsafeFix(`Write it as ${digits}`, { ...span, text: digits })
    : unsafeFix('Quote it as text', { ...span, text: `"${source}"` })
  return { span, message: 'A number has only digits and a point. Write it out, or quote it as text.', fixes: [fix] }
}

/** Text that lacks one of its quotes, or both. */
export function slipAtText(text: string, start: number): Slip {
  const end = start + (matchAt(TEXT, text, start)?.length ?? 1)
  const opening = insertion(start, '"')
  const fix =
    text[end] === '"'
      ? unsafeFix('Open the string', opening)
      : unsafeFix('Quote it as text', opening, insertion(end, '"'))
  return { span: { start, end }, message: 'Text needs a quote at each end. A bare word is a variable.', fixes: [fix] }
}

/** Text touches the string's closing quote, on a line with a quote too few or too many. The chooser finds which. */
export function slipAfterString({ text, ends }: Tokens, index: number): Slip | undefined {
  const end = ends[index]!
  if (text[end - 1] !== '"' || !/[^\s,)}&+!]/.test(text.charAt(end))) return undefined
  const before = text
    .slice(Math.max(0, end - LONGEST_LINE), end)
    .split('\n')
    .at(-1)!
  const line = before + text.slice(end, end + LONGEST_LINE).split('\n', 1)[0]!
  if (line.length >= LONGEST_LINE || line.split('"').length % 2 === 1) return undefined
  return {
    span: { start: end - 1, end },
    message: 'This quote ends a string, and the quotes on its line do not pair up.',
  }
}

/** Why the token at `index` starts no value. */
export function slipAtValue(tokens: Tokens, index: number): Slip {
  const kind = tokens.onLine(index)
  if (kind === 'end' || kind === ')' || kind === '}') {
    const span = tokens.span(index - 1)
    const comment = skipBlanks(tokens.text, span.end)
    if (matchAt(COLOUR, tokens.text, comment)) return slipAtText(tokens.text, comment)
    if (tokens.kinds[index - 1] !== ',') return { span, message: 'A value must follow this on the same line.' }
    const message = 'No value follows this comma. A list stays on one line, and properties need no commas.'
    return { span, message, fixes: () => [unsafeFix('Remove the comma', { ...span, text: '' })] }
  }
  const span = tokens.span(index)
  if (kind === 'unclosed string') {
    const source = tokens.source(index).trimEnd()
    const fix = unsafeFix('Close the string', insertion(span.start + source.length, source[0]!))
    return { span, message: 'This string is never closed. A string stays on one line.', fixes: [fix] }
  }
  if (kind === '-') {
    const fix = unsafeFix('Subtract it from 0', insertion(span.start, '0 '))
    return { span, message: 'A number has no sign in JSONic. Subtract it from 0.', fixes: [fix] }
  }
  if (kind !== '[') return { span, message: 'A value is a number, a string, a variable or something in parentheses.' }
  const closer = afterRun(tokens, index + 1, ['number', 'string', ','])
  const removals = [span, tokens.span(closer)].map((bracket) => ({
    ...bracket,
    text: bracket === span && tokens.touches(index, '[') ? ' ' : '',
  }))
  const isList = tokens.onLine(closer) === ']' && closer > index + 3
  return {
    span,
    message: 'A list has no brackets in JSONic. It is two or more values with commas between them.',
    fixes: isList ? [unsafeFix('Remove the brackets', ...removals)] : [],
  }
}

export function afterRun(tokens: Tokens, from: number, kinds: readonly string[]): number {
  let at = from
  while (kinds.includes(tokens.onLine(at))) at++
  return at
}
