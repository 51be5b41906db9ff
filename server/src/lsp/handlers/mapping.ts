/** From offsets to the positions of LSP, and to what the client understands. */
import {
  CompletionItemKind,
  DiagnosticSeverity,
  DiagnosticTag,
  SymbolKind,
  type Diagnostic as LspDiagnostic,
  type WorkspaceEdit,
} from 'vscode-languageserver'
import type { Diagnostic } from '../../syntax/diagnostic.js'
import type { Lines } from '../../syntax/lines.js'
import type { Edit } from '../../syntax/text.js'
import type { Session, Snapshot } from '../state/requests.js'

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
}

export function toLspDiagnostic({ client }: Session, lines: Lines, diagnostic: Diagnostic): LspDiagnostic {
  const { code, severity, message, faded } = diagnostic
  const mapped: LspDiagnostic = {
    range: lines.range(diagnostic),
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
  { uri, version, document }: Snapshot,
  edits: readonly Edit[],
): WorkspaceEdit {
  const textEdits = document.lines.textEdits(edits)
  if (!client.workspace?.workspaceEdit?.documentChanges) return { changes: { [uri]: textEdits } }
  return { documentChanges: [{ textDocument: { uri, version }, edits: textEdits }] }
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
