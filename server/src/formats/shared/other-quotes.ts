/** For formats in which only `"` quotes: text in single or curly quotes keeps them, and is split at its commas. */
import type { Reading } from '../../data/meaning.js'
import type { Swallowed } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { Char } from '../../syntax/text.js'

const CURLY_OPENERS = [0x2018, 0x201c]
const QUOTED = /^(?:'[^'\r\n]*'|“[^”\r\n]*”|‘[^’\r\n]*’)(?=[ \t]*(?:[,|;\t\])\r\n]|$))/
const LONGEST_READ = 1_000

/** The chooser's general candidates supply the straight quotes. */
export function findOtherQuotes({ tree }: Reading): Swallowed[] {
  const { text } = tree
  const findings: Swallowed[] = []
  for (let id = 1; id < tree.size; id++) {
    if (tree.type(id) !== (Kind.String as number)) continue
    const start = tree.start(id)
    const first = text.charCodeAt(start)
    if (first !== Char.Apostrophe && !CURLY_OPENERS.includes(first)) continue
    const end = start + (QUOTED.exec(text.slice(start, start + LONGEST_READ))?.[0].length ?? 0)
    if (end < tree.end(id) || end === start) continue
    const kind = first === Char.Apostrophe ? 'single' : 'curly'
    const message = `Only " quotes a string, so these ${kind} quotes are part of the value. Replace them, or put " around them.`
    findings.push({ start, end, message, doubted: { start, end }, fixes: () => [] })
  }
  return findings
}
