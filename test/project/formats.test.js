import { execFileSync } from 'node:child_process'
import { describe, expect, it } from 'vitest'
import { URI } from 'vscode-uri'
import { Projects } from '../../server/src/project/projects.js'
import { resolveReference } from '../../server/src/project/uris.js'
import { project } from '../cli/support.js'

const settingsOf = (files, uri) => new Projects({ trusted: false, readText: async (at) => files[at] }).settingsFor(uri)

describe('the setting "formats"', () => {
  const formats = { '*.conf': 'hjson', 'odd/*.toon': 'dan', '*.txt': 'csv' }

  it('brings files into a folder, and wins over their extension', async () => {
    const { pith, findings } = project({
      'sub/pith.config.json': { formats },
      'sub/a.conf': 'a: {\nb: 1\n',
      'sub/odd/b.toon': 'b {\n  c: 1\n}\n',
      'sub/c.txt': 'a,b\n1,2\n',
      'other.conf': '{{{',
    })
    expect((await pith('check')).stderr).toContain('Checked 2 files: 1 error')
    expect(JSON.stringify(await findings())).toContain('a.conf')
    expect((await pith('convert sub/c.txt --to json --compact')).stdout.trim()).toBe('[{"a":1,"b":2}]')
    expect((await pith('check sub/odd/b.toon --from toon')).code).toBe(1)
  })

  it("wins over the editor's language and the content", async () => {
    const files = { 'file:///p/pith.config.json': '{"formats":{"*.aton":"aton"}}' }
    expect((await settingsOf(files, 'file:///p/a.aton')).formatOf('@a: 1', 'toon').id).toBe('aton')
    expect((await settingsOf({}, 'file:///p/a.aton')).formatOf('@a: 1', 'json').id).toBe('aton-at')
    expect((await settingsOf({}, 'file:///p/a.aton')).formatOf('@a: 1', 'toon').id).toBe('toon')
  })

  it.for([
    [{ formats: { '*.a': 'hjsn' } }, 'There is no format "hjsn". Did you mean "hjson"?'],
    [{ formats: { '': 'hjson' } }, 'in "formats" is not a file pattern'],
    [{ hjson: { extensions: ['octal'] } }, 'must be "hex", "math" or "date"'],
    [{ dan: { extensions: ['hex'] } }, 'There is no setting "dan.extensions"'],
    [{ markdown: 'yes' }, 'must be true or false'],
  ])('refuses %j', async ([config, message]) => {
    const { problems } = await settingsOf({ 'file:///pith.config.json': JSON.stringify(config) }, 'file:///a.toon')
    expect(problems).toMatchObject([{ message: expect.stringContaining(message) }])
  })
})

describe('where a file lies', () => {
  const files = {
    'file:///r/game/mod.hjson': '',
    'file:///r/old/mod.json': '{ minGameVersion: 146 }',
    'file:///r/other/plugin.json': '{}',
  }

  it.for([
    ['game/mod.hjson', 'hjson-mindustry'],
    ['game/content/blocks/content/kiln.hjson', 'hjson-mindustry'],
    ['old/content/kiln.hjson', 'hjson-mindustry'],
    ['old/mod.json', 'hjson-mindustry'],
    ['other/plugin.json', 'json'],
    ['game/content/notes.toon', 'toon'],
    ['game/tools/content/a.hjson', 'hjson'],
    ['game/settings.hjson', 'hjson'],
    ['content/a.hjson', 'hjson'],
  ])('makes %s %s', async ([path, id]) => {
    const settings = await settingsOf(files, `file:///r/${path}`)
    expect(settings.formatOf().id).toBe(id)
    expect(settings.formatOf('', path.split('.')[1]).id).toBe(id)
  })

  it("reads a mod with no set-up, with Hjson's indentation, unless the configuration says otherwise", async () => {
    const mod = { 'mod.json': '{}', 'content/a.hjson': 'b: {\n  cost: [tin/10, oak/5]\n}\n' }
    const { pith, read } = project({ ...mod, 'pith.config.json': { hjson: { indentSize: 3 } } })
    expect((await pith('fmt')).stderr).toBe('1 file formatted.\n')
    expect(read('content/a.hjson')).toBe('b: {\n   cost: [tin/10, oak/5]\n}\n')
    expect(
      (await project({ ...mod, 'pith.config.json': { formats: { '*.hjson': 'hjson' } } }).pith('check')).code,
    ).toBe(1)
  })
})

