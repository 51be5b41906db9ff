import type { Span } from './text.js'

/** Counted from 0, in UTF-16 units, as in LSP. */
export interface Position {
  line: number
  character: number
}

export interface Range {
  start: Position
  end: Position
}

/** Maps offsets to lines and back by LSP's rule: LF, CRLF and a lone CR each end a line. */
export class Lines {
  private readonly starts: number[] = [0]

  constructor(private readonly text: string) {
    if (/\r(?!\n)/.test(text)) {
      for (const lineBreak of text.matchAll(/\r\n?|\n/g)) this.starts.push(lineBreak.index + lineBreak[0].length)
    } else {
      for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1)
    }
  }

  get count(): number {
    return this.starts.length
  }

  lineAt(offset: number): number {
    let low = 0
    let high = this.starts.length - 1
    while (low < high) {
      const middle = (low + high + 1) >>> 1
      if (this.starts[middle]! <= offset) low = middle
      else high = middle - 1
    }
    return low
  }

  /** A line without its line break. Past the last line it is the empty span at the end of the text. */
  line(line: number): Span {
    const { text } = this
    const start = this.starts[Math.max(line, 0)] ?? text.length
    const next = this.starts[line + 1]
    if (next === undefined) return { start, end: text.length }
    return { start, end: Math.max(start, text.startsWith('\r\n', next - 2) ? next - 2 : next - 1) }
  }

  position(offset: number): Position {
    const line = this.lineAt(offset)
    return { line, character: offset - this.starts[line]! }
  }

  offset(position: Position): number {
    const { start, end } = this.line(position.line)
    return Math.min(start + Math.max(position.character, 0), end)
  }

  range(span: Span): Range {
    return { start: this.position(span.start), end: this.position(span.end) }
  }

  span(range: Range): Span {
    return { start: this.offset(range.start), end: this.offset(range.end) }
  }
}
