import { Disposable } from 'vscode'
import type { Server } from '../server.js'
import { alignTables } from './alignment.js'
import { colorGrownDocuments } from './colors-in-view.js'
import { followCounts } from './counts.js'
import { explainFormatting } from './format-notice.js'
import { holdDiagnostics } from './held-diagnostics.js'
import { steadyLenses } from './steady-lenses.js'
import { TypedLines } from './typed-lines.js'

/** All that depends on the cursor or on why a text changed, neither of which a language server is told. */
export function assistTyping(server: Server): Disposable {
  // It must hear of each change before those that ask it about one.
  const typed = new TypedLines()
  return Disposable.from(
    typed,
    followCounts(server),
    holdDiagnostics(server, typed),
    steadyLenses(server),
    alignTables(server, typed),
    colorGrownDocuments(server),
    explainFormatting(server),
  )
}
