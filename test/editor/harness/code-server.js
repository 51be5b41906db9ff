// A real VS Code with a Node extension host, the packaged extension and files on disk.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { installCodeServer } from '../../../scripts/editors/install.js'
import { quietSettings } from '../../../scripts/editors/settings.js'
import { root } from '../../../scripts/root.js'
import { temporaryFolder, writeFiles } from './files.js'
import { urlOf } from './url-of.js'
import { testSettings, Workbench } from './workbench.js'

export function packageExtension(folder) {
  const vsix = join(folder, 'pith.vsix')
  execFileSync('npm', ['run', 'package', '--', '--out', vsix], { cwd: root, stdio: ['ignore', 'ignore', 'inherit'] })
  return vsix
}

function commandLines() {
  const processes = readdirSync('/proc').filter((name) => /^\d+$/.test(name))
  return processes.map((id) => {
    try {
      return readFileSync(`/proc/${id}/cmdline`, 'utf8')
    } catch {
      // It has just ended.
      return ''
    }
  })
}

/** Opens a new folder that holds `files`, once `prepare` has had it. With `asksForTrust`, the workspace starts in Restricted Mode. */
export async function openCodeServer({ vsix, files, prepare, settings = {}, asksForTrust = false, view }) {
  const { node, entry } = installCodeServer()
  const home = temporaryFolder()
  const folder = writeFiles(join(home, 'harbour'), files)
  prepare?.(folder)
  writeFiles(home, {
    'config.yaml': 'auth: none\n',
    'data/User/settings.json': { ...quietSettings, ...testSettings, ...settings },
  })
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: '{}' }
  const args = [entry, '--config', join(home, 'config.yaml'), '--disable-telemetry', '--disable-update-check']
  args.push('--user-data-dir', join(home, 'data'), '--extensions-dir', join(home, 'extensions'))
  execFileSync(node, [...args, '--install-extension', vsix], { env, stdio: 'pipe' })

  args.push('--bind-addr', '127.0.0.1:0', '--disable-proxy')
  if (!asksForTrust) args.push('--disable-workspace-trust')
  // A process group of its own, so that the extension host and the language server end with it.
  const server = spawn(node, args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] })
  const exited = once(server, 'exit')
  const stop = async () => {
    if (server.exitCode === null) process.kill(-Number(server.pid), 'SIGKILL')
    await exited
    rmSync(home, { recursive: true, force: true, maxRetries: 5 })
  }
  const url = `${await urlOf(server)}?folder=${encodeURIComponent(folder)}`
  const serverIsRunning = () => commandLines().some((line) => line.includes(home) && line.includes('dist/server.js'))
  return Workbench.open({ url, view, folder, stop, serverIsRunning })
}
