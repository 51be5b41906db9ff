import { symlinkSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { describe, expect, it } from 'vitest'
import { CLEAN, SURPLUS_CELL, project } from './support.js'

/** A plugin whose one rule reports the first `marked` in a file, and offers to replace it with `Skua`. */
function plugin({ marked = 'Tern', message = 'No terns.', severity = 'warning', safe = false } = {}) {
  return `export default [{ id: 'no-terns', description: 'Terns {nest} here.', severity: '${severity}',
    check({ document, report }) {
      const start = document.text.indexOf(${JSON.stringify(marked)})
      const span = { start, end: start + ${marked.length} }
      const fixes = [{ title: 'Rename it', safe: ${safe}, edits: [{ ...span, text: 'Skua' }] }]
      if (start >= 0) report({ ...span, message: ${JSON.stringify(message)}, fixes })
    } }]`
}

const withPlugin = (options, files = { 'boats.toon': CLEAN }) =>
  project({ 'pith.config.json': { plugins: ['./rules.mjs'] }, 'rules.mjs': plugin(options), ...files })

describe('exit codes', () => {
  it('are 0 for clean files and 1 for errors', async () => {
    const { pith } = project({ 'a.toon': CLEAN, 'b.toon': SURPLUS_CELL })
    expect(await pith('check a.toon')).toEqual({ code: 0, stdout: '', stderr: 'Checked 1 file: no problems.\n' })
    expect(await pith('check')).toMatchObject({ code: 1, stderr: 'Checked 2 files: 1 error.\n' })
  })

  it('count warnings only with --strict, and hints never', async () => {
    const { pith } = withPlugin()
    const codes = ['check', 'check --strict', 'check --strict --disable blank-line,no-terns']
    expect(await Promise.all(codes.map(async (args) => (await pith(args)).code))).toEqual([0, 1, 0])
    expect((await withPlugin({ severity: 'hint' }).pith('check --strict')).code).toBe(0)
  })

  it('is 2 for a missing file, and the others are still checked', async () => {
    const { code, stdout } = await project({ 'b.toon': SURPLUS_CELL }).pith('check a.toon b.toon')
    expect([code, stdout]).toEqual([2, expect.stringContaining('b.toon:2:10')])
  })

  it('is 2 for a rule that throws, and the other rules still run', async () => {
    const rules = `export default [{ id: 'leaky', severity: 'hint', check() { throw new Error('Sprung.') } }]`
    const { code, stdout } = await withPlugin({}, { 'rules.mjs': rules, 'b.toon': SURPLUS_CELL }).pith('check')
    expect([code, stdout]).toEqual([2, expect.stringMatching(/"leaky" failed: Sprung\.[^]*row-width/)])
  })
})

describe('the configuration', () => {
  it('is named once, with its key, if it is broken, and then nothing is rewritten', async () => {
    const config = '{ "plugins": ["./rules.mjs"],\n  "rules": { "row-widht": "off" } }'
    const { pith, read } = withPlugin({}, { 'pith.config.json': config, 'a.toon': CLEAN, 'b.toon': CLEAN })
    const { code, stdout, stderr } = await pith('check --fix --unsafe-fixes')
    expect(stderr).toMatch(/^pith: pith\.config\.json:2:14: "rules\.row-widht": There is no rule.*\nChecked 2 files/)
    expect([code, stdout, read('a.toon')]).toEqual([2, expect.stringContaining('no-terns'), CLEAN])
  })

  it('sets the indent, a schema and a token budget', async () => {
    const { findings } = project({
      'pith.config.json': {
        toon: { indentSize: 4 },
        schemas: { 'berth.*': './berth.schema.json' },
        rules: { 'token-budget': ['error', { max: 2 }] },
      },
      'berth.schema.json': { properties: { berth: { properties: { depth: { type: 'number' } } } } },
      'data/berth.toon': 'berth:\n    depth: shallow\n',
    })
    expect(await findings()).toMatchObject([{ code: 'token-budget' }, { code: 'schema', line: 2, column: 12 }])
  })

  it('ignores a file even if it is named, as a commit hook would', async () => {
    const { pith } = project({ 'pith.config.json': { ignore: ['generated/**'] }, 'generated/a.toon': SURPLUS_CELL })
    expect(await pith('check generated/a.toon')).toMatchObject({ code: 0, stderr: 'No files to check.\n' })
  })
})

describe('--fix', () => {
  it('leaves unsafe fixes to --unsafe-fixes', async () => {
    const short = CLEAN.replace('[2]', '[3]')
    const { pith, read } = project({ 'a.toon': short })
    expect((await pith('check')).stdout).toContain('= --fix --unsafe-fixes: ')
    expect([(await pith('check --fix')).code, read('a.toon')]).toEqual([1, short])
    expect([(await pith('check --fix --unsafe-fixes')).code, read('a.toon')]).toEqual([0, CLEAN])
  })

  it('applies safe fixes, and writes standard input to standard output', async () => {
    const fenced = `\`\`\`toon\n${CLEAN}\`\`\`\n`
    const { pith, read } = project({ 'a.toon': fenced })
    expect((await pith('check --fix')).stderr).toBe('Applied 1 fix to 1 file. Checked 1 file: no problems.\n')
    expect(read('a.toon')).toBe(CLEAN)
    expect(await pith('check - --from toon --fix', { stdin: fenced })).toMatchObject({ code: 0, stdout: CLEAN })
  })
})

describe('walking folders', () => {
  const broken = (...names) => Object.fromEntries(names.map((name) => [name, SURPLUS_CELL]))
  const checked = async ({ findings }, ...args) => (await findings(...args)).map(({ file }) => file)

  it('takes our own formats once each, in order', async () => {
    const files = broken('b.toon', 'Å b/QUAY.TOON', '.hidden/a.toon', 'a.json', 'node_modules/a.toon', '.git/a.toon')
    expect(await checked(project(files), '. b.toon')).toEqual(['.hidden/a.toon', 'b.toon', 'Å b/QUAY.TOON'])
  })

  it('respects .gitignore files inside and above, up to the repository', async () => {
    const folder = project({
      '.gitignore': 'kept.toon\n',
      'repo/.git/HEAD': '',
      'repo/.gitignore': '\ufeffout/\r\n*.tmp.toon\r\n/data/old.toon\r\n',
      'repo/data/.gitignore': '!wanted.tmp.toon\n!out/\n',
      ...broken('repo/out/a.toon', 'repo/out/a.tmp.toon', 'repo/data/old.toon', 'repo/data/kept.toon'),
      ...broken('repo/data/a.tmp.toon', 'repo/data/wanted.tmp.toon', 'repo/data/out/a.toon'),
    })
    expect(await checked(folder, '', { cwd: 'repo/data' })).toEqual(['kept.toon', 'out/a.toon', 'wanted.tmp.toon'])
    expect(await checked(folder, '', { cwd: 'repo' })).toHaveLength(3)
    expect(await checked(folder, 'repo/out repo/data/old.toon')).toEqual(['repo/out/a.toon', 'repo/data/old.toon'])
  })

  it('respects .git/info/exclude, which a .gitignore overrules, also from a linked worktree', async () => {
    const folder = project({
      'repo/.git/info/exclude': '*.local.toon\n/data/old/\n',
      'repo/.git/worktrees/linked/commondir': '../..\n',
      'repo/data/.gitignore': '!wanted.local.toon\n',
      'linked/.git': 'gitdir: ../repo/.git/worktrees/linked\r\n',
      ...broken('repo/data/a.local.toon', 'repo/data/wanted.local.toon', 'repo/data/old/a.toon'),
      ...broken('a.local.toon', 'linked/a.local.toon', 'linked/b.toon'),
    })
    expect(await checked(folder)).toEqual(['a.local.toon', 'linked/b.toon', 'repo/data/wanted.local.toon'])
    expect(await checked(folder, '', { cwd: 'repo/data' })).toEqual(['wanted.local.toon'])
  })

  it('takes links to files, and passes by links to folders or to nothing', async () => {
    const folder = project(broken('data/a.toon', 'elsewhere.txt'))
    symlinkSync('..', folder.path('data/loop'))
    symlinkSync('self.toon', folder.path('data/self.toon'))
    symlinkSync('gone', folder.path('data/.#a.toon'))
    symlinkSync('../elsewhere.txt', folder.path('data/link.toon'))
    expect(await checked(folder)).toEqual(['data/a.toon', 'data/link.toon'])
  })
})

describe('the text report', () => {
  const excerpt = async (line, marked = 'Tern') => {
    const { stdout } = await withPlugin({ marked }, { 'a.toon': line }).pith('check')
    const rows = stdout.split('\n')
    const first = rows.findIndex((row) => row.endsWith('[no-terns]'))
    return rows.slice(first + 1, first + 3).map((row) => row.slice('  1 | '.length))
  }

  it('shows the place, the line and the fix', async () => {
    expect((await withPlugin().pith('check')).stdout).toBe(
      'boats.toon:2:5: warning: No terns. [no-terns]\n  2 |   1,Tern\n    |     ^^^^\n    = --fix --unsafe-fixes: Rename it\n\n',
    )
  })

  it.each([
    ['a[2\t]: b\tTern', 'a[2    ]: b    Tern', 15],
    ['港: 灯台 Tern', '港: 灯台 Tern', 9],
    ['a: 🚤👨‍👩‍👧⛵❤️ Tern', 'a: 🚤👨‍👩‍👧⛵❤️ Tern', 12],
    ['a: e\u0301 Tern', 'a: e\u0301 Tern', 5],
    ['\ufeffa: Tern\r\n', 'a: Tern', 3],
    ['a: \x1b[2J\u202e Tern', 'a: \\u001b[2J\\u202e Tern', 19],
  ])('marks the span in %j', async (line, shown, cells) => {
    expect(await excerpt(line)).toEqual([shown, `${' '.repeat(cells)}^^^^`])
  })

  it('shows an invisible character that it marks', async () => {
    expect(await excerpt('a: b\u200b', '\u200b')).toEqual(['a: b\\u200b', '    ^^^^^^'])
  })

  it('cuts a long line around the span, between characters', async () => {
    const [line, mark] = await excerpt(`a: ${'🚤'.repeat(50_000)}-Tern${'🚤'.repeat(50_000)}`)
    expect(line).toMatch(/^…🚤{20}-Tern🚤{30,40}…$/u)
    expect(mark).toBe(`${' '.repeat(42)}^^^^`)
  })

  it('has colours only on a terminal', async () => {
    const { pith } = withPlugin()
    expect((await pith('check', { isTerminal: true, env: {} })).stdout).toContain('\x1b[33mwarning:')
    expect((await pith('check', { env: {} })).stdout).not.toContain('\x1b')
  })
})

describe('reports for programs', () => {
  it('json counts from 1, in UTF-16 units, without the byte-order mark', async () => {
    const entries = await withPlugin({}, { 'a.toon': '\ufeffa: 🚤 Tern' }).findings()
    const place = { file: 'a.toon', line: 1, column: 7, endLine: 1, endColumn: 11 }
    expect(entries).toContainEqual({ ...place, severity: 'warning', code: 'no-terns', message: 'No terns.' })
    expect(await project().findings()).toEqual([])
  })

  it('github escapes names and messages, and gives paths from the workspace', async () => {
    const { pith, root } = withPlugin({ message: '100%\n::error::x', severity: 'hint' }, { 'data/a,b%.toon': CLEAN })
    expect((await pith('check --format github', { cwd: 'data', env: { GITHUB_WORKSPACE: root } })).stdout).toBe(
      '::notice file=data/a%2Cb%25.toon,line=2,endLine=2,col=5,endColumn=9,title=no-terns::100%25%0A::error::x\n',
    )
  })

  it('github gives no columns for a span of several lines', async () => {
    const { stdout } = await withPlugin({ marked: 'Tern\n  2' }).pith('check --format github')
    expect(stdout).toBe('::warning file=boats.toon,line=2,endLine=3,title=no-terns::No terns.\n')
  })

  it('sarif has rules, levels, encoded URIs, and no placeholders or links', async () => {
    const { pith } = withPlugin({ message: '{0} [a](b)', severity: 'hint' }, { 'å b/#1.toon': CLEAN })
    const { version, runs } = JSON.parse((await pith('check --format sarif')).stdout)
    expect([version, runs[0].columnKind]).toEqual(['2.1.0', 'utf16CodeUnits'])
    const text = { text: 'Terns {{nest}} here.' }
    expect(runs[0].tool.driver.rules).toEqual([
      { id: 'no-terns', shortDescription: text, fullDescription: text, help: text },
    ])
    const physicalLocation = {
      artifactLocation: { uri: '%C3%A5%20b/%231.toon', uriBaseId: '%SRCROOT%' },
      region: { startLine: 2, startColumn: 5, endLine: 2, endColumn: 9 },
    }
    const message = { text: '{{0}} \\[a\\](b)' }
    expect(runs[0].results).toEqual([
      { ruleId: 'no-terns', ruleIndex: 0, level: 'note', message, locations: [{ physicalLocation }] },
    ])
  })

  it('sarif gives paths from the root of the repository, and describes a rule in full', async () => {
    const { pith, path } = project({ 'repo/.git': '', 'repo/a/b.toon': 'c[0]{d}:', 'plain/a/b.toon': 'c: "' })
    const runIn = async (cwd, env) => JSON.parse((await pith('check --format sarif', { cwd, env })).stdout).runs[0]
    const runs = [await runIn('repo/a'), await runIn('plain/a', { GITHUB_WORKSPACE: path('plain') })]
    for (const { results } of runs)
      expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe('a/b.toon')
    expect(runs[0].originalUriBaseIds['%SRCROOT%'].uri).toMatch(/\/repo\/$/)
    expect(runs.map(({ tool }) => tool.driver.rules[0].fullDescription.text)).toEqual([
      'A list or table is declared, but has no rows. A plain `[]` is fine.',
      "Text that the format's grammar does not allow.",
    ])
  })

  it.each(['text', 'json', 'github', 'sarif'])('%s never holds a raw control character', async (format) => {
    const nasty = '\x1b]0;x\x07\x9b\u202e\x7f'
    const { pith } = withPlugin({ message: nasty }, { [`${nasty}.toon`]: `a: Tern${nasty}` })
    const { stdout, stderr } = await pith(['check', '--format', format, '.', `gone${nasty}`])
    expect(stdout).toContain('no-terns')
    expect(stdout + stderr).not.toMatch(/[\x1b\x07\x9b\u202e\x7f]/)
  })
})

it('finds the examples clean and formatted under their own configuration', async () => {
  const examples = fileURLToPath(new URL('../../examples', import.meta.url))
  const { pith } = project()
  expect(await pith(['check', '--strict', examples])).toMatchObject({ code: 0, stdout: '' })
  expect(await pith(['fmt', '--check', examples])).toMatchObject({ code: 0, stdout: '' })
})
