import { LARGE, MAIN_FORMATS, SMALL, fleet, nestedConfig, withErrors, write } from './data.js'
import { figure, race, speedUp, table, verdict } from './measure.js'
import { withDocument } from './servers.js'

function keystrokes(format, text, hasErrors, rounds) {
  return withDocument(format, text, async (document) => {
    const { items } = await document.request('diagnostic')
    if (items.some(({ severity }) => severity === 1) !== hasErrors)
      throw new Error(`Unexpected diagnostics for ${format}: ${items[0]?.message}`)
    const [milliseconds] = await race([() => document.typeThen('diagnostic')], { rounds, warmUp: 3 })
    return { milliseconds, megabytes: document.memory() }
  })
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
    { name: '150,000 records', value: fleet(LARGE), rounds: 9, share: 25 },
    { name: 'Nested', value: nestedConfig(), rounds: 25 },
    { name: 'With errors', value: fleet(SMALL), rounds: 15, hasErrors: true },
  ]
  for (const { name, value, rounds, share, hasErrors = false } of shapes) {
    const measure = (format) =>
      keystrokes(format, hasErrors ? withErrors(write(value, format)) : write(value, format), hasErrors, rounds)
    const peer = await measure('json')
    for (const format of MAIN_FORMATS) {
      const ours = await measure(format)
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
