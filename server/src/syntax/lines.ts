import { applyEdits, bySpan, type Edit, type Span } from './text.js'

/** Counted from 0, in UTF-16 units, as in LSP. */
export interface Position {
  line: number
  character: number
}

export interface Range {
  start: Position
  end: Position
}

export interface TextEdit {
  range: Range
  newText: string
}

/** Where the lines of a part stand in the larger text that it was cut from. */
export interface Placement {
  /** Where each run of neighbouring lines starts, in the part and in the larger text. The first is at line 0. */
  readonly runs: readonly { readonly line: number; readonly outerLine: number }[]
  /** What a new line must open with in the larger text, such as `> `. */
  readonly prefix?: string
  /** The larger text's line break, which a part of one line cannot show. */
  readonly lineBreak?: string
  /** By line of the part, how many characters stand before it. They can differ from `prefix`, as on a blank line. */
  readonly margins?: readonly number[]
  /** The backticks or tildes that would end the part, on a line of their own. */
  readonly fence?: string
}

const UNPLACED: Placement = { runs: [{ line: 0, outerLine: 0 }] }

/**
 * Maps offsets to lines and back by LSP's rule: LF, CRLF and a lone CR each end a line. With a placement, offsets are
 * the part's own, and lines and positions are those of the larger text.
 */
export class Lines {
  private readonly starts: Int32Array

  constructor(
    private readonly text: string,
    private readonly placement: Placement = UNPLACED,
  ) {
    this.starts = new Int32Array(lineStarts(text))
  }

  /** How many lines the text itself has. */
  get count(): number {
    return this.starts.length
  }

  lineAt(offset: number): number {
    return this.outerLine(this.ownLineAt(offset))
  }

  /** A line without its line break. One that the text lacks is the empty span where it would stand. */
  line(line: number): Span {
    const { runs } = this.placement
    const index = runs.findLastIndex(({ outerLine }) => outerLine <= Math.max(line, 0))
    if (index < 0) return { start: 0, end: 0 }
    const own = runs[index]!.line + Math.max(line, 0) - runs[index]!.outerLine
    const nextRun = runs[index + 1]?.line ?? Infinity
    const span = this.ownLine(Math.min(own, nextRun))
    return own < nextRun ? span : { start: span.start, end: span.start }
  }

  /** Whether the text has that line. */
  holds(line: number): boolean {
    return this.lineAt(this.line(line).start) === line
  }

  position(offset: number): Position {
    const own = this.ownLineAt(offset)
    return { line: this.outerLine(own), character: offset - this.starts[own]! + this.margin(own) }
  }

  offset(position: Position): number {
    const { start, end } = this.line(position.line)
    const margin = this.placement.margins ? this.margin(this.ownLineAt(start)) : 0
    return Math.min(start + Math.max(position.character - margin, 0), end)
  }

  range(span: Span): Range {
    return { start: this.position(span.start), end: this.position(span.end) }
  }

  span(range: Range): Span {
    return { start: this.offset(range.start), end: this.offset(range.end) }
  }

  /** The lines that an edit adds to a part get its prefix. There are no edits if one of its lines would then end it. */
  textEdits(edits: readonly Edit[]): TextEdit[] {
    const { prefix, lineBreak, fence } = this.placement
    if (fence && closesFence(applyEdits(this.text, edits), fence, this.text)) return []
    if (lineBreak === '\r\n') edits = edits.map((edit) => withCrlf(edit, this.text))
    if (!prefix) return edits.map((edit) => ({ range: this.range(edit), newText: edit.text }))
    return joinTouching(edits).map((edit) => this.prefixed(edit, prefix))
  }

  private prefixed(edit: Edit, prefix: string): TextEdit {
    const range = this.range(edit)
    const first = this.ownLineAt(edit.start)
    const endsLine = edit.end >= this.ownLine(this.ownLineAt(edit.end)).end
    const pieces = edit.text.split(/(?<=\n)/)
    if (edit.text.endsWith('\n')) pieces.push('')
    const prefixOf = (piece: string): string =>
      (piece === '' ? endsLine : /^\r?\n/.test(piece)) ? prefix.trimEnd() : prefix
    // A blank line has a short margin, which would take in the indentation of what is put after it.
    const mendsMargin =
      edit.start === this.starts[first] && (this.margin(first) < prefix.length || prefixOf(pieces[0]!) !== prefix)
    if (mendsMargin) range.start.character = 0
    const newText = pieces.map((piece, index) => (index > 0 || mendsMargin ? prefixOf(piece) : '') + piece).join('')
    return { range, newText }
  }

  private ownLineAt(offset: number): number {
    let low = 0
    let high = this.starts.length - 1
    while (low < high) {
      const middle = (low + high + 1) >>> 1
      if (this.starts[middle]! <= offset) low = middle
      else high = middle - 1
    }
    return low
  }

  private ownLine(own: number): Span {
    const { text } = this
    const start = this.starts[own] ?? text.length
    const next = this.starts[own + 1]
    if (next === undefined) return { start, end: text.length }
    return { start, end: Math.max(start, text.startsWith('\r\n', next - 2) ? next - 2 : next - 1) }
  }

  private outerLine(own: number): number {
    const { runs } = this.placement
    let index = runs.length - 1
    while (runs[index]!.line > own) index--
    return runs[index]!.outerLine + own - runs[index]!.line
  }

  private margin(own: number): number {
    return this.placement.margins?.[own] ?? 0
  }
}

/** How far a tab reaches depends on the margin, so a line with one is taken to close unless the part already has it. */
function closesFence(edited: string, fence: string, original: string): boolean {
  const closers = edited.match(new RegExp(`^(?: {0,3}|[ ]*\\t[ \\t]*)${fence}+[ \\t]*$`, 'gm')) ?? []
  return closers.some((line) => !original.split(/\r\n?|\n/).includes(line))
}

function withCrlf(edit: Edit, text: string): Edit {
  const followsReturn = (at: number): boolean => (at === 0 ? text[edit.start - 1] : edit.text[at - 1]) === '\r'
  return { ...edit, text: edit.text.replace(/\n/g, (_, at: number) => (followsReturn(at) ? '\n' : '\r\n')) }
}

/** Whether a line stays blank depends on all the edits that meet there. */
function joinTouching(edits: readonly Edit[]): Edit[] {
  const joined: Edit[] = []
  for (const edit of edits.toSorted(bySpan)) {
    const last = joined.at(-1)
    if (last?.end !== edit.start) joined.push(edit)
    else joined[joined.length - 1] = { start: last.start, end: edit.end, text: last.text + edit.text }
  }
  return joined
}

export function lineStarts(text: string): number[] {
  const starts = [0]
  if (/\r(?!\n)/.test(text)) {
    for (const lineBreak of text.matchAll(/\r\n?|\n/g)) starts.push(lineBreak.index + lineBreak[0].length)
  } else {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1)
  }
  return starts
}
