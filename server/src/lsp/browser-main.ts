import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser'
import { callJob } from './background/background.js'
import { Jobs } from './background/jobs.js'
import { startServer } from './server.js'

const port = self as unknown as Worker

startServer((options) => createConnection(new BrowserMessageReader(port), new BrowserMessageWriter(port), options), {
  // VS Code lets no worker of an extension start another, so jobs share this thread and only yield to messages.
  runner(host) {
    const jobs = new Jobs(host)
    return { run: (call) => new Promise((resolve) => setTimeout(() => resolve(callJob(jobs, call)))) }
  },
})
