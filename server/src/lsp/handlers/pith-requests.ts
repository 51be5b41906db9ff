import { LSPErrorCodes, ResponseError, type CancellationToken, type Connection } from 'vscode-languageserver'
import type { Requests } from '../protocol.js'

/** Handles one of Pith's own requests. The message of a failure goes to the user as it is. */
export function onPithRequest<Method extends keyof Requests>(
  connection: Connection,
  method: Method,
  handler: (params: Requests[Method][0], token: CancellationToken) => Promise<Requests[Method][1]>,
): void {
  connection.onRequest(method, (params: Requests[Method][0], token: CancellationToken): Promise<unknown> =>
    handler(params, token).catch((error: unknown) => {
      throw error instanceof ResponseError
        ? error
        : new ResponseError(LSPErrorCodes.RequestFailed, (error as Error).message)
    }),
  )
}
