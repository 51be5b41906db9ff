/** What a format must provide. Everything above this folder asks these, and never which format it has. */
import type { Meaning, Reading } from '../data/meaning.js'
import type { Node } from '../data/node.js'
import type { Path } from '../data/path.js'
import type { Data, PlainValue, Scalar } from '../data/value.js'
import type { Severity, Swallowed } from '../syntax/diagnostic.js'
import type { Limits } from '../syntax/limits.js'
import type { Placement } from '../syntax/lines.js'
import type { Problems } from '../syntax/problems.js'
import type { Edit, Span } from '../syntax/text.js'
import type { Outlet } from '../syntax/text-output.js'
import type { TreeBuilder } from '../syntax/tree.js'
import type { Gaps } from './shared/gaps.js'

export const HJSON_EXTENSIONS = ['hex', 'math', 'date'] as const
export type HjsonExtension = (typeof HJSON_EXTENSIONS)[number]

export interface ParseOptions {
  /** Spaces per level, in formats where that is the reader's to know (TOON). */
  indentSize?: number
  limits?: Partial<Limits>
  /** Where the text stands in a larger one, if it is a part. The document's `lines` are then those of that text. */
  placement?: Placement
  /** The file's name without its folder, for formats that depend on it (`*.schema.tonl`). */
  fileName?: string
  /** Reads a file in the document's own folder, for formats with imports (JSONic). */
  readSibling?: (fileName: string) => string | undefined
  /** Hjson: the optional values to read, such as `0xFF`, `Inf` and `2030-01-02`. */
  extensions?: readonly HjsonExtension[]
  /** TOON: with `3`, what decoders before 4.0 cannot read gets a warning. */
  version?: string
  /** The text may show a shape and not data, as a block in Markdown does. Its placeholders are then no mistakes. */
  allowsPlaceholders?: boolean
  /** CSV: the character between cells, where detection is not wanted. */
  delimiter?: string
  /** CSV: the decimal mark of numbers. */
  decimal?: '.' | ','
  /** CSV: false if the first row is data. The columns are then `column1`, `column2` and so on. */
  header?: boolean
  /** CSV, XML and YAML: the columns, elements, attributes or keys that hold text, whatever it looks like. */
  text?: readonly string[]
  /** The size of the JavaScript heap in bytes, where the host knows it. Work that would not fit is refused. */
  heapSize?: number
  /** CSV and JSON Lines: told now and then how much of the text is read, from 0 to 1. */
  onProgress?: (fraction: number) => void
}

/** Either part can be missing, and is then left to the file itself. */
export interface EditorConfigIndent {
  readonly style?: 'tab' | 'space' | undefined
  readonly size?: number | undefined
}

export interface FormatOptions {
  /** Spaces per level, in formats that allow a choice. It wins over `editorIndent`. */
  indentSize?: number
  /** One level of indentation as the editor would type it, for a file that shows none. It never reaches formats whose indentation has meaning. */
  editorIndent?: string
  /** What `.editorconfig` says. Only `indentSize` wins over it, and it too stays out of those formats. */
  editorConfig?: EditorConfigIndent | undefined
  insertFinalNewline?: boolean
}

export interface WriteOptions {
  indentSize?: number
  /** Between the cells of TOON, TONL and CSV. */
  delimiter?: string
  /** JSON without any blanks. */
  compact?: boolean
  /** The version of the format to write, such as HEDL's `1.0` or TOON's `3`. */
  version?: string
  /** CSV and TSV: keep a spreadsheet from running text as a formula. On by default. */
  escapeFormulas?: boolean
}

/** What a parser works with. The root node is open already. */
export interface Parsing {
  readonly text: string
  readonly tree: TreeBuilder
  readonly problems: Problems
  readonly options: ParseOptions
  /** The parser fills this in before it starts, so that it also holds for a parse that a limit cuts short. */
  readonly meaning: { -readonly [Part in keyof Meaning]: Meaning[Part] }
}

/** Reads a run of records one piece after another, so that a text of any length needs only one piece in memory. */
export interface RecordReader {
  /** Where the last whole record ends in a text that is the next to be read, and that more will follow. */
  endOfRecords(text: string): number
  /** Parses the next piece as a list of its records. */
  parse(parsing: Parsing): void
  /** A quicker way to the records of the next piece. Undefined leaves it to `parse`, as for any warning or error. */
  soundRecords?(text: string, depthLimit: number): Data[] | undefined
  /** The next piece is the first again. What the reader has learnt stays. */
  rewind(): void
  /** Goes up when a piece shows that those before it must be read in another way, as when a column is text after all. */
  readonly revision: number
  /** What may be misread in the file as a whole, as far as it has been read. */
  doubts?(): string[]
}

/** Writes a list one batch of items after another, so that a list of any length needs only one batch in memory. */
export interface ListWriter {
  /** The text of the next items. Paths in losses count from the first of them, which is the list's `firstIndex`th. */
  items(batch: readonly Data[], firstIndex: number, writing: Writing): string
  /** What stands before the items. Without a `count`, it is for a list that has not ended yet. */
  head(count: number | undefined, writing: Writing): string
  /** What stands between the texts of two batches. */
  readonly separator?: string
  readonly tail?: string
  /** Goes up when a batch shows that those before it must be written in another way, as when it has a new column. */
  readonly revision: number
  /** The head cannot do without the count. */
  readonly needsCount?: boolean
  /** Mends a batch's text, with head and tail around it, so that it can be read as a list of its own. */
  standAlone?(text: string, firstIndex: number): string
}

