import fc from 'fast-check'
import { countTokens } from 'gpt-tokenizer/encoding/o200k_base'
import { describe, expect, it, vi } from 'vitest'
import { CancellationTokenSource } from 'vscode-languageserver/node'
import { TRICKY_PIECES, check } from '../support/generators.js'
import { FULL_CAPABILITIES, startClient } from '../support/lsp-client.js'

const BOATS = 'port: North\nboats[2]{id,name,berth}:\n  1,Tern,4\n  2,Skua,7\n'
const SPACES = { options: { tabSize: 8, insertSpaces: true } }
const eventually = (assertion) => vi.waitFor(assertion, { timeout: 60_000, interval: 10 })
const codes = (diagnostics) => diagnostics.map(({ code }) => code)
const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } })

describe('diagnostics', () => {
  it('are pulled, with columns in UTF-16 after emoji and CRLF', async () => {
    const client = await startClient()
    const document = await client.open('a.toon', 'a: 1\r\nt[1]{x,y}:\r\n  😀,2,3\r\n')
    expect(await document.diagnostics()).toMatchObject([
      { code: 'row-width', severity: 1, source: 'pith', range: range(2, 7, 8) },
    ])
    await document.change({ range: range(2, 6, 8), text: '' })
    expect(await document.diagnostics()).toEqual([])
    expect(client.all('textDocument/publishDiagnostics')).toEqual([])
  })

  it('are pushed to a client with no capabilities at all, and cleared on close', async () => {
    const client = await startClient({ capabilities: {}, options: null })
    const last = () => client.all('textDocument/publishDiagnostics').at(-1)
    const document = await client.open('A.TOON', 'k[2]: a', 'plaintext')
    await eventually(() => expect(last()).toMatchObject({ version: 1, diagnostics: [{ code: 'count-mismatch' }] }))
    await document.close()
    await eventually(() => expect(last().diagnostics).toEqual([]))
    expect(new Set(client.received.map(({ method }) => method))).toEqual(new Set(['textDocument/publishDiagnostics']))
  })

  it('stop at 1,000 and say how many more there are', async () => {
    const diagnostics = await (await (await startClient()).open('a.toon', 'broken\n'.repeat(12_000))).diagnostics()
    expect(diagnostics).toHaveLength(1_000)
    expect(diagnostics.at(-1).message).toMatch('11,000 more')
  })

  it.for(['untitled:Untitled-1', 'file:///c%3A/Harbour%20log/a.toon', 'vscode-vfs://host/a'])(
    'work for %s',
    async (uri) => {
      expect(codes(await (await (await startClient()).open(uri, 'k[2]: a', 'toon')).diagnostics())).toEqual([
        'count-mismatch',
      ])
    },
  )

  it('are not given for JSON, nor for ignored files', async () => {
    const client = await startClient({ files: { 'pith.config.json': { ignore: ['generated/**'] } } })
    expect(await (await client.open('a.json', '{')).diagnostics()).toEqual([])
    expect(await (await client.open('generated/a.toon', 'k[2]: a')).diagnostics()).toEqual([])
  })

  it('end a long random session as a fresh open does', async () => {
    const client = await startClient()
    const edit = fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom('', ...TRICKY_PIECES))
    const session = async (format, notifications) => {
      const document = await client.open(`edited.${format}`, BOATS)
      for (const edits of notifications) {
        const { model, text } = document
        // Last first and apart, as editors send several at once.
        const starts = [...new Set(edits.map(([at]) => at % (text.length + 1)))].sort((a, b) => b - a)
        const changes = starts.map((start, index) => ({
          range: {
            start: model.positionAt(start),
            end: model.positionAt(Math.min(start + edits[index][1], starts[index - 1] ?? Infinity)),
          },
          text: edits[index][2],
        }))
        void document.change(...changes)
        void document.request('hover')
      }
      const fresh = await client.open(`fresh.${format}`, '')
      await fresh.change({ text: document.text })
      expect(await document.diagnostics()).toEqual(await fresh.diagnostics())
    }
    const notifications = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { minLength: 60, maxLength: 100 })
    await check(fc.asyncProperty(fc.constantFrom('toon', 'hedl', 'hjson', 'dan'), notifications, session), 20)
  })
})

