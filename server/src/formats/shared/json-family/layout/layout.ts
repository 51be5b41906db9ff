/**
 * The layout of every dialect. It never joins lines: a container that is on one line stays so, any other keeps its
 * `Shape`, and a value stays below its key if it was written there.
 */
import { Flag, Kind, isContainer } from '../../../../syntax/kind.js'
import { Char, contentStart, skipBlanks } from '../../../../syntax/text.js'
import { ROOT, type NodeId, type Tree } from '../../../../syntax/tree.js'
import type { Format } from '../../../format.js'
import type { Gaps } from '../../gaps.js'
import { indentUnit } from '../../indent-unit.js'
import { BRACKETLESS } from '../parser.js'
import { hasAlignedValue, isAlignedRow } from './alignment.js'
import { CommentColumns } from './comment-columns.js'
import { BLOCK, GRID, columnAt, endsLine, shapeOf, type Shape } from './shape.js'

export interface LayoutRules {
  /** A string without quotes that ends its line would take in whatever followed it there. */
  readonly bareStringsEndLines?: boolean
  /** Indents the later lines of an Encoded string, whose start has been placed, through `layout.reindent`. */
  moveString?(layout: Layout, node: NodeId): void
}

export function layoutWith(rules: LayoutRules): NonNullable<Format['layout']> {
  return ({ tree }, gaps, options) => new Layout(tree, gaps, indentUnit(tree, options), rules).root()
}

const LINE_BREAK = /[\n\r]/g

export class Layout {
  /** The indentation of the line that is being laid out. */
  lineIndent = ''
  /** An offset minus this is the column that it ends up in. */
  private lineOrigin: number
  /** Nothing may follow the last token on its line. */
  private mustBreak = false
  /** So far the line has only a comma or a comment, which the next entry may follow. */
  private hasOnlyLead = false
  private nextLineBreak = -1
  private readonly text: string
  /** One string for each indentation, since a fresh one must be flattened before it is compared. */
  private readonly deeperIndents = new Map<string, string>()
  private readonly columns: CommentColumns

  constructor(
    readonly tree: Tree,
    private readonly gaps: Gaps,
    readonly unit: string,
    private readonly rules: LayoutRules,
  ) {
    this.text = tree.text
    this.columns = new CommentColumns(tree)
    this.lineOrigin = contentStart(tree.text)
  }

  root(): void {
    const { tree, gaps } = this
    for (let child = ROOT + 1; child < tree.size; child = tree.after(child)) {
      const start = tree.start(child)
      if (start === tree.end(child)) continue
      if (child === ROOT + 1) this.newLine(start, '')
      if (tree.kind(child) === Kind.Comment) this.comment(child, '')
      else {
        if (this.mustBreak || gaps.breaksLine(start)) this.newLine(start, '')
        else gaps.keep(start)
        this.value(child, '')
      }
    }
  }

  columnOf(offset: number): number {
    return offset - this.lineOrigin
  }

  /** Changes the start of each later line of a token. `change` tells how many characters to drop, and what to put. */
  reindent(node: NodeId, change: (lineStart: number) => readonly [number, string] | undefined): void {
    const { gaps } = this
    const source = this.tree.source(node)
    for (let lineFeed = source.indexOf('\n'); lineFeed >= 0; lineFeed = source.indexOf('\n', lineFeed + 1)) {
      const lineStart = this.tree.start(node) + lineFeed + 1
      const [dropped, indent] = change(lineStart) ?? [0, '']
      gaps.keep(lineStart)
      gaps.space(lineStart + dropped, indent)
      this.lineOrigin = lineStart + dropped - indent.length
    }
  }

  private value(node: NodeId, indent: string): void {
    const { tree, rules } = this
    const type = tree.type(node)
    const kind = tree.kind(node)
    this.hasOnlyLead = false
    if (kind === Kind.Object || kind === Kind.Array) return this.container(node, indent)
    if (kind === Kind.String && type & Flag.Encoded) rules.moveString?.(this, node)
    this.gaps.keep(tree.end(node))
    const isText = kind === Kind.String ? !(type & Flag.Quoted) : kind === Kind.Number && type !== Kind.Number
    this.mustBreak = isText && rules.bareStringsEndLines === true && endsLine(this.text, tree.end(node))
  }

