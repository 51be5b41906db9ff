/** Finds where tokens end. Nothing here reports or builds anything. */
import { Char, isDigit, skipBlanks } from '../../syntax/text.js'
import { NOT_FOUND, endOfQuoted } from '../shared/scan.js'

/** The offset after the parenthesis that closes the one at `start`. */
export function endOfParentheses(text: string, start: number, end: number): number {
  let depth = 0
  let inQuotes = false
  for (let at = start; at < end; at++) {
    const char = text.charCodeAt(at)
    if (char === Char.Quote) inQuotes = !inQuotes
    else if (inQuotes) continue
    else if (char === Char.OpenParen) depth++
    else if (char === Char.CloseParen && --depth === 0) return at + 1
  }
  return NOT_FOUND
}

export function startsExpression(text: string, start: number): boolean {
  return text.charCodeAt(start) === Char.Dollar && text.charCodeAt(start + 1) === Char.OpenParen
}

/** The first `delimiter` outside brackets, or `end`. A bracket that is never closed takes in all the rest. */
function endOfBareText(text: string, start: number, end: number, delimiter: Char, isModern: boolean): number {
  let brackets = 0
  let parentheses = 0
  for (let at = start; at < end; at++) {
    const char = text.charCodeAt(at)
    if (char === delimiter && brackets === 0 && parentheses === 0) return at
    if (char === Char.OpenBracket) brackets++
    else if (char === Char.CloseBracket && brackets > 0) brackets--
    else if (char === Char.OpenParen && isModern) parentheses++
    else if (char === Char.CloseParen && parentheses > 0) parentheses--
  }
  return end
}

/** The comma after the cell whose first character is at `start`, or `end`. */
export function endOfCell(text: string, start: number, end: number, isModern: boolean): number {
  let from = start
  if (text.charCodeAt(start) === Char.Quote) from = endOfQuoted(text, start, end, true)
  else if (startsExpression(text, start)) from = endOfParentheses(text, start + 1, end)
  return from === NOT_FOUND ? end : endOfBareText(text, from, end, Char.Comma, isModern)
}

export function countCells(text: string, start: number, end: number, isModern: boolean): number {
  let count = 0
  for (let at = start; at <= end; at = endOfCell(text, skipBlanks(text, at, end), end, isModern) + 1) count++
  return count
}

/** The pipe after the row that starts at `start` in a line of inline children, or `end`. */
export function endOfInlineRow(text: string, start: number, end: number): number {
  let depth = 0
  for (let at = start; at < end; at++) {
    const char = text.charCodeAt(at)
    if (char === Char.Pipe && depth === 0) return at
    if (char === Char.OpenBracket || char === Char.OpenParen) depth++
    else if ((char === Char.CloseBracket || char === Char.CloseParen) && depth > 0) depth--
    else if (char === Char.Quote && (at = endOfQuoted(text, at, end, true) - 1) < 0) break
  }
  return end
}

function isLetter(char: number): boolean {
  return (char | 0x20) >= Char.LowerA && (char | 0x20) <= Char.LowerZ
}

export function isCapital(char: number): boolean {
  return char >= Char.UpperA && char <= Char.UpperZ
}

/** Where the type name at `start` ends, or `start` if there is none. */
export function endOfTypeName(text: string, start: number, end: number): number {
  if (!isCapital(text.charCodeAt(start))) return start
  while (start < end && (isLetter(text.charCodeAt(start)) || isDigit(text.charCodeAt(start)))) start++
  return start
}

/** Whether a reference could spell this text. */
export function isId(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const char = text.charCodeAt(at)
    if (isLetter(char) || char === Char.Underscore) continue
    if (at === start || !(isDigit(char) || char === Char.Minus)) return false
  }
  return start < end
}

/** Where the key at `start` ends, or `start` if there is none. */
export function endOfKey(text: string, start: number, end: number): number {
  let at = start
  for (; at < end; at++) {
    const char = text.charCodeAt(at)
    const isLower = char >= Char.LowerA && char <= Char.LowerZ
    if (!isLower && char !== Char.Underscore && !(at > start && isDigit(char))) break
  }
  return at
}