describe('configuration', () => {
  const EMPTY = 'boats[0]{id}:'

  it('wins over editor settings, and is read again when it changes', async () => {
    const client = await startClient({
      settings: { rules: { 'empty-list': 'error' } },
      files: { 'pith.config.json': { rules: { 'empty-list': 'off' } } },
    })
    const document = await client.open('a.toon', EMPTY)
    expect(await document.diagnostics()).toEqual([])
    expect(JSON.stringify(client.all('client/registerCapability'))).toMatch('**/pith.config.json')
    client.write('pith.config.json', {})
    await client.notify('workspace/didChangeWatchedFiles', {
      changes: [{ uri: client.uriOf('pith.config.json'), type: 2 }],
    })
    expect(await document.diagnostics()).toMatchObject([{ code: 'empty-list', severity: 1 }])
    expect(client.all('workspace/diagnostic/refresh')).toHaveLength(1)
  })

  it('is taken from a client that pushes its settings', async () => {
    const client = await startClient({ capabilities: { textDocument: { diagnostic: {} } } })
    await client.notify('workspace/didChangeConfiguration', { settings: { pith: { rules: { 'empty-list': 'off' } } } })
    expect(await (await client.open('a.toon', EMPTY)).diagnostics()).toEqual([])
  })

  it('differs between workspace folders', async () => {
    const client = await startClient({ settings: { ignore: ['/a.toon'] } })
    const document = await client.open('south/a.toon', EMPTY)
    expect(codes(await document.diagnostics())).toEqual(['empty-list'])
    await client.notify('workspace/didChangeWorkspaceFolders', {
      event: { added: [{ uri: client.uriOf('south'), name: 'south' }], removed: [] },
    })
    expect(await document.diagnostics()).toEqual([])
  })

  it('names what is broken, and goes on with defaults', async () => {
    const client = await startClient({ files: { 'pith.config.json': { rules: { 'emty-list': 'off' } } } })
    expect(codes(await (await client.open('a.toon', EMPTY)).diagnostics())).toEqual(['empty-list'])
    expect(client.all('window/showMessage')).toMatchObject([
      { message: expect.stringMatching(/pith\.config\.json.*emty-list/) },
    ])
    expect(client.all('textDocument/publishDiagnostics')).toMatchObject([
      { uri: expect.stringMatching('pith.config.json'), diagnostics: [{ code: 'config' }] },
    ])
  })

  it('loads plugins only once the workspace is trusted', async () => {
    const plugin = `export default [{ id: 'always', description: 'Always.', severity: 'hint', check: ({ report }) => report({ start: 0, end: 1, message: 'Here.' }) }]`
    const client = await startClient({
      options: {},
      files: { 'pith.config.json': { plugins: ['./rules.mjs'] }, 'rules.mjs': plugin },
    })
    const document = await client.open('a.toon', 'a: 1')
    expect(await document.diagnostics()).toEqual([])
    await client.notify('pith/didGrantTrust')
    expect(codes(await document.diagnostics())).toEqual(['always'])
  })

  it('brings schema violations, descriptions and the token budget', async () => {
    const config = { schemas: { '*.toon': './s.json' }, rules: { 'token-budget': ['warning', { max: 2 }] } }
    const client = await startClient({
      files: {
        'pith.config.json': config,
        's.json': { properties: { depth: { type: 'number', description: 'At *low* tide.' } } },
      },
    })
    const document = await client.open('a.toon', 'depth: ‸deep')
    await eventually(async () => expect(codes(await document.diagnostics())).toEqual(['token-budget', 'schema']))
    expect((await document.request('hover')).contents.value).toMatch('At \\*low\\* tide.')
  })
})

describe('formatting', () => {
  it.for([
    ['toon', 'a:\n    b:  1', 'a:\n  b: 1'],
    ['hedl', '%VERSION: 1.0\n---\na:\n  b:   1\n', '%VERSION: 1.0\n---\na:\n  b: 1\n'],
    ['hjson', '{\na:1\n}\n', '{\n        a: 1\n}\n'],
    ['dan', 'a {\nb:1\n}\n', 'a {\n        b: 1\n}\n'],
  ])('takes the tab size only where indentation has no meaning: %s', async ([format, text, formatted]) => {
    const document = await (await startClient()).open(`a.${format}`, text)
    expect(document.applied(await document.request('formatting', SPACES))).toBe(formatted)
  })

  it.for([
    ['the file', {}, '    '],
    ['.editorconfig', { '.editorconfig': '[*]\nindent_style = tab' }, '\t'],
    [
      'the configuration',
      { '.editorconfig': '[*]\nindent_style = tab', 'pith.config.json': { hjson: { indentSize: 3 } } },
      '   ',
    ],
  ])("takes the indentation of %s before the editor's", async ([, files, unit]) => {
    const document = await (await startClient({ files })).open('a.hjson', '{\n    a: 1\n    b:2\n}')
    expect(document.applied(await document.request('formatting', SPACES))).toBe(
      '{\n>a: 1\n>b: 2\n}'.replaceAll('>', unit),
    )
  })

  it('keeps to a range, and says so when that would change the data', async () => {
    const client = await startClient()
    const document = await client.open('a.toon', 'a:  1\nb:  2')
    expect(document.applied(await document.request('rangeFormatting', { ...SPACES, range: range(1, 0, 5) }))).toBe(
      'a:  1\nb: 2',
    )
    const wide = await client.open('b.toon', 'a:\n    b: 1\n    c: 2')
    expect(await wide.request('rangeFormatting', { ...SPACES, range: range(1, 0, 8) })).toEqual([])
    expect(client.all('window/showMessage')).toHaveLength(1)
  })
})