  private container(node: NodeId, indent: string): void {
    const { tree, gaps } = this
    const start = tree.start(node)
    const end = tree.end(node)
    if (tree.has(node, BRACKETLESS)) {
      this.entries(node, indent, this.spansLines(start, this.endOfEntries(node)) ? BLOCK : undefined)
      return this.punctuation(end, indent)
    }
    const shape = this.spansLines(start, end) ? shapeOf(tree, node, this.unit) : undefined
    gaps.followsAlignment ||= shape?.keepsLines === true
    const underOpener = shape?.hang === undefined ? undefined : this.lineIndent.padEnd(this.columnOf(start))
    const inner = underOpener?.concat(' '.repeat(shape!.hang!)) ?? (shape?.levels === 0 ? indent : this.deeper(indent))
    gaps.keep(start + 1)
    this.entries(node, inner, shape)
    this.punctuation(end - 1, inner)
    if (shape && (!shape.keepsCloser || this.mustBreak || gaps.breaksLine(end - 1))) {
      const offset = underOpener === undefined ? -1 : columnAt(this.text, end - 1) - columnAt(this.text, start)
      const isUnderItems = offset === shape.hang && underOpener !== indent
      this.newLine(end - 1, offset < 0 ? indent : isUnderItems ? inner : underOpener!)
    } else {
      const isPadded = shape?.hang === undefined ? this.padsBrackets(node) : end - 1 > gaps.position
      this.space(end - 1, isPadded || this.followsComment() ? ' ' : '', indent)
    }
    gaps.keep(end)
    this.hasOnlyLead = false
  }

  /** A container on one line has no shape. */
  private entries(node: NodeId, indent: string, shape: Shape | undefined): void {
    const { tree, gaps } = this
    const hasBrackets = !tree.has(node, BRACKETLESS)
    const inside = hasBrackets ? tree.start(node) + 1 : tree.start(node)
    gaps.keep(inside)
    for (let child = node + 1, after = tree.after(node); child < after; child = tree.after(child)) {
      const start = tree.start(child)
      const kind = tree.kind(child)
      const isPlaced = shape !== undefined && kind !== Kind.Comment && this.passesTidyLineBreak(start, indent)
      if (!isPlaced) this.punctuation(start, indent)
      const followsOpener = gaps.position === inside && child === node + 1
      if (kind === Kind.Comment) {
        this.comment(child, indent, followsOpener && shape?.hang !== undefined)
        continue
      }
      if (!isPlaced && (hasBrackets || start > inside)) {
        const sharesLine = !shape || ((shape.keepsLines || this.hasOnlyLead) && !this.breaksLineOrReturns(start))
        if (!sharesLine) this.newLine(start, indent)
        else if (followsOpener && shape?.hang !== undefined) gaps.keep(start)
        else if (followsOpener) this.space(start, this.padsBrackets(node) ? ' ' : '', indent)
        else if (shape !== GRID || start === gaps.position) this.space(start, ' ', indent)
      }
      if (shape && this.keepsRow(child)) continue
      if (kind === Kind.Member) this.member(child, indent, shape !== undefined)
      else this.value(child, indent)
    }
  }

  /** Passes an entry whole if it is a row of a table that the author has padded into columns. */
  private keepsRow(entry: NodeId): boolean {
    const { tree } = this
    const value = tree.kind(entry) === Kind.Member ? tree.after(entry + 1) : entry
    if (!isContainer(tree.kind(value)) || this.spansLines(tree.start(entry), tree.end(entry))) return false
    if (!isAlignedRow(tree, entry)) return false
    this.gaps.keep(tree.end(entry))
    this.hasOnlyLead = false
    return true
  }

  /** No tab follows the spaces that line something up. */
  private deeper(indent: string): string {
    let deeper = this.deeperIndents.get(indent)
    if (deeper === undefined) {
      deeper = indent + (this.unit === '\t' && indent.endsWith(' ') ? '  ' : this.unit)
      this.deeperIndents.set(indent, deeper)
    }
    return deeper
  }

  private padsBrackets(container: NodeId): boolean {
    return this.tree.kind(container) === Kind.Object && this.tree.after(container) > container + 1
  }

  private member(node: NodeId, indent: string, mayAlign: boolean): void {
    const { tree, gaps } = this
    const keyEnd = tree.end(node + 1)
    gaps.keep(keyEnd)
    this.hasOnlyLead = false
    const afterKey = tree.after(node + 1)
    const isOnlyValue = tree.after(afterKey) === tree.after(node) && tree.start(afterKey) === keyEnd + 2
    if (isOnlyValue && this.text.charCodeAt(keyEnd + 1) === Char.Space) {
      gaps.keep(keyEnd + 2)
      return this.value(afterKey, indent)
    }
    if (mayAlign && hasAlignedValue(tree, node)) {
      gaps.keep(tree.start(afterKey))
      return this.value(afterKey, indent)
    }
    for (let child = afterKey, after = tree.after(node); child < after; child = tree.after(child)) {
      const start = tree.start(child)
      const kind = tree.kind(child)
      this.punctuation(start, indent)
      if (kind === Kind.Comment) this.comment(child, this.deeper(indent))
      else if (this.mustBreak || gaps.breaksLine(start)) {
        // An opener on a line of its own stands under its key.
        const isBlock = (kind === Kind.Object || kind === Kind.Array) && this.spansLines(start, tree.end(child))
        this.newLine(start, isBlock ? indent : this.deeper(indent))
        this.value(child, this.lineIndent)
      } else {
        // A method has no colon, and nothing may come between a spread and its empty key.
        if (gaps.position > keyEnd) this.space(start, ' ', indent)
        this.value(child, indent)
      }
    }
  }

