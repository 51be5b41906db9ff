/** Converts a file of records in constant memory. */
import type { ListConsumer } from './list-conversion.js'
import type { Findings } from './outcome.js'
import { PieceReader, recordsOf, type Piece, type RecordFile } from './pieces.js'
import { SourceWarnings } from './source-notices.js'

/** Reading stops when it has found more errors than this. */
const MOST_ERRORS = 100

/** Gives the findings, or else the pieces that have errors. A late record can make it read the file again. */
export function convertRecords(file: RecordFile, newConsumer: () => ListConsumer): Findings | Piece[] {
  const reader = new PieceReader(file)
  const { records } = reader
  for (let consumer = newConsumer(); ;) {
    const warnings = new SourceWarnings()
    const broken: Piece[] = []
    let [errorCount, revision]: [number, number?] = [0]
    for (const piece of reader.pieces()) {
      revision ??= records.revision
      // The rest of this pass only shows the reader what is to come.
      if (revision !== records.revision) continue
      if (piece.errors.length > 0) broken.push({ ...piece, document: undefined })
      if ((errorCount += piece.errors.length) > MOST_ERRORS) break
      if (errorCount > 0) continue
      if (piece.document) warnings.addAll(piece.document, piece.linesBefore)
      recordsOf(piece, (record) => consumer.add(record))
    }
    if (revision !== records.revision) {
      consumer = newConsumer()
      continue
    }
    if (broken.length > 0) return broken
    const findings = consumer.finish()?.findings(file.format)
    if (!findings) continue
    for (const doubt of records.doubts?.() ?? []) warnings.add(doubt)
    return { ...findings, notices: [...warnings.notices(), ...findings.notices] }
  }
}
