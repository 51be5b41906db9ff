/** What Pith adds to LSP. The VS Code client imports this file and nothing else of the server. */
import type { Diagnostic, Position, Range, TextEdit } from 'vscode-languageserver-types'
import type { TableEdit } from '../features/tables/table-edit.js'

export type { TableEdit }

export interface InitializationOptions {
  /** Lets the server load plugins and remote schemas. */
  trusted?: boolean
  /** The client runs the `pith.compareTokens` command, so lenses may name it. */
  commands?: boolean
  /** The client answers `pith/readFile`, for URIs that the server cannot read itself. */
  readsFiles?: boolean
  /** The client draws the padding of `pith/alignment`, so inlay hints hold none. */
  aligns?: boolean
  /** The client asks for colours by range whenever those of the whole are refused, also after it once had them. */
  colorsInView?: boolean
  /** The client shows `pith/didNotFormat` where it is due, so the server shows no warning. */
  explainsFormatting?: boolean
}

/** An open document, or text that the server does not track: a selection, the clipboard, a JSON file. */
export type Source = { uri: string } | { uri?: string; text: string; format: string }

/** A format with options, such as TOON with tabs. */
export interface Target {
  /** Unique among targets, such as `toon-tab`. A format's default target has the format's id. */
  id: string
  label: string
  format: string
  extension: string
}

/** A place in the data, such as `boats[1].berth`, and what the target cannot hold there. */
export interface Loss {
  path: string
  reason: string
}

/** The source has errors, so nothing was done. Lines count from 1. */
export interface Refusal {
  errors: { line: number; message: string }[]
}

export interface Converted {
  text: string
  /** The first of `lossCount`. */
  losses: Loss[]
  lossCount: number
  /** Worth telling but no loss of data, such as dropped comments. */
  notices: string[]
}

export interface Comparison {
  tokenizer: string
  /** The source as written. */
  source: { tokens: number; bytes: number }
  /** Cheapest first, and the compressed formats last. */
  rows: ComparisonRow[]
}

export interface ComparisonRow extends Target {
  tokens: number
  bytes: number
  /** The first few of `lossCount`. */
  losses: Loss[]
  lossCount: number
  /** No language model can read it. */
  isCompressed?: boolean
}

export interface WorkspaceFiles {
  /** A version changes when the content does. */
  files: { uri: string; version: string }[]
  /** The folders that only the client can list. */
  unlisted: string[]
}

export interface TableView {
  /** The table's path, such as `boats`. */
  title: string
  columns: string[]
  /** Cells as they are shown. A missing cell is the empty string. */
  rows: string[][]
}

export interface Counts {
  version: number
  /** The digits of each declared count, and what they should be if they are wrong and that is certain. */
  counts: { range: Range; isRight: boolean; actual?: string }[]
}

export interface AlignmentParams {
  uri: string
  range: Range
  tabSize: number
  /** A table with a line that would reach past this column gets no padding. */
  widest?: number | undefined
  tables: Alignment['tables']
}

export interface Alignment {
  /** The widths of the columns, by the line that a table starts on. Sent back, they keep columns from narrowing. */
  tables: { line: number; widths: number[]; isSampled: boolean }[]
  paddings: [line: number, character: number, width: number][]
}

/** Checked edits for that version of the document, or the reason why there are none. */
export type Edited = { version: number } & ({ edits: TextEdit[] } | { refusal: string })

export type PastedRows =
  | { version: number; edits: TextEdit[]; count: number; notices: string[] }
  | { refusal: string }
  /** The clipboard has these and the table does not. Ask again, and say what becomes of them. */
  | { unknownColumns: string[] }

export interface QueryMatches {
  total: number
  /** The first few. */
  listed: { path: string; preview: string }[]
  /** Where each is written, up to a cap. */
  ranges: Range[]
}

