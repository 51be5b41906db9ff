import { unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, insertion, lineEndingOf, skipBlanks, type Edit } from '../../syntax/text.js'
import type { Parsing } from '../format.js'
import { isJson, readJsonValue } from '../shared/json-family/json.js'
import { Misreadings } from '../shared/misreadings.js'
import { contentLine, isHeredocMark, isItem, readLine, type Line } from './cursor.js'
import { checkForPairs, indentation, itemFixes, pairFixes, reportIndentation } from './recovery/mistakes.js'
import { HEREDOC, TEXT, decodeString, readScalar } from './scalars.js'
import { findSlippedLines, isOdd } from './recovery/slipped-lines.js'

export function parseHoney(parsing: Parsing): void {
  const { tree, meaning } = parsing
  meaning.decode = (node) => decodeString(tree, node)
  meaning.emit = (node, walk) => walk.replay(readJsonValue(decodeString(tree, node)) ?? null, node)
  new Parser(parsing).readDocument()
}

/** The lines of one value. Blocks go by the indentation that lines really have, so a slip moves nothing else. */
interface Block {
  readonly depth: number
  /** The columns of its first line and of the line that it stands under. */
  readonly indent: number
  readonly outer: number
  /** Collects the edits that mend its indentation, if that is wrong. */
  readonly repair: Edit[] | undefined
}

class Parser {
  private readonly text: string
  private readonly misreadings: Misreadings
  private readonly comments: Line[] = []
  private line: Line | undefined
  private slippedLines: Map<number, number> | undefined
  /** The file's first step inwards. If it is wrong, every step like it is the same mistake. */
  private firstStep: { width: number; hasTab: boolean; repair: Edit[] | undefined } | undefined

  constructor(private readonly parsing: Parsing) {
    this.text = parsing.text
    this.misreadings = new Misreadings(parsing.problems)
    this.line = contentLine(this.text, undefined, this.comments)
  }

  readDocument(): void {
    const { line, parsing } = this
    for (const { start, end } of this.comments.splice(0)) parsing.tree.leaf(Kind.Comment, start, end)
    if (!line) return void parsing.tree.leaf(Kind.Null, this.text.length, this.text.length)
    this.readBlock({
      depth: 0,
      indent: line.indent,
      outer: -1,
      repair: line.indent > 0 ? reportIndentation(this.parsing, line, 0) : undefined,
    })
    for (const { start, end } of this.comments) parsing.tree.leaf(Kind.Comment, start, end)
  }

  /** The next line. One that slipped by a space is given the indentation that it was meant to have. */
  private lineFrom(from: number, comments?: Line[]): Line | undefined {
    const line = contentLine(this.text, from, comments)
    const indent =
      line && isOdd(line) ? (this.slippedLines ??= findSlippedLines(this.text)).get(line.lineStart) : undefined
    return line && indent !== undefined ? { ...line, indent } : line
  }

  private readBlock(block: Block): void {
    const first = this.line!
    if (isItem(this.text, first)) return this.readEntries(Kind.Array, block)
    if (isHeredocMark(this.text, first)) return this.readHeredoc(block)
    let last = first
    let next = this.lineFrom(first.next)
    for (; next?.indent === first.indent; next = this.lineFrom(next.next)) last = next
    // Text cannot have deeper lines, so any such line makes the ones above it keys.
    if (next && next.indent > block.outer) this.readEntries(Kind.Object, block)
    else this.readText(block, last)
  }