describe('tokens', () => {
  const titles = async (document) =>
    (await document.request('codeLens')).map(({ range, command }) => [range.start.line, command.title])

  it('are counted exactly, against the baseline', async () => {
    const client = await startClient()
    const json = JSON.stringify({
      port: 'North',
      boats: [
        { id: 1, name: 'Tern', berth: 4 },
        { id: 2, name: 'Skua', berth: 7 },
      ],
    })
    const saving = Math.round(100 * (1 - countTokens(BOATS) / countTokens(json)))
    expect(await titles(await client.open('a.toon', BOATS))).toEqual([
      [0, `${countTokens(BOATS)} tokens · ${saving}% fewer than compact JSON`],
      [1, expect.stringMatching(/^\d+ tokens · /)],
    ])
    expect((await titles(await client.open('b.toon', '# a long remark on the tide\na: 1')))[0][1]).toMatch(
      /% more than compact JSON$/,
    )
    expect(await titles(await client.open('c.toon', 'a: "<|endoftext|>'))).toEqual([
      [0, `${countTokens('a: "<|endoftext|>', { disallowedSpecial: new Set() })} tokens`],
    ])
  })

  it('name a part that shares the first line, and do not repeat themselves', async () => {
    const client = await startClient()
    expect(await titles(await client.open('a.toon', 't[1]{a}:\n  1'))).toHaveLength(1)
    expect((await titles(await client.open('b.toon', 't[1]{a}:\n  1\nb: 2')))[1]).toEqual([
      0,
      expect.stringMatching(/ \(t\)$/),
    ])
  })

  it('follow the settings', async () => {
    const lensesWith = async (codeLens) =>
      titles(await (await startClient({ settings: { codeLens } })).open('a.toon', BOATS))
    expect(await lensesWith({ enabled: false })).toEqual([])
    expect((await lensesWith({ baseline: 'pretty-json' }))[0][1]).toMatch('fewer than pretty JSON')
  })

  it('are shown for a column', async () => {
    const document = await (await startClient()).open('a.toon', BOATS.replace('name', 'na‸me'))
    const saved = countTokens(BOATS) - countTokens(BOATS.replace(/name,|Tern,|Skua,/g, ''))
    expect((await document.request('hover')).contents.value).toMatch(`Costs **${saved} tokens**`)
  })

  it('give one warning for a tokenizer that is not there', async () => {
    const client = await startClient({ settings: { tokenizer: './tokenizer.json' } })
    const document = await client.open('a.toon', BOATS)
    expect([await titles(document), await titles(document)]).toEqual([[], []])
    expect(client.all('window/showMessage')).toHaveLength(1)
  })
})

describe('code actions', () => {
  const actions = (document, only) => document.request('codeAction', { context: { diagnostics: [], only } })

  it('mend one problem, all safe ones, or the counts', async () => {
    const document = await (await startClient()).open('a.toon', 'a[‸3]: x,y\nb[]: z')
    expect(document.applied((await actions(document))[0].edit)).toBe('a[2]: x,y\nb[]: z')
    expect(document.applied((await actions(document, ['source.fixAll']))[0].edit)).toBe('a[3]: x,y\nb[1]: z')
    await document.change({ text: 'a[3]: x,y\nb[0]: z' })
    expect(await actions(document, ['source.fixAll'])).toEqual([])
    expect(document.applied((await actions(document, ['source.pith.updateCounts']))[0].edit)).toBe('a[2]: x,y\nb[1]: z')
  })

  it('edit a column when picked, or at once for a client that cannot resolve', async () => {
    const marked = 't[1]{a,‸b}:\n  1,2'
    const isDelete = ({ title }) => title.startsWith('Delete')
    const client = await startClient()
    const document = await client.open('a.toon', marked)
    const action = (await actions(document)).find(isDelete)
    expect(document.applied((await client.request('codeAction/resolve', action)).edit)).toBe('t[1]{a}:\n  1')
    await document.change({ text: 'x: 1' })
    await expect(client.request('codeAction/resolve', action)).rejects.toThrow('has changed')

    const textDocument = {
      codeAction: { codeActionLiteralSupport: FULL_CAPABILITIES.textDocument.codeAction.codeActionLiteralSupport },
    }
    const plain = await (await startClient({ capabilities: { textDocument } })).open('a.toon', marked)
    expect(plain.applied((await actions(plain)).find(isDelete).edit)).toBe('t[1]{a}:\n  1')
  })
})

