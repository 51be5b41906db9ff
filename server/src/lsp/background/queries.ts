/**
 * What handlers ask of a document. Arguments and results are plain data in lines and characters, so a query gives the
 * same on the server's thread, on the background thread and on a part.
 */
import type { CompletionList, DocumentSymbol, InlayHint, SelectionRange } from 'vscode-languageserver'
import type { Document } from '../../document/document.js'
import { formatDocument, type Formatted } from '../../document/format-document.js'
import { cutLines } from '../../document/parts/cut-map.js'
import { placeDiagnostic, type PlacedDiagnostic } from '../../document/parts/placed-diagnostics.js'
import { codeActions } from '../../features/code-actions.js'
import { completions } from '../../features/completion/index.js'
import { declaredCounts } from '../../features/counts.js'
import { createSchema } from '../../features/create-schema.js'
import { foldingRanges } from '../../features/folding.js'
import { hover } from '../../features/hover.js'
import { inlayHints, type HintSwitches } from '../../features/inlay-hints.js'
import { links } from '../../features/links.js'
import { declaredSymbols, definition, highlights, references } from '../../features/navigation.js'
import { outline } from '../../features/outline.js'
import { perDocument } from '../../features/per-document.js'
import { prepareRename, rename } from '../../features/rename.js'
import { selectionRange } from '../../features/selection-ranges.js'
import { isTooLargeToColorAtOnce, semanticTokens, type Coloring } from '../../features/semantic-tokens.js'
import { alignView, type AlignmentOptions, type TableWidths } from '../../features/tables/alignment.js'
import { columnActions } from '../../features/tables/column-actions.js'
import { cursorColumn } from '../../features/tables/cursor-column.js'
import { cellRange, tableList } from '../../features/tables/table-view.js'
import { whyNotFormatted } from '../../features/why-not-formatted.js'
import type { FormatOptions } from '../../formats/format.js'
import { lint } from '../../lint/engine/lint.js'
import type { LintConfig, Rule } from '../../lint/rule.js'
import { findAssociation } from '../../schema/association.js'
import { SchemaHints } from '../../schema/hints.js'
import type { SchemaSet } from '../../schema/schema-set.js'
import type { Diagnostic } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import type { Position, Range, TextEdit } from '../../syntax/lines.js'
import type { Edit, Span } from '../../syntax/text.js'

export interface Subject {
  readonly document: Document
  readonly plugins: readonly Rule[]
}

/** What `lint` needs besides the document. */
export interface Linting {
  /** Tells one set of these from another, so that code actions use the diagnostics that were found already. */
  readonly id: number
  readonly config: LintConfig
  readonly others?: readonly Diagnostic[]
  readonly tokenCount?: number | undefined
}

export interface PlacedAction {
  readonly title: string
  readonly kind: string
  readonly isPreferred?: boolean | undefined
  readonly diagnostic?: PlacedDiagnostic | undefined
  readonly edits: TextEdit[]
}

export interface PlacedHover {
  readonly range: Range
  readonly paragraphs: readonly string[]
  readonly column: { readonly tableId: number; readonly index: number } | undefined
}

interface CompletionRequest {
  readonly position: Position
  readonly snippets: boolean
  readonly asIs: boolean
  readonly namesOnly: boolean
  readonly schemas: SchemaSet | undefined
}

