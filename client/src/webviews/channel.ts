/** The messages between the extension and its webviews. */
import type { Comparison, TableEdit, TableView, Target } from '../../../server/src/lsp/protocol.js'

/** From a page, once it listens. */
export type Ready = 'ready'

/** To a page, in place of its state. */
export interface Problem {
  problem: string
  details: string[]
}

export interface ComparisonState extends Comparison {
  label: string
  /** The labels of the formats that are still to be counted. */
  pending: string[]
}

export interface OpenTarget {
  target: Target
}

export interface TableState extends TableView {
  /** An edit names the reading that it was made on, and is refused if that is not the latest. */
  reading: number
  /** How many of the page's edits and commands these rows have been through. */
  handled: number
}

export interface EditRefusal {
  refused: string
  edit: TableEdit
}

export type TableAction =
  /** Counted from 0 in the document's order, whatever the grid's sorting. */
  | { reveal: { row: number; column: number }; opensSource: boolean }
  | { edit: TableEdit; reading: number }
  | { command: 'undo' | 'redo' | 'save' }
