/** The built server as a process of its own, with its real background thread. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { expect, it, onTestFinished } from 'vitest'
import { StreamMessageReader, StreamMessageWriter, createProtocolConnection } from 'vscode-languageserver/node'

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url))

async function start({ flags = ['--stdio'], processId = null } = {}) {
  const child = spawn(process.execPath, [CLI, 'lsp', ...flags], { stdio: ['pipe', 'pipe', 'ignore'] })
  onTestFinished(() => child.kill())
  const connection = createProtocolConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  )
  connection.listen()
  await expect(connection.sendRequest('shutdown')).rejects.toMatchObject({ code: -32002 })
  const capabilities = { textDocument: { diagnostic: {} } }
  await connection.sendRequest('initialize', {
    processId,
    rootUri: null,
    capabilities,
    initializationOptions: { trusted: true },
  })
  await connection.sendNotification('initialized', {})
  return { child, connection, exitCode: once(child, 'exit').then(([code]) => code) }
}

it('counts and validates on its thread, outlives a noisy plugin, and exits with 0 after shutdown', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'pith-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const rule = `{ id: 'noisy', description: 'Noisy.', severity: 'hint', check() { console.log('ahoy'); Promise.reject(1); throw new Error('aground') } }`
  writeFileSync(join(folder, 'rules.mjs'), `export default [${rule}]`)
  writeFileSync(join(folder, 'pith.config.json'), '{ "plugins": ["./rules.mjs"] }')
  writeFileSync(join(folder, 's.json'), '{ "required": ["port"] }')
  const { connection, exitCode } = await start({ flags: [] })
  const textDocument = {
    uri: pathToFileURL(join(folder, 'a.toon')).href,
    languageId: 'toon',
    version: 1,
    text: '# pith: schema=s.json\na: 1',
  }
  await connection.sendNotification('textDocument/didOpen', { textDocument })
  const codes = async () =>
    (await connection.sendRequest('textDocument/diagnostic', { textDocument })).items.map(({ code }) => code)
  await expect.poll(codes, { timeout: 60_000 }).toEqual(['rule-failure', 'schema'])
  expect((await connection.sendRequest('textDocument/codeLens', { textDocument }))[0].command.title).toMatch(
    /^\d+ tokens · /,
  )
  await connection.sendRequest('shutdown')
  await expect(connection.sendRequest('textDocument/codeLens', { textDocument })).rejects.toMatchObject({
    code: -32600,
  })
  await connection.sendNotification('exit')
  expect(await exitCode).toBe(0)
})

it('exits when its input ends', async () => {
  const { child, exitCode } = await start()
  child.stdin.end()
  expect(await exitCode).toBe(1)
})

it('exits when the process of its client does', async () => {
  const editor = spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)'])
  const { exitCode } = await start({ processId: editor.pid })
  editor.kill()
  expect(await exitCode).toBe(1)
})

it('notices a new configuration by itself, where the client watches no files', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'pith-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const { connection } = await start()
  const textDocument = {
    uri: pathToFileURL(join(folder, 'a.toon')).href,
    languageId: 'toon',
    version: 1,
    text: 'a: True',
  }
  await connection.sendNotification('textDocument/didOpen', { textDocument })
  const codes = async () =>
    (await connection.sendRequest('textDocument/diagnostic', { textDocument })).items.map(({ code }) => code)
  expect(await codes()).toEqual(['ambiguous-scalar'])
  const codesAfterSaving = () => {
    writeFileSync(join(folder, 'pith.config.json'), '{ "rules": { "ambiguous-scalar": "off" } }')
    return codes()
  }
  await expect.poll(codesAfterSaving, { interval: 250, timeout: 30_000 }).toEqual([])
})