export const QUERIES = {
  diagnostics: placedDiagnostics,
  /** Without `linting`, as for an ignored file, there are no diagnostics. */
  fullPass: (subject: Subject, linting: Linting | undefined, schemaUri: string | undefined, cutSize?: number) => ({
    diagnostics: linting ? placedDiagnostics(subject, linting) : [],
    association: findAssociation(subject.document, schemaUri),
    cuts: cutSize === undefined ? undefined : cutLines(subject.document, cutSize),
  }),
  association: ({ document }: Subject, configured: string | undefined) => findAssociation(document, configured),

  codeActions(subject: Subject, linting: Linting, range: Range, only: string[] | undefined): PlacedAction[] {
    const { document, plugins } = subject
    const request = { span: document.lines.span(range), only }
    return codeActions(document, diagnosticsOf(subject, linting), request, linting.config, plugins).map((action) => ({
      ...action,
      diagnostic: action.diagnostic && placeDiagnostic(document, action.diagnostic),
      edits: document.lines.textEdits(action.edits),
    }))
  },
  columnActions: ({ document }: Subject, range: Range) =>
    columnActions(document, document.lines.span(range)).map(({ title, kind }) => ({ title, kind })),
  columnEdits({ document }: Subject, range: Range, title: string): TextEdit[] | string {
    const action = columnActions(document, document.lines.span(range)).find((found) => found.title === title)
    return editsOrReason(document, action?.edits() ?? 'The column is gone.')
  },
  createSchema: ({ document }: Subject, fileName: string, configured: string | undefined) =>
    createSchema(document, fileName, configured),
  format(
    { document }: Subject,
    options: FormatOptions,
    range?: Range,
  ): { edits: TextEdit[]; reason: string | undefined } & Pick<Formatted, 'refusal'> {
    const formatted = formatDocument(document, options, range && spanToFormat(document, range))
    const reason = whyNotFormatted(document, formatted, range !== undefined)
    return { edits: document.lines.textEdits(formatted.edits), refusal: formatted.refusal, reason }
  },

  hover({ document }: Subject, position: Position, schemas: SchemaSet | undefined): PlacedHover | undefined {
    const found = hover(document, document.lines.offset(position), hintsOf(schemas))
    const column = found?.column && { tableId: found.column.table.id, index: found.column.index }
    return found && { range: document.lines.range(found), paragraphs: found.paragraphs, column }
  },
  /** Whether what is offered there depends on far-off lines: names are declared anywhere. */
  completionNeedsWhole({ document }: Subject, position: Position): boolean {
    const offset = document.lines.offset(position)
    const isName = document.nodeAt(offset).closest(Kind.Reference) !== undefined
    return isName || (document.meaning.suggest?.(offset, 1) ?? []).some(({ category }) => category === 'id')
  },
  completion: ({ document }: Subject, { position, schemas, ...options }: CompletionRequest): CompletionList =>
    completions(document, document.lines.offset(position), { ...options, hints: hintsOf(schemas) }),

  definition: ({ document }: Subject, position: Position) => definition(document, document.lines.offset(position)),
  references: ({ document }: Subject, position: Position, includeDeclaration: boolean) =>
    references(document, document.lines.offset(position), includeDeclaration),
  highlights: ({ document }: Subject, position: Position) => highlights(document, document.lines.offset(position)),
  prepareRename: ({ document }: Subject, position: Position) =>
    prepareRename(document, document.lines.offset(position)),
  rename: ({ document }: Subject, position: Position, newName: string) =>
    editsOrReason(document, rename(document, document.lines.offset(position), newName)),
  symbols: ({ document }: Subject, uri: string, query: string, most: number) =>
    declaredSymbols(document, uri, query, most),

  outline: ({ document }: Subject): DocumentSymbol[] => outline(document),
  folding: ({ document }: Subject, most: number | undefined) => foldingRanges(document, most),
  links: ({ document }: Subject) => links(document),
  selectionRange: ({ document }: Subject, position: Position): SelectionRange =>
    selectionRange(document, document.lines.offset(position)),

  isTooLargeToColorAtOnce: ({ document }: Subject, coloring: Coloring) => isTooLargeToColorAtOnce(document, coloring),
  colors: ({ document }: Subject, coloring: Coloring, range?: Range) =>
    semanticTokens(document, coloring, range && document.lines.span(range)),
  inlayHints: ({ document }: Subject, range: Range, switches: HintSwitches): InlayHint[] =>
    inlayHints(document, document.lines.span(range), switches),
  alignment: ({ document }: Subject, range: Range, options: AlignmentOptions, earlier: readonly TableWidths[]) =>
    alignView(document, range, options, earlier),
  counts: ({ document }: Subject) => declaredCounts(document),
  cursorColumn: ({ document }: Subject, position: Position) => cursorColumn(document, document.lines.offset(position)),
  tables: ({ document }: Subject) => tableList(document),
  cellRange: ({ document }: Subject, title: string, row: number, column: number) =>
    cellRange(document, title, row, column),
}

export type QueryName = keyof typeof QUERIES
export type QueryArguments<Name extends QueryName> =
  Parameters<(typeof QUERIES)[Name]> extends [Subject, ...infer Rest] ? Rest : never
export type QueryResult<Name extends QueryName> = ReturnType<(typeof QUERIES)[Name]>

export function runQuery<Name extends QueryName>(
  subject: Subject,
  name: Name,
  parameters: QueryArguments<Name>,
): QueryResult<Name> {
  const query = QUERIES[name] as unknown as (subject: Subject, ...rest: QueryArguments<Name>) => QueryResult<Name>
  return query(subject, ...parameters)
}

const lastLint = perDocument((): { id?: number; diagnostics: Diagnostic[] } => ({ diagnostics: [] }))

function diagnosticsOf({ document, plugins }: Subject, { id, config, others, tokenCount }: Linting): Diagnostic[] {
  const last = lastLint(document)
  if (last.id !== id) Object.assign(last, { id, diagnostics: lint(document, config, { plugins, others, tokenCount }) })
  return last.diagnostics
}

function placedDiagnostics(subject: Subject, linting: Linting): PlacedDiagnostic[] {
  return diagnosticsOf(subject, linting).map((found) => placeDiagnostic(subject.document, found))
}

const hintsBySet = new WeakMap<SchemaSet, SchemaHints>()

function hintsOf(schemas: SchemaSet | undefined): SchemaHints | undefined {
  if (schemas && !hintsBySet.has(schemas)) hintsBySet.set(schemas, new SchemaHints(schemas))
  return schemas && hintsBySet.get(schemas)
}

function editsOrReason({ lines }: Document, edits: readonly Edit[] | string): TextEdit[] | string {
  return typeof edits === 'string' ? edits : lines.textEdits(edits)
}

/** A selection of whole lines ends at the start of the next one, which is no part of it. */
function spanToFormat({ lines }: Document, range: Range): Span {
  const { start, end } = lines.span(range)
  const endsAtLineStart = end > start && lines.line(lines.lineAt(end)).start === end
  return { start, end: endsAtLineStart ? Math.max(start, lines.line(lines.lineAt(end) - 1).end) : end }
}