  /** The quick way past a gap that is right already: perhaps a comma, then one line break and the indentation. */
  private passesTidyLineBreak(next: number, indent: string): boolean {
    const { text, gaps } = this
    const lineStart = next - indent.length
    const between = lineStart - 1 - gaps.position
    const isTidy = between === 0 || (between === 1 && text.charCodeAt(gaps.position) === Char.Comma)
    if (!isTidy || text.charCodeAt(lineStart - 1) !== Char.LineFeed || text.slice(lineStart, next) !== indent)
      return false
    gaps.keep(next)
    this.startLine(next, indent)
    return true
  }

  /** Places the commas or the colon before `next`. */
  private punctuation(next: number, indent: string): void {
    const { text, gaps } = this
    for (let at = gaps.position; at < next; at++) {
      const char = text.charCodeAt(at)
      if (char !== Char.Comma && char !== Char.Colon) continue
      // Pulling it up would change what shares a line with a comment.
      const isBelow = at > gaps.position && gaps.breaksLine(at)
      const staysPut = this.mustBreak || (isBelow && (this.followsComment() || this.precedesComment(at + 1)))
      if (staysPut) this.newLine(at, indent)
      else this.space(at, '', indent)
      this.hasOnlyLead ||= staysPut
      gaps.keep(at + 1)
    }
  }

  private comment(node: NodeId, indent: string, mayTouch: boolean = false): void {
    const { tree, gaps, text } = this
    const start = tree.start(node)
    const isFirst = node === ROOT + 1 || this.mustBreak || gaps.breaksLine(start)
    if (isFirst) {
      indent = this.columns.indentOfContinuation(node) ?? indent
      this.newLine(start, indent)
      this.hasOnlyLead = true
    } else if (start === gaps.position) {
      if (!mayTouch && /[{[,:]/.test(text[start - 1]!)) this.space(start, ' ', indent)
    } else if (!mayTouch) {
      const column = this.columns.columnOfAligned(node, this.lineIndent)
      const width = Math.max(1, column - this.columnOf(gaps.position))
      if (column >= 0) this.space(start, ' '.repeat(width), indent)
    }
    if (!isFirst) this.columns.noteTrailing(node, this.lineIndent, this.columnOf(start))
    const isBlock = text.startsWith('/*', start)
    if (isBlock) this.moveBlockComment(node, isFirst ? indent : undefined)
    gaps.keep(tree.end(node))
    this.mustBreak = !isBlock
  }

  /** The later lines of a comment that opens its line move with the first. */
  private moveBlockComment(node: NodeId, indent: string | undefined): void {
    const { text, tree } = this
    this.gaps.followsAlignment ||= !endsLine(text, tree.end(node))
    let lineStart = tree.start(node)
    while (text[lineStart - 1] === ' ' || text[lineStart - 1] === '\t') lineStart--
    const oldIndent = text.slice(lineStart, tree.start(node))
    this.reindent(node, (at) => {
      const moves =
        indent !== undefined && text.startsWith(oldIndent, at) && !/[\r\n]/.test(text[skipBlanks(text, at)]!)
      return moves ? [oldIndent.length, indent] : undefined
    })
  }

  private space(next: number, spacing: string, indentIfBroken: string): void {
    if (this.mustBreak) return this.newLine(next, indentIfBroken)
    this.lineOrigin += next - this.gaps.position - spacing.length
    this.gaps.space(next, spacing)
  }

  private newLine(next: number, indent: string): void {
    this.gaps.newLine(next, indent)
    this.startLine(next, indent)
  }

  private startLine(next: number, indent: string): void {
    this.lineIndent = indent
    this.lineOrigin = next - indent.length
    this.mustBreak = this.hasOnlyLead = false
  }

  /** Calls come in the order of `start`, so the text is searched only once. */
  private spansLines(start: number, end: number): boolean {
    if (this.nextLineBreak < start) {
      LINE_BREAK.lastIndex = start
      this.nextLineBreak = LINE_BREAK.test(this.text) ? LINE_BREAK.lastIndex - 1 : this.text.length
    }
    return this.nextLineBreak < end
  }

  /** Hjson's readers also end a line at a lone CR. */
  private breaksLineOrReturns(next: number): boolean {
    return /[\r\n]/.test(this.text.slice(this.gaps.position, next))
  }

  private endOfEntries(node: NodeId): number {
    const { tree } = this
    let last = tree.after(node) - 1
    while (last > node && tree.kind(last) === Kind.Comment && tree.parent(last) === node) last--
    while (last > node && tree.parent(last) !== node) last = tree.parent(last)
    return tree.end(last)
  }

  private followsComment(): boolean {
    return this.text.endsWith('*/', this.gaps.position)
  }

  private precedesComment(offset: number): boolean {
    return /[#/]/.test(this.text.charAt(skipBlanks(this.text, offset)))
  }
}
