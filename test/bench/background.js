import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { SMALL, fleet, write } from './data.js'
import { median, ms, table, time, verdict } from './measure.js'
import { withDocument } from './servers.js'

const SCHEMA = {
  properties: {
    boats: { items: { required: ['id'], properties: { berth: { type: 'integer' }, name: { pattern: '^[A-Z]' } } } },
  },
}

/** Types and hovers, as a person would, until `isBusy` turns false. Gives how long the answers took. */
async function answersWhile(document, isBusy) {
  const [diagnostics, hovers] = [[], []]
  do {
    diagnostics.push(await time(() => document.typeThen('diagnostic')))
    hovers.push(await time(() => document.request('hover')))
    await pause(30)
  } while (isBusy(diagnostics.length))
  return { diagnostics, hovers }
}

export default async function background() {
  const row = table(
    'Typing in 15,000 TOON records during background work',
    'During',
    'Diagnostics, median',
    'Longest',
    'Hover, longest',
    'Most held up by',
    'Target',
  )
  const folder = mkdtempSync(join(tmpdir(), 'pith-bench-'))
  writeFileSync(join(folder, 'schema.json'), JSON.stringify(SCHEMA))
  const text = write(fleet(SMALL), 'toon')
  const configure = (document, pith) =>
    document.connection.sendNotification('workspace/didChangeConfiguration', { settings: { pith } })
  const works = {
    Nothing: () => {},
    'Loading a vocabulary and counting': (document) =>
      document.connection.sendRequest('pith/countTokens', { uri: 'untitled:other', text }),
    'Converting to YAML': ({ connection, uri }) =>
      connection.sendRequest('pith/convert', { source: { uri }, target: 'yaml' }),
    'Validating against a schema': (document) => configure(document, { schemas: { '*.toon': './schema.json' } }),
  }
  let usual
  for (const [name, start] of Object.entries(works)) {
    const measure = async (document) => {
      await answersWhile(document, (count) => count < 10)
      let isDone = false
      void Promise.resolve(start(document)).then(() => (isDone = true))
      return answersWhile(document, (count) => count < 30 || !isDone)
    }
    const { diagnostics, hovers } = await withDocument('toon', text, measure, { folder })
    usual ??= median(diagnostics)
    const delay = Math.max(Math.max(...diagnostics) - usual, ...hovers)
    row(
      name,
      ms(median(diagnostics)),
      ms(Math.max(...diagnostics)),
      ms(Math.max(...hovers)),
      ms(delay),
      verdict('50 ms', delay <= 50),
    )
  }
  rmSync(folder, { recursive: true })
}
