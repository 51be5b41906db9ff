import { describe, expect, it } from 'vitest'
import { formatById } from '../../server/src/formats/registry.js'
import { EDITOR_SETTINGS_URI, Projects } from '../../server/src/project/projects.js'

const CONFIG = 'file:///fleet/pith.config.json'
const BOATS = 'file:///fleet/data/boats.toon'
const toon = formatById('toon')
const rule = { id: 'no-ghost-ships', description: 'A boat has no crew.', severity: 'warning', check() {} }

/** A host over `files`, by URI. A value that is no string is the file's JSON, or a module's default export. */
function setUp(files, { trusted = true } = {}) {
  const asked = []
  const read = (uri) => {
    asked.push(uri)
    if (files[uri] instanceof Error) throw files[uri]
    return files[uri]
  }
  const readText = (uri) => {
    const content = read(uri)
    return typeof content === 'object' ? JSON.stringify(content) : content
  }
  const host = {
    trusted,
    readText: async (uri) => readText(uri),
    readTextNow: readText,
    importModule: async (uri) => ({ default: read(uri) }),
  }
  return { projects: new Projects(host), host, asked }
}

const settingsWith = (config, uri = BOATS, ...rest) => setUp({ [CONFIG]: config }).projects.settingsFor(uri, ...rest)

describe('finding the configuration', () => {
  it('takes the nearest file alone', async () => {
    const { projects } = setUp({
      [CONFIG]: { maxDiagnostics: 5 },
      'file:///fleet/data/pith.config.json': { ignore: [] },
    })
    const settings = await projects.settingsFor('file:///fleet/data/deep/boats.toon')
    expect([settings.configUri, settings.config]).toEqual(['file:///fleet/data/pith.config.json', { ignore: [] }])
  })

  it('has defaults without one', async () => {
    const settings = await setUp({}).projects.settingsFor(BOATS)
    expect(settings).toMatchObject({ config: {}, plugins: [], problems: [], isIgnored: false, tokenizer: 'o200k_base' })
  })

  it('looks at each folder once, until it is cleared', async () => {
    const files = { [CONFIG]: { maxDiagnostics: 5 } }
    const { projects, asked } = setUp(files)
    await Promise.all(['a', 'b', 'c'].map((name) => projects.settingsFor(`file:///fleet/data/${name}.toon`)))
    expect(asked).toEqual(['file:///fleet/data/pith.config.json', CONFIG])
    files[CONFIG] = { maxDiagnostics: 6 }
    projects.clear()
    expect((await projects.settingsFor(BOATS)).config.maxDiagnostics).toBe(6)
  })

  it.each([
    ['file:///C:/Tide%20Tables/a.toon', ['file:///c%3A/Tide%20Tables/', 'file:///c%3A/']],
    ['file://server/share/x/a.toon', ['file://server/share/x/', 'file://server/share/']],
    ['memory://harbour/x/a.toon?ref=1#top', ['memory://harbour/x/', 'memory://harbour/']],
    ['untitled:Untitled-1', []],
  ])('climbs from %s to its root and no further', async (uri, folders) => {
    const { projects, asked } = setUp({})
    await projects.settingsFor(uri)
    expect(asked).toEqual(folders.map((folder) => `${folder}pith.config.json`))
  })

  it("gives an untitled document the workspace folder's, and never ignores it", async () => {
    const settings = await settingsWith({ ignore: ['*'] }, 'untitled:Untitled-1', undefined, 'file:///fleet/')
    expect([settings.configUri, settings.isIgnored]).toEqual([CONFIG, false])
  })
})

describe("the editor's settings", () => {
  it('lie under the file, key by key', async () => {
    const editor = {
      rules: { 'row-width': 'off', 'blank-line': 'off' },
      limits: { depth: 9, fileSize: 9 },
      codeLens: {},
    }
    const settings = await settingsWith({ rules: { 'row-width': 'hint' }, limits: { depth: 5 } }, BOATS, editor)
    expect(settings.problems).toEqual([])
    expect(settings.config).toEqual({
      rules: { 'row-width': 'hint', 'blank-line': 'off' },
      limits: { depth: 5, fileSize: 9 },
    })
  })

  it('are checked, may be unset, and name no plugins', async () => {
    const { projects, asked } = setUp({ 'file:///fleet/rules.mjs': [rule] })
    const editor = { plugins: ['./rules.mjs'], maxDiagnostics: 'many', tokenizer: '', schemas: [], toon: null }
    const { config, problems } = await projects.settingsFor(BOATS, editor, 'file:///fleet')
    expect(config).toEqual({})
    expect(problems).toMatchObject([{ uri: EDITOR_SETTINGS_URI, message: expect.stringContaining('"maxDiagnostics"') }])
    expect(asked).not.toContain('file:///fleet/rules.mjs')
  })

  it('have paths relative to the workspace folder, whatever the case of its drive', async () => {
    const editor = { tokenizer: 'models\\tokenizer.json', schemas: { 'data/*': 'D:\\schemas\\boats.json' } }
    const settings = await setUp({}).projects.settingsFor('file:///c%3A/fleet/data/a.toon', editor, 'file:///C:/fleet')
    expect(settings.tokenizer).toBe('file:///c%3A/fleet/models/tokenizer.json')
    expect(settings.schemaUri).toBe('file:///d%3A/schemas/boats.json')
  })
})

