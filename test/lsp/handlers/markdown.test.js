import { readFileSync, readdirSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { formatByFileName } from '../../../server/src/formats/registry.js'
import { findPlaceholders } from '../../../server/src/document/templates/placeholders.js'
import { loadTokenizer } from '../../../server/src/tokens/tokenizer.js'
import { check, slipped } from '../../support/generators.js'
import { FULL_CAPABILITIES, startClient } from '../../support/lsp-client.js'

const F = '```'
const TABLE = 'boats[2]{id,name}:\n  1,Tern\n  2,Puffin'
const FORMAT_BLOCKS = 'source.pith.formatBlocks'

/** Each gives Markdown in which the fence is on line 2, and the block's lines open with `prefix`. */
const FENCES = Object.entries({
  'at the top level': {},
  'in a list': { opener: '1. ', prefix: '   ' },
  'in a quote': { opener: '> ', prefix: '> ' },
  'in a list in a quote, with CRLF': { opener: '> - ', prefix: '>   ', lineBreak: '\r\n' },
  'with tildes and words': { marker: '~~~~', words: ' title="a"' },
  unclosed: { opener: '- ', prefix: '  ', isClosed: false },
}).map(([name, { opener = '', prefix = '', lineBreak = '\n', marker = F, words = '', isClosed = true }]) => {
  const wrap = (text, tag = 'toon') => {
    const lines = text.split('\n').map((line) => (line ? prefix + line : prefix.trimEnd()))
    const end = isClosed ? [prefix + marker, '', 'More   prose: a,b'] : []
    return ['Some   prose', '', opener + marker + tag + words, ...lines, ...end, ''].join(lineBreak)
  }
  return { name, prefix, lineBreak, wrap }
})

const actionsOf = (document, context = {}, params = {}) =>
  document.request('codeAction', { context: { diagnostics: [], ...context }, ...params })
const titled = (actions, title) => actions.find((action) => action.title.startsWith(title))

describe.for(FENCES)('a block $name', ({ wrap, prefix, lineBreak }) => {
  const open = async (text, tag, client) => (client ?? (await startClient())).open('a.md', wrap(text, tag), 'markdown')

  it('is checked and fixed', async () => {
    const document = await open('boats[‸3]{id,name}:\n  1,Tern\n  2,Puffin')
    const [diagnostic, ...others] = await document.diagnostics()
    expect([diagnostic.code, document.slice(diagnostic.range), others]).toEqual(['count-mismatch', '3', []])
    expect(document.applied((await actionsOf(document))[0].edit)).toBe(wrap(TABLE))
  })

  it('gives the lines that a fix adds their prefix', async () => {
    const document = await open('‸boats[2]:\n  - id: 1\n    name: Tern\n  - id: 2\n    name: Puffin')
    expect(document.applied((await actionsOf(document))[0].edit)).toBe(wrap(TABLE))
  })

  it('is hovered, coloured and counted', async () => {
    const document = await open(TABLE.replace('Puffin', 'Puf‸fin'))
    const { range, contents } = await document.request('hover')
    expect([document.slice(range), contents.value]).toEqual(['Puffin', expect.stringContaining('boats[1].name')])
    const { data } = await document.request('semanticTokens/full')
    expect([data.length, ...data.slice(0, 3)]).toEqual([30, 3, prefix.length + 'boats[2]{'.length, 2])
    const tokens = (await loadTokenizer('o200k_base')).count(TABLE.replaceAll('\n', lineBreak))
    expect(await document.request('codeLens')).toMatchObject([
      { range: { start: { line: 2 } }, command: { title: expect.stringMatching(`^${tokens} tokens · `) } },
    ])
  })

  it('completes a row, and its count', async () => {
    const document = await open(`${TABLE}\n  ‸`)
    const { textEdit, additionalTextEdits } = (await document.request('completion')).items[0]
    expect(document.applied([textEdit, ...additionalTextEdits])).toBe(
      wrap(`${TABLE.replace('[2]', '[3]')}\n  \${1:id},\${2:name}`),
    )
  })

  it.for([true, false])('completes a table of several lines (the client inserts as is: %s)', async (asIs) => {
    const completionItem = { snippetSupport: true, insertTextModeSupport: asIs ? { valueSet: [1, 2] } : undefined }
    const client = await startClient({ capabilities: { textDocument: { completion: { completionItem } } } })
    const document = await open('port:\n  a: 1\n  ta‸', 'toon', client)
    const { textEdit, insertTextMode } = (await document.request('completion')).items.find((i) => i.label === 'table')
    const indentation = insertTextMode === 1 ? '' : /^ */.exec(`${prefix}  `)[0]
    const newText = textEdit.newText.replaceAll('\n', `\n${indentation}`).replace(/\$\{\d:(\w+)\}/g, '$1')
    expect(document.applied([{ ...textEdit, newText }])).toBe(wrap('port:\n  a: 1\n  name[1]{id,column}:\n    1,value'))
  })

  it('is formatted by a source action, and not as Markdown', async () => {
    const document = await open('boats[2]{id, name}:\n  1,  Tern\n  2,Puffin')
    const [action, ...others] = await actionsOf(document, { only: [FORMAT_BLOCKS] })
    expect([document.applied(action.edit), others]).toEqual([wrap(TABLE), []])
    expect(await document.request('formatting', { position: undefined, range: undefined, options: {} })).toBeNull()
  })

  it('is skipped after the quick fix that ignores it', async () => {
    const document = await open('a[‸3]: x')
    const text = document.applied(titled(await actionsOf(document), 'Ignore this block').edit)
    expect(text).toBe(document.text.replace(/[`~]/, `<!-- pith-ignore -->${lineBreak}${prefix}$&`))
    await document.change({ text })
    expect([await document.diagnostics(), await document.request('codeLens')]).toEqual([[], []])
  })

  it('is converted from JSON, with the tokens saved', async () => {
    const json = JSON.stringify({ boats: [1, 2].map((id) => ({ id, name: ['Tern', 'Puffin'][id - 1] })) }, null, 2)
    const document = await open(`‸${json}`, 'json')
    const tokenizer = await loadTokenizer('o200k_base')
    const [{ title, edit }] = await actionsOf(document)
    expect(title).toBe(`Convert block to TOON (saves ${tokenizer.count(json) - tokenizer.count(TABLE)} tokens)`)
    expect(document.applied(edit)).toBe(wrap(TABLE))
    expect(await document.diagnostics()).toEqual([])
  })
})

describe('a Markdown file', () => {
  const block = (text, tag = 'toon') => `${F}${tag}\n${text}\n${F}\n\n`
  const open = async (text, setup) => (await startClient(setup)).open('a.md', text, 'markdown')

  it.for([
    ['a.prompt.md', 'prompt'],
    ['untitled:1', 'instructions'],
    ['a.agent.md', 'chatagent'],
    ['SKILL.md', 'skill'],
    ['a.mdx', 'plaintext'],
    ['a.mdc', 'plaintext'],
  ])('can be %s in the language %s', async ([name, language]) => {
    const document = await (await startClient()).open(name, block('a[2]: x'), language)
    expect(await document.diagnostics()).toMatchObject([{ code: 'count-mismatch' }])
  })

  it('is left alone when the setting is off', async () => {
    const document = await open(block('‸a[2]: x') + block('{}', 'json'), { settings: { markdown: { enabled: false } } })
    expect([await document.diagnostics(), await actionsOf(document)]).toEqual([[], []])
  })

  it("leaves outline, folding and colours to the editor's own providers", async () => {
    const client = await startClient()
    const document = await client.open('a.md', `# Title\n${block('a:\n  b: 1')}`, 'markdown')
    for (const method of ['documentSymbol', 'foldingRange', 'semanticTokens/full', 'hover', 'completion'])
      expect(await document.request(method)).toBeNull()
    const prompt = await client.open('a.prompt.md', `Use #tool:search\n${block(TABLE)}`, 'prompt')
    expect(await prompt.request('semanticTokens/full')).toBeNull()
  })

  it('fixes and formats all its blocks in one action, from anywhere', async () => {
    const document = await open(`‸Text\n${block('a[1]{b}\n  1')}${block('a:   1')}${block('c[1]{d}\n  2')}`)
    const actions = await actionsOf(document, { only: ['source'] })
    expect(document.applied(titled(actions, 'Apply all').edit)).toBe(document.text.replaceAll('}\n', '}:\n'))
    expect(document.applied(titled(actions, 'Format').edit)).toBe(document.text.replace(':   1', ': 1'))
    expect(await actionsOf(document)).toEqual([])
  })

  it('has blocks that name a schema', async () => {
    const files = { 's.json': { properties: { rig: { enum: ['sloop'] } } } }
    const document = await open(block('# pith: schema=s.json\nrig: s‸'), {
      files,
      capabilities: { textDocument: { diagnostic: {} } },
    })
    expect(await document.diagnostics()).toMatchObject([{ code: 'schema', range: { start: { line: 2 } } }])
    expect((await document.request('completion')).items).toMatchObject([{ label: 'sloop' }])
  })

  it('has templates, which draw no error and are not compared with JSON', async () => {
    const document = await open(block('rows[N]{id,name}:\n  {id},<name>\n  ...'))
    expect(await document.diagnostics()).toEqual([])
    expect((await document.request('codeLens'))[0].command.title).toMatch(/^\d+ tokens$/)
  })

  it('follows its blocks through edits', async () => {
    const document = await open(`Title\n\nText\n\n${block('a[2]: x')}End\n\n${block('b[1]: x')}`)
    const type = (line, character, text) =>
      document.change({ range: { start: { line, character }, end: { line, character } }, text })
    const lines = async () => (await document.diagnostics()).map(({ range }) => range.start.line)
    expect(await lines()).toEqual([5])
    await type(2, 4, ' more')
    expect(await lines()).toEqual([5])
    await type(2, 4, '\n')
    await type(12, 7, ',y')
    expect(await lines()).toEqual([6, 12])
    await type(4, 0, '<!-- pith-ignore -->')
    expect(await lines()).toEqual([12])
    await type(2, 0, '~~~')
    expect(await lines()).toEqual([])
  })

  it('gives each block an address for Compare, Convert and the grid', async () => {
    const client = await startClient({ options: { commands: true } })
    const document = await client.open('a.md', `${block('[1]', 'json')}${block('a: 1')}${block(TABLE)}`, 'markdown')
    const blockAt = (line) => client.request('pith/blockAt', { uri: document.uri, line })
    const { address: uri } = await blockAt(8)
    expect((await document.request('codeLens'))[1].command.arguments).toEqual([uri])
    expect(await blockAt(7)).toBeNull()
    expect(await client.request('pith/convert', { source: { uri }, target: 'csv' })).toMatchObject({
      text: expect.stringContaining('2,Puffin'),
    })
    const json = { uri: (await blockAt(1)).address }
    expect(await client.request('pith/compare', { source: json })).toMatchObject({ source: { bytes: 3 } })
    expect(await client.request('pith/tables', { uri })).toMatchObject([{ title: 'boats' }])
    const range = await client.request('pith/cellRange', { uri, title: 'boats', row: 1, column: 1 })
    expect(document.slice(range)).toBe('Puffin')
  })

  it.for([
    ['‸- a\n- b # best', 'yaml', 'Convert block to TOON (saves 2 tokens, drops comments)'],
    ['‸[[1],[2]]', 'json', expect.stringMatching(/\(costs \d+ tokens more\)$/)],
    ['‸a: .inf', 'yml', expect.stringContaining('changes a)')],
  ])('says what converting %j does', async ([text, tag, title]) => {
    expect(await actionsOf(await open(block(text, tag)))).toMatchObject([{ title }])
  })

  it('converts for the version of TOON that is configured', async () => {
    const files = { 'pith.config.json': { toon: { version: '3' } } }
    const document = await open(block('‸[{"a":{"b":1}},{"a":{"b":2}}]', 'json'), { files })
    expect(document.applied((await actionsOf(document))[0].edit)).toContain('  - a:\n')
  })

  it('offers a conversion unasked only on the fence, and says why there is none', async () => {
    const { textDocument } = FULL_CAPABILITIES
    const capabilities = { textDocument: { ...textDocument, codeAction: { disabledSupport: true } } }
    expect(await actionsOf(await open(block('‸[1]', 'json')), { triggerKind: 2 })).toEqual([])
    expect(await actionsOf(await open(`‸${block('[1]', 'json')}`), { triggerKind: 2 })).toHaveLength(1)
    for (const [text, reason] of [
      ['‸[1,', /^Line 2: /],
      [`‸"${F}"`, /close the fence/],
    ]) {
      const [{ disabled, edit }] = await actionsOf(await open(block(text, 'json'), { capabilities }))
      expect([disabled.reason, edit]).toEqual([expect.stringMatching(reason), undefined])
    }
  })
})

it('gives a document the same diagnostics and edits alone and inside any fence', async () => {
  const folder = new URL('../../../examples/', import.meta.url)
  const samples = readdirSync(folder)
    .filter((name) => formatByFileName(name)?.conversionOnly !== true && formatByFileName(name))
    .map((name) => [
      formatByFileName(name).id,
      readFileSync(new URL(name, folder), 'utf8').replace(/.*schema=.*\n/, ''),
    ])
  // Placeholders are meant to differ, and Markdown has its own rules for these characters.
  const isPlain = (text) => !/[\r\0]|^\uFEFF|```|~~~/.test(text) && findPlaceholders(text).length === 0
  const documents = fc.constantFrom(...samples).chain(([id, text]) => {
    const plain = text.trimEnd().replace(/.*/g, (line) => (isPlain(line) ? line : ''))
    return fc.tuple(fc.constant(id), slipped(fc.constant(plain), 3).filter(isPlain))
  })
  const client = await startClient()
  const everywhere = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } }
  const editsOf = async (document) =>
    (
      await actionsOf(
        document,
        { only: ['quickfix', 'source.fixAll', 'source.pith.updateCounts'] },
        { range: everywhere },
      )
    )
      .filter(({ title }) => title !== 'Ignore this block')
      .map(({ title, edit }) => [title.replace('this block', 'this file'), document.applied(edit)])
      .filter(([, result]) => findPlaceholders(result).length === 0)

  await check(
    fc.asyncProperty(documents, fc.constantFrom(...FENCES), async ([id, text], { wrap, prefix, lineBreak }) => {
      const alone = await client.open('alone', text.replaceAll('\n', lineBreak).replace(/^\n/, '\n\n'), id)
      const inside = await client.open('a.md', wrap(alone.text.replaceAll(lineBreak, '\n'), id), 'markdown')
      const wrapped = (result) => wrap(result.replaceAll(lineBreak, '\n'), id)
      const marginOf = (line) => (alone.text.split(lineBreak)[line] ? prefix : prefix.trimEnd()).length
      const placed = ({ line, character }) => ({ line: line + 3, character: character + marginOf(line) })
      const withLines = (message) => message.replace(/(?<=[Ll]ine )\d+/g, (line) => Number(line) + 3)

      expect(await inside.diagnostics()).toEqual(
        (await alone.diagnostics()).map(({ range: { start, end }, message, ...rest }) => {
          return { ...rest, message: withLines(message), range: { start: placed(start), end: placed(end) } }
        }),
      )
      expect(await editsOf(inside)).toEqual(
        (await editsOf(alone)).map(([title, result]) => [withLines(title), wrapped(result)]),
      )
      const formatted = await alone.request('formatting', { options: { tabSize: 2, insertSpaces: true } })
      const [action] = await actionsOf(inside, { only: [FORMAT_BLOCKS] })
      expect(inside.applied(action?.edit ?? [])).toBe(wrapped(alone.applied(formatted)))
    }),
    100,
  )
})
