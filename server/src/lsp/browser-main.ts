import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
  type Connection,
  type ConnectionOptions,
} from 'vscode-languageserver/browser'
import { readVocabulariesWith } from '../tokens/vocabularies.js'
import { callJob } from './background/background.js'
import { Jobs } from './background/jobs.js'
import { READ_BUNDLED_FILE } from './protocol.js'
import { startServer } from './server.js'

const port = self as unknown as Worker

function connect(options: ConnectionOptions): Connection {
  const connection = createConnection(new BrowserMessageReader(port), new BrowserMessageWriter(port), options)
  // VS Code starts a worker from a blob, so only the client knows where the extension's files are.
  readVocabulariesWith((name) =>
    connection.sendRequest<string>(READ_BUNDLED_FILE, { name }).catch(() => fetchBeside(name)),
  )
  return connection
}

async function fetchBeside(name: string): Promise<string> {
  const response = URL.canParse(name, location.href) ? await fetch(new URL(name, location.href)) : undefined
  if (!response?.ok) throw new Error(`${name} cannot be read. It belongs beside server-web.js.`)
  return response.text()
}

startServer(connect, {
  // VS Code lets no worker of an extension start another, so jobs share this thread and only yield to messages.
  runner(host) {
    const jobs = new Jobs(host)
    return { run: (call) => new Promise((resolve) => setTimeout(() => resolve(callJob(jobs, call)))) }
  },
})
