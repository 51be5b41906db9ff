import { safeFix } from '../../../syntax/diagnostic.js'
import { Flag } from '../../../syntax/kind.js'
import { contentStart } from '../../../syntax/text.js'
import type { Parsing } from '../../format.js'
import type { Scanner } from './scanner.js'

/** A trap of a reference's: `pattern` finds it in a quoted string, and `respell` avoids it. */
export interface Trap {
  /** Global. What it matches without its first group, such as another escape, is only passed over. */
  readonly pattern: RegExp
  readonly message: string
  respell(found: string): string
}

export function avoidTrap(quoted: string, trap: Trap): string {
  return quoted.replace(trap.pattern, (match, found?: string) => (found ? trap.respell(found) : match))
}

/** Warns if the string that was just read has the trap. */
export function checkTrap({ tree, problems, muted }: Scanner, trap: Trap): void {
  const string = tree.size - 1
  if (muted || !tree.has(string, Flag.Quoted)) return
  const source = tree.source(string)
  const text = avoidTrap(source, trap)
  if (text === source) return
  const [start, end] = [tree.start(string), tree.end(string)]
  problems.warning('reference-misread', start, end, trap.message, [
    safeFix('Write it with other escapes', { start, end, text }),
  ])
}

/** `message` says what the format's reference does with one. */
export function warnOfByteOrderMark({ text, problems }: Parsing, message: string): void {
  if (contentStart(text) === 0) return
  // A second mark is content, and would become the first.
  const fixes = text[1] === text[0] ? [] : [safeFix('Remove the mark', { start: 0, end: 1, text: '' })]
  problems.warning('reference-misread', 0, 1, message, fixes)
}
