// Documents with one slip each, and what Pith makes of them.
import { isDeepStrictEqual } from 'node:util'
import { ceson, hjson, jsonic, mindustry, qjson, tson, zzson } from './brace-formats.js'
import { generateData, seededRandom } from './documents.js'
import { aton, atonAt, dan, hedl, honey, tonl, toon } from './line-formats.js'
import { Slips } from './slips.js'

const PRINTERS = {
  toon,
  hedl,
  hjson,
  dan,
  tonl,
  aton,
  'aton-at': atonAt,
  honey,
  ceson,
  zzson,
  qjson,
  tson,
  jsonic,
  'hjson-mindustry': mindustry,
}
const HOLDS = { aton: ['table'], jsonic: ['pair', 'list', 'object'] }

export const FORMAT_IDS = Object.keys(PRINTERS)
export const MAIN_FORMAT_IDS = ['toon', 'hedl', 'hjson', 'dan']

/** Shares of all slips. `most` and `least` are the targets. */
export const OUTCOMES = {
  silent: { title: 'Wrong data, and nothing said', most: 0.005 },
  safeWrong: { title: 'A safe fix ends clean with wrong data', most: 0 },
  unsafeWrong: { title: '--unsafe-fixes ends clean with wrong data', most: 0.01 },
  restored: { title: '--unsafe-fixes restores the data', least: 0.95 },
  spoiled: { title: 'Running fmt first spoils the repair', most: 0 },
}

/** Each kind of slip is as likely as any other that the document allows, and so is each kind of place for it. */
function generateCase(format, random) {
  const data = generateData(random, HOLDS[format])
  const marks = new Slips()
  const { text: original, slips } = marks.finish(`${PRINTERS[format](marks, data, random)}\n`)
  const narrow = (among, by) => {
    const chosen = random.pick([...new Set(among.map((slip) => slip[by]))])
    return among.filter((slip) => slip[by] === chosen)
  }
  if (slips.length === 0) return generateCase(format, random)
  const slip = random.pick(narrow(narrow(slips, 'name'), 'place'))
  const text = original.slice(0, slip.start) + slip.text + original.slice(slip.end)
  return { format, data, original, text, slip }
}

/**
 * Runs `count` slips through `pith`, which has the library's `parse`, `lint` and `format`, and a `fix` that gives a
 * document. Slips that change nothing, such as the loss of an optional comma, are not counted.
 */
export function runCases(pith, format, { count, seed }) {
  const random = seededRandom(seed * 7919 + FORMAT_IDS.indexOf(format))
  const results = []
  while (results.length < count) {
    const result = judge(pith, generateCase(format, random))
    if (result.said.length > 0 || !result.restored || result.silent || result.spoiled) results.push(result)
  }
  return results
}

function judge(pith, example) {
  const { format, data, original, text } = example
  const isRight = (document) => isDeepStrictEqual(document.toValue(), data)
  const complaints = (document) => pith.lint(document).filter(({ severity }) => severity !== 'hint')
  const intact = pith.parse(original, format)
  const usual = complaints(intact)
  if (!isRight(intact) || usual.some(({ severity }) => severity === 'error')) {
    throw new Error(
      `This ${format} is misread before any slip:\n${original}${usual.map(({ message }) => message).join('\n')}`,
    )
  }
  // A warning that the text draws anyway, such as one about a bug in the reference decoder, says nothing of the slip.
  const wording = ({ message }) => message.replace(/\d+/g, '')
  const saidOf = (document) =>
    complaints(document).filter((one) => !usual.some((other) => wording(other) === wording(one)))
  const isRestored = (document) => isRight(document) && saidOf(document).every(({ severity }) => severity !== 'error')

  const document = pith.parse(text, format)
  const said = saidOf(document)
  const endsCleanAndWrong = (fixed) =>
    !isRight(fixed) &&
    saidOf(fixed).length === 0 &&
    (said.length > 0 || !isDeepStrictEqual(fixed.toValue(), document.toValue()))
  const safe = pith.fix(document, { unsafe: false })
  const unsafe = pith.fix(document, { unsafe: true })
  const restored = isRestored(unsafe)
  const formatted = pith.format(document)
  return {
    ...example,
    said,
    fixed: { safe: safe.text, unsafe: unsafe.text, formatted },
    silent: said.length === 0 && !isRight(document),
    safeWrong: endsCleanAndWrong(safe),
    unsafeWrong: endsCleanAndWrong(unsafe),
    restored,
    spoiled: restored && formatted !== text && !isRestored(pith.fix(pith.parse(formatted, format), { unsafe: true })),
  }
}

export const shareOf = (results, outcome) => results.filter((result) => result[outcome]).length / results.length

export function missedTargets(results) {
  return Object.entries(OUTCOMES)
    .filter(
      ([outcome, { most = 1, least = 0 }]) => shareOf(results, outcome) > most || shareOf(results, outcome) < least,
    )
    .map(([outcome, { title }]) => ({ outcome, title, share: shareOf(results, outcome) }))
}
