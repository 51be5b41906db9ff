/** An economy is one way to say the same in fewer tokens. It proposes; `features/shrink` counts and reads back. */
import type { Reading } from '../../../data/meaning.js'
import type { Node } from '../../../data/node.js'
import type { Kind } from '../../../syntax/kind.js'
import type { Edit, Span } from '../../../syntax/text.js'
import type { Format, ParseOptions } from '../../format.js'

/** Edits that are made together or not at all. */
export type Rewrite = readonly Edit[]

/** Other ways to write a span, the likeliest first. */
export interface Choice extends Span {
  readonly texts: readonly string[]
  /** The first text is the plainer one, so it also wins a tie. */
  readonly isPlainer?: boolean
}

/** What an economy works with: a document without errors, and the tokenizer. */
export interface Shrinking extends Reading {
  readonly text: string
  readonly format: Format
  readonly options: ParseOptions
  nodes(kind: Kind): Iterable<Node>
  count(text: string): number
  /** The tokens that the edits save, each where it stands. */
  saving(edits: readonly Edit[]): number
  /** The cheapest text of each choice, where that is not the present one. Choices come in order and do not overlap. */
  cheapest(choices: Iterable<Choice>): Rewrite[]
  /** False for doubted text. */
  mayChange(span: Span): boolean
}

/** No two of its rewrites overlap. */
export type Economy = (shrinking: Shrinking) => Iterable<Rewrite>
