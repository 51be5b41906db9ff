// Large files, with the sizes made so small that a few dozen records are one.
import fc from 'fast-check'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { FORMATS, formatById } from '../../server/src/formats/registry.js'
import { convert, parse } from '../../server/src/index.js'
import { TRICKY_PIECES, check } from '../support/generators.js'
import { FULL_CAPABILITIES, startClient } from '../support/lsp-client.js'

const TINY = { from: 0, pause: 0, cutSize: 120 }
/** The full pass never comes, so every answer is a part's. */
const NO_PAUSE = { ...TINY, pause: 1e9 }
const IN_PARTS = FORMATS.filter(({ readsInParts }) => readsInParts).map(({ id }) => id)
/** A part cannot know these, so they come with the full pass. */
const WHOLE_FILE_CODES = ['count-mismatch', 'duplicate-id', 'duplicate-key', 'unresolved-reference']

const list = (length, item) => Array.from({ length }, (_, index) => item(index))
const harbour = (size) => ({
  name: 'North Quay',
  boats: list(size, (n) => ({ id: `boat-${n}`, name: n % 7 ? `Tern ${n}` : 'Skua, the elder', berth: 3 * n })),
  locks: Object.fromEntries(list(size / 4, (n) => [`lock${n}`, { depth: n + 0.5, gate: { open: true, by: 'Ann' } }])),
  dues: list(size / 2, (n) => ({ id: `due-${n}`, paid: n % 2 === 0 })),
})
const written = (id, size = 120) => convert(parse(JSON.stringify(harbour(size)), 'json'), id, { lossy: true }).text
const at = (line, character = 0) => ({ line, character })
const insert = (position, text) => ({ range: { start: position, end: position }, text })
const lineWith = (document, text) => document.text.split('\n').findIndex((line) => line.includes(text))

async function opened(client, id, text, name = 'large') {
  const document = await client.open(`${name}.txt`, '', id)
  await document.change({ text })
  await document.diagnostics()
  return document
}

/** A key, Enter, Backspace, a paste, or lines deleted. Half of them are where the last one was. */
const keystrokes = fc.array(
  fc.record({
    place: fc.option(fc.double({ min: 0, max: 1, noNaN: true }), { freq: 2 }),
    line: fc.nat(),
    kind: fc.constantFrom('type', 'type', 'type', 'backspace', 'paste', 'delete lines'),
    piece: fc.constantFrom(...TRICKY_PIECES, 'tern', '\n  '),
    count: fc.integer({ min: 1, max: 30 }),
  }),
  { minLength: 1, maxLength: 5 },
)

function changeFor({ model }, { place, line, kind, piece, count }, last) {
  const lineText = (number) => model.getText({ start: at(number), end: at(number + 1) })
  const row = line % model.lineCount
  const offset = model.offsetAt(place === null && last ? last : at(row, Math.floor(place * lineText(row).length)))
  const cursor = model.positionAt(offset)
  if (kind === 'type') return insert(cursor, piece)
  if (kind === 'backspace') return { range: { start: model.positionAt(offset - 1), end: cursor }, text: '' }
  const lines = { start: at(cursor.line), end: model.positionAt(model.offsetAt(at(cursor.line + count))) }
  return kind === 'paste' ? insert(lines.start, model.getText(lines)) : { range: lines, text: '' }
}

async function everyAnswer(document, position) {
  const range = { start: at(Math.max(position.line - 10, 0)), end: at(position.line + 10) }
  const requests = {
    completion: { position },
    hover: { position },
    inlayHint: { range },
    'semanticTokens/range': { range },
    codeAction: { range, context: { diagnostics: [] } },
    formatting: { options: { tabSize: 2, insertSpaces: true } },
    documentSymbol: {},
    foldingRange: {},
    diagnostic: {},
  }
  const answers = {}
  for (const [method, params] of Object.entries(requests)) answers[method] = await document.request(method, params)
  return JSON.stringify(answers, (key, value) => (key === 'uri' || key === 'version' ? undefined : value))
}

