// The packed tarball, in the real Prettier, Vite, Rollup, webpack and tsc.
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build as esbuild } from 'esbuild'
import * as prettier from 'prettier'
import { rollup } from 'rollup'
import { build, createServer } from 'vite'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import webpack from 'webpack'
import manifest from '../package.json'
import { BOATS, CLEAN, SURPLUS_CELL, UNFORMATTED, project } from './cli/support.js'

const home = mkdtempSync(join(tmpdir(), 'pith-'))
const modules = join(home, 'node_modules')
const load = (name) => import(pathToFileURL(createRequire(`${home}/`).resolve(name)).href)

beforeAll(() => {
  // Without its scripts, packing does not build anew the dist/ that other tests are running.
  const staged = join(home, 'staged')
  mkdirSync(staged)
  execFileSync('cp', ['-R', ...manifest.files, staged])
  writeFileSync(join(staged, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }))
  const tarball = execFileSync('npm', ['pack', '--silent'], { cwd: staged, encoding: 'utf8' }).trim()
  mkdirSync(join(modules, 'pith-lsp'), { recursive: true })
  execFileSync('tar', ['-xzf', join(staged, tarball), '--strip-components=1', '-C', join(modules, 'pith-lsp')])
  for (const name of ['prettier', 'rollup', 'vite', '@types'])
    symlinkSync(resolve('node_modules', name), join(modules, name))
})
afterAll(() => rmSync(home, { recursive: true, force: true }))

function installed(files) {
  const folder = project({ 'package.json': { type: 'module' }, ...files })
  symlinkSync(modules, folder.path('node_modules'))
  return folder
}

describe('Prettier', () => {
  const format = async (text, options) =>
    prettier.format(text, { plugins: [await load('pith-lsp/prettier')], ...options })

  it('formats files as pith fmt does, and tells an error with its line', async () => {
    const files = {
      'pith.config.json': '{ "ignore": ["kept.toon"], "toon": { "indentSize": 4 } }\n',
      'a.toon': 'a:\n    b[2]:   1, 2',
      'kept.toon': 'a:   1\n',
      'b.hjson': '{\n\ta:1 # one\n\t\tb:  [2]\n}\n',
      'c.aton': readFileSync('examples/logbook.aton', 'utf8'),
      'wrong.toon': 'a: 1\nb: "open\n',
    }
    const [ours, theirs] = [project(files), installed({ ...files, '.prettierrc': { plugins: ['pith-lsp/prettier'] } })]
    await ours.pith('fmt')
    const command = [resolve('node_modules/prettier/bin/prettier.cjs'), '--write', '--no-color', '.']
    const { stderr } = spawnSync(process.execPath, command, { cwd: theirs.root, encoding: 'utf8' })
    expect(Object.keys(files).map(theirs.read)).toEqual(Object.keys(files).map(ours.read))
    expect(theirs.read('a.toon')).toBe('a:\n    b[2]: 1,2')
    expect(stderr).toMatch(/wrong\.toon: SyntaxError: .* \(2:4\)\n[^]*> 2 \| b: "open/)
  })

  it('follows its own options, but not where indentation has meaning', async () => {
    expect(await format('{\n  a: 1\n}\n', { parser: 'hjson', useTabs: true })).toBe('{\n\ta: 1\n}\n')
    expect(await format('{\n  a: 1\n}\n', { filepath: 'a.hjson', tabWidth: 4 })).toBe('{\n    a: 1\n}\n')
    expect(await format(UNFORMATTED, { parser: 'toon', tabWidth: 4, endOfLine: 'crlf' })).toBe(
      CLEAN.replaceAll('\n', '\r\n'),
    )
  })

  it('formats fences, also in lists and quotes, and leaves broken ones', async () => {
    const fences = (gap) =>
      [
        `\`\`\`toon\nboats[N]{id,name}:\n  1,${gap}Tern\n\`\`\``,
        `- \`\`\`hjson\n  a: ${gap}1\n\n  b:\n    '''\n    ends in a blank \n    too\n    '''\n  \`\`\``,
        `> \`\`\`toon\n> a: ${gap}1\n>\n> b: 2\n> \`\`\``,
        '```toon\na:   "open\n```\n',
      ].join('\n\n')
    expect(await format(fences('  '), { parser: 'markdown' })).toBe(fences(''))
  })
})

const BUNDLERS = {
  async Vite({ root }, warn) {
    const plugins = [(await load('pith-lsp/vite')).default({ include: /\.yaml$/ })]
    const lib = { entry: 'main.js', formats: ['es'] }
    const options = { write: false, lib, rolldownOptions: { onwarn: warn } }
    return (await build({ root, configFile: false, logLevel: 'silent', plugins, build: options }))[0].output[0].code
  },
  async Rollup({ path }, warn) {
    const plugins = [(await load('pith-lsp/vite')).default({ include: /\.yaml$/ })]
    return (await (await rollup({ input: path('main.js'), plugins, onwarn: warn })).generate({})).output[0].code
  },
  async webpack({ root, read }, warn) {
    const config = {
      context: root,
      mode: 'none',
      entry: './main.js',
      module: { rules: [{ test: /\.(toon|hjson|yaml)$/, loader: 'pith-lsp/webpack' }] },
      experiments: { outputModule: true },
      output: { path: root, filename: 'out.js', library: { type: 'module' } },
    }
    const stats = await new Promise((done, fail) =>
      webpack(config, (error, result) => (error ? fail(error) : done(result))),
    )
    const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true })
    if (errors.length > 0) throw new Error(errors[0].message)
    warnings.forEach(warn)
    return read('out.js')
  },
}