  private readEntries(kind: Kind.Array | Kind.Object, block: Block): void {
    const { tree } = this.parsing
    tree.open(kind, this.line!.start)
    for (let line = this.line; line && line.indent > block.outer; line = this.line) {
      this.takeComments()
      this.passLine(block)
      if (isItem(this.text, line) !== (kind === Kind.Array)) {
        this.skipWithChildren(
          line,
          kind === Kind.Array
            ? 'Every line of a list starts with "- ".'
            : 'A list item cannot stand among keys. Put the list under a key.',
          kind === Kind.Array ? itemFixes(this.text, line, this.line) : [],
        )
      } else if (kind === Kind.Array) {
        this.readItem(line, block)
      } else {
        tree.open(Kind.Member, line.start)
        tree.leaf(Kind.Key, line.start, line.end)
        this.readValueUnder(line, block, `The key ${quote(this.text.slice(line.start, line.end))}`)
        tree.close()
      }
    }
    tree.close()
  }

  private readItem(line: Line, block: Block): void {
    if (line.end === line.start + 1) return this.readValueUnder(line, block, 'This item')
    readScalar(this.parsing, skipBlanks(this.text, line.start + 1), line.end)
    const deeper = this.line
    if (!deeper || !this.isUnder(line, block) || deeper.indent === line.indent + 1) return
    this.takeComments()
    this.passLine()
    this.skipWithChildren(
      deeper,
      'An item with text has no lines under it. For an object, put "-" on a line of its own.',
      [],
      line,
    )
  }

  /** A line that slipped to the left still has its siblings beside it, not under it. */
  private isUnder(line: Line, block: Block): boolean {
    return (
      this.line !== undefined && this.line.indent > Math.max(line.indent, line.indent < block.indent ? block.indent : 0)
    )
  }

  private readValueUnder(owner: Line, block: Block, subject: string): void {
    const { line } = this
    if (!line || !this.isUnder(owner, block)) {
      return this.parsing.problems.error(
        'syntax',
        owner.start,
        owner.end,
        `${subject} has no value. Put it on the next line, two spaces deeper.`,
        () => pairFixes(this.text, [owner]),
      )
    }
    this.takeComments()
    const depth = block.depth + 1
    const width = line.indent - block.indent
    const { hasTab } = line
    const isRight = !hasTab && (width === 2 || line.indent === 2 * depth)
    const isLikeFirst = this.firstStep?.width === width && this.firstStep.hasTab === hasTab
    const repair = isRight
      ? block.repair
      : ((isLikeFirst ? this.firstStep?.repair : undefined) ??
        block.repair ??
        reportIndentation(this.parsing, line, depth))
    this.firstStep ??= { width, hasTab, repair }
    this.readBlock({ depth, indent: line.indent, outer: Math.max(owner.indent, block.indent), repair })
  }

  private readText(block: Block, last: Line): void {
    const { text, parsing, misreadings } = this
    const { start, end, next } = this.line!
    if (block.depth === 0) checkForPairs(parsing, this.line)
    if (last.start === start) {
      readScalar(parsing, start, end)
      if (text.charCodeAt(start) === Char.Minus)
        misreadings.report(start, end, 'The reference decoder takes a value that starts with "-" for a list.')
      const hasEscape = text.charCodeAt(start) === Char.Quote && parsing.tree.has(parsing.tree.size - 1, Flag.Encoded)
      if (hasEscape)
        misreadings.report(
          start,
          end,
          'The reference decoder leaves escapes as they are written, except in a list item.',
        )
      return this.passLine(block)
    }
    const source = text.slice(start, last.end)
    if (/\n[ \t]*\r?\n/.test(source))
      misreadings.report(start, Math.min(next, end), 'The reference decoder drops blank lines from text.')
    if (isJson(source)) {
      readScalar(parsing, start, last.end)
      while (this.line && this.line.start <= last.start) this.passLine(block)
      return
    }
    const node = parsing.tree.open(Kind.String | Flag.Encoded | TEXT, start)
    while (this.line && this.line.start <= last.start) {
      this.takeComments()
      this.passLine(block)
    }
    parsing.tree.close(last.end)
    // Without its comments, the text may be JSON after all.
    if (parsing.tree.size > node + 1 && isJson(decodeString(parsing.tree, node)))
      parsing.tree.addFlag(node, Flag.Derived)
  }

