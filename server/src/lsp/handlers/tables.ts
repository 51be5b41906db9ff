import { LSPErrorCodes, ResponseError, type SemanticTokens } from 'vscode-languageserver'
import { TOKEN_LEGEND, joinTokens, type Coloring } from '../../features/semantic-tokens.js'
import { leavesColorsToEditor } from './markdown.js'
import { askNearby } from '../state/nearby.js'
import type { Feature } from '../state/requests.js'
import type { Snapshot } from '../state/snapshot.js'

export const tableHandlers: Feature = (session) => {
  const { languages } = session.connection
  const asksByRange = Boolean(session.client.textDocument?.semanticTokens?.requests?.range)
  const coloring = ({ editor }: Snapshot): Coloring => ({ columns: editor.columnColors.enabled })
  // For Markdown even an empty list would displace another provider's tokens.
  const joined = async (uri: string, lists: SemanticTokens[] | null): Promise<SemanticTokens | null> => {
    const [file, tokens] = [await session.file(uri), joinTokens(lists ?? [])]
    if (!file?.snapshots.length) return null
    return file.markdown && (tokens.data.length === 0 || leavesColorsToEditor(file)) ? null : tokens
  }
  // A client may take any full result as complete, and then ask no more by range until the file is opened again.
  const coloredInFull = new Set<string>()
  session.onDidChange((uri) => {
    if (coloredInFull.has(uri)) void session.snapshots(uri).then((open) => open.length > 0 || coloredInFull.delete(uri))
  })

  languages.semanticTokens.on((params, token) =>
    session
      .answerForEach(async (snapshot) => {
        const mayRefuse = asksByRange && (session.options.colorsInView || !coloredInFull.has(snapshot.uri))
        if (mayRefuse && (snapshot.isLarge || (await snapshot.ask('isTooLargeToColorAtOnce', [coloring(snapshot)]))))
          throw new ResponseError(
            LSPErrorCodes.ServerCancelled,
            'The document is too large to colour at once. Ask by range.',
          )
        coloredInFull.add(snapshot.uri)
        await snapshot.pause()
        return [await snapshot.ask('colors', [coloring(snapshot)], token)]
      })(params, token)
      .then((lists) => joined(params.textDocument.uri, lists)),
  )
  languages.semanticTokens.onRange((params, token) => {
    const { range } = params
    const nearby = { range, token, refresh: 'semanticTokens' } as const
    return session
      .answerForEach(async (snapshot) =>
        snapshot.touches(range)
          ? [await askNearby(session, snapshot, 'colors', [coloring(snapshot), range], nearby)]
          : [],
      )(params, token)
      .then((lists) => joined(params.textDocument.uri, lists))
  })
  languages.inlayHint.on(
    session.answerForEach((snapshot, { range }, token) => {
      const { columnNames, alignment } = snapshot.editor.inlayHints
      const switches = { columnNames, alignment: alignment && !session.options.aligns }
      const nearby = { range, token, refresh: 'inlayHint' } as const
      return snapshot.touches(range) ? askNearby(session, snapshot, 'inlayHints', [range, switches], nearby) : []
    }),
  )
  return { semanticTokensProvider: { legend: TOKEN_LEGEND, full: true, range: true }, inlayHintProvider: true }
}
