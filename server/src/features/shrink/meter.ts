import type { Choice, Rewrite } from '../../formats/shared/economies/economy.js'
import type { Edit } from '../../syntax/text.js'
import { isSafeCut } from '../../tokens/cuts.js'
import { countOnce, type Tokenizer } from '../../tokens/tokenizer.js'

/** How far to look on either side of an edit for a place where a token must end. */
const REACH = 32
const LONGEST_REMEMBERED = 200
const MOST_REMEMBERED = 200_000

/** Counts what an edit saves from the text around it alone. The count of the whole text has the last word. */
export class Meter {
  private readonly counts = new Map<string, number>()

  constructor(private readonly tokenizer: Tokenizer) {}

  count(text: string): number {
    if (text.length > LONGEST_REMEMBERED) return countOnce(this.tokenizer, text)
    if (this.counts.size >= MOST_REMEMBERED) this.counts.clear()
    let tokens = this.counts.get(text)
    if (tokens === undefined) this.counts.set(text, (tokens = countOnce(this.tokenizer, text)))
    return tokens
  }

  saving(text: string, edits: readonly Edit[]): number {
    let saved = 0
    for (const { start, end, text: replacement } of edits) {
      const before = fromLastCut(text.slice(Math.max(0, start - REACH), start))
      const after = toFirstCut(text.slice(end, end + REACH))
      saved += this.count(before + text.slice(start, end) + after) - this.count(before + replacement + after)
    }
    return saved
  }

  /**
   * Each choice is weighed as if the later ones had their first text. `","` is one token, so dropping the quotes of
   * one cell saves nothing until its neighbour drops its own.
   */
  cheapest(text: string, choices: readonly Choice[]): Rewrite[] {
    const rewrites: Rewrite[] = []
    let [written, copied] = ['', 0]
    for (const [index, { start, end, texts, isPlainer }] of choices.entries()) {
      written = (written + text.slice(Math.max(copied, start - REACH), start)).slice(-REACH)
      const [before, after] = [fromLastCut(written), toFirstCut(textAfter(text, choices, index))]
      const present = text.slice(start, end)
      const ranked = isPlainer ? [...texts, present] : [present, ...texts]
      const costs = ranked.map((candidate) => this.count(before + candidate + after))
      const best = ranked[costs.indexOf(Math.min(...costs))]!
      if (best !== present) rewrites.push([{ start, end, text: best }])
      written += best.slice(-REACH)
      copied = end
    }
    return rewrites
  }
}

function textAfter(text: string, choices: readonly Choice[], index: number): string {
  let after = ''
  for (let next = index + 1; after.length < REACH && next <= choices.length; next++) {
    const { end } = choices[next - 1]!
    const choice = choices[next]
    after +=
      text.slice(end, Math.min(end + REACH, choice?.start ?? Infinity)) + (choice?.texts[0]?.slice(0, REACH) ?? '')
  }
  return after.slice(0, REACH)
}

function fromLastCut(text: string): string {
  let cut = text.length - 1
  while (cut > 0 && !isSafeCut(text.charCodeAt(cut - 1), text.charCodeAt(cut))) cut--
  return text.slice(Math.max(cut, 0))
}

function toFirstCut(text: string): string {
  let cut = 1
  while (cut < text.length && !isSafeCut(text.charCodeAt(cut - 1), text.charCodeAt(cut))) cut++
  return text.slice(0, cut)
}