  private readHeredoc(block: Block): void {
    const { text, parsing } = this
    const opener = this.line!
    const lines = [opener]
    const rightIndent = 2 * block.depth
    let [isClosed, next] = [false, opener.next]
    while (!isClosed && next < text.length) {
      const line = readLine(text, next)
      const isShallow = line.start < line.end && line.indent < opener.indent
      if (isShallow && line.indent <= block.outer) break
      // Between its key and its opener, a line can only be one of its own that has slipped.
      if (isShallow && opener.indent === rightIndent) {
        reportIndentation(this.parsing, line, block.depth).push(indentation(line.lineStart, line.start, block.depth))
      }
      const mayClose = isShallow || line.indent === opener.indent || (isOdd(opener) && line.indent === rightIndent)
      isClosed = mayClose && isHeredocMark(text, line)
      if (line.start < line.end) lines.push(line)
      if (line.start === line.end || line.indent > Math.max(opener.indent, rightIndent)) {
        this.misreadings.report(
          opener.start,
          opener.end,
          'The reference decoder drops blank lines and extra indentation from a heredoc.',
        )
      }
      next = line.next
    }
    const margin = opener.start - opener.lineStart
    const onlyOpenerSlipped = isClosed && opener.indent !== rightIndent && lines.at(-1)!.indent === rightIndent
    for (const { lineStart, start } of onlyOpenerSlipped ? [opener] : lines)
      block.repair?.push(indentation(lineStart, Math.min(start, lineStart + margin), block.depth))
    parsing.tree.leaf(Kind.String | Flag.Encoded | HEREDOC, opener.start, lines.at(-1)!.end)
    this.line = this.lineFrom(next, this.comments)
    if (!isClosed) {
      parsing.problems.error(
        'syntax',
        opener.start,
        opener.end,
        'This heredoc is never closed. End it with """ at this depth, and indent its lines at least as far.',
        () => [
          unsafeFix(
            'Close the heredoc',
            insertion(lines.at(-1)!.end, lineEndingOf(text) + text.slice(opener.lineStart, opener.end)),
          ),
        ],
      )
    }
    const after = this.line
    if (!after || after.indent <= block.outer) return
    if (isClosed) parsing.problems.error('syntax', after.start, after.end, 'Nothing may follow a heredoc in its block.')
    this.skipDeeperThan(block.outer)
  }

  /** Moves on from the current line, after checking that it lines up with `block`. */
  private passLine(block?: Block): void {
    const line = this.line!
    if (block) {
      const isMisaligned =
        line.indent === block.indent ? line.hasTab && !block.repair : line.hasTab || line.indent !== 2 * block.depth
      const repair =
        isMisaligned || this.slippedLines?.has(line.lineStart)
          ? reportIndentation(this.parsing, line, block.depth)
          : block.repair
      repair?.push(indentation(line.lineStart, line.start, block.depth))
    }
    this.line = this.lineFrom(line.next, this.comments)
  }

  /** `line` has been passed already. */
  private skipWithChildren(line: Line, message: string, fixes: Fix[], parent: Line = line): void {
    this.parsing.problems.error('syntax', line.start, line.end, message, fixes)
    this.parsing.tree.leaf(Kind.Error, line.start, line.end)
    this.skipDeeperThan(parent.indent)
  }

  private skipDeeperThan(indent: number): void {
    for (let line = this.line; line && line.indent > indent; line = this.line) {
      this.takeComments()
      this.parsing.tree.leaf(Kind.Error, line.start, line.end)
      this.passLine()
    }
  }

  private takeComments(): void {
    if (this.comments.length === 0) return
    for (const { start, end } of this.comments.splice(0)) {
      this.parsing.tree.leaf(Kind.Comment, start, end)
      this.misreadings.report(
        start,
        end,
        'The reference decoder takes a comment between entries, or inside text, for data.',
      )
    }
  }
}
