import { SMALL, fleet, write } from './data.js'
import { figure, median, table } from './measure.js'
import { withDocument } from './servers.js'

/** Resident memory saws up and down with collections, so each quarter of the run gives its median. */
async function quarters(document, steps, step) {
  const samples = []
  for (let index = 0; index < steps; index++) {
    await step()
    samples.push(document.memory('VmRSS'))
  }
  return [0, 1, 2, 3].map(
    (quarter) => `${figure(median(samples.slice((quarter * steps) / 4, ((quarter + 1) * steps) / 4)))} MB`,
  )
}

export default async function memory() {
  const row = table(
    'Resident memory over a long run, 15,000 TOON records',
    'Run',
    'First quarter',
    'Second',
    'Third',
    'Last',
  )
  const text = write(fleet(SMALL), 'toon')
  const refresh = (document) =>
    Promise.all([document.typeThen('diagnostic'), document.request('codeLens'), document.request('hover')])
  const reopen = async (document) => {
    await document.close()
    document.uri = document.uri.replace(/\d*\.toon$/, `${document.version}.toon`)
    await document.open()
    await refresh(document)
  }
  row(
    '1,000 edits, each with diagnostics, lenses and hover',
    ...(await withDocument('toon', text, (document) => quarters(document, 1_000, () => refresh(document)))),
  )
  row(
    '200 documents opened and closed',
    ...(await withDocument('toon', text, (document) => quarters(document, 200, () => reopen(document)))),
  )
}
