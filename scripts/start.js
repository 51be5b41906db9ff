// `npm start`: opens the tour and examples/ with the extension running, in desktop VS Code or else in a browser.
import { spawnSync } from 'node:child_process'
import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { serveVscodeWeb } from './editors/vscode-web.js'
import { findProgram } from './find-program.js'
import { root } from './root.js'

const TOUR = 'tour.toon'

// A fresh copy, since the tour has mistakes that do not belong in examples/, and asks to be edited.
const folder = join(root, '.editors', 'tour')
rmSync(folder, { recursive: true, force: true })
cpSync(join(root, 'examples'), folder, { recursive: true })
cpSync(join(root, 'assets', TOUR), join(folder, TOUR))

if (findProgram('code')) {
  const args = ['--new-window', `--extensionDevelopmentPath=${root}`, folder, join(folder, TOUR)]
  // On Windows `code` is a batch file, which only a shell can run.
  const shell = process.platform === 'win32'
  const { status, error } = spawnSync('code', shell ? args.map((arg) => `"${arg}"`) : args, { stdio: 'inherit', shell })
  if (error) console.error(`Could not start VS Code: ${error.message}`)
  process.exitCode = status ?? 1
} else {
  const { url } = await serveVscodeWeb({ folder, open: TOUR })
  console.log(`Pith is running in VS Code at ${url}`)
  console.log('The browser works on a copy of examples/, so edits are not saved to disk. Ctrl+C stops the server.')
}
