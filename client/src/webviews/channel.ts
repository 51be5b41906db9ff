/** The messages between the extension and its webviews. */
import type { Comparison, Target } from '../../../server/src/lsp/protocol.js'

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

/** Counted from 0 in the document's order, whatever the grid's sorting. */
export interface RevealCell {
  row: number
  column: number
}
