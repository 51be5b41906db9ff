import type { FormattingOptions, Range, TextEdit } from 'vscode-languageserver'
import { formatDocument } from '../../document/format-document.js'
import type { Span } from '../../syntax/text.js'
import type { Feature, Snapshot } from '../state/requests.js'

export const formattingHandlers: Feature = (session) => {
  const { connection } = session
  const edits = async (
    { document, project }: Snapshot,
    options: FormattingOptions,
    within?: Span,
  ): Promise<TextEdit[]> => {
    if (project.isIgnored) return []
    const editorIndent = options.insertSpaces ? ' '.repeat(options.tabSize) : '\t'
    const { edits, refusal } = formatDocument(
      document,
      { ...(await project.formatOptions()), editorIndent, insertFinalNewline: !within && options.insertFinalNewline },
      within,
    )
    const name = document.options.fileName ?? 'the document'
    if (refusal === 'syntax') connection.console.info(`${name} is not formatted while it has a syntax error.`)
    if (refusal === 'unsafe') {
      session.warnOnce(
        `Pith left ${name} as it is, since formatting ${within ? 'only this part' : 'it'} would change its data or comments.`,
      )
    }
    return document.lines.textEdits(edits)
  }
  connection.onDocumentFormatting(session.answer((snapshot, { options }) => edits(snapshot, options)))
  connection.onDocumentRangeFormatting(
    session.answer((snapshot, { options, range }) => edits(snapshot, options, spanToFormat(snapshot, range))),
  )
  return { documentFormattingProvider: true, documentRangeFormattingProvider: true }
}

/** A selection of whole lines ends at the start of the next one, which is no part of it. */
function spanToFormat({ document: { lines } }: Snapshot, range: Range): Span {
  const { start, end } = lines.span(range)
  const endsAtLineStart = end > start && lines.position(end).character === 0
  return { start, end: endsAtLineStart ? Math.max(start, lines.line(lines.lineAt(end) - 1).end) : end }
}
