import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'
import { run } from '../../server/src/cli/run.js'

export const CLEAN = 'boats[2]{id,name}:\n  1,Tern\n  2,Skua\n'
export const SURPLUS_CELL = 'boats[2]{id,name}:\n  1,Tern,9\n  2,Skua\n'
export const UNFORMATTED = 'boats[2]{id,name}:\n  1,  Tern\n  2,Skua\n'
export const BOATS = {
  boats: [
    { id: 1, name: 'Tern' },
    { id: 2, name: 'Skua' },
  ],
}

/** A temporary folder with these files, and `pith` to run in it. Content that is not text or bytes is written as JSON. */
export function project(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'pith-')))
  onTestFinished(() => rmSync(root, { recursive: true, force: true }))
  const path = (name) => join(root, name)
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true })
    writeFileSync(
      path(name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    )
  }

  /** `args` is a list, or a line to split at its spaces. */
  async function pith(args, { stdin = '', isTerminal = false, env = { NO_COLOR: '1' }, cwd = '.' } = {}) {
    const written = { stdout: '', stderr: '' }
    const output = (name) => ({ isTerminal, write: (text) => (written[name] += text) })
    const readStdin = (limit) => (Buffer.byteLength(stdin) > limit ? undefined : Buffer.from(stdin))
    const io = { cwd: path(cwd), env, stdout: output('stdout'), stderr: output('stderr'), readStdin }
    const code = await run(Array.isArray(args) ? args : args.split(' ').filter(Boolean), io)
    return { code, ...written }
  }

  const findings = async (args = '', options) => JSON.parse((await pith(`check --format json ${args}`, options)).stdout)
  return { root, path, pith, findings, read: (name) => readFileSync(path(name), 'utf8') }
}
