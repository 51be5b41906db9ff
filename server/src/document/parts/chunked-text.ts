import { Lines, lineStarts, type Position, type Range } from '../../syntax/lines.js'
import type { Edit } from '../../syntax/text.js'

const CHUNK_SIZE = 16_000

/** Whole lines. Every chunk but the last ends in a line feed, so no CRLF is ever split. */
interface Chunk {
  readonly text: string
  readonly lineBreaks: number
}

/** A change by its lines and characters: the text from `start` to `end` was replaced by some that ends at `newEnd`. */
export interface Change extends Range {
  readonly newEnd: Position
}

/** A text that an edit does not copy: the next version shares all chunks but those around the edit. */
export class ChunkedText {
  readonly length: number
  /** The first line of each chunk. */
  private readonly firstLines: Int32Array

  private constructor(
    private readonly chunks: readonly Chunk[],
    private readonly chunkSize: number,
    private whole?: string,
  ) {
    this.firstLines = new Int32Array(chunks.length)
    let [line, length] = [0, 0]
    for (let index = 0; index < chunks.length; index++) {
      this.firstLines[index] = line
      line += chunks[index]!.lineBreaks
      length += chunks[index]!.text.length
    }
    this.length = length
  }

  static of(text: string, chunkSize: number = CHUNK_SIZE): ChunkedText {
    return new ChunkedText(split(text, chunkSize, true), chunkSize, text)
  }

  get lineCount(): number {
    return this.firstLines.at(-1)! + this.chunks.at(-1)!.lineBreaks + 1
  }

  /** The first lines, which are enough to tell a format by. */
  get head(): string {
    return this.chunks[0]!.text
  }

  /** This copies the whole text, once for each version. */
  toString(): string {
    return (this.whole ??= textOf(this.chunks))
  }

  /** The lines from `from` up to `to`, with their line breaks. Undefined if they are longer than `most`. */
  lines(from: number, to: number, most: number = Infinity): string | undefined {
    const [start, end] = [this.locate({ line: from, character: 0 }), this.locate({ line: to, character: 0 })]
    const chunks = this.chunks.slice(start.chunk, end.chunk + 1)
    const stop = chunks.reduce((sum, { text }) => sum + text.length, end.offset - chunks.at(-1)!.text.length)
    return stop - start.offset > most ? undefined : textOf(chunks).slice(start.offset, stop)
  }

  replace(range: Range, text: string): { text: ChunkedText; change: Change } {
    const { chunks, chunkSize } = this
    const ends = [this.locate(range.start), this.locate(range.end)]
    const [start, end] = ends.sort((a, b) => a.chunk - b.chunk || a.offset - b.offset) as [Place, Place]
    const edited = chunks[start.chunk]!.text.slice(0, start.offset) + text + chunks[end.chunk]!.text.slice(end.offset)
    const fresh = split(edited, chunkSize, end.chunk === chunks.length - 1)
    const next = new ChunkedText(chunks.slice(0, start.chunk).concat(fresh, chunks.slice(end.chunk + 1)), chunkSize)
    // The line comes from the totals, since a CR and an LF that the edit brings together are one line break.
    const lastBreak = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'))
    const newEnd = {
      line: end.position.line + next.lineCount - this.lineCount,
      character: lastBreak < 0 ? start.position.character + text.length : text.length - lastBreak - 1,
    }
    return { text: next, change: { start: start.position, end: end.position, newEnd } }
  }

  /** One edit that makes this text of an earlier version, no longer than the chunks that differ. */
  editFrom({ chunks: old, length }: ChunkedText): Edit {
    const { chunks } = this
    const most = Math.min(chunks.length, old.length)
    let [before, after, start, end] = [0, 0, 0, length]
    while (before < most && chunks[before] === old[before]) start += chunks[before++]!.text.length
    while (before + after < most && chunks.at(-1 - after) === old.at(-1 - after)) end -= old.at(-++after)!.text.length
    return { start, end, text: textOf(chunks.slice(before, chunks.length - after)) }
  }

  private locate(wanted: Position): Place {
    let chunk = this.chunks.length - 1
    while (chunk > 0 && this.firstLines[chunk]! > wanted.line) chunk--
    const lines = new Lines(this.chunks[chunk]!.text, { runs: [{ line: 0, outerLine: this.firstLines[chunk]! }] })
    const offset = lines.offset(wanted)
    return { chunk, offset, position: lines.position(offset) }
  }
}

interface Place {
  readonly chunk: number
  readonly offset: number
  /** Within the text, even where the one asked for was past the end of its line. */
  readonly position: Position
}

function split(text: string, size: number, isLast: boolean): Chunk[] {
  const chunks: Chunk[] = []
  for (let start = 0; start < text.length;) {
    // A short rest stays with the chunk before it, so that typing does not split off one line after another.
    const end = text.length - start < 2 * size ? text.length : text.indexOf('\n', start + size - 1) + 1 || text.length
    const piece = text.slice(start, end)
    chunks.push({ text: piece, lineBreaks: lineStarts(piece).length - 1 })
    start = end
  }
  return chunks.length === 0 && isLast ? [{ text: '', lineBreaks: 0 }] : chunks
}

function textOf(chunks: readonly Chunk[]): string {
  return chunks.map(({ text }) => text).join('')
}

/** Where a position is after a change. One in the replaced text moves to the end of the new. */
export function positionAfter({ start, end, newEnd }: Change, position: Position): Position {
  const { line, character } = position
  if (line < start.line || (line === start.line && character < start.character)) return position
  if (line > end.line) return { line: line + newEnd.line - end.line, character }
  if (line < end.line || character < end.character) return newEnd
  return { line: newEnd.line, character: newEnd.character + character - end.character }
}
