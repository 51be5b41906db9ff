import { Console } from 'node:console'
import { StdioServerTransport, serveStdio } from '@modelcontextprotocol/server/stdio'
import { createServer } from '../../mcp/server.js'
import { DEFAULT_LIMITS } from '../../syntax/limits.js'
import type { Call } from '../commands.js'
import { Failure } from '../failure.js'
import type { Session } from '../session.js'

export function run({ paths, flags }: Call<'mcp'>, session: Session): void {
  if (paths.length > 0)
    throw new Failure("pith mcp takes no paths. It reads below the client's roots, or else the current folder.")
  // What a plugin prints must stay out of the protocol.
  globalThis.console = new Console(process.stderr)
  serveStdio(() => createServer(session.io, flags.trusted ?? false), {
    // A longer message ends the connection, so there is room for any text within the limit on a file's size.
    transport: new StdioServerTransport(process.stdin, process.stdout, { maxBufferSize: 2 * DEFAULT_LIMITS.fileSize }),
    onerror: ({ message }) => session.tell(`pith: ${message}`),
  })
}
