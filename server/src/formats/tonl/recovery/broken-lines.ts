/** Lines that are neither entries nor rows. */
import { unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import { quote } from '../../../syntax/phrases.js'
import { insertion } from '../../../syntax/text.js'
import type { Parsing } from '../../format.js'
import type { Cursor } from '../cursor.js'
import type { Lists } from '../lists.js'

export interface Verdict {
  readonly message: string
  readonly fixes?: Fix[]
}

/** `name[2] a,b` */
function colonFixes(source: string, start: number): Fix[] {
  const head = /^[\w.-]+\[\d+\](?=[ \t])/.exec(source)?.[0]
  return head ? [unsafeFix('Add the colon', insertion(start + head.length, ':'))] : []
}

/** In `boatid,name}:` only the first key below shows where the name ends. */
function braceFixes(source: string, start: number, below: string): Fix[] {
  const key = /^\w+/.exec(below)?.[0] ?? 'id'
  const at = source.includes('{') ? -1 : source.search(new RegExp(`(?<=\\w)${key}[,}]`))
  return at < 0 ? [] : [unsafeFix('Add the "{"', insertion(start + at, '{'))]
}

export function explainBrokenLine(text: string, line: Cursor): Verdict {
  const { start, end } = line
  const source = text.slice(start, Math.min(end, start + 2_000))
  if (source.startsWith('- ')) return { message: 'TONL has no "-" items. A list is written as name[2]: a,b' }
  if (/^"[^"]*$/.test(source)) return { message: 'This quoted key is not closed.' }
  if (/[[\]{}]/.test(source))
    return {
      message: 'This header is not written as name{a,b}: or name[2]: or name[2]{a,b}:',
      fixes: [...colonFixes(source, start), ...braceFixes(source, start, line.peek().source.slice(0, 100))],
    }
  const message = 'This line has no key and colon, and no header above it makes it a row. Write key: value.'
  const [lead, key] = /^([\w.-]+)(?:(?:[ \t]*=[ \t]*|[ \t]+)(?=\S)|$)/.exec(source) ?? []
  if (!lead || !key) return { message }
  return {
    message,
    fixes: [
      unsafeFix(`Put a colon after ${quote(key)}`, {
        start: start + key.length,
        end: start + lead.length,
        text: lead === key ? ':' : ': ',
      }),
    ],
  }
}

/** Also skips the lines that depend on it: deeper ones, and more of the same shape. */
export function skipBrokenLine(
  { tree, problems }: Parsing,
  line: Cursor,
  lists: Lists,
  verdict: Verdict | undefined,
): void {
  const { delimiter } = lists
  const { indent } = line
  const isOneOfMany = (): boolean =>
    line.source.startsWith('- ') || (line.source.includes(delimiter) && !/[[{]/.test(line.source))
  const startsRun = isOneOfMany()
  if (verdict) problems.error('syntax', line.start, line.end, verdict.message, verdict.fixes)
  const opensBlock = line.indent > 0 || /[[{]|^\S+$/.test(line.source)
  do {
    line.takeComments(tree)
    tree.leaf(Kind.Error, line.start, line.end)
    line.advance()
  } while (
    line.indent > indent
      ? opensBlock || !lists.entryHeader()
      : line.indent === indent && startsRun && isOneOfMany() && !lists.entryHeader()
  )
}
