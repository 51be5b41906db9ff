// npm run bench -- repairs [--format=ID,…] [--count=N] [--seed=N] [--failures[=N]] [--slip=TEXT] [--dist=FOLDER]
//
// Makes one slip in each of many documents whose data is known, and counts what checking, fixing and formatting do.
// --failures prints up to N cases for each kind of slip that went wrong, --slip narrows those to the kinds or outcomes
// that contain the text, and --dist measures another build.
import { readdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { table } from './measure.js'
import { FORMAT_IDS, MAIN_FORMAT_IDS, OUTCOMES, runCases, shareOf } from './repairs/cases.js'

function option(name) {
  const given = process.argv.find((argument) => argument.split('=')[0] === `--${name}`)
  return given?.slice(name.length + 3)
}

export default async function repairs() {
  const formats = option('format')?.split(',') ?? FORMAT_IDS
  const unknown = formats.find((id) => !FORMAT_IDS.includes(id))
  if (unknown) throw new Error(`There is no format "${unknown}". The formats are ${FORMAT_IDS.join(', ')}.`)
  const pith = await load(option('dist') ?? fileURLToPath(new URL('../../dist', import.meta.url)))
  const size = { count: Number(option('count') ?? 400), seed: Number(option('seed') ?? 1) }
  const results = new Map(formats.map((id) => [id, runCases(pith, id, size)]))
  if (option('failures') !== undefined) printFailures([...results.values()].flat(), Number(option('failures') || 1))
  if (MAIN_FORMAT_IDS.every((id) => results.has(id))) {
    const together = MAIN_FORMAT_IDS.flatMap((id) => results.get(id))
    const isDoubled = ({ slip }) => slip.name.startsWith('doubled')
    results.set('TOON, HEDL, Hjson and DAN', together)
    results.set('of which doubled', together.filter(isDoubled))
    results.set(
      'of which not doubled',
      together.filter((result) => !isDoubled(result)),
    )
  }
  printShares(results)
}

/** Builds that are older than the library's `fix` have the command line's in a file of its own. */
async function load(folder) {
  const open = (name) => import(pathToFileURL(resolve(folder, name)).href)
  const library = await open('index.js')
  if (library.fix) return { ...library, fix: (document, options) => library.fix(document, options).document }
  const { fixAll } = await open(readdirSync(folder).find((name) => /^fix-.*\.js$/.test(name)))
  return { ...library, fix: (document, options) => fixAll(document, {}, options).document }
}

function printShares(results) {
  const percent = (share) => `${(100 * share).toFixed(1)}%`
  const outcomes = Object.entries(OUTCOMES)
  const titles = outcomes.map(([, { title }]) => title)
  const row = table('Repairs, as shares of all slips', 'Format', 'Slips', ...titles, 'More than one diagnostic')
  for (const [label, cases] of results) {
    const repeated = cases.filter(({ said }) => said.length > 1).length / cases.length
    row(label, cases.length, ...outcomes.map(([outcome]) => percent(shareOf(cases, outcome))), percent(repeated))
  }
  row('Target', '', ...outcomes.map(([, { most, least }]) => percent(most ?? least)), '')
}

function faultsOf(result) {
  const faults = Object.keys(OUTCOMES).filter((outcome) => outcome !== 'restored' && result[outcome])
  if (!result.restored && faults.length === 0) faults.push('unrestored')
  return option('slip') === 'repeated' && result.said.length > 1 ? [...faults, 'repeated'] : faults
}

function printFailures(results, examples) {
  const kindOf = ({ format, slip }) => `${format}: ${slip.name} (${slip.place})`
  const failures = new Map()
  for (const result of results) {
    const faults = faultsOf(result)
    if (faults.length === 0 || !`${kindOf(result)} ${faults.join(' ')}`.includes(option('slip') ?? '')) continue
    failures.set(kindOf(result), [...(failures.get(kindOf(result)) ?? []), result])
  }
  for (const [kind, cases] of [...failures].sort(([, a], [, b]) => b.length - a.length)) {
    console.log(`== ${kind}: ${cases.length} of ${results.filter((result) => kindOf(result) === kind).length}`)
    for (const result of cases.toSorted((a, b) => a.text.length - b.text.length).slice(0, examples)) printCase(result)
  }
}

function printCase(result) {
  const { original, text, said, fixed } = result
  const show = (label, shown) =>
    console.log(`   ${label.padEnd(7)}${shown.trimEnd().replaceAll('\n', '⏎').replaceAll('\t', '⇥')}`)
  console.log(` * ${faultsOf(result).join(', ')}`)
  show('meant', changedLines(original, text))
  show('typed', changedLines(text, original, 2))
  for (const { code, message } of said.slice(0, 3)) show('said', `${code}: ${message}`)
  if (result.safeWrong) show('safe', changedLines(fixed.safe, original))
  if (result.spoiled) show('fmt', changedLines(fixed.formatted, text))
  else if (fixed.unsafe !== text) show('unsafe', changedLines(fixed.unsafe, original))
}

/** The lines of `text` from the first to the last that `other` does not share, and `context` more on each side. */
function changedLines(text, other, context = 0) {
  const [ours, theirs] = [text.split('\n'), other.split('\n')]
  const first = ours.findIndex((line, at) => line !== theirs[at])
  const shared = ours.toReversed().findIndex((line, at) => line !== theirs.at(-1 - at))
  return ours.slice(Math.max(0, first - context), Math.max(first + 1, ours.length - shared) + context).join('\n')
}