describe('a broken configuration', () => {
  it.each([
    ['{"rulez": {}}', '"rulez"', 'There is no setting "rulez". Did you mean "rules"?'],
    ['{"constructor": 1}', '"constructor"', 'There is no setting "constructor".'],
    ['{"rules": {"row-widht": "off"}}', '"row-widht"', 'no rule "row-widht". Did you mean "row-width"?'],
    ['{"rules": {"syntax": "off"}}', '"syntax"', 'cannot be turned off'],
    [
      '{"rules": {"row-width": ["warn"]}}',
      '"warn"',
      '"rules.row-width[0]" must be "error", "warning", "hint" or "off"',
    ],
    ['{"rules": {"token-budget": "error"}}', '"error"', '"rules.token-budget": The option'],
    [
      '\ufeff{"toon": {"indentSize": 2.5}}',
      '2.5',
      '"toon.indentSize" must be a whole number from 1 to 16, but is 2.5.',
    ],
    ['{"ignore": ["a", 7]}', '7', '"ignore[1]" must be a file pattern'],
    ['{"plugins": 7}', '7', '"plugins" must be an array'],
    ['{"schemas": {"": "a.json"}}', '""', 'is not a file pattern'],
    ['null', 'null', 'must be an object'],
  ])('%s is marked at %s', async (text, marked, message) => {
    const { problems } = await settingsWith(text)
    expect(problems).toMatchObject([{ uri: CONFIG, message: expect.stringContaining(message) }])
    expect(problems[0].message).toMatch(/^pith\.config\.json: /)
    expect(text.slice(problems[0].start, problems[0].end)).toBe(marked)
  })

  it('keeps the parts that are right', async () => {
    const { config } = await settingsWith({
      rules: { nope: 'off', 'row-width': 'off' },
      limits: { depth: 0, fileSize: 9 },
    })
    expect(config).toEqual({ rules: { 'row-width': 'off' }, limits: { fileSize: 9 } })
  })

  it('gives way to the defaults if it is not JSON, or cannot be read', async () => {
    for (const content of ['{\n  "maxDiagnostics": 5,\n}', '', new Error('Permission denied.')]) {
      expect(await settingsWith(content)).toMatchObject({ config: {}, configUri: CONFIG, problems: [{ uri: CONFIG }] })
    }
  })
})

describe('patterns', () => {
  it.each([
    [['boats.toon'], true],
    [['*.toon'], true],
    [['data'], true],
    [['data/'], true],
    [['data/**'], true],
    [['./data/*.{toon,dan}'], true],
    [['/data'], true],
    [['/boats.toon'], false],
    [['work/**'], false],
    [['boats'], false],
    [['data/**', '!boats.*'], false],
    [['!crew.toon'], false],
  ])('%j ignores data/boats.toon: %s', async (ignore, isIgnored) => {
    expect(await settingsWith({ ignore })).toMatchObject({ isIgnored, problems: [] })
  })

  it('pick the first schema that matches, but not for the schema itself', async () => {
    const schemas = { 'boats.*': './boats.schema.toon', '*.dan': 'https://example.com/a.json?v=1' }
    const schemaOf = async (uri) => (await settingsWith({ schemas }, uri)).schemaUri
    expect(await schemaOf('file:///fleet/data/boats.dan')).toBe('file:///fleet/boats.schema.toon')
    expect(await schemaOf('file:///fleet/crew.dan')).toBe('https://example.com/a.json?v=1')
    expect(await schemaOf('file:///fleet/boats.schema.toon')).toBeUndefined()
  })
})

describe('plugins', () => {
  const PLUGIN = 'file:///fleet/rules.mjs'
  const config = { plugins: ['./rules.mjs'], rules: { 'no-ghost-ships': 'error' } }

  it('load when trust is granted, and their rule ids are no mistake until then', async () => {
    const { projects, host, asked } = setUp({ [CONFIG]: config, [PLUGIN]: [rule] }, { trusted: false })
    expect(await projects.settingsFor(BOATS)).toMatchObject({ plugins: [], problems: [] })
    expect(asked).not.toContain(PLUGIN)
    host.trusted = true
    projects.clear()
    expect(await projects.settingsFor(BOATS)).toMatchObject({ plugins: [rule], problems: [], config })
  })

  it.each([
    [new Error('Out of rope.\n    at somewhere'), /"\.\/rules\.mjs".* Out of rope\.$/],
    [rule, /must be an array of rules/],
    [[rule, rule], /"no-ghost-ships" is taken/],
  ])('are reported once if they fail', async (module, message) => {
    const { problems, plugins } = await setUp({ [CONFIG]: config, [PLUGIN]: module }).projects.settingsFor(BOATS)
    expect([problems.map((problem) => problem.message), plugins]).toEqual([[expect.stringMatching(message)], []])
  })
})

describe('parse options', () => {
  it("hold the format's indent, the limits and the file's name", async () => {
    const settings = await settingsWith({ toon: { indentSize: 4 }, limits: { depth: 5 } })
    expect(settings.parseOptions(toon)).toMatchObject({ indentSize: 4, limits: { depth: 5 }, fileName: 'boats.toon' })
    expect(settings.parseOptions(formatById('dan')).indentSize).toBeUndefined()
  })

  it("read only from the document's own folder", async () => {
    const { projects, asked } = setUp({ 'file:///fleet/data/crew.jsonic': 'crew', 'file:///fleet/data/x': new Error() })
    const { readSibling } = (await projects.settingsFor(BOATS)).parseOptions(toon)
    expect([readSibling('crew.jsonic'), readSibling('x')]).toEqual(['crew', undefined])
    asked.length = 0
    for (const name of ['../a', '..\\a', 'deep/a', '/a', 'C:a', '..', '']) expect(readSibling(name)).toBeUndefined()
    expect(asked).toEqual([])
  })
})
