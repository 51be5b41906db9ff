// What users install: the .vsix, the tarball, and a git URL.
import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { strFromU8, unzipSync } from 'fflate'
import { afterAll, beforeAll, describe, expect, inject, it } from 'vitest'
import { createMessageConnection } from 'vscode-languageserver/node'
import { tokensOf } from './harness/expectations.js'
import { temporaryFolder, writeFiles } from './harness/files.js'

const home = temporaryFolder()
afterAll(() => rmSync(home, { recursive: true, force: true }))

function run(program, args, cwd) {
  return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' })
}

describe('the .vsix', () => {
  const files = unzipSync(readFileSync(inject('vsix')))

  it('is under 5 MB', () => {
    expect(statSync(inject('vsix')).size).toBeLessThan(5_000_000)
  })

  it('holds every file that its manifest names', () => {
    const manifest = strFromU8(files['extension/package.json'])
    const named = [...manifest.matchAll(/"(?:\.\/)?((?:dist|assets|syntaxes)\/[^"]+|language-configuration\.json)"/g)]
    expect(named.length).toBeGreaterThan(30)
    expect(named.map(([, path]) => path).filter((path) => !files[`extension/${path}`])).toEqual([])
  })

  it('holds the licences of what it bundles', () => {
    const licences = strFromU8(files['extension/dist/THIRD-PARTY-LICENSES.txt'])
    for (const name of ['ajv', 'gpt-tokenizer', 'tabulator-tables', 'vscode-languageclient', 'yaml']) {
      expect(licences).toMatch(new RegExp(`^${name} \\d`, 'm'))
    }
  })
})

function tarball() {
  run('npm', ['pack', '--pack-destination', home])
  return join(
    home,
    readdirSync(home).find((name) => name.endsWith('.tgz')),
  )
}

/** A repository of the working tree as it stands, committed or not. */
function gitUrl() {
  const repository = join(home, 'repository')
  const names = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0')
  for (const name of names.filter(existsSync)) cpSync(name, join(repository, name))
  run('git', ['init'], repository)
  run('git', ['add', '.'], repository)
  run('git', ['-c', 'user.name=Pith', '-c', 'user.email=', 'commit', '--no-gpg-sign', '-m', 'Install'], repository)
  return `git+${pathToFileURL(repository).href}`
}

const consumer = `
import { convert, countTokens, format, lint, parse, type Rule } from 'pith-lsp'

const document = parse('tides[2]:   4,5\\n', 'toon')
const codes: string[] = lint(parse('tides[3]: 4,5\\n', 'toon')).map((diagnostic) => diagnostic.code)
const tidy: string = format(document)
const losses: number = convert(document, 'hjson').losses.length
const tokens: number = await countTokens(tidy, 'o200k_base')
console.log(JSON.stringify({ value: document.toValue(), codes, tidy, losses, tokens: tokens + ' tokens' }))

export const rule: Rule = {
  id: 'always',
  description: 'Reports every file.',
  // @ts-expect-error The types are real, not \`any\`.
  severity: 'fatal',
  check: ({ report }) => report({ start: 0, end: 1, message: 'Found.' }),
}
`

describe.each([
  ['npm pack', tarball],
  ['a git URL', gitUrl],
])('installed from %s', (name, source) => {
  const project = join(home, name)
  const pith = join(project, 'node_modules', '.bin', 'pith')
  const broken = 'tides[3]: 4,5\n'

  beforeAll(() => {
    writeFiles(project, {
      'package.json': { private: true, type: 'module' },
      'tsconfig.json': { compilerOptions: { module: 'nodenext', target: 'es2022', strict: true, types: [] } },
      'consumer.ts': consumer,
      'short.toon': broken,
    })
    run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', source()], project)
  })

  it('brings no other package', () => {
    expect(readdirSync(join(project, 'node_modules')).filter((entry) => !entry.startsWith('.'))).toEqual(['pith-lsp'])
  })

  it('runs pith check', () => {
    const { status, stdout } = spawnSync(pith, ['check', 'short.toon', '--format', 'json'], { cwd: project })
    expect(JSON.parse(stdout)).toMatchObject([{ line: 1, column: 7, code: 'count-mismatch' }])
    expect(status).toBe(1)
  })

  it('runs pith lsp', async () => {
    const server = spawn(pith, ['lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] })
    const exited = once(server, 'exit')
    const connection = createMessageConnection(server.stdout, server.stdin)
    const published = new Promise((resolve) => connection.onNotification('textDocument/publishDiagnostics', resolve))
    connection.listen()
    const uri = pathToFileURL(join(project, 'short.toon')).href
    await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} })
    await connection.sendNotification('initialized', {})
    const textDocument = { uri, languageId: 'toon', version: 1, text: broken }
    await connection.sendNotification('textDocument/didOpen', { textDocument })
    expect((await published).diagnostics).toMatchObject([{ code: 'count-mismatch' }])
    const { tokens } = await connection.sendRequest('pith/countTokens', { uri })
    expect(`${tokens} tokens`).toBe(tokensOf(broken))

    await connection.sendRequest('shutdown')
    await connection.sendNotification('exit')
    expect(await exited).toEqual([0, null])
  })

  it('gives a typed library', () => {
    const compiler = spawnSync(resolve('node_modules/.bin/tsc'), [], { cwd: project, encoding: 'utf8' })
    expect(compiler).toMatchObject({ stdout: '', status: 0 })
    expect(JSON.parse(run(process.execPath, ['consumer.js'], project))).toEqual({
      value: { tides: [4, 5] },
      codes: ['count-mismatch'],
      tidy: 'tides[2]: 4,5\n',
      losses: 0,
      tokens: tokensOf('tides[2]: 4,5\n'),
    })
  })
})