it("passes Hjson's extensions to its parser", async () => {
  const { pith } = project({ 'pith.config.json': { hjson: { extensions: ['hex'] } }, 'a.hjson': 'a: 0x10\n' })
  expect((await pith('convert a.hjson --to json --compact')).stdout.trim()).toBe('{"a":16}')
})

describe('.editorconfig', () => {
  const nested = (unit) => `a: {\n${unit}b: 1\n}\n`
  const formatted = async (files, unit = '  ') => {
    const { pith, read } = project({ 'lib/a.hjson': nested(unit), ...files })
    expect((await pith('fmt')).code).toBe(0)
    return read('lib/a.hjson')
  }

  it.for([
    ['[*]\nindent_style = Tab', '\t'],
    ['\uFEFF[*.{dan,hjson}]\r\nINDENT_SIZE=3\r\na stray line\r\n', '   '],
    ['[/lib/**.hjson]\nindent_size = tab\ntab_width = 8', ' '.repeat(8)],
    ['[*]\nindent_size = 4\n[a.hjson]\nindent_size = unset', '  '],
    ['[/a.hjson]\nindent_size = 4', '  '],
    ['[*]\nindent_size = 400', '  '],
  ])('follows %j', async ([text, unit]) => {
    expect(await formatted({ '.editorconfig': text })).toBe(nested(unit))
  })

  it('leaves to the file what it does not say', async () => {
    expect(await formatted({ '.editorconfig': '[*]\nindent_size = 4' }, '\t')).toBe(nested('\t'))
    expect(await formatted({ '.editorconfig': '[*]\nindent_style = space' }, '    ')).toBe(nested('    '))
    expect(await formatted({ '.editorconfig': '[*]\nindent_style = space' }, '\t')).toBe(nested('  '))
  })

  it('merges the files up to the root, and gives way to the configuration', async () => {
    const outer = { '.editorconfig': '[*]\nindent_style = tab\nindent_size = 4' }
    expect(await formatted({ ...outer, 'lib/.editorconfig': '[*]\nindent_style = space' })).toBe(nested('    '))
    expect(await formatted({ ...outer, 'lib/.editorconfig': 'root = true' })).toBe(nested('  '))
    expect(await formatted({ ...outer, 'pith.config.json': { hjson: { indentSize: 3 } } })).toBe(nested('   '))
  })

  it('never reaches a format whose indentation has meaning', async () => {
    const { pith } = project({
      '.editorconfig': '[*]\nindent_style = tab\nindent_size = 4',
      'a.toon': 'a:\n  b: 1\n',
      'a.hedl': '%V:2.0\n%NULL:~\n%QUOTE:"\n---\na:\n b: 1\n',
      'a.tonl': 'a{b}:\n  b: 1\n',
      'a.hny': 'a\n  b\n    1\n',
    })
    expect((await pith('fmt --check')).stderr).toContain('4 files already formatted')
  })

  it('is read through the host, under any scheme and in any folder', async () => {
    const folder = 'vscode-vfs://github/%5Bid%5D/%7Ba%2Cb%7D'
    const settings = await settingsOf({ [`${folder}/.editorconfig`]: '[*]\nindent_size=4' }, `${folder}/a.hjson`)
    expect(await settings.formatOptions()).toEqual({ editorConfig: { size: 4 } })
  })

  it('works in the bundle', () => {
    const { root, read } = project({ '.editorconfig': '[*]\nindent_size = 3', 'a.hjson': nested('  ') })
    execFileSync(process.execPath, ['dist/cli.js', 'fmt', root], { stdio: 'pipe' })
    expect(read('a.hjson')).toBe(nested('   '))
  })
})

describe('a UNC path', () => {
  it.for([
    ['\\\\server\\share\\a.json', 'file://server/share/a.json'],
    ['//server/share/a.json', 'file://server/share/a.json'],
    ['////server/share/a.json', 'file://server/share/a.json'],
    ['file:////server/share/a.json', 'file://server/share/a.json'],
    ['\\\\?\\UNC\\server\\share\\a.json', 'file://server/share/a.json'],
    ['\\\\?\\C:\\a.json', 'file:///c%3A/a.json'],
  ])('such as %s names its own machine', ([path, uri]) => {
    expect(resolveReference(path, URI.parse('file:///project'))).toBe(uri)
  })
})
