import { expect, it } from 'vitest'
import { format, lint, parse } from '../../server/src/index.js'
import { fixAll } from '../../server/src/lint/fixes/fix-all.js'
import { FORMAT_IDS, missedTargets, runCases } from '../bench/repairs/cases.js'

const pith = { parse, lint, format, fix: (document, options) => fixAll(document, {}, options).document }
const size = { count: 200 * Number(process.env.PITH_RUNS ?? 1), seed: Number(process.env.PITH_SEED ?? 1) }

/** `npm run bench -- repairs --format=ID --count=200 --failures` shows the cases behind a failure. */
const MEETS_TARGETS = ['toon']

it.each(FORMAT_IDS)('makes the same slips in %s from the same seed, in documents that are read as meant', (id) => {
  const run = () => runCases(pith, id, { ...size, count: 10 }).map(({ text }) => text)
  expect(run()).toEqual(run())
})

for (const id of MEETS_TARGETS) {
  it(`repairs slips in ${id} within the targets`, () => {
    expect(missedTargets(runCases(pith, id, size))).toEqual([])
  })
}
