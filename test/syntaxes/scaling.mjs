// Looks for patterns whose time grows faster than the line: node test/syntaxes/scaling.mjs [ID…]
// A line is a prefix, a repeated unit and a suffix. Eight times the length costs 8 times the CPU time if
// all patterns are linear, and up to 64 times if one is quadratic.
import { languageIds, tokenize } from './tokenize.js'

const SHORT = 1500
const LONG = SHORT * 8
const NOISE_MILLISECONDS = 20
const WORST_GROWTH = 20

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
  ...'a ~1 ~1,~a,~a:~a: ~a.~1.~1-~a-~1+~\\"~"a~"a" ~"#",~"//" ~"a":~\'a\' ~/**/~*/~[1~[1]~[],~{a~a{~$(~a/~, ~- ~(1~@a~#1~a"~`${~/*'.split(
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

// A pause for garbage collection can spoil one measurement, so a bad one must repeat.
function growth(...line) {
  let least = Infinity
  for (let attempt = 0; attempt < 3 && least > WORST_GROWTH; attempt++) {
    const long = cpuMilliseconds(...line, LONG)
    least = long < NOISE_MILLISECONDS ? 0 : Math.min(least, long / cpuMilliseconds(...line, SHORT))
  }
  return least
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
