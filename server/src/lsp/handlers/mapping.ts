/** From what queries give to what the client understands. */
import {
  CompletionItemKind,
  DiagnosticSeverity,
  DiagnosticTag,
  SymbolKind,
  type CodeActionContext,
  type Diagnostic as LspDiagnostic,
  type TextDocumentEdit,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver'
import type { PlacedDiagnostic } from '../../document/parts/placed-diagnostics.js'
import type { Session } from '../state/requests.js'
import type { Snapshot } from '../state/snapshot.js'

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
}

export function toLspDiagnostic({ client }: Session, diagnostic: PlacedDiagnostic): LspDiagnostic {
  const { range, code, severity, message, faded } = diagnostic
  const mapped: LspDiagnostic = {
    range,
    severity: SEVERITIES[severity],
    code,
    source: 'pith',
    message,
  }
  const tags = client.textDocument?.publishDiagnostics?.tagSupport
  if (faded && (!tags?.valueSet || tags.valueSet.includes(DiagnosticTag.Unnecessary)))
    mapped.tags = [DiagnosticTag.Unnecessary]
  return mapped
}

/** Where the client can, it refuses the edit once the document has moved on from the snapshot. */
export function toWorkspaceEdit(
  { client }: Session,
  { uri, version }: Pick<Snapshot, 'uri' | 'version'>,
  edits: TextEdit[],
): WorkspaceEdit {
  if (!client.workspace?.workspaceEdit?.documentChanges) return { changes: { [uri]: edits } }
  return { documentChanges: [{ textDocument: { uri, version }, edits }] }
}

/** The list of edits inside what `toWorkspaceEdit` gave. */
export function textEditsOf({ changes, documentChanges }: WorkspaceEdit): TextEdit[] {
  return changes ? Object.values(changes)[0]! : ((documentChanges![0] as TextDocumentEdit).edits as TextEdit[])
}

/** Whether the client asks for actions of that kind. */
export function isWanted(kind: string, { only }: CodeActionContext): boolean {
  return only?.some((asked) => asked === '' || `${kind}.`.startsWith(`${asked}.`)) ?? true
}

/** A client that lists no kinds knows only those of the protocol's first version. One that lists any copes with all. */
interface KnownKinds {
  readonly valueSet?: readonly number[]
}

const OLDER_SYMBOL_KINDS: Partial<Record<SymbolKind, SymbolKind>> = {
  [SymbolKind.Struct]: SymbolKind.Class,
  [SymbolKind.Null]: SymbolKind.Constant,
}

export function toSymbolKind(kind: SymbolKind, known: KnownKinds | undefined): SymbolKind {
  return known?.valueSet || kind <= SymbolKind.Array ? kind : (OLDER_SYMBOL_KINDS[kind] ?? SymbolKind.Variable)
}

export function toCompletionKind(
  kind: CompletionItemKind | undefined,
  known: KnownKinds | undefined,
): CompletionItemKind | undefined {
  if (known?.valueSet || kind === undefined || kind <= CompletionItemKind.Reference) return kind
  return kind === CompletionItemKind.Struct ? CompletionItemKind.Class : CompletionItemKind.Value
}
