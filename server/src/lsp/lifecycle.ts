import { ErrorCodes, Message, ResponseError, type Connection, type ConnectionOptions } from 'vscode-languageserver'

const REFUSED = 'pith/refused'

/** Makes a connection that refuses requests before `initialize` and after `shutdown`, as LSP asks and the library does not. */
export function connectWithLifecycle(connect: (options: ConnectionOptions) => Connection): Connection {
  let phase: 'new' | 'running' | 'shut down' = 'new'
  const connection = connect({
    messageStrategy: {
      handleMessage(message, next) {
        if (!Message.isRequest(message)) return next(message)
        const isAllowed = phase === (message.method === 'initialize' ? 'new' : 'running')
        if (!isAllowed) return next({ ...message, method: REFUSED } as Message)
        phase = message.method === 'shutdown' ? 'shut down' : 'running'
        return next(message)
      },
    },
  })
  connection.onRequest(REFUSED, () =>
    phase === 'new'
      ? new ResponseError(ErrorCodes.ServerNotInitialized, 'The server is not initialized yet.')
      : new ResponseError(ErrorCodes.InvalidRequest, `The server is already ${phase}.`),
  )
  return connection
}
