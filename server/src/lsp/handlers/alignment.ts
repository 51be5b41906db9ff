import { askNearby } from '../state/nearby.js'
import type { Feature } from '../state/requests.js'
import { onPithRequest } from './pith-requests.js'

export const alignmentHandlers: Feature = (session) => {
  onPithRequest(session.connection, 'pith/alignment', async ({ uri, range, tabSize, widest, tables }, token) => {
    const inView = (await session.snapshots(uri)).filter(
      (snapshot) => snapshot.editor.inlayHints.alignment && snapshot.touches(range),
    )
    const answers = await Promise.all(
      inView.map((snapshot) => {
        const options = { tabSize, widest, withHeader: !snapshot.editor.inlayHints.columnNames }
        return askNearby(session, snapshot, 'alignment', [range, options, tables], { range, token })
      }),
    )
    return { tables: answers.flatMap((answer) => answer.tables), paddings: answers.flatMap(({ paddings }) => paddings) }
  })
  return {}
}
