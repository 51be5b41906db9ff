import type { FormattingOptions, Range, TextEdit } from 'vscode-languageserver'
import { DID_NOT_FORMAT } from '../protocol.js'
import type { Feature } from '../state/requests.js'
import type { Snapshot } from '../state/snapshot.js'

export const formattingHandlers: Feature = (session) => {
  const { connection } = session
  const edits = async (snapshot: Snapshot, options: FormattingOptions, within?: Range): Promise<TextEdit[]> => {
    const { project, input, uri } = snapshot
    const explain = (reason: string, isWarning: boolean): void => {
      const message = `Pith left ${input.options.fileName ?? 'the document'} as it is, since ${reason}.`
      if (session.options.explainsFormatting) void connection.sendNotification(DID_NOT_FORMAT, { uri, reason })
      else if (isWarning) session.warnOnce(message)
      else connection.console.info(message)
    }
    if (project.isIgnored) {
      explain('the configuration ignores it', false)
      return []
    }
    const editorIndent = options.insertSpaces ? ' '.repeat(options.tabSize) : '\t'
    const { edits, refusal, reason } = await snapshot.ask('format', [
      { ...(await project.formatOptions()), editorIndent, insertFinalNewline: !within && options.insertFinalNewline },
      within,
    ])
    if (reason) explain(reason, refusal === 'unsafe')
    return edits
  }
  connection.onDocumentFormatting(session.answer((snapshot, { options }) => edits(snapshot, options)))
  connection.onDocumentRangeFormatting(
    session.answer((snapshot, { options, range }) => edits(snapshot, options, range)),
  )
  return { documentFormattingProvider: true, documentRangeFormattingProvider: true }
}
