// `npm start`: opens examples/ with the extension running, in desktop VS Code or else in a browser.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { serveVscodeWeb } from './editors/vscode-web.js'
import { findProgram } from './find-program.js'
import { root } from './root.js'

const folder = join(root, 'examples')
const first = readdirSync(folder).find((name) => name.endsWith('.toon'))

if (findProgram('code')) {
  const args = ['--new-window', `--extensionDevelopmentPath=${root}`, folder, join(folder, first)]
  // On Windows `code` is a batch file, which only a shell can run.
  const shell = process.platform === 'win32'
  const { status, error } = spawnSync('code', shell ? args.map((arg) => `"${arg}"`) : args, { stdio: 'inherit', shell })
  if (error) console.error(`Could not start VS Code: ${error.message}`)
  process.exitCode = status ?? 1
} else {
  const { url } = await serveVscodeWeb({ folder, open: first })
  console.log(`Pith is running in VS Code at ${url}`)
  console.log('The browser works on a copy of examples/, so edits are not saved to disk. Ctrl+C stops the server.')
}
