// What only a real process shows. It runs dist/cli.js, which `npm test` builds first.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { describe, expect, it } from 'vitest'
import { project } from './support.js'

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url))
const LONG = `tides[40000]{id,height}:\n${Array.from({ length: 40_000 }, (_, id) => `  ${id},  4\n`).join('')}`

/** Runs a line of shell in which `pith` is the built command. */
function shell(cwd, line) {
  const env = { ...process.env, NODE: process.execPath, CLI }
  return spawnSync('sh', ['-c', `pith() { "$NODE" "$CLI" "$@"; }; ${line}`], { cwd, env, encoding: 'utf8' })
}

describe.skipIf(process.platform === 'win32')('in a shell', () => {
  it('passes more than a pipe holds from one command to the next', () => {
    const { root } = project({ 'a.toon': LONG })
    const line = 'pith convert a.toon --to json | pith convert - --from json --to toon'
    expect(shell(root, line)).toMatchObject({ status: 0, stdout: LONG.replaceAll(',  ', ',').trimEnd(), stderr: '' })
  })

  it('ends quietly when the pipe closes', () => {
    const { root } = project({ 'a.toon': LONG })
    const line = '{ pith convert a.toon --to json; echo "exit $?" >&2; } | head -n 1'
    expect(shell(root, line)).toMatchObject({ stdout: '{\n', stderr: 'exit 0\n' })
  })

  it('leaves the original whole when there is no room to write', () => {
    const { root, read } = project({ 'a.toon': LONG })
    const result = shell(root, 'ulimit -f 8; pith fmt')
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/^pith: a\.toon was left as it is.*\n$/) })
    expect([read('a.toon'), readdirSync(root)]).toEqual([LONG, ['a.toon']])
  })

  it('fails when standard output has no room', () => {
    const result = shell(project({ 'a.toon': LONG }).root, 'ulimit -f 8; pith convert a.toon --to json > a.json')
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/^pith: Standard output.*\n$/) })
  })
})

it('serves LSP, whatever flags the editor adds', async () => {
  const server = spawn(process.execPath, [CLI, 'lsp', '--stdio', `--clientProcessId=${process.pid}`, '--other', 'x'])
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message })
    server.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`)
  }
  let received = ''
  const answered = (id) =>
    new Promise((resolve) => server.stdout.on('data', () => received.includes(`"id":${id}`) && resolve()))
  server.stdout.on('data', (data) => (received += data))
  send({ id: 1, method: 'initialize', params: { processId: null, rootUri: null, capabilities: {} } })
  await answered(1)
  send({ id: 2, method: 'shutdown' })
  await answered(2)
  send({ method: 'exit' })
  expect(await once(server, 'exit')).toEqual([0, null])
  expect(received).toContain('"hoverProvider"')
})
