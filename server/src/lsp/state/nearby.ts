/** Answers what follows each keystroke from a part, so that it costs the same in a file of any size. */
import type { CancellationToken } from 'vscode-languageserver'
import type { Range } from '../../syntax/lines.js'
import { runQuery, type QueryArguments, type QueryName, type QueryResult } from '../background/queries.js'
import { settle } from './checking.js'
import type { Refreshable } from './refresh.js'
import type { Session } from './requests.js'
import type { Snapshot } from './snapshot.js'

export interface Nearby {
  /** The lines that the query is about. */
  readonly range: Range
  readonly token?: CancellationToken
  /** What the client should ask for again after the full pass. */
  readonly refresh?: Refreshable
}

/** Asks a part while a large document is being typed in, and otherwise the whole. */
export async function askNearby<Name extends QueryName>(
  session: Session,
  snapshot: Snapshot,
  name: Name,
  parameters: QueryArguments<Name>,
  { range, token, refresh }: Nearby,
): Promise<QueryResult<Name>> {
  const part = snapshot.part({ start: range.start.line, end: range.end.line + 1 })
  // The full pass also finds the cuts for the keystrokes to come.
  if (snapshot.isLarge)
    void settle(session, snapshot).then((full) => part && full && refresh && session.refresh(refresh))
  return part ? runQuery({ document: part, plugins: [] }, name, parameters) : snapshot.ask(name, parameters, token)
}
