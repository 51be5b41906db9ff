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

/** The text of a file under /proc, which is empty once its process has ended. */
function processFile(id, name) {
  try {
    return readFileSync(`/proc/${id}/${name}`, 'utf8')
  } catch {
    return ''
  }
}

function languageServerIn(home) {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .find((id) => [home, 'dist/server.js'].every((part) => processFile(id, 'cmdline').includes(part)))
}

/** Opens a new folder that holds `files`, after `prepare(folder)`. With `asksForTrust`, it is in Restricted Mode. */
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
  const serverIsRunning = () => languageServerIn(home) !== undefined
  /** The processor time that it has used in user mode, in clock ticks. */
  const serverTicks = () => Number(processFile(languageServerIn(home), 'stat').split(') ')[1].split(' ')[11])
  return Workbench.open({ url, view, folder, stop, serverIsRunning, serverTicks })
}