export interface ListOptions extends WriteOptions {
  /** The list stands under this key, as the one member of the root. */
  key?: string | undefined
  /** What is written is gone, so the first batch settles the layout, and what does not fit that is a loss. */
  isLive?: boolean
}

/** What a writer works with. It may give the start of its text to `emit`, and then returns only the rest. */
export interface Writing extends Outlet {
  readonly options: WriteOptions
  /** The format cannot hold the data at `path`. The writer still writes valid text, as near to the data as it can. */
  lose(path: Path, reason: string): void
  /** Something that the user should know, though no data is lost. Of those with one `topic`, the first is told. */
  notice(message: string, topic?: string): void
  /** A number is written with the same value, but other digits. */
  respelt?(path: Path, from: string, to: string): void
}

/** How to write one token so that it reads back as given. Undefined means that it cannot stand there. */
export interface Spelling {
  /** `within` is the Object that gets the key, or the Member, Column or keyed Row that has it. */
  key(name: string, within: Node): string | undefined
  /** `within` is the Member, Object, Array, Row or Root that the value goes into. */
  scalar(value: Scalar, within: Node): string | undefined
  /** As `scalar`, but in quotes even if the string needs none. */
  quoted(text: string, within: Node): string | undefined
  /** What stands between a key and a scalar value, such as `: `. */
  readonly afterKey: string
}

export interface WrittenEntry {
  /** Where its key or hyphen starts. */
  readonly start: number
  readonly value: Span
}

/** Where the files of a dialect lie: in a manifest, and below the folder beside it. */
export interface Home {
  readonly manifests: readonly string[]
  readonly folder: string
  /** A manifest with another format's extension, such as `plugin.json`, is in the dialect only if it holds this. */
  readonly signature: RegExp
}

/** A key of its own that a format has in `pith.config.json`. It reaches the parser and the writer as an option. */
export interface FormatSetting {
  readonly description: string
  readonly choices: readonly string[]
  /** The value is a list of the choices, not one of them. */
  readonly isList?: boolean
}

export interface Format {
  /** Also the editor's language id. */
  readonly id: string
  readonly name: string
  /** In lower case, with the dot. New files get the first. */
  readonly extensions: readonly string[]
  /** Only for conversion: Pith does not check or format these files. */
  readonly conversionOnly?: boolean
  /** Claims a text from the other formats that have the same extension. */
  recognizes?(text: string): boolean
  /** A looser format that files with this one's extension are often in. It claims those that it recognizes. */
  readonly inFiles?: Format
  /** The id of the format whose text this one's writer gives. It is then no target of its own. */
  readonly writtenAs?: string
  /** Its text has no types, so what Pith reads as a number may be meant as text. */
  readonly isUntyped?: boolean
  /** The id of the format that this one varies. It has that format's `indentSize`, unless it is given its own. */
  readonly dialectOf?: string
  readonly home?: Home
  readonly settings?: Readonly<Record<string, FormatSetting>>

  /** Never throws, except `LimitExceeded`. */
  parse(parsing: Parsing): void
  recordReader?(options: ParseOptions): RecordReader
  /** Leaving out whole entries changes nothing about how the others parse, so a large file can be read in parts. */
  readonly readsInParts?: boolean
  /** How a repeated key or column is reported. Absent if repeats are fine, or the parser reports them itself. */
  readonly duplicates?: { readonly keys?: Severity; readonly columns?: Severity }

  /** What only this format misreads, for `swallowed-text`. Each finding is a doubt. */
  findSwallowedText?(reading: Reading, options: ParseOptions): Swallowed[]

  /** Passes every token of a document without syntax errors through `gaps`, and stops after the last one. */
  layout?(reading: Reading, gaps: Gaps, options: FormatOptions): void

  write(value: Data, writing: Writing): string
  /** Undefined if the format has no place for the `key`. */
  listWriter?(options: ListOptions): ListWriter | undefined
  /** Its text is compressed, so no language model can read it, however few tokens it has. */
  readonly isCompressed?: boolean
  /** Other ways to write the format that are worth comparing, such as TOON with tabs. */
  readonly variants?: readonly { readonly id: string; readonly label: string; readonly options: WriteOptions }[]

  /** What opens a comment that fills a line. */
  readonly lineComment?: string
  /** The line under a key is a usual place for its text, and no sign that the value was forgotten. */
  readonly hasValuesBelowKeys?: boolean
  /** A grammar cannot tell this format's keys from its text, so the server colours them. */
  readonly keysNeedColoring?: boolean
  readonly spelling?: Spelling
  /** An LSP snippet for a new table. */
  readonly tableSnippet?: string
  /** What stands before the first cell of a new row of `table`, and between cells. */
  rowSyntax?(table: Node): { opener: string; delimiter: string }
  /** What follows the name of a new column that holds `sample`, if columns must have types. */
  columnType?(sample: Data): string
  /** The options with which `write` matches a document, such as its version. */
  writeOptionsOf?(reading: Reading): WriteOptions
  /** For a format that a library reads, whose comments have no nodes. In source order. */
  findComments?(text: string): Span[]
  /** For the same: where the value at each path is written. */
  findEntries?(text: string, paths: readonly Path[]): (WrittenEntry | undefined)[]
  /** Rewrites an array of records with the same keys as a table, if the format can hold it as one in that place. */
  rewriteAsTable?(array: Node, options?: ParseOptions): Edit[] | undefined
  /** A document in the format's own schema language as JSON Schema. Undefined for one that holds data. */
  toJsonSchema?(reading: Reading): PlainValue | undefined
}