describe('conversion', () => {
  it('converts open documents and loose text, and refuses a source with errors', async () => {
    const client = await startClient()
    const convert = (source, target) => client.request('pith/convert', { source, target })
    expect((await convert({ uri: (await client.open('a.toon', 'a: 1')).uri }, 'json-compact')).text).toBe('{"a":1}')
    expect((await convert({ text: 'a,b\n1,2\n', format: 'csv' }, 'toon-pipe')).text).toBe('[1|]{a|b}:\n  1|2')
    expect((await convert({ text: '{"a":null}', format: 'json' }, 'dan')).losses).toMatchObject([{ path: 'a' }])
    expect(await convert({ text: 'a: 1\nb', format: 'toon' }, 'json')).toMatchObject({ errors: [{ line: 2 }] })
  })

  it('compares every target, cheapest first and the compressed one last', async () => {
    const client = await startClient()
    const { rows } = await client.request('pith/compare', { source: { text: BOATS, format: 'toon' } })
    expect(rows).toHaveLength((await client.request('pith/targets', null)).length)
    expect(rows.pop()).toMatchObject({ id: 'toon-packed', isCompressed: true })
    expect(rows).toEqual(rows.toSorted((a, b) => a.tokens - b.tokens))
  })
})

describe('faults', () => {
  it('answers null for a document that is closed', async () => {
    const document = await (await startClient()).open('a.toon', BOATS)
    await document.close()
    for (const method of ['hover', 'codeLens', 'formatting', 'codeAction'])
      expect(await document.request(method, SPACES)).toBeNull()
    expect(await document.diagnostics()).toEqual([])
  })

  it('answers a failing request with an error, and lives on', async () => {
    const document = await (await startClient()).open('a.toon', BOATS)
    await expect(document.request('hover', { position: null })).rejects.toMatchObject({ code: -32603 })
    expect(await document.request('hover')).not.toBeNull()
  })

  it('drops a request that is cancelled, or overtaken by an edit, while it waits for settings', async () => {
    const client = await startClient()
    const [source, opening] = [new CancellationTokenSource(), client.open('a.toon', BOATS)]
    const textDocument = { uri: client.uriOf('a.toon') }
    const cancelled = client.request('textDocument/codeLens', { textDocument }, source.token)
    const overtaken = client.request('textDocument/codeLens', { textDocument })
    source.cancel()
    void client.notify('textDocument/didChange', {
      textDocument: { ...textDocument, version: 2 },
      contentChanges: [{ text: 'a: 1' }],
    })
    expect(await Promise.allSettled([cancelled, overtaken])).toMatchObject([
      { reason: { code: -32800 } },
      { reason: { code: -32801 } },
    ])
    expect((await (await opening).request('codeLens'))[0].command.title).toMatch(`${countTokens('a: 1')} tokens`)
  })
})

it('formats selected whole lines, and not the line after them', async () => {
  const document = await (await startClient()).open('a.hjson', '{\na: 1\nb: 2\n}')
  const range = { start: { line: 1, character: 0 }, end: { line: 2, character: 0 } }
  const edits = await document.request('rangeFormatting', { range, options: { tabSize: 2, insertSpaces: true } })
  expect(document.applied(edits)).toBe('{\n  a: 1\nb: 2\n}')
})

it('goes by the extension where the editor calls a file YAML or JSON', async () => {
  const client = await startClient()
  expect(await (await client.open('a.toon', 'a[2]: 1', 'yaml')).diagnostics()).toMatchObject([
    { code: 'count-mismatch' },
  ])
  expect(await (await client.open('a.json', '{', 'json')).diagnostics()).toEqual([])
})