/** Requests from the client, as `[parameters, result]`. */
export interface Requests {
  'pith/targets': [null, Target[]]
  /** The block of a Markdown file that has that line, its fences included. */
  'pith/blockAt': [{ uri: string; line: number }, { address: string; format: string } | null]
  /** The id of the format that an open document is really in, where two share an extension. */
  'pith/formatOf': [{ uri: string }, string | null]
  /** The exact count of an open document, or of `text` with the tokenizer that applies to `uri`. */
  'pith/countTokens': [{ uri: string; text?: string }, { tokens: number; tokenizer: string }]
  /** Unless it `isUrgent`, the answer for a large file waits for a pause, and the next edit cancels it. */
  'pith/counts': [{ uri: string; isUrgent: boolean }, Counts | null]
  /** Padding for the rows in `range` and for their headers, which may lie outside it. */
  'pith/alignment': [AlignmentParams, Alignment]
  'pith/convert': [{ source: Source; target: string }, Converted | Refusal]
  /** `targets` are ids. Without them, all are counted. */
  'pith/compare': [{ source: Source; targets?: string[] }, Comparison | Refusal]
  /** The files that `pith check` would take from the workspace. */
  'pith/workspaceFiles': [null, WorkspaceFiles]
  /** All the diagnostics of a file as it is saved. */
  'pith/checkFile': [{ uri: string }, Diagnostic[]]
  /** Titles and places of a document's tables, up to a cap. */
  'pith/tables': [{ uri: string }, { title: string; range: Range }[]]
  /** The table with that title, or null if it is gone. */
  'pith/table': [{ uri: string; title: string }, TableView | null]
  'pith/cellRange': [{ uri: string; title: string; row: number; column: number }, Range | null]
  'pith/cursorColumn': [{ uri: string; position: Position }, { name: string; number: number; count: number } | null]
  'pith/editTable': [{ uri: string; title: string; edit: TableEdit }, Edited]
  /** `formats` are those that `text` may be in. Null if `range` is in no table that the text is meant for. */
  'pith/pasteRows': [
    { uri: string; range: Range; text: string; formats: string[]; unknownColumns?: 'add' | 'drop' },
    PastedRows | null,
  ]
  'pith/convertTable': [{ uri: string; title: string; target: string }, Converted | Refusal]
  /** Both fail with the cause if the JSONPath is wrong or matches nothing. */
  'pith/query': [{ uri: string; path: string }, QueryMatches | Refusal]
  'pith/queryText': [{ uri: string; path: string }, (Converted & { target: Target; tokens: number }) | Refusal]
}

/** From the client, with no parameters: the user now trusts the workspace. */
export const DID_GRANT_TRUST = 'pith/didGrantTrust'

/** From the server: `{ uri }`. The result is the file's text, or null if there is no such file. */
export const READ_FILE = 'pith/readFile'

/** From the server in a Web Worker: `{ name }`. The result is the text of that file beside the server's script. */
export const READ_BUNDLED_FILE = 'pith/readBundledFile'

/** From the server: `{ uri, reason }`, when a request to format leaves all or some of the text alone. */
export const DID_NOT_FORMAT = 'pith/didNotFormat'

/** Pith's own requests take this for the URI of a block in a Markdown file. Blocks count from 1. */
export function blockAddress(uri: string, blockNumber: number): string {
  return `${uri}#block-${blockNumber}`
}

export function splitAddress(address: string): { uri: string; blockNumber?: number } {
  const [, uri, number] = /^(.*)#block-(\d+)$/.exec(address) ?? []
  return uri === undefined ? { uri: address } : { uri, blockNumber: Number(number) }
}

/** The command of a lens. Its argument is the document's URI as a string, or a block's address. */
export const COMPARE_COMMAND = 'pith.compareTokens'

/** The kind of the code action that writes a schema beside a file and links it. */
export const CREATE_SCHEMA_KIND = 'refactor.extract.schema'

/** The `pith` section of the editor's settings. Its other keys are those of `pith.config.json`, which wins. */
export interface EditorSettings {
  codeLens: { enabled: boolean; baseline: 'compact-json' | 'pretty-json' }
  columnColors: { enabled: boolean }
  inlayHints: { columnNames: boolean; alignment: boolean }
  markdown: { enabled: boolean }
}

export const DEFAULT_SETTINGS: EditorSettings = {
  codeLens: { enabled: true, baseline: 'compact-json' },
  columnColors: { enabled: true },
  inlayHints: { columnNames: false, alignment: true },
  markdown: { enabled: true },
}
