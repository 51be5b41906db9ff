/** Converts records as they arrive. What is written cannot be taken back, so the first to arrive settle the layout. */
import type { Data } from '../data/value.js'
import type { ListWriter } from '../formats/format.js'
import { Batches, listWriterOf, wrapped } from './list-conversion.js'
import { Outcome, type Findings } from './outcome.js'
import { PieceReader, recordsOf, type Piece, type RecordFile } from './pieces.js'
import { SourceWarnings } from './source-notices.js'
import type { Destination } from './write-and-check.js'

export interface LiveOutput {
  /** Goes on in spite of losses. */
  readonly isLossy: boolean
  /** Nobody reads any more. */
  readonly isClosed: boolean
  write(text: string): void
  tell(findings: Findings): void
}

export function canWriteLive(target: Destination): boolean {
  const writer = listWriterOf(target, true)
  return writer !== undefined && !writer.needsCount
}

export class LiveConversion {
  private writer: ListWriter | undefined
  private written: Batches | undefined
  private readonly topics = new Set<string>()

  constructor(
    private readonly file: RecordFile,
    private readonly target: Destination,
    private readonly output: LiveOutput,
  ) {}

  /** Stops at the first piece with errors, or at a loss that is not accepted, after the records before it. */
  run(): 'done' | 'loss' | Piece {
    const reader = new PieceReader(this.file, true)
    const warnings = new SourceWarnings()
    const told = new Set<string>()
    let revision = 0
    for (const piece of reader.pieces()) {
      const batch: Data[] = []
      recordsOf(piece, (record) => batch.push(record))
      if (piece.document) warnings.addAll(piece.document, piece.linesBefore)
      const notices = [...warnings.notices(), ...(reader.records.doubts?.() ?? [])]
      if (this.written && revision !== reader.records.revision)
        notices.push(`Line ${piece.linesBefore + 1}: ${READ_ANOTHER_WAY}`)
      revision = reader.records.revision
      this.output.tell({
        losses: [],
        lossCount: 0,
        notices: notices.filter((notice) => told.size < told.add(notice).size),
      })
      if (!this.tryAdd(batch)) return 'loss'
      if (piece.errors.length > 0) return piece
      if (this.output.isClosed) return 'done'
    }
    this.output.write(this.written ? (this.writer!.tail ?? '') : this.emptyList())
    return 'done'
  }

  private tryAdd(batch: readonly Data[]): boolean {
    if (batch.length === 0) return true
    const { output } = this
    const writer = this.written ? this.writer! : listWriterOf(this.target, true)!
    const batches = this.written?.continued() ?? new Batches(this.target, writer)
    const items = batches.checked(batch, batches.write(batch), undefined)
    const text = (this.written ? '' : batches.head(undefined)) + items
    const isRefused = batches.outcome.losses.count > 0 && !output.isLossy
    if (isRefused && batch.length > 1) return batch.every((record) => this.tryAdd([record]))
    output.tell(batches.outcome.findings(this.file.format, this.topics))
    if (isRefused) return false
    batches.count += batch.length
    ;[this.writer, this.written] = [writer, batches]
    output.write(text)
    return true
  }

  private emptyList(): string {
    const { format, options } = this.target
    return format.write(wrapped([], options.wrap), new Outcome().writing(options))
  }
}

const READ_ANOTHER_WAY =
  'Cells from here on show that those above should have been read in another way, but they are written already. If a column holds text, name it with --text.'
