/** Edits that add or remove a closer. None is safe, since a missing closer is how truncation shows. */
import { onlyIfAsked, unsafeFix, type Fix } from '../../../../syntax/diagnostic.js'
import {
  Char,
  indentationAt,
  insertion,
  lineEndingOf,
  lineStartAt,
  skipBlanksBack,
  type Edit,
} from '../../../../syntax/text.js'
import { NO_COMMA, closerFor, endsEntry, type Level } from '../level.js'
import type { Scanner } from '../scanner.js'

export const REST_OF_LINE = /[ \t]*,?[ \t]*(?:(?:#|\/\/)[^\r\n]*)?(?=[\r\n]|$)/y
/** An object whose first member is not indented. Nothing then shows which members are its own. */
const FLAT_OBJECT = /^([ \t]*)\S[^\n]{0,200}:[ \t]*\{[ \t]*\r?\n\1[^\s}]/m

export function closerOf(level: Level): string {
  return level.isObject ? '}' : ']'
}

/** `levels` end together before the token at `next`, the innermost first. */
export function closingFix(scanner: Scanner, levels: readonly Level[], fitsOnLine: boolean, next: number): Fix {
  const { text } = scanner
  const edits = closingEdits(scanner, levels, fitsOnLine, scanner.charAt(next))
  const fix = unsafeFix(`Add "${levels.map(closerOf).join('')}"`, ...edits)
  const isGuess = ({ isObject, start }: Level): boolean =>
    isObject && FLAT_OBJECT.test(text.slice(lineStartAt(text, start), next + 1))
  return levels.some(isGuess) ? onlyIfAsked(fix) : fix
}

/** For a closer that closes nothing, in the level that starts at `from`. A bare string may have taken in its opener. */
export function surplusFixes({ text }: Scanner, closer: number, from: number, swallowedOpener: number): Fix[] {
  const removal = unsafeFix(`Remove "${text[closer]}"`, { start: closer, end: closer + 1, text: '' })
  if (swallowedOpener > from && closerFor(text.charCodeAt(swallowedOpener)) === text.charCodeAt(closer)) {
    const comma = insertion(skipBlanksBack(text, from, swallowedOpener), ',')
    return [unsafeFix(`Add a comma before "${text[swallowedOpener]}"`, comma), onlyIfAsked(removal)]
  }
  const isGuess = text[closer] === '}' && text[closer - 1] !== '}' && FLAT_OBJECT.test(text.slice(from, closer))
  return [isGuess ? onlyIfAsked(removal) : removal]
}

/** `levels` end together, the innermost first. `next` is the first character of the token after them. */
export function closingEdits(scanner: Scanner, levels: readonly Level[], fitsOnLine: boolean, next: number): Edit[] {
  const { text, syntax } = scanner
  const innermost = levels[0]!
  const closers = levels.map((level) => {
    const closer = closerOf(level)
    if (!fitsOnLine || level.line !== innermost.line)
      return lineEndingOf(text) + indentationAt(text, level.start) + closer
    return level.hasEntries && text.charCodeAt(level.start + 1) === Char.Space ? ` ${closer}` : closer
  })
  const { lastEnd, comma } = innermost
  if (!fitsOnLine && syntax.commas === 'or-line-break')
    return [insertion(scanner.endOfMatch(REST_OF_LINE, Math.max(lastEnd, comma)), closers.join(''))]
  const needsComma = syntax.commas === 'required' && comma === NO_COMMA && !endsEntry(next)
  const closing = insertion(lastEnd, closers.join('') + (needsComma ? ',' : ''))
  return comma === NO_COMMA || !endsEntry(next) ? [closing] : [closing, { start: comma, end: comma + 1, text: '' }]
}
