import { expect, it } from 'vitest'
import { fix, format, lint, parse } from '../../server/src/index.js'
import { FORMAT_IDS, missedTargets, runCases } from '../bench/repairs/cases.js'

const pith = { parse, lint, format, fix: (document, options) => fix(document, options).document }
const size = { count: 200 * Number(process.env.PITH_RUNS ?? 1), seed: Number(process.env.PITH_SEED ?? 1) }

it('makes the same slips from the same seed', () => {
  const run = () => runCases(pith, 'toon', { ...size, count: 10 }).map(({ text }) => text)
  expect(run()).toEqual(run())
})

// `npm run bench -- repairs --format=ID --count=200 --failures` shows the cases behind a failure.
it.each(FORMAT_IDS)('repairs slips in %s within the targets', (id) => {
  expect(missedTargets(runCases(pith, id, size))).toEqual([])
})
