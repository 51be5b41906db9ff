/** Renames a declared name or a column. */
import type { Range } from 'vscode-languageserver-types'
import { tokenText } from '../data/meaning.js'
import type { Document } from '../document/document.js'
import type { Edit } from '../syntax/text.js'
import { NO_NODE } from '../syntax/tree.js'
import { renameColumn } from './tables/column-edits.js'
import { columnAt, type ColumnPlace } from './tables/columns.js'

export function prepareRename(document: Document, offset: number): { range: Range; placeholder: string } | undefined {
  const { meaning, lines } = document
  const occurrence = meaning.names?.at(offset)
  if (occurrence) {
    // An editor drops a range that does not hold the cursor, which may be on the sigil.
    return {
      range: lines.range({ start: Math.min(offset, occurrence.start), end: Math.max(offset, occurrence.end) }),
      placeholder: occurrence.name,
    }
  }
  const place = columnNameAt(document, offset)
  return (
    place && { range: lines.range(document.node(place.column + 1)), placeholder: tokenText(document, place.column + 1) }
  )
}

/** The edits, or the reason why there are none. */
export function rename(document: Document, offset: number, newName: string): Edit[] | string {
  const { names } = document.meaning
  const occurrence = names?.at(offset)
  if (names && occurrence) return names.rename(occurrence, newName)
  const place = columnNameAt(document, offset)
  return place
    ? renameColumn(document, place, newName)
    : 'Only a column in its header, or a declared name such as an ID, can be renamed.'
}

function columnNameAt(document: Document, offset: number): ColumnPlace | undefined {
  const place = columnAt(document, offset)
  return place?.cell === NO_NODE && offset <= document.tree.end(place.column + 1) ? place : undefined
}
