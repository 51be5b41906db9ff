/** Functions and other expressions. Each becomes one Expression node, whose text is kept and never run. */
import { safeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { Char, skipBlanks } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Scanner } from '../shared/json-family/scanner.js'
import { NAME, findEndOfCode } from './code-extent.js'

export const FUNCTION: Flag = Flag.Private << 1
/** `undefined`, `NaN` or `Infinity`. */
export const NOT_JSON: Flag = Flag.Private << 2

const OPENS_CODE =
  /[(`!~/]|\.\.\.|[+-](?![\d.])|-?\d+n\b|0[xob][\da-f]+n\b|(?:function|async|new|typeof|void|class)(?=[\s(*])/iy
const TYPE_ASSERTION = /[ \t]+(?:as|satisfies)[ \t]+[\w.]+(?:<[^<>\n]{1,200}>)?(?:\[\]){0,9}/y
const OPERATOR = /[-+*/%<>&|^?.]|[=!]=|=>|in(?:stanceof)?\s/y
/** On a later line, these far more likely start the next entry. */
const SUFFIX = /[([`]/y

export function opensCode(scanner: Scanner, char: number): boolean {
  const start = scanner.position
  if (scanner.endOfMatch(OPENS_CODE) > start) return true
  const nameEnd = char > Char.Nine || char === Char.Dollar ? scanner.endOfMatch(NAME) : start
  return nameEnd > start && isContinued(scanner, nameEnd)
}

/** Whether an operator, a call or an index follows what ends at `end`. */
function isContinued(scanner: Scanner, end: number): boolean {
  const next = scanner.peekPastTrivia(end)
  if (scanner.charAt(next) === Char.Comma || scanner.startsComment(next)) return false
  const onSameLine = !scanner.text.slice(end, next).includes('\n')
  if (!onSameLine && scanner.endOfMatch(/\.\.\.|[+-]?\.?\d|in\s*:/y, next) > next) return false
  return scanner.endOfMatch(OPERATOR, next) > next || (onSameLine && scanner.endOfMatch(SUFFIX, next) > next)
}

/** If the value that was just read turns out to start an expression, that takes its place. */
export function continuesAsCode(scanner: Scanner, value: NodeId): void {
  const { tree, position: end } = scanner
  if (scanner.muted || scanner.charAt(end) === Char.Comma) return
  const assertionEnd = scanner.endOfMatch(TYPE_ASSERTION)
  if (assertionEnd > end) {
    scanner.position = assertionEnd
    return scanner.separateError(skipBlanks(scanner.text, end), assertionEnd, 'TSON holds no TypeScript types.', [
      safeFix('Remove the type', { start: end, end: assertionEnd, text: '' }),
    ])
  }
  if (!isContinued(scanner, end)) return
  const start = tree.start(value)
  tree.rewind(value)
  takeCode(scanner, start, 0, findEndOfCode(scanner, { followsOperand: true }).end)
}

/** `hasKey` lets one colon pass, after a computed key. */
export function readCode(scanner: Scanner, flags: number = 0, hasKey: boolean = false): void {
  const { end, isFunction } = findEndOfCode(scanner, { hasKey })
  takeCode(scanner, scanner.position, isFunction ? FUNCTION : flags, Math.max(end, scanner.position + 1))
}

function takeCode(scanner: Scanner, start: number, flags: number, end: number): void {
  scanner.position = start
  scanner.take(Kind.Expression | flags | (scanner.level?.isObject ? Flag.Absent : 0), end)
  if (flags & FUNCTION || scanner.muted || start < scanner.mutedUntil) return
  const message = 'Pith does not evaluate this expression, so it has no value here and is lost in a conversion.'
  scanner.problems.warning('unevaluated', start, end, message)
}
