/**
 * What a node is, in every format. Each entry lists its children. Comment, Directive and Error nodes may also stand
 * among the children of any node.
 */
export enum Kind {
  /** The whole text: at most one value. */
  Root,
  /** Members. */
  Object,
  /** Count?, values. */
  Array,
  /** Count?, Name?, Columns, Rows. It means an array of records, or with `Flag.Keyed` an object of records. */
  Table,
  String,
  Number,
  Boolean,
  Null,
  /** Points at a row by its ID, such as `@Boat:tern`. */
  Reference,
  /** Stands for a value that is declared elsewhere: `%home`, `#3`, a variable. */
  Alias,
  /** Repeats the cell above. */
  Ditto,
  /** Arithmetic or code. It is never run. */
  Expression,
  /** Key, always the first child (empty and Encoded if the text has none), then a value unless it is missing. */
  Member,
  /** Key if the table is keyed, then one value per cell, then Members that add to the record (child tables). */
  Row,
  /** Key, then a Name for its type, or Columns if it is a group. */
  Column,
  /** The name of a member, column, keyed row or directive. */
  Key,
  /** A name that is not data, such as a type's. */
  Name,
  /** The digits of a declared length. */
  Count,
  /** Key, then whatever it declares. Nothing in it is data. */
  Directive,
  Comment,
  /** Text that recovery skipped. */
  Error,
}

/** Flags share a word with the kind: `Kind.String | Flag.Quoted`. */
export enum Flag {
  /** The token has delimiters. Unless it is also Encoded, its value is the text between its first and last character. */
  Quoted = 1 << 8,
  /** Only the format can tell the token's value (escapes, `0x1F`, `yes`): see `Meaning.decode`. */
  Encoded = 1 << 9,
  /** The node's data is not what its children spell: see `Meaning.emit`. */
  Derived = 1 << 10,
  /** A table whose rows have keys. */
  Keyed = 1 << 11,
  /** A cell that holds its row's ID. */
  Id = 1 << 12,
  /** A value that leaves its key out: an empty cell, or a member's value that is not data, such as a function. */
  Absent = 1 << 13,
  /** This bit and those above it are the format's own. */
  Private = 1 << 16,
}

export const KIND_MASK = 0xff

export function isValue(kind: Kind): boolean {
  return kind >= Kind.Object && kind <= Kind.Expression
}

export function isContainer(kind: Kind): boolean {
  return kind >= Kind.Object && kind <= Kind.Table
}

export function isScalar(kind: Kind): boolean {
  return kind >= Kind.String && kind <= Kind.Null
}
