import { unsafeFix } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import {
  Char,
  indentationAt,
  insertion,
  lineEndAt,
  lineEndingOf,
  lineStartAt,
  nextLineStart,
  type Edit,
  type Span,
} from '../../../syntax/text.js'
import type { TreeBuilder } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import { NOT_FOUND } from '../../shared/scan.js'
import { SyntaxErrors } from '../../shared/syntax-errors.js'
import type { Balance } from './balance.js'
import { explainBlockComment, explainItems, explainTableHeader, type Verdict } from './explanations.js'
import { BracketSearch, type Cursor } from '../cursor.js'
import { charAt, endOfBare, findLineFeed, skipSpacesBack } from '../scan.js'
import { TABLE_OPENER } from '../table.js'

/** Skips a broken line and the lines that belong to it, as one mistake. */
export class Recovery {
  readonly errors: SyntaxErrors
  private readonly text: string
  private readonly tree: TreeBuilder
  private readonly rowsAhead = new BracketSearch((line) => line.first === Char.CloseBrace || line.isEntry)
  private hasCommentCloser = true

  constructor(
    parsing: Parsing,
    private readonly line: Cursor,
    private readonly balance: Balance,
  ) {
    this.text = parsing.text
    this.tree = parsing.tree
    this.errors = new SyntaxErrors(parsing.problems)
  }

  /** Rows and a `]` follow the current line. */
  get hasRowsAhead(): boolean {
    return this.rowsAhead.follows(this.line)
  }

  /** Bare text that is a header gone wrong, since rows and a `]` follow it. */
  isBrokenTableHeader(value: number): boolean {
    const { text } = this
    const first = charAt(text, value)
    if (first === Char.Quote || first === Char.OpenBracket || first <= Char.Nine) return false
    const isLikeOne = charAt(text, endOfBare(text, value) - 1) === Char.OpenBracket || text.startsWith('table', value)
    return isLikeOne && this.hasRowsAhead
  }

  /** `table(a, b)` is a string, but with indented lines under it that are no entries, the brackets are missing. */
  tryRejectRowsWithoutBrackets(value: number): boolean {
    const { text, line } = this
    if (charAt(text, value) !== Char.LowerT || !text.startsWith(TABLE_OPENER, value)) return false
    const { start, indent } = line
    const span = { start, end: endOfBare(text, value) }
    const isRow = (next: Cursor): boolean => !next.done && next.indent > indent && !next.isEntry
    if (text[span.end - 1] !== ')' || !isRow(line.peek()) || this.hasRowsAhead) return false
    const closer: Edit[] = []
    this.skip(span, explainTableHeader(text, span, closer))
    let { end } = span
    while (isRow(line)) ({ end } = this.skipLine())
    closer.push(insertion(lineEndAt(text, end), `${lineEndingOf(text)}${indentationAt(text, start)}]`))
    return true
  }

  opensRowsWithBrace(value: number): boolean {
    const { text } = this
    if (!text.startsWith(TABLE_OPENER, value) || text[endOfBare(text, value) - 1] !== '{') return false
    const next = this.line.peek()
    return !next.done && !next.isEntry && next.first !== Char.CloseBrace
  }

  rejectRowsInBraces(end: number): void {
    const { text, line } = this
    const edits: Edit[] = []
    this.skip({ start: line.start, end }, explainTableHeader(text, { start: line.start, end }, edits))
    for (let isLast = false; !isLast && !line.done && !line.isEntry;) {
      isLast = line.isOnly(Char.CloseBrace) || line.isOnly(Char.CloseBracket)
      if (isLast) edits.push({ start: line.start, end: line.start + 1, text: ']' })
      this.skipLine()
    }
  }

  rejectCloser(): void {
    const { text, line } = this
    const { start } = line
    const end = endOfBare(text, start)

    if (line.first === Char.CloseBrace) this.balance.noteSurplus()
    const fixes: Verdict['fixes'] = () => {
      const isAlone = text.slice(start + 1, lineEndAt(text, start)).trim() === ''
      const span = isAlone
        ? { start: lineStartAt(text, start), end: nextLineStart(text, start) }
        : { start, end: start + 1 }
      return [unsafeFix('Remove it', { ...span, text: '' })]
    }
    this.skip(
      { start, end },
      { message: `This "${text[start]}" closes nothing. Remove it, or add the line that opens it.`, fixes },
    )
  }

  /** Pairs inside stay data, as they do for the reference decoder. */
  rejectBlockComment(): void {
    const { text } = this
    const { start } = this.line
    const lineEnd = skipSpacesBack(text, start, findLineFeed(text, start))
    const closer = this.hasCommentCloser && !this.errors.isMuted(start) ? text.indexOf('*/', start + 2) : NOT_FOUND
    if (!this.errors.isMuted(start)) this.hasCommentCloser = closer !== NOT_FOUND
    const end = closer === NOT_FOUND ? lineEnd : closer + 2
    this.skip({ start, end: lineEnd }, explainBlockComment(text, { start, end }))
    this.errors.mutedUntil = Math.max(this.errors.mutedUntil, end)
  }

  rejectItems(span: Span): void {
    const { text, line } = this
    const items: Span[] = []
    this.skip(span, explainItems(text, span, items))
    while (!line.done && text.startsWith('- ', line.start)) items.push(this.skipLine())
  }

  rejectRows(end: number): void {
    const { text, line } = this
    const span = { start: line.start, end }
    const last = this.tree.size - 1
    const headerIsReported = this.tree.kind(last) === Kind.Error && text[this.tree.end(last) - 1] === '['
    const next = line.peek()
    const bracketBelow = { start: lineEndAt(text, end), end: next.start + 1, text: '' }
    const edits =
      text.slice(bracketBelow.start, bracketBelow.end).trim() === '[' && next.isOnly(Char.OpenBracket)
        ? [bracketBelow]
        : []
    this.skip(span, headerIsReported ? undefined : explainTableHeader(text, span, edits))
    for (let isLast = false; !isLast;) {
      isLast = line.isOnly(Char.CloseBracket)
      this.skipLine()
    }
  }

  skip({ start, end }: Span, verdict: Verdict | undefined): void {
    if (verdict) this.errors.report(start, end, verdict.message, verdict.fixes)
    this.tree.leaf(Kind.Error, start, end)
    this.line.seek(end)
  }

  private skipLine(): Span {
    const { text, line } = this
    const span = { start: line.start, end: endOfBare(text, line.start) }
    line.takeComments(this.tree)
    this.skip(span, undefined)
    return span
  }
}
