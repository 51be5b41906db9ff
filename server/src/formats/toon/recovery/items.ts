/** Items of a list whose hyphen is missing or stands alone. */
import { Node } from '../../../data/node.js'
import { onlyIfAsked, safeFix, unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import { Char, type Span } from '../../../syntax/text.js'
import type { Blocks } from '../blocks.js'
import type { LineCursor } from '../line-cursor.js'
import { NOT_FOUND, findUnquoted } from '../scan.js'
import { quoteText } from '../strings.js'
import { hasColonOfText } from './colons.js'
import { looksLikeRow } from './rows.js'

/** Whether the line would be an error as a member. `- a: 1` alone is one, with the key `- a`. */
export function isNoMember(line: LineCursor, text: string): boolean {
  const colon = line.findColon()
  if (colon === NOT_FOUND || text.startsWith('- [', line.start)) return true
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

interface Line extends Span {
  readonly lineStart: number
}

/** A hyphen without its blank, or what opens an item in Markdown. */
const BULLET = /^-(?=[^\d.-])|^(?:[*•+]|--+|\d{1,3}[.)]) +/

/** Lines in a row that all lack their hyphen are one mistake. */
export class MissingHyphens {
  count = 0
  private run: Line[] | undefined

  constructor(
    private readonly blocks: Blocks,
    private readonly depth: number,
  ) {}

  endRun(): void {
    this.run = undefined
  }

  /** Returns where the item's content starts. */
  report(): number {
    const { line, parsing } = this.blocks
    const { start, end, lineStart } = line
    this.count++
    const content = start + (BULLET.exec(line.source)?.[0].length ?? 0)
    this.run?.push({ lineStart, start, end })
    if (this.run) return content
    const run = (this.run = [{ lineStart, start, end }])
    const indented = { start: lineStart, end: start, text: this.blocks.unit.repeat(this.depth + 1) }
    const asField = this.continuesItemAbove() ? [unsafeFix('Make it a field of the item above', indented)] : []
    const message = 'An item of a list starts with a hyphen and a space.'
    parsing.problems.error('syntax', start, end, message, () => [...asField, this.asItems(run), ...this.asTable(run)])
    return content
  }

  private asItems(run: readonly Line[]): Fix {
    const { text } = this.blocks.parsing
    const sources = run.map(({ start, end }) => text.slice(start, end))
    const edits = run.map(({ lineStart, end }, at) => {
      const item = sources[at]!.replace(BULLET, '')
      const written = hasColonOfText(item) ? quoteText(item) : item
      return { start: lineStart, end, text: `${this.blocks.unit.repeat(this.depth)}- ${written}` }
    })
    const fix = { title: run.length > 1 ? 'Make them items' : 'Make it an item', safe: false, edits }
    // Rows whose header lacks its fields would end as strings.
    return run.length > 1 && sources.every(looksLikeRow) ? onlyIfAsked(fix) : fix
  }

  /** As in CSV, the first line names the fields. */
  private asTable([first, second]: readonly Line[]): Fix[] {
    const { text } = this.blocks.parsing
    const names = text.slice(first!.start, first!.end)
    const header = /\]:\s*$/.exec(text.slice(Math.max(0, first!.start - 200), first!.start))
    if (!second || !header || !/^[a-z_]\w*(?:[,|\t] ?[a-z_]\w*)+$/i.test(names)) return []
    const edit = { start: first!.start - header[0].length + 1, end: first!.end, text: `{${names}}:` }
    return [unsafeFix('Make the first line the fields of a table', edit)]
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
