import { LARGE, MAIN_FORMATS, SMALL, fleet, nestedConfig, withErrors, write } from './data.js'
import { figure, race, speedUp, table, verdict } from './measure.js'
import { withDocument } from './servers.js'

/** Opens each text in a server of its own, and types in them by turns. */
async function keystrokes(texts, shape, documents = []) {
  const [next, ...rest] = texts
  if (next) return withDocument(next.format, next.text, (document) => keystrokes(rest, shape, [...documents, document]))
  const { hasErrors = false, punctuates = false, rounds } = shape
  for (const document of documents) {
    document.punctuates = punctuates
    const { items } = await document.request('diagnostic')
    if (items.some(({ severity }) => severity === 1) !== hasErrors)
      throw new Error(`Unexpected diagnostics for ${document.format}: ${items[0]?.message}`)
  }
  // The pause lets one server finish collecting its garbage before the next is timed.
  const medians = await race(
    documents.map((document) => () => document.typeThen('diagnostic')),
    { rounds, warmUp: 3, pause: 50 },
  )
  return documents.map((document, index) => ({
    format: document.format,
    milliseconds: medians[index],
    megabytes: document.memory(),
  }))
}

export default async function typing() {
  const row = table(
    "Keystroke to diagnostics, beside VS Code's JSON server",
    'Data',
    'Format',
    'Pith',
    'JSON',
    'Speed-up',
    'Target',
    'Peak memory',
    'Share',
    'Target',
  )
  const shapes = [
    { name: '15,000 records', value: fleet(SMALL), rounds: 25, share: 60 },
    { name: '150,000 records', value: fleet(LARGE), rounds: 7, share: 25 },
    { name: '15,000, full parse', value: fleet(SMALL), rounds: 25, share: 60, punctuates: true },
    { name: '150,000, full parse', value: fleet(LARGE), rounds: 7, share: 25, punctuates: true },
    { name: 'Nested', value: nestedConfig(), rounds: 25 },
    { name: 'With errors', value: fleet(SMALL), rounds: 15, hasErrors: true },
  ]
  for (const shape of shapes) {
    const { name, value, share, hasErrors } = shape
    const texts = ['json', ...MAIN_FORMATS].map((format) => ({
      format,
      text: hasErrors ? withErrors(write(value, format)) : write(value, format),
    }))
    const [peer, ...others] = await keystrokes(texts, shape)
    for (const { format, ...ours } of others) {
      const percent = (100 * ours.megabytes) / peer.megabytes
      const memory = [
        `${figure(ours.megabytes)} of ${figure(peer.megabytes)} MB`,
        `${Math.round(percent)}%`,
        share ? verdict(`${share}%`, percent <= share) : '',
      ]
      row(
        name,
        format,
        ...speedUp(ours.milliseconds, peer.milliseconds, share && (format === 'hjson' ? 5 : 10)),
        ...memory,
      )
    }
  }
}
