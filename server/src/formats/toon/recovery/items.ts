/** Items of a list whose hyphen is missing or stands alone. */
import { Node } from '../../../data/node.js'
import { safeFix, unsafeFix } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import { Char, type Edit } from '../../../syntax/text.js'
import type { Blocks } from '../blocks.js'
import type { LineCursor } from '../line-cursor.js'
import { NOT_FOUND, findUnquoted } from '../scan.js'

/** Whether the line would be an error as a member. `- a: 1` alone is one, with the key `- a`. */
export function isNoMember(line: LineCursor, text: string): boolean {
  const colon = line.findColon()
  if (colon === NOT_FOUND) return true
  const next = line.peek()
  const isPair = colon + 1 < line.end && findUnquoted(text, line.start, colon, Char.OpenBracket) === NOT_FOUND
  return isPair && !next.done && next.indent > line.indent
}

/** The cursor is on the first field, below the `hyphen`. */
export function reportLoneHyphen({ parsing, line }: Blocks, hyphen: number): void {
  const join = safeFix('Join the lines', { start: hyphen + 1, end: line.start, text: ' ' })
  const message = 'A hyphen alone is an empty object. Put the first field on its line.'
  parsing.problems.error('syntax', hyphen, hyphen + 1, message, line.comments.length === 0 ? [join] : [])
}

/** Lines in a row that all lack their hyphen are one mistake. */
export class MissingHyphens {
  count = 0
  private run: Edit[] | undefined

  constructor(
    private readonly blocks: Blocks,
    private readonly depth: number,
  ) {}

  endRun(): void {
    this.run = undefined
  }

  report(): void {
    const { line, unit, parsing } = this.blocks
    const { start, end, lineStart } = line
    // A hyphen without its blank, or the bullet of a Markdown list.
    const bullet = /^-(?=[^\d.-])|^[*•+] +/.exec(line.source)?.[0] ?? ''
    const edit = { start: lineStart, end: start + bullet.length, text: `${unit.repeat(this.depth)}- ` }
    this.count++
    if (this.run) return void this.run.push(edit)
    const fixes = [{ title: 'Make it an item', safe: false, edits: (this.run = [edit]) }]
    const indented = { start: lineStart, end: start, text: unit.repeat(this.depth + 1) }
    const asField = this.continuesItemAbove() ? [unsafeFix('Make it a field of the item above', indented)] : []
    const message = 'An item of a list starts with a hyphen and a space.'
    parsing.problems.error('syntax', start, end, message, [...asField, ...fixes])
  }

  /** Whether the line has a key that the list's last item, an object, lacks. */
  private continuesItemAbove(): boolean {
    const { parsing, line } = this.blocks
    const { tree, text } = parsing
    const colon = line.findColon()
    let item = tree.size - 1
    while (item > tree.innermost && tree.parent(item) !== tree.innermost) item = tree.parent(item)
    if (colon === NOT_FOUND || item === tree.innermost || tree.kind(item) !== Kind.Object) return false
    const key = text.slice(line.start, colon)
    return !key.startsWith('-') && [...new Node(parsing, item).children(Kind.Member)].every(({ name }) => name !== key)
  }
}
