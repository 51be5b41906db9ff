/** A parsed text, as programs and lint rules see it. */

/** Offsets count UTF-16 units, and `end` is exclusive. */
export interface Span {
  readonly start: number
  readonly end: number
}

/** Replaces a span with `text`. */
export interface Edit extends Span {
  readonly text: string
}

export type Severity = 'error' | 'warning' | 'hint'

export interface Fix {
  readonly title: string
  /** A safe fix cannot change or hide data. */
  readonly safe: boolean
  readonly edits: readonly Edit[]
  /** The fix sets a declared count to the actual one. */
  readonly updatesCount?: boolean
  /** Only a person can tell whether it is right, so fixing all leaves it out. */
  readonly tentative?: boolean
}

export interface Diagnostic extends Span {
  readonly code: string
  readonly severity: Severity
  readonly message: string
  /** The likeliest repair comes first. */
  readonly fixes?: readonly Fix[] | undefined
  /** The span is unused, and editors show it faded. */
  readonly faded?: boolean
}

/** Data as `JSON.parse` gives it. */
export type PlainValue = null | boolean | string | number | PlainValue[] | { [key: string]: PlainValue }

/** Data with every digit and the order of keys. */
export type Value = Scalar | Value[] | Map<string, Value>
type Scalar = null | boolean | string | ExactNumber

/** A number with every digit. */
export class ExactNumber {
  constructor(text: string)
  /** In JSON's spelling, or `Infinity`, `-Infinity` or `NaN`. */
  readonly text: string
  get isFinite(): boolean
  /** The value is `digits` × 10^`exponent`. */
  get parts(): { negative: boolean; digits: string; exponent: bigint }
  /** By mathematical value: `1.50` equals `15e-1`. */
  equals(other: ExactNumber): boolean
}

/** Keys and indexes from the root to a value. */
export type Path = readonly (string | number)[]

/** It never changes: an edit gives a new one. Only `parse` and `fix` make them. */
export interface Document {
  readonly text: string
  /** What parsing found, in source order. */
  readonly diagnostics: readonly Diagnostic[]
  readonly format: Format
  readonly lines: Lines
  readonly root: Node
  /** Every node of a kind, in source order. */
  nodes(kind: Kind): Generator<Node>
  /** The innermost node that holds or touches `offset`. */
  nodeAt(offset: number): Node
  toValue(): PlainValue
  toExactValue(): Value
}

interface Format {
  readonly id: string
  readonly name: string
  readonly extensions: readonly string[]
  readonly lineComment?: string
  readonly spelling?: Spelling
}

/** How to write one token so that it reads back as given. Undefined means that it cannot stand there. */
interface Spelling {
  /** `within` is the Object that gets the key, or the Member, Column or keyed Row that has it. */
  key(name: string, within: Node): string | undefined
  /** `within` is the Member, Object, Array, Row or Root that the value goes into. */
  scalar(value: Scalar, within: Node): string | undefined
  /** As `scalar`, but in quotes even if the string needs none. */
  quoted(text: string, within: Node): string | undefined
  /** What stands between a key and a scalar value, such as `: `. */
  readonly afterKey: string
}

/** Counted from 0, in UTF-16 units, as in LSP. */
interface Position {
  line: number
  character: number
}

interface Lines {
  readonly count: number
  position(offset: number): Position
  offset(position: Position): number
  lineAt(offset: number): number
  /** A line without its line break. */
  line(line: number): Span
  range(span: Span): { start: Position; end: Position }
  span(range: { start: Position; end: Position }): Span
}

/** In a document with errors, any part of a node may be missing. */
export interface Node extends Span {
  /** Two handles are the same node if their ids are equal. */
  readonly id: number
  readonly kind: Kind
  /** The text as written. */
  readonly source: string
  /** The decoded text of a key, name or scalar. */
  readonly text: string
  /** The key of a member, column, keyed row or directive. For a member's value, the member's key. */
  readonly name: string | undefined
  /** The value of a member or of the root. */
  readonly value: Node | undefined
  /** Where the node's data is, or that of the nearest node around it that has data. */
  readonly path: Path
  /** The place of a row, cell, item or member among its like, from 0. */
  readonly index: number
  readonly parent: Node | undefined
  /** A table's columns, one for each cell of a row. */
  readonly columns: Node[]
  /** The column of a cell. A surplus cell has none. */
  readonly column: Node | undefined
  /** A column's name, after those of the groups around it. */
  readonly columnPath: string[]
  /** How many rows a table has, or items an array, or members an object. */
  readonly rowCount: number
  /** The row that a reference names, or the value that an alias or ditto stands for. */
  readonly target: Node | undefined
  has(flag: Flag): boolean
  /** This node or the nearest one around it that has one of the kinds. */
  closest(...kinds: Kind[]): Node | undefined
  child(kind: Kind): Node | undefined
  children(kind?: Kind): Generator<Node>
  /** An array's items or a row's cells. */
  values(): Generator<Node>
  toValue(): PlainValue
  toExactValue(): Value
}

/**
 * What a node is, in every format. Each entry lists its children. Comment, Directive and Error nodes may also stand
 * among the children of any node.
 */
export enum Kind {
  /** The whole text: at most one value. */
  Root = 0,
  /** Members. */
  Object = 1,
  /** Count?, values. */
  Array = 2,
  /** Count?, Name?, Columns, Rows. It means an array of records, or with `Flag.Keyed` an object of records. */
  Table = 3,
  String = 4,
  Number = 5,
  Boolean = 6,
  Null = 7,
  /** Points at a row by its ID, such as `@Boat:tern`. */
  Reference = 8,
  /** Stands for a value that is declared elsewhere: `%home`, `#3`, a variable. */
  Alias = 9,
  /** Repeats the cell above. */
  Ditto = 10,
  /** Arithmetic or code. It is never run. */
  Expression = 11,
  /** Key, always the first child (empty and Encoded if the text has none), then a value unless it is missing. */
  Member = 12,
  /** Key if the table is keyed, then one value per cell, then Members that add to the record (child tables). */
  Row = 13,
  /** Key, then a Name for its type, or Columns if it is a group. */
  Column = 14,
  /** The name of a member, column, keyed row or directive. */
  Key = 15,
  /** A name that is not data, such as a type's. */
  Name = 16,
  /** The digits of a declared length. */
  Count = 17,
  /** Key, then whatever it declares. Nothing in it is data. */
  Directive = 18,
  Comment = 19,
  /** Text that recovery skipped. */
  Error = 20,
}
/** Flags share a word with the kind: `Kind.String | Flag.Quoted`. */
export enum Flag {
  /** The token has delimiters. Unless it is also Encoded, its value is the text between its first and last character. */
  Quoted = 256,
  /** Only the format can tell the token's value (escapes, `0x1F`, `yes`). */
  Encoded = 512,
  /** The node's data is not what its children spell. */
  Derived = 1024,
  /** A table whose rows have keys. */
  Keyed = 2048,
  /** A cell that holds its row's ID. */
  Id = 4096,
  /** A value that leaves its key out: an empty cell, or a member's value that is not data, such as a function. */
  Absent = 8192,
  /** This bit and those above it are the format's own. */
  Private = 65536,
}

export {}
