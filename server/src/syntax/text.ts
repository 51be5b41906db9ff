/// <reference lib="es2024.string" />
/** A stretch of text. Offsets are UTF-16 units, and `end` is exclusive. */
export interface Span {
  readonly start: number
  readonly end: number
}

/** Replaces a span with `text`. */
export interface Edit extends Span {
  readonly text: string
}

export enum Char {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Bang = 0x21,
  Quote = 0x22,
  Hash = 0x23,
  Dollar = 0x24,
  Percent = 0x25,
  Ampersand = 0x26,
  Apostrophe = 0x27,
  OpenParen = 0x28,
  CloseParen = 0x29,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  Semicolon = 0x3b,
  Less = 0x3c,
  Equals = 0x3d,
  Greater = 0x3e,
  Question = 0x3f,
  At = 0x40,
  UpperA = 0x41,
  UpperE = 0x45,
  UpperZ = 0x5a,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  Caret = 0x5e,
  Underscore = 0x5f,
  Backtick = 0x60,
  LowerA = 0x61,
  LowerE = 0x65,
  LowerF = 0x66,
  LowerN = 0x6e,
  LowerT = 0x74,
  LowerZ = 0x7a,
  OpenBrace = 0x7b,
  Pipe = 0x7c,
  CloseBrace = 0x7d,
  Tilde = 0x7e,
  NoBreakSpace = 0xa0,
  ByteOrderMark = 0xfeff,
}

export function isDigit(char: number): boolean {
  return char >= Char.Zero && char <= Char.Nine
}

export function isBlank(char: number): boolean {
  return char === Char.Space || char === Char.Tab
}

/** The offset of the first character that is not a byte-order mark. */
export function contentStart(text: string): number {
  return text.charCodeAt(0) === Char.ByteOrderMark ? 1 : 0
}

/** The first offset in `start..end` that holds no space or tab, or `end`. */
export function skipBlanks(text: string, start: number, end: number = text.length): number {
  while (start < end && isBlank(text.charCodeAt(start))) start++
  return start
}

/** Where `start..end` ends without its trailing spaces and tabs. */
export function skipBlanksBack(text: string, start: number, end: number): number {
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--
  return end
}

/** The start of the line that holds `offset`, after any byte-order mark. */
export function lineStartAt(text: string, offset: number): number {
  return (offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1) || contentStart(text)
}

/** The end of the line that holds `offset`, before its LF or CRLF. */
export function lineEndAt(text: string, offset: number): number {
  const lineFeed = text.indexOf('\n', offset)
  const end = lineFeed < 0 ? text.length : lineFeed
  return end > offset && text.charCodeAt(end - 1) === Char.Return ? end - 1 : end
}

/** The start of the line after the one that holds `offset`, or the end of the text. */
export function nextLineStart(text: string, offset: number): number {
  return text.indexOf('\n', offset) + 1 || text.length
}

/** The blanks that open the line that holds `offset`. */
export function indentationAt(text: string, offset: number): string {
  const start = lineStartAt(text, offset)
  return text.slice(start, skipBlanks(text, start))
}

/** The line ending that new lines should get: the text's first. */
export function lineEndingOf(text: string): '\n' | '\r\n' {
  return text.charCodeAt(text.indexOf('\n') - 1) === Char.Return ? '\r\n' : '\n'
}

export function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text }
}

/** The edits must not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const pieces: string[] = []
  let copied = 0
  for (const edit of edits.toSorted(bySpan)) {
    pieces.push(text.slice(copied, edit.start), edit.text)
    copied = edit.end
  }
  pieces.push(text.slice(copied))
  return pieces.join('')
}

/**
 * A string built with `+` is read through an indirection for good, which costs a parser a third of its speed. In V8,
 * a split that finds no separator gives the string behind that indirection, without a copy.
 */
export function flattened(text: string): string {
  const [whole, rest] = text.split('\u0001', 2)
  return rest === undefined ? whole! : text
}

export function countLineFeeds(text: string): number {
  let count = 0
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++
  return count
}

export function bySpan(a: Span, b: Span): number {
  return a.start - b.start || a.end - b.end
}
