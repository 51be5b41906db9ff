/** The library. All that is declared here keeps working in later releases. A bad id or option throws a `RangeError`. */
import type { Diagnostic, Document, Edit, Path, PlainValue, Span, Value } from './document.js'
import type { LintConfig, Rule } from './rule.js'

export * from './document.js'
export * from './rule.js'

/** Gives a document and its diagnostics for any text. */
export function parse(text: string, formatId: string, options?: ParseOptions): Document

export interface ParseOptions {
  /** Spaces per level, in formats where that is the reader's to know (TOON). */
  indentSize?: number
  limits?: { fileSize?: number; depth?: number; diagnostics?: number }
  /** The file's name without its folder, for formats that depend on it (`*.schema.tonl`). */
  fileName?: string
  /** Reads a file in the document's own folder, for formats with imports (JSONic). */
  readSibling?: (fileName: string) => string | undefined
  /** Hjson: the optional values to read, such as `0xFF`, `Inf` and `2030-01-02`. */
  extensions?: readonly ('hex' | 'math' | 'date')[]
  /** TOON: with `3`, what decoders before 4.0 cannot read gets a warning. */
  version?: string
  /** The text is a template, whose placeholders are no mistakes. */
  allowsPlaceholders?: boolean
  /** CSV: the character between cells, where detection is not wanted. */
  delimiter?: string
  /** CSV: the decimal mark of numbers. */
  decimal?: '.' | ','
  /** CSV: false if the first row is data. */
  header?: boolean
  /** CSV, XML and YAML: the columns, elements, attributes or keys that hold text, whatever it looks like. */
  text?: readonly string[]
  /** CSV and JSON Lines: told now and then how much of the text is read, from 0 to 1. */
  onProgress?: (fraction: number) => void
}

/** What parsing found and what the rules find, in source order. `rules` are added to the built-in ones. */
export function lint(document: Document, config?: LintConfig, rules?: readonly Rule[]): Diagnostic[]

/** Applies the safe fixes until none is left that helps, as `pith check --fix` does. */
export function fix(document: Document, options?: FixOptions): Fixed

export interface FixOptions {
  /** Also applies the fixes that may change data, where one is clearly ahead of its rivals. */
  readonly unsafe?: boolean
  readonly config?: LintConfig
}

export interface Fixed {
  readonly text: string
  /** The new text, parsed. */
  readonly document: Document
  /** How many fixes it took. */
  readonly applied: number
  /** What `lint` still finds in the new text. */
  readonly remaining: Diagnostic[]
}

/** The formatted text. It is the text unchanged where formatting is not safe. */
export function format(document: Document, options?: FormatOptions): string

export interface FormatOptions {
  /** Spaces per level, in formats that allow a choice. It wins over `editorIndent`. */
  indentSize?: number
  /** One level of indentation, for a text that shows none. It never reaches formats whose indentation has meaning. */
  editorIndent?: string
  insertFinalNewline?: boolean
}

/** Throws `SourceHasErrors` if the document has any. */
export function convert(document: Document, formatId: string, options?: ConvertOptions): Converted

export interface ConvertOptions {
  indentSize?: number
  /** Between the cells of TOON, TONL and CSV. */
  delimiter?: string
  /** JSON without any blanks. */
  compact?: boolean
  /** The version of the format to write, such as HEDL's `1.0` or TOON's `3`. */
  version?: string
  /** CSV and TSV: keep a spreadsheet from running text as a formula. On by default. */
  escapeFormulas?: boolean
  /** Puts the data under this key. */
  wrap?: string
  /** Told now and then how much of the work is done, from 0 to 1. */
  onProgress?: (fraction: number) => void
}

export interface Converted {
  /** Valid in the target format, even if there are losses. */
  readonly text: string
  /** Empty if the text reads back equal. After the first 1,000, only those with a new reason are listed. */
  readonly losses: Loss[]
  /** How many losses there are, listed or not. */
  readonly lossCount: number
  /** Worth telling but no loss of data, such as dropped comments. */
  readonly notices: string[]
}

