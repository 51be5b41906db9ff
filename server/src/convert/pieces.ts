/** Reads a file of records in pieces of whole records, so that its size does not matter. */
import { DataReader } from '../data/view.js'
import type { Data } from '../data/value.js'
import { nextValue } from '../data/walk.js'
import type { Document } from '../document/document.js'
import { parseDocument } from '../document/parse-document.js'
import type { Format, ParseOptions, Parsing, RecordReader } from '../formats/format.js'
import { isError, type Diagnostic } from '../syntax/diagnostic.js'
import { Kind } from '../syntax/kind.js'
import { DEFAULT_LIMITS } from '../syntax/limits.js'
import { formatNumber } from '../syntax/phrases.js'
import { countLineFeeds } from '../syntax/text.js'
import { NO_NODE, ROOT, type NodeId } from '../syntax/tree.js'

/** The first piece is longer, since a reader learns the file's dialect from it. */
const PIECE_LENGTH = { first: 1 << 18, later: 1 << 15 }

/** Text as it was read from a file. After an `error` in its encoding, no more comes. */
export interface Chunk {
  readonly text: string
  readonly error?: Diagnostic | undefined
}

export interface RecordFile {
  /** One that has a `recordReader`. */
  readonly format: Format
  readonly options: ParseOptions
  readonly pieceLength?: typeof PIECE_LENGTH
  /** Each call reads from the start. */
  chunks(): Iterable<Chunk>
}

export interface Piece {
  readonly text: string
  /** How many lines of the file come before it. */
  readonly linesBefore: number
  readonly errors: readonly Diagnostic[]
  /** A piece has its records or its document, unless it could not be parsed at all. */
  readonly records?: readonly Data[]
  readonly document?: Document | undefined
}

export class PieceReader {
  readonly records: RecordReader
  private readonly limit: number
  private linesBefore = 0

  /** A live reader does not wait for a piece to fill. */
  constructor(
    private readonly file: RecordFile,
    private readonly isLive: boolean = false,
  ) {
    this.records = file.format.recordReader!(file.options)
    this.limit = file.options.limits?.fileSize ?? DEFAULT_LIMITS.fileSize
  }

  /** One pass over the file, from its start. */
  *pieces(): Generator<Piece, void, void> {
    const { later, first } = this.file.pieceLength ?? PIECE_LENGTH
    let [pending, wanted] = ['', this.isLive ? 0 : first]
    this.linesBefore = 0
    for (const { text, error } of this.file.chunks()) {
      pending += error ? text.slice(0, error.start) : text
      if (pending.length < wanted && !error) continue
      const end = this.records.endOfRecords(pending)
      if (end > 0) yield this.parse(pending.slice(0, end))
      pending = pending.slice(end)
      if (error) {
        const place = { start: pending.length, end: pending.length + error.end - error.start }
        return yield this.refusal(pending + text.slice(error.start), { ...error, ...place })
      }
      if (pending.length > this.limit) return yield this.refusal(pending, this.tooLong(0))
      // Searching a long record again after each chunk would take quadratic time.
      wanted = this.isLive && pending.length < first ? 0 : Math.max(later, Math.min(2 * pending.length, this.limit + 1))
    }
    if (pending !== '' || this.linesBefore === 0) yield this.parse(pending)
  }

  private parse(text: string): Piece {
    const { records, linesBefore } = this
    const { format, options } = this.file
    const isShort = text.length <= Math.min(this.limit, 2 * PIECE_LENGTH.first)
    const sound = isShort && records.soundRecords?.(text, options.limits?.depth ?? DEFAULT_LIMITS.depth)
    if (sound) {
      this.linesBefore += countLineFeeds(text)
      return { text, linesBefore, records: sound, errors: [] }
    }
    const parse = (parsing: Parsing): void => {
      // A text with errors may be parsed twice, to find their cause.
      if (linesBefore === 0) records.rewind()
      records.parse(parsing)
    }
    const limits = { ...options.limits, fileSize: Infinity }
    const document = parseDocument(text, { ...format, parse }, { ...options, limits })
    const errors = document.diagnostics.filter(isError)
    const { tree } = document
    for (const node of text.length > this.limit ? recordNodes(document) : []) {
      if (tree.end(node) - tree.start(node) > this.limit) errors.push(this.tooLong(tree.start(node)))
    }
    this.linesBefore += document.lines.count - 1
    return { text, linesBefore, document, errors: errors.sort((a, b) => a.start - b.start) }
  }

  private refusal(text: string, error: Diagnostic): Piece {
    return { text, linesBefore: this.linesBefore, errors: [error] }
  }

  private tooLong(start: number): Diagnostic {
    const message = `This record is larger than ${formatNumber(this.limit)} bytes, the limit set by "limits.fileSize". If it should end sooner, look for a quote that is not closed.`
    return { code: 'limit', severity: 'error', message, start, end: start + 1 }
  }
}

/** The records of a piece, as far as they lie on lines before its first error. */
export function recordsOf({ records = [], document, errors: [error] }: Piece, take: (record: Data) => void): void {
  for (const record of records) take(record)
  if (!document) return
  const { tree, lines } = document
  const reader = new DataReader(document, document.options)
  const end = error ? lines.line(lines.lineAt(error.start)).start : Infinity
  for (const node of recordNodes(document)) if (tree.end(node) < end) take(reader.data(node))
}

function recordNodes({ tree }: Document): NodeId[] {
  const list = nextValue(tree, ROOT)
  const nodes: NodeId[] = []
  for (let node = list + 1; list !== NO_NODE && node < tree.after(list); node = tree.after(node)) {
    if (tree.kind(node) !== Kind.Column) nodes.push(node)
  }
  return nodes
}
