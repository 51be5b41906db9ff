import type { Edit, Span } from '../syntax/text.js'
import type { NodeId } from '../syntax/tree.js'

export type NameCategory = 'type' | 'alias' | 'id' | 'variable' | 'mark'

/** One appearance of a name. Its span is the name alone, without a sigil, qualifier or quotes. */
export interface Occurrence extends Span {
  readonly category: NameCategory
  /** What the name is unique within, such as an ID's type. Empty if that is the whole document. */
  readonly scope: string
  readonly name: string
  readonly node: NodeId
  readonly declares: boolean
}

/** The names that a document declares and uses. Navigation, rename and the rules on names need nothing else. */
export interface Names {
  /** The occurrence that holds or touches `offset`, sigil included. */
  at(offset: number): Occurrence | undefined
  /** In source order. */
  declarations(category: NameCategory): Iterable<Occurrence>
  /** Where the name is declared, if it is. */
  declaration(of: Occurrence): Occurrence | undefined
  /** Every occurrence of the same name, its declaration too, in source order. */
  occurrences(of: Occurrence): Iterable<Occurrence>
  /** The types and aliases that no data uses, each with the edits that remove it. */
  unused(category: NameCategory): Iterable<{ declaration: Occurrence; removal: () => Edit[] }>
  /** The edits, or the reason why the name cannot be given. */
  rename(of: Occurrence, newName: string): Edit[] | string
}
