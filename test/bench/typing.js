import { setTimeout as pause } from 'node:timers/promises'
import { CancellationTokenSource } from 'vscode-languageserver/node'
import { LARGE, MAIN_FORMATS, SMALL, fleet, withErrors, write } from './data.js'
import { keystrokes } from './keystrokes.js'
import { figure, median, ms, speedUp, table, times, verdict } from './measure.js'
import { withDocument } from './servers.js'

const TINY = 1_500
/** Milliseconds. After every twentieth key the typist stops for long enough that a full pass starts, and types on during it. */
const RHYTHM = { key: 50, thought: 400, every: 20 }
/** The JSON server takes seconds for a key, so only this many of its keys are followed by requests. */
const PEER_KEYS = 12
const LINES_IN_VIEW = 60

/** What VS Code asks for after a key and shows beside the cursor. The JSON server has no hints or colours. */
function inView({ line }, isPeer) {
  const range = {
    start: { line: line - LINES_IN_VIEW / 2, character: 0 },
    end: { line: line + LINES_IN_VIEW / 2, character: 0 },
  }
  return { completion: {}, ...(!isPeer && { inlayHint: { range }, 'semanticTokens/range': { range } }) }
}

/** What it also asks for, and cancels at the next key. Only Pith is given these, since they would hold the peer up. */
function besides(cursor) {
  const codeAction = { range: { start: cursor, end: cursor }, context: { diagnostics: [], triggerKind: 2 } }
  return { codeAction, documentHighlight: {}, documentSymbol: {}, foldingRange: {}, documentLink: {}, codeLens: {} }
}

async function press(document, key, isPeer) {
  const start = performance.now()
  void document.change(key)
  document.cursor = key.cursor
  const diagnosed = document
    .request('diagnostic')
    .then(({ items }) => ({ items, diagnostics: performance.now() - start }))
  const shown = Object.entries(inView(key.cursor, isPeer)).map((request) => document.request(...request))
  const [answer] = await Promise.all([diagnosed, ...shown])
  return { ...answer, all: performance.now() - start }
}

async function replay(document, isClean) {
  const isPeer = document.format === 'json'
  const errorsIn = (items) => items.filter(({ severity }) => severity === 1)
  if ((errorsIn((await document.request('diagnostic')).items).length === 0) !== isClean)
    throw new Error(`The ${document.format} file should have ${isClean ? 'no errors' : 'errors'}.`)
  if (!isPeer) await document.request('codeLens')

  const keys = keystrokes(document.text, document.format)
  const step = isPeer ? Math.floor(keys.length / PEER_KEYS) : 1
  const answers = []
  for (const [index, key] of keys.entries()) {
    if (index % step > 0) {
      await document.change(key)
      continue
    }
    answers.push(await press(document, key, isPeer))
    const source = new CancellationTokenSource()
    for (const request of isPeer ? [] : Object.entries(besides(key.cursor)))
      document.request(...request, source.token).catch(() => {})
    await pause(index % RHYTHM.every === RHYTHM.every - 1 ? RHYTHM.thought : RHYTHM.key)
    source.cancel()
  }

  // A quick answer that missed the half-typed record, or a record that ended wrong, would be no measure.
  const left = errorsIn(await document.settled()).filter(({ code }) => code !== 'count-mismatch')
  if (isClean && (left.length > 0 || !answers.some(({ items }) => errorsIn(items).length > 0)))
    throw new Error(`Typing in ${document.format} drew the wrong errors: ${left[0]?.message ?? 'none'}`)
  const diagnostics = answers.map((answer) => answer.diagnostics)
  return {
    diagnostics: median(diagnostics),
    slowest: Math.max(...diagnostics),
    all: median(answers.map(({ all }) => all)),
    megabytes: document.memory(),
  }
}

function measure(format, count, isClean) {
  const text = write(fleet(count), format)
  return withDocument(format, isClean ? text : withErrors(text), (document) => replay(document, isClean))
}

export default async function typing() {
  const row = table(
    "Typing a record, beside VS Code's JSON server",
    'Records',
    'Format',
    'Diagnostics',
    'JSON',
    'Speed-up',
    'Target',
    'Slowest key',
    'All in view',
    'JSON',
    'Speed-up',
    'Target',
    'Peak memory',
    'Target',
  )
  const shapes = [
    { count: TINY },
    { count: SMALL, targets: { diagnostics: 20 } },
    { count: LARGE, targets: { diagnostics: 100, all: 50, memory: 25 } },
  ]
  const costs = {}
  for (const isClean of [true, false]) {
    for (const { count, targets = {} } of shapes) {
      const peer = await measure('json', count, isClean)
      for (const format of MAIN_FORMATS) {
        const ours = await measure(format, count, isClean)
        costs[[format, count, isClean]] = ours.diagnostics
        const share = (100 * ours.megabytes) / peer.megabytes
        row(
          `${count.toLocaleString('en')}${isClean ? '' : ', errors'}`,
          format,
          ...speedUp(ours.diagnostics, peer.diagnostics, targets.diagnostics),
          ms(ours.slowest),
          ...speedUp(ours.all, peer.all, targets.all),
          `${figure(ours.megabytes)} MB, ${Math.round(share)}%`,
          targets.memory ? verdict(`${targets.memory}%`, share <= targets.memory) : '',
        )
      }
    }
  }

  const growth = table('A key at 150,000 records against one at 1,500 (target: at most 3×)', 'File', ...MAIN_FORMATS)
  for (const isClean of [true, false]) {
    const ratios = MAIN_FORMATS.map((format) => costs[[format, LARGE, isClean]] / costs[[format, TINY, isClean]])
    growth(isClean ? 'Clean' : 'With errors', ...ratios.map((ratio) => verdict(times(ratio), ratio <= 3)))
  }
}