describe.each(Object.entries(BUNDLERS))('%s', (bundler, bundle) => {
  const importing = (files) => {
    const lines = Object.keys(files).map((name) => `export { default as ${name.split('.')[0]} } from './${name}'`)
    return installed({ ...files, 'main.js': lines.join('\n') })
  }

  it('imports data, and warns of what may be misread', async () => {
    const folder = importing({
      'boats.toon': CLEAN,
      'wide.hjson': Buffer.from('\ufeffname: Ærø', bundler === 'Vite' ? 'utf8' : 'utf16le'),
      'odd.yaml': '__proto__: [.inf, 1]',
      'doubted.hjson': 'a: 1\nb: two # a comment\n',
    })
    const warnings = []
    writeFileSync(folder.path('out.mjs'), await bundle(folder, ({ message }) => warnings.push(message)))
    const { boats, wide, odd } = await import(pathToFileURL(folder.path('out.mjs')).href)
    expect([boats, wide, Object.entries(odd)]).toEqual([BOATS, { name: 'Ærø' }, [['__proto__', [Infinity, 1]]]])
    expect(warnings).toEqual([expect.stringMatching(/doubted\.hjson:2:\d+: .*\[swallowed-text\]/)])
  })

  it('fails with every error at its line', async () => {
    await expect(bundle(importing({ 'boats.toon': `${SURPLUS_CELL}tides[2]: 1\n` }))).rejects.toThrow(
      /boats\.toon:2:10: .*\[row-width\]\n.*boats\.toon:4:7: /,
    )
    await expect(bundle(importing({ 'old.toon': Buffer.from('a: é', 'latin1') }))).rejects.toThrow(
      /old\.toon[^]*valid UTF-8/,
    )
  })
})

it("serves data in Vite's dev server, by the project's settings, and leaves ?raw to Vite", async () => {
  const text = 'a:\n    b: 1\n'
  const { root } = installed({
    'a.toon': text,
    'b.toon': SURPLUS_CELL,
    'pith.config.json': { toon: { indentSize: 4 } },
  })
  const plugins = [(await load('pith-lsp/vite')).default()]
  const options = { middlewareMode: true, ws: false, watch: null }
  const server = await createServer({ root, configFile: false, logLevel: 'silent', plugins, server: options })
  onTestFinished(() => server.close())
  expect((await server.ssrLoadModule('/a.toon')).default).toEqual({ a: { b: 1 } })
  expect((await server.ssrLoadModule('/a.toon?raw')).default).toBe(text)
  await expect(server.transformRequest('/b.toon')).rejects.toMatchObject({ loc: { line: 2, column: 9 } })
})

it('can itself be bundled, with the libraries that it loads late', async () => {
  const main = `import { convert, parse } from 'pith-lsp'\nconsole.log(convert(parse('a: 1', 'yaml'), 'toon').text)`
  const { path } = installed({ 'main.js': main })
  await esbuild({
    entryPoints: [path('main.js')],
    outfile: path('out.js'),
    bundle: true,
    platform: 'node',
    format: 'esm',
  })
  expect(execFileSync(process.execPath, [path('out.js')], { encoding: 'utf8' }).trim()).toBe('a: 1')
})

describe('the types', () => {
  function compile(files, skipLibCheck) {
    const compilerOptions = { module: 'nodenext', target: 'es2022', strict: true, types: [], skipLibCheck }
    const folder = installed({ ...files, 'tsconfig.json': { compilerOptions } })
    expect(spawnSync(resolve('node_modules/.bin/tsc'), { cwd: folder.root, encoding: 'utf8' })).toMatchObject({
      stdout: '',
      status: 0,
    })
    return folder
  }

  it('serve a program that was written against the first release', () => {
    const { root } = compile({ 'first.ts': readFileSync('test/support/first-release-program.ts', 'utf8') }, false)
    expect(execFileSync(process.execPath, ['first.js'], { cwd: root, encoding: 'utf8' })).toBe(
      'count-mismatch no-terns 1 true\n',
    )
  })

  it('fit the tools, and keep the layer beneath out of sight', () => {
    const program = `
      import type { Plugin as PrettierPlugin } from 'prettier'
      import type { Plugin as RollupPlugin } from 'rollup'
      import type { PluginOption } from 'vite'
      import { fix, parse, query, schema, set, shrink } from 'pith-lsp'
      import formatter from 'pith-lsp/prettier'
      import pith from 'pith-lsp/vite'
      export const plugins: [PrettierPlugin, RollupPlugin, PluginOption] = [formatter, pith(), pith({ include: /a/ })]
      const { document } = fix(parse('', 'toon'), { unsafe: true })
      const results = [query(document, '$'), set(document, '$.a', 1), shrink(document), schema([document])]
      export const texts: string[] = (await Promise.all(results)).map(({ text }) => text)
      // @ts-expect-error
      void document.tree`
    compile({ 'later.ts': program }, true)
  })
})
