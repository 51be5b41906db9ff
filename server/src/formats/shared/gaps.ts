import { Char, contentStart, lineEndingOf, type Edit } from '../../syntax/text.js'

/**
 * Collects a formatter's edits. It moves through the text once, from token to token, and can only change the blanks
 * and line breaks between them. Each method takes the offset where the next token starts.
 */
export class Gaps {
  readonly edits: Edit[] = []
  readonly lineEnding: string
  /** The end of the last token that was passed. */
  position: number
  /** The layout went by what lines up in the text. Its edits can line up more, so one pass may not be the last. */
  followsAlignment = false

  constructor(readonly text: string) {
    this.lineEnding = lineEndingOf(text)
    this.position = contentStart(text)
  }

  /** Leaves everything up to `end` as it is. */
  keep(end: number): void {
    this.position = end
  }

  /** Makes the gap exactly `spacing`. */
  space(next: number, spacing: string): void {
    const { text } = this
    let start = this.position
    this.position = next
    if (next - start === spacing.length && text.startsWith(spacing, start)) return
    // At the very start, a U+FEFF that is data would become the file's byte-order mark.
    if (start === 0 && text.charCodeAt(next) === Char.ByteOrderMark) return
    if (next < start || /[^\s\u0000-\u001f]/.test(text.slice(start, next))) {
      throw new Error(`The layout tried to replace more than blanks at offset ${start}.`)
    }
    // Leave out what stays the same at both ends, so that cursors and markers stay put, but never split a CRLF.
    let [from, to] = [0, spacing.length]
    while (start < next && from < to && text[start] === spacing[from] && spacing[from] !== '\r')
      [start, from] = [start + 1, from + 1]
    while (start < next && from < to && text[next - 1] === spacing[to - 1] && spacing[to - 1] !== '\n')
      [next, to] = [next - 1, to - 1]
    this.edits.push({ start, end: next, text: spacing.slice(from, to) })
  }

  /** Puts the next token on a line of its own, after `indent`. Up to `blankLines` that were above it stay. */
  newLine(next: number, indent: string, blankLines: number = 1): void {
    this.protectFinalReturn(next)
    const atTop = this.position === contentStart(this.text)
    this.space(next, atTop ? indent : (this.lineBreaks(next, blankLines + 1) || this.lineEnding) + indent)
  }

  /** Whether the next token is on a later line than the last one. */
  breaksLine(next: number): boolean {
    return this.lineBreaks(next, 1) !== ''
  }

  /** Ends the text. A final line break stays if there was one, and is added only on request. */
  finish(insertFinalNewline: boolean): void {
    this.protectFinalReturn(this.text.length)
    const { text, position } = this
    const empty = position === contentStart(text)
    const ended = text.charCodeAt(position - 1) === Char.LineFeed
    const lineBreak = this.lineBreaks(text.length, 1) || (insertFinalNewline && !empty && !ended ? this.lineEnding : '')
    this.space(text.length, lineBreak)
  }

  /** A CR at the end of a token is data only while something stands between it and the line's end. */
  private protectFinalReturn(next: number): void {
    const { text, position } = this
    if (position < next && text.charCodeAt(position - 1) === Char.Return && text[position] !== '\n') this.position++
  }

  /** The first `most` line breaks of the gap, each as it was written. */
  private lineBreaks(next: number, most: number): string {
    const { text } = this
    let breaks = ''
    for (let at = this.position; at < next && most > 0; at++) {
      if (text.charCodeAt(at) !== Char.LineFeed) continue
      breaks += at > this.position && text.charCodeAt(at - 1) === Char.Return ? '\r\n' : '\n'
      most--
    }
    return breaks
  }
}