describe.each(IN_PARTS)('%s', (id) => {
  const text = written(id)

  test('soon after the typing stops, every answer is that of a fresh open', async () => {
    const [client, reference] = [await startClient({ largeFiles: TINY }), await startClient()]
    const typing = async (keys) => {
      const document = await opened(client, id, text)
      let cursor
      for (const key of keys) {
        const change = changeFor(document, key, cursor)
        cursor = change.range.start
        await document.change(change)
        // Some keys come before the answer to the one before.
        if (key.count % 3) await document.diagnostics()
      }
      const expected = JSON.parse(await everyAnswer(await opened(reference, id, document.text), cursor))
      // Edits come from a full pass, so this waits for one.
      await document.request('codeAction', { context: { diagnostics: [] } })
      await vi.waitFor(async () => expect(JSON.parse(await everyAnswer(document, cursor))).toEqual(expected))
    }
    await check(fc.asyncProperty(keystrokes, typing), 12)
  })

  test('a mistake on the edited line is in the first answer', async () => {
    const [client, reference] = [await startClient({ largeFiles: NO_PAUSE }), await startClient()]
    const typing = async ([key]) => {
      const document = await opened(client, id, text)
      const change = changeFor(document, key)
      await document.change(change)
      const errorsThere = async (open) =>
        (await open.diagnostics())
          .filter(({ severity, range }) => severity === 1 && range.start.line === change.range.start.line)
          .filter(({ code }) => !WHOLE_FILE_CODES.includes(code))
      const expected = await errorsThere(await opened(reference, id, document.text))
      expect((await errorsThere(document)).length > 0).toBe(expected.length > 0)
    }
    await check(fc.asyncProperty(keystrokes, typing), 60)
  })

  test('a key parses as little in a long file as in a short one', async () => {
    const client = await startClient({ largeFiles: NO_PAUSE })
    const parser = vi.spyOn(formatById(id), 'parse')
    onTestFinished(() => parser.mockRestore())
    const parsedForKey = async (size) => {
      const document = await opened(client, id, written(id, size))
      const position = at(lineWith(document, `boat-${size / 2}`), 99)
      parser.mockClear()
      await document.change(insert(position, '\n  "'))
      expect(await document.diagnostics()).not.toEqual([])
      await document.request('completion', { position })
      const range = { start: at(position.line - 10), end: at(position.line + 10) }
      await document.request('inlayHint', { range })
      await document.request('semanticTokens/range', { range })
      return parser.mock.calls.reduce((sum, [parsing]) => sum + parsing.text.length, 0)
    }
    const [short, long] = [await parsedForKey(200), await parsedForKey(4_000)]
    expect(short).toBeGreaterThan(0)
    expect(long).toBeLessThan(1.5 * short)
  })
})

describe('between two full passes', () => {
  const broken = written('toon').replace('boat-100,Tern 100,300', 'boat-100,Tern 100')
  const summary = (diagnostics) => diagnostics.map(({ code, range }) => `${code} ${range.start.line}`)

  test('an error far away stands, and moves with its line', async () => {
    const document = await opened(await startClient({ largeFiles: NO_PAUSE }), 'toon', broken)
    const line = lineWith(document, 'boat-100')
    await document.change(insert(at(20), '  a,b,1\n  c,d\n'))
    expect(summary(await document.diagnostics())).toEqual(['row-width 21', `row-width ${line + 2}`])
  })

  test('a mended error goes at once', async () => {
    const document = await opened(await startClient({ largeFiles: NO_PAUSE }), 'toon', broken)
    await document.change(insert(at(lineWith(document, 'boat-100'), 99), ',300'))
    expect(await document.diagnostics()).toEqual([])
  })

  test('a fix is made from the whole text as it is now', async () => {
    const document = await opened(await startClient({ largeFiles: NO_PAUSE }), 'toon', written('toon'))
    await document.change(insert(at(60), '  a,b,1\n'))
    const [fix] = await document.request('codeAction', {
      range: { start: at(1, 7), end: at(1, 7) },
      context: { diagnostics: [] },
    })
    expect(document.applied(fix.edit)).toBe(document.text.replace('boats[120]', 'boats[121]'))
  })

  test('the client is told to ask again for what only the whole file shows', async () => {
    const client = await startClient({ largeFiles: { ...TINY, pause: 100 } })
    const document = await opened(client, 'hedl', written('hedl'))
    const line = lineWith(document, 'boat-100')
    const start = at(line, document.text.split('\n')[line].indexOf('100'))
    await document.change({ range: { start, end: at(line, start.character + 2) }, text: '5' })
    await document.diagnostics()
    await vi.waitFor(() => expect(client.all('workspace/diagnostic/refresh')).not.toEqual([]), 10_000)
    expect(summary(await document.diagnostics())).toEqual([`duplicate-id ${line}`])
  })

  test('a client that cannot be told gets the full pass at once', async () => {
    const capabilities = { ...FULL_CAPABILITIES, workspace: {} }
    const document = await opened(await startClient({ capabilities, largeFiles: NO_PAUSE }), 'toon', written('toon'))
    await document.change(insert(at(60), '  a,b,1\n'))
    expect(summary(await document.diagnostics())).toEqual(['count-mismatch 1'])
  })

  test('a client that takes pushed diagnostics gets both', async () => {
    const client = await startClient({ capabilities: {}, largeFiles: { ...TINY, pause: 300 } })
    const document = await client.open('large.toon', written('toon'))
    const pushed = (version) =>
      client
        .all('textDocument/publishDiagnostics')
        .flatMap((push) => (push.version === version ? [summary(push.diagnostics)] : []))
    await vi.waitFor(() => expect(pushed(1)).toEqual([[]]), 10_000)
    await document.change(insert(at(60), '  a,b\n'))
    await vi.waitFor(() => expect(pushed(2).at(-1)).toEqual(['count-mismatch 1', 'row-width 60']), 10_000)
  })

  test("a plugin's findings come from the full pass, and stand meanwhile", async () => {
    const rule = `export default [{ id: 'first-line', severity: 'warning', description: 'Marks the top.',
      check(context) { context.report({ start: 0, end: 4, message: 'The top.' }) } }]`
    const files = { 'pith.config.json': { plugins: ['./rules.mjs'] }, 'rules.mjs': rule }
    const document = await opened(await startClient({ files, largeFiles: NO_PAUSE }), 'toon', written('toon'))
    expect(summary(await document.diagnostics())).toEqual(['first-line 0'])
    await document.change(insert(at(3, 99), '0'))
    expect(summary(await document.diagnostics())).toEqual(['first-line 0'])
  })
})
