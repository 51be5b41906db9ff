import { Console } from 'node:console'
import { createConnection } from 'vscode-languageserver/node'
import { nodeHost, pollFile } from '../node/host.js'
import { startServer } from './server.js'
import { ThreadRunner } from './background/thread-runner.js'

/** Serves on standard input and output, unless the command line names another transport. */
export function startNodeServer(): void {
  // What a plugin logs must not end up among the messages, nor may its stray promise end the server.
  globalThis.console = new Console(process.stderr)
  process.on('unhandledRejection', (reason) => console.error(reason))
  const namesTransport = process.argv.some((argument) => /^--(?:node-ipc|socket|pipe)\b/.test(argument))
  startServer(
    (options) =>
      namesTransport ? createConnection(options) : createConnection(process.stdin, process.stdout, options),
    {
      disk: nodeHost,
      pollFile,
      runner: () => new ThreadRunner(new URL('./background.js', import.meta.url)),
    },
  )
}