/** A place in the data, such as `boats[1].berth`, and what the target cannot hold there. */
export interface Loss {
  readonly path: string
  readonly reason: string
}

/** The values that an RFC 9535 JSONPath matches. Throws `PathError` and `SourceHasErrors`. */
export function query(document: Document, path: string, options?: QueryOptions): Promise<Queried>

export interface QueryOptions {
  /** Keeps only these keys of each match, in this order. `a.b` reaches into an object. */
  select?: readonly string[]
  /** A key to sort the matches by, with `:desc` after it for the highest first. `@` is the match itself. */
  sort?: string
  /** Keeps only the first matches, after sorting. */
  limit?: number
  /** The id of the format to write the matches in. By default it is the document's. */
  to?: string
}

/** `text` is the list of matches as a document. */
export interface Queried extends Converted {
  readonly matches: Match[]
  /** How many matches there were before the limit. */
  readonly total: number
  /** The id of the format that `text` is in. */
  readonly format: string
}

/** Its span is where the value is written. */
export interface Match extends Span {
  readonly path: Path
  readonly value: PlainValue
  readonly exactValue: Value
}

/** Changes, adds or removes the value at a JSONPath. Throws `PathError`, `EditRefused` and `SourceHasErrors`. */
export function set(document: Document, path: string, value: unknown, options?: SetOptions): Promise<Edited>

export interface SetOptions {
  /** Removes the value. Pass `undefined` in its place. */
  readonly delete?: boolean
  /** Allows a path that matches several places. */
  readonly all?: boolean
}

export interface Edited {
  readonly text: string
  /** What turns the document's text into `text`. */
  readonly edits: Edit[]
  /** How many places the path stood for. */
  readonly count: number
}

/** The same data and comments in the fewest tokens. */
export function shrink(document: Document, options?: ShrinkOptions): Promise<Shrunk>

export interface ShrinkOptions {
  /** As for `countTokens`. */
  readonly tokenizer?: string
}

export interface Shrunk {
  /** The text as given, if nothing saves a token. */
  readonly text: string
  readonly edits: readonly Edit[]
  /** The tokens of the text as given, and of `text`. */
  readonly before: number
  readonly after: number
  /** The errors or warnings about text that was left alone, since it may not be read as it was meant. */
  readonly doubts: readonly Diagnostic[]
  /** Why the whole text was left alone: it has errors, it has placeholders, or Pith does not edit its format. */
  readonly refusal?: 'errors' | 'template' | 'format'
}

/** A JSON Schema that all the documents pass, or TypeScript types for them or for one schema. Throws `SourceHasErrors`. */
export function schema(documents: Document | readonly Document[], options?: SchemaOptions): Promise<Generated>

export interface SchemaOptions {
  /** By default `json-schema`. */
  readonly to?: 'json-schema' | 'typescript' | undefined
  /** What the documents hold. By default their content and file names tell. */
  readonly as?: 'data' | 'schema' | undefined
  /** The name of the root type. By default it comes from the first document's `fileName`, or is `Root`. */
  readonly name?: string | undefined
}

export interface Generated {
  /** The schema as JSON, or the types. */
  readonly text: string
  /** The JSON Schema, also where `text` is TypeScript. */
  readonly schema: PlainValue
}

/** The exact count. `tokenizer` is `o200k_base`, `cl100k_base`, or the path of a Hugging Face `tokenizer.json`. */
export function countTokens(text: string, tokenizer?: string): Promise<number>

export class SourceHasErrors extends Error {
  constructor(diagnostics: readonly Diagnostic[])
  readonly name: 'SourceHasErrors'
  readonly diagnostics: readonly Diagnostic[]
}

/** A path that is no JSONPath, or that does not match what its caller needs. */
export class PathError extends Error {
  constructor(reason: string, column?: number)
  readonly name: 'PathError'
  readonly reason: string
  /** Where the path goes wrong, counted from 1. Absent if it is well formed. */
  readonly column?: number
}

/** An edit that would change more than was asked for, or that the format cannot hold. */
export class EditRefused extends Error {
  readonly name: 'EditRefused'
}
