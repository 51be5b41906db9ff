import { TRICKY_PIECES } from '../support/generators.js'

// prettier-ignore
const PIECES = [
  ...TRICKY_PIECES, '\u200b', '\ufeff', '\u202e', '\u2028', '\ud83d', '\0', '“', '”', ' # note', ' // note', '/* note */', '\n\n', '\n  ', '\n```\n',
  'True', 'None', '1.10', '0xF', '.5', '-0', '1e999', '12345678901234567890', '__proto__', 'constructor', 'http://x', '[0]', '[2]', '<', '>', '$', '&', '?', ', a: 1',
  '\n<<<<<<< a\n', '\n<<<<<<< a\n=======\n>>>>>>> b\n', '\n# pith-disable-next-line\n',
]

/** `random(n)` is a whole number below n. The same seed gives the same numbers. */
export function seededRandom(seed) {
  let state = Math.imul(seed, 0x9e3779b1) || 1
  return (below) => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return (state >>> 0) % below
  }
}

export const pick = (random, items) => items[random(items.length)]

const splice = (text, at, length, piece) => text.slice(0, at) + piece + text.slice(at + length)

function onLine(change) {
  return ({ text, random }) => {
    const lines = text.split('\n')
    const at = random(lines.length)
    return lines.toSpliced(at, 1, ...change(lines[at], random, lines)).join('\n')
  }
}

const MUTATIONS = [
  ({ text, at, random }) => splice(text, at, 0, pick(random, PIECES)),
  ({ text, at, random }) => splice(text, at, 1, pick(random, PIECES)),
  ({ text, at, random }) => splice(text, at, 1 + random(4), ''),
  ({ text, at, random }) => splice(text, at, 0, pick(random, PIECES).repeat(2 + random(30))),
  ({ text, at, random, other }) => splice(text, at, random(8), other.substr(random(other.length + 1), random(40))),
  ({ text, at, random }) => text.slice(0, at) + text.slice(at).replace(/[\w.]+/, () => pick(random, PIECES)),
  ({ text, at }) => text.slice(0, at) + text.slice(at).replace(/[^\w\s]/, ''),
  ({ text, at }) => text.slice(0, at) + text.slice(at).replace(/\n */, ' '),
  ({ text, at, random }) => (random(2) ? text.slice(0, at) : text.replace(/\r?\n/g, '\r\n')),
  onLine(() => []),
  onLine((line, random) => Array.from({ length: random(4) ? 2 : 10 }, () => line)),
  onLine((line, random) => [line + pick(random, PIECES)]),
  onLine((line, random) => [random(2) ? pick(random, [' ', '  ', '\t']) + line : line.replace(/^ {1,2}/, '')]),
  onLine((line, random, lines) => [pick(random, lines), line]),
]

/** One of the samples after a few random changes, most often one. */
export function mutate(samples, random) {
  let text = pick(random, samples)
  for (let left = pick(random, [1, 1, 1, 2, 2, 3, 6]); left > 0; left--) {
    text = pick(random, MUTATIONS)({ text, at: random(text.length + 1), random, other: pick(random, samples) })
  }
  return text
}

/** Takes lines and then characters out of a text, for as long as it still fails. */
export function shrink(text, stillFails) {
  for (let before; before !== text;) {
    before = text
    for (const split of [/(?<=\n)/, '']) {
      let parts = text.split(split)
      for (let size = Math.ceil(parts.length / 2); size > 0; size = size > 4 ? size >> 1 : size - 1) {
        for (let at = 0; at < parts.length;) {
          const fewer = parts.toSpliced(at, size)
          if (stillFails(fewer.join(''))) parts = fewer
          else at += size > 4 ? size : 1
        }
      }
      text = parts.join('')
    }
  }
  return text
}
