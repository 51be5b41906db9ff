import type { FormattingOptions, Range, TextEdit } from 'vscode-languageserver'
import type { Feature } from '../state/requests.js'
import type { Snapshot } from '../state/snapshot.js'

export const formattingHandlers: Feature = (session) => {
  const { connection } = session
  const edits = async (snapshot: Snapshot, options: FormattingOptions, within?: Range): Promise<TextEdit[]> => {
    const { project, input } = snapshot
    if (project.isIgnored) return []
    const editorIndent = options.insertSpaces ? ' '.repeat(options.tabSize) : '\t'
    const { edits, refusal } = await snapshot.ask('format', [
      { ...(await project.formatOptions()), editorIndent, insertFinalNewline: !within && options.insertFinalNewline },
      within,
    ])
    const name = input.options.fileName ?? 'the document'
    if (refusal === 'syntax') connection.console.info(`${name} is not formatted while it has a syntax error.`)
    if (refusal === 'unsafe') {
      session.warnOnce(
        `Pith left ${name} as it is, since formatting ${within ? 'only this part' : 'it'} would change its data or comments.`,
      )
    }
    return edits
  }
  connection.onDocumentFormatting(session.answer((snapshot, { options }) => edits(snapshot, options)))
  connection.onDocumentRangeFormatting(
    session.answer((snapshot, { options, range }) => edits(snapshot, options, range)),
  )
  return { documentFormattingProvider: true, documentRangeFormattingProvider: true }
}
