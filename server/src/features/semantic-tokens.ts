/** A colour for each column, made of token types that themes already tell apart. */
import type { SemanticTokens, SemanticTokensLegend } from 'vscode-languageserver-types'
import type { Document } from '../document/document.js'
import { Kind, isContainer } from '../syntax/kind.js'
import type { Span } from '../syntax/text.js'
import { NO_NODE, type NodeId } from '../syntax/tree.js'
import { cellsOf, columnsOf, nodesTouching, writtenColumns } from './tables/columns.js'

/**
 * These have seven different colours in each of VS Code's default themes, light and dark, and neighbours differ in
 * hue. `variable` and `property` are left out, as the newer themes show them like plain text.
 */
const COLUMN_TYPES = ['parameter', 'string', 'type', 'keyword', 'number', 'enumMember', 'function']
const KEY_TYPE = COLUMN_TYPES.length

export const TOKEN_LEGEND: SemanticTokensLegend = { tokenTypes: [...COLUMN_TYPES, 'property'], tokenModifiers: [] }

export const MOST_TOKENS = 50_000

export interface Coloring {
  readonly columns: boolean
}

/** Whether the tokens of the whole document could pass the cap, and so should be asked for by range. */
export function isTooLargeToColorAtOnce({ tree, format }: Document, { columns }: Coloring): boolean {
  return tree.size > MOST_TOKENS && (format.keysNeedColoring === true || (columns && tree.find(Kind.Table) !== NO_NODE))
}

export function semanticTokens(document: Document, coloring: Coloring, span: Span = document.root): SemanticTokens {
  const { tree, format } = document
  const tokens = new TokenList(document, span)
  for (const id of nodesTouching(tree, span)) {
    if (tokens.isFull) break
    const kind = tree.kind(id)
    if (kind === Kind.Key) {
      if (format.keysNeedColoring && tree.kind(tree.parent(id)) === Kind.Member) tokens.add(id, KEY_TYPE)
    } else if (!coloring.columns) {
      continue
    } else if (kind === Kind.Table || kind === Kind.Directive) {
      writtenColumns(document, id).forEach((column, index) => tokens.add(column + 1, index % COLUMN_TYPES.length))
    } else if (kind === Kind.Row) {
      const cells = cellsOf(document, id)
      // A surplus cell belongs to no column, and having no colour shows that.
      const count = Math.min(cells.length, columnsOf(document, tree.parent(id)).length)
      for (let index = 0; index < count; index++) {
        if (cells[index] !== NO_NODE) tokens.add(cells[index]!, index % COLUMN_TYPES.length)
      }
    }
  }
  return { data: tokens.data }
}

/** The tokens of documents that follow one another in a file, each on lines of its own. */
export function joinTokens(lists: readonly SemanticTokens[]): SemanticTokens {
  let lastLine = 0
  const pieces = lists.map(({ data }) => {
    const piece = data.length > 0 && lastLine > 0 ? data.with(0, data[0]! - lastLine) : data
    for (let at = 0; at < piece.length; at += 5) lastLine += piece[at]!
    return piece
  })
  return { data: ([] as number[]).concat(...pieces) }
}

/** LSP's encoding: five numbers a token, with its place relative to the token before. */
class TokenList {
  readonly data: number[] = []
  private line = 0
  private character = 0
  private end = 0

  constructor(
    private readonly document: Document,
    private readonly within: Span,
  ) {}

  get isFull(): boolean {
    return this.data.length >= MOST_TOKENS * 5
  }

  /** Of a list or object in a cell, only the keys and values are coloured, so that its brackets and comments still show. */
  add(node: NodeId, type: number): void {
    const { tree } = this.document
    if (!isContainer(tree.kind(node)) || tree.after(node) === node + 1) return this.addLines(node, type)
    for (let id = node + 1; id < tree.after(node) && tree.start(id) <= this.within.end; id++) {
      if (tree.after(id) === id + 1 && tree.kind(id) !== Kind.Comment) this.addLines(id, type)
    }
  }

  /** Not every client takes a token that spans lines. */
  private addLines(node: NodeId, type: number): void {
    const { tree, lines } = this.document
    const [start, end] = [tree.start(node), tree.end(node)]
    if (start < this.end || end <= this.within.start || start >= this.within.end) return
    this.end = end
    for (let line = lines.lineAt(Math.max(start, this.within.start)); !this.isFull; line++) {
      const bounds = lines.line(line)
      const from = Math.max(start, bounds.start)
      const length = Math.min(end, bounds.end) - from
      if (length > 0) this.push(line, lines.position(from).character, length, type)
      if (bounds.end >= Math.min(end, this.within.end)) break
    }
  }

  private push(line: number, character: number, length: number, type: number): void {
    this.data.push(line - this.line, line === this.line ? character - this.character : character, length, type, 0)
    this.line = line
    this.character = character
  }
}
