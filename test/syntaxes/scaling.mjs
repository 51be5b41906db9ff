// Looks for patterns whose time grows faster than the line: node test/syntaxes/scaling.mjs [ID…]
// A line is a prefix, a repeated unit and a suffix. Four times the length should cost about four times the CPU time.
import { languageIds, tokenize } from './tokenize.js'

const SHORT = 3000
const SUSPECT_MILLISECONDS = 8
const WORST_GROWTH = 9

const prefixes = {
  toon: ['k: ', '- ', 'k[1]: ', 'k[1\t]: ', 'k[1]{', 'k[1]{a}:\n  '],
  hedl: ['k: ', 'k: x', '|', '|a,(', '@T#1:|', '%S:', 'k: $('],
  hjson: ['k: ', '{', '['],
  dan: ['k: ', 'k: [', 'k: {', 'k: table(', 'k: table(a) [\n'],
  tonl: ['k: ', 'k[1]: ', 'k{a}: ', '#schema k{', '@schema v1\nk: str '],
  aton: ['@schema[', '@dict[', '[', '{'],
  'aton-at': ['@', '@k: v\n'],
  honey: ['- ', '['],
  markdown: ['```toon', '```toon\n'],
}
const units = [
  ...'a1 \t"\'`\\#/*:,.-+[]{}()|@%$!'.split(''),
  ...'a ~1 ~1,~a,~a:~a: ~a.~1.~1-~a-~1+~\\"~"a~"a" ~"#",~"//" ~"a":~\'a\' ~/**/~*/~[1~[1]~[],~{a~a{~$(~a/~, ~- ~(1~@a~#1~a"'.split(
    '~',
  ),
]

function cpuMilliseconds(id, prefix, unit, suffix, length) {
  const text = prefix + unit.repeat(length / unit.length) + suffix
  const before = process.cpuUsage()
  tokenize(id, text)
  const { user, system } = process.cpuUsage(before)
  return (user + system) / 1000
}

function growth(...line) {
  if (cpuMilliseconds(...line, SHORT) < SUSPECT_MILLISECONDS) return 0
  const best = (length) => Math.min(cpuMilliseconds(...line, length), cpuMilliseconds(...line, length))
  return best(SHORT * 4) / best(SHORT)
}

for (const id of process.argv.length > 2 ? process.argv.slice(2) : [...languageIds, 'markdown']) {
  let lineCount = 0
  for (const prefix of ['', ...(prefixes[id] ?? [])]) {
    for (const unit of units) {
      lineCount++
      const ratio = growth(id, prefix, unit, 'é;')
      if (ratio <= WORST_GROWTH) continue
      console.log(`${id}: ${JSON.stringify(prefix)} + ${JSON.stringify(unit)}… grows ${ratio.toFixed(1)} times`)
      process.exitCode = 1
    }
  }
  console.log(`${id}: ${lineCount} lines tried`)
}
