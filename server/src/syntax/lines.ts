import { difference, type Span } from './text.js'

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
  private readonly starts: Int32Array

  /** With the lines of an `earlier` version, only the part that differs is searched. */
  constructor(
    private readonly text: string,
    earlier?: Lines,
  ) {
    this.starts = earlier ? earlier.startsAfterChange(text) : new Int32Array(lineStarts(text))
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

  private startsAfterChange(text: string): Int32Array {
    const { start, end } = difference(this.text, text)
    const shift = text.length - this.text.length
    // A character more on each side, since the change may join a CR and an LF, or part them.
    const first = this.lineAt(start - 1)
    const later = this.starts.subarray(this.lineAt(end + 1) + 1)
    const from = this.starts[first]!
    const changed = lineStarts(text.slice(from, later.length > 0 ? later[0]! + shift : text.length))
    if (later.length > 0) changed.pop()

    const starts = new Int32Array(first + changed.length + later.length)
    starts.set(this.starts.subarray(0, first))
    let line = first
    for (const offset of changed) starts[line++] = from + offset
    for (let index = 0; index < later.length; index++) starts[line++] = later[index]! + shift
    return starts
  }
}

function lineStarts(text: string): number[] {
  const starts = [0]
  if (/\r(?!\n)/.test(text)) {
    for (const lineBreak of text.matchAll(/\r\n?|\n/g)) starts.push(lineBreak.index + lineBreak[0].length)
  } else {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1)
  }
  return starts
}
