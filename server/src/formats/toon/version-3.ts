/** For projects whose decoder predates TOON 4.0: warns about what such a decoder rejects or misreads. */
import { Node } from '../../data/node.js'
import { safeFix, unsafeFix, type Fix, type Fixes } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import {
  Char,
  contentStart,
  indentationAt,
  lineEndingOf,
  lineStartAt,
  nextLineStart,
  skipBlanks,
  type Span,
} from '../../syntax/text.js'
import type { NodeId, Tree } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { quoteText } from './strings.js'
import { hasOuterWhitespace, isVersion3, linesInVersion3 } from './write.js'

const OLD_DECODERS = 'Decoders before TOON 4.0'

export function reportNewerSyntax(parsing: Parsing): void {
  if (isVersion3(parsing.options)) new NewerSyntax(parsing).report()
}

class NewerSyntax {
  private readonly tree: Tree
  private readonly text: string
  /** With an error, a comment may be a row that starts with `#`, and a table may be misread. */
  private readonly isSound: boolean

  constructor(private readonly parsing: Parsing) {
    this.tree = parsing.tree
    this.text = parsing.text
    this.isSound = parsing.problems.errorCount === 0
  }

  report(): void {
    const { tree, text } = this
    if (contentStart(text) > 0) {
      this.warn({ start: 0, end: 1 }, 'may take a byte-order mark into the first key.', [
        safeFix('Remove the byte-order mark', { start: 0, end: 1, text: '' }),
      ])
    }
    for (let id = 1; id < tree.size; id++) {
      const kind = tree.kind(id)
      if (kind === Kind.Comment) id = this.comments(id)
      else if (kind === Kind.Table) this.table(new Node(this.parsing, id))
      else if (kind === Kind.Key) this.key(new Node(this.parsing, id))
      else if (kind === Kind.String && !tree.has(id, Flag.Quoted)) this.bareString(id)
      else if (kind !== Kind.Count && tree.kind(tree.parent(id)) === Kind.Array) this.item(new Node(this.parsing, id))
    }
  }

  /** Comments on neighbouring lines get one warning. Returns the last of them. */
  private comments(first: NodeId): NodeId {
    const { tree, text } = this
    let last = first
    const follows = (id: NodeId): boolean => skipBlanks(text, nextLineStart(text, tree.end(id - 1))) === tree.start(id)
    while (last + 1 < tree.size && tree.kind(last + 1) === Kind.Comment && follows(last + 1)) last++
    const start = Math.max(lineStartAt(text, tree.start(first)), contentStart(text))
    const removal = { start, end: nextLineStart(text, tree.end(last)), text: '' }
    this.warn(
      { start: tree.start(first), end: tree.end(last) },
      'have no comments. They reject such a line, or read it as data.',
      this.isSound ? [unsafeFix('Remove the comment', removal)] : [],
    )
    return last
  }

  private table(table: Node): void {
    const columns = [...table.children(Kind.Column)]
    const group = columns.find((column) => column.child(Kind.Column))
    if (table.has(Flag.Keyed)) {
      const header = { start: table.start, end: this.text.indexOf(']', table.start) + 1 }
      this.warn(header, 'reject or misread a keyed table.', () => this.rewrite(table, 'Rewrite as nested objects'))
    } else if (group) {
      this.warn(group, 'reject a nested field group.', () => this.rewrite(table, 'Rewrite as a list'))
    }
  }

  private rewrite(table: Node, title: string): Fix[] {
    const { tree, text } = this
    const unit = /^[ \t]+(?=[^\s#])/m.exec(text)?.[0] ?? ' '
    const comment = tree.find(Kind.Comment, table.id)
    if (!this.isSound || unit.includes('\t') || (comment > table.id && comment < tree.after(table.id))) return []
    const delimiter = /^\[\d+:?([|\t])/.exec(table.source.slice(0, 30))?.[1]
    const lines = linesInVersion3(table.toExactValue(), table.parent?.kind === Kind.Member, {
      delimiter,
      indentSize: unit.length,
    })
    const row = table.child(Kind.Row)
    const margin = row ? indentationAt(text, row.start).slice(unit.length) : ''
    const edit = { start: table.start, end: table.end, text: lines?.join(lineEndingOf(text) + margin) ?? '' }
    return lines ? [safeFix(title, edit)] : []
  }

  private key(key: Node): void {
    const { text } = this
    if (!key.has(Flag.Quoted)) {
      if (/["\]]/.test(key.source) || hasOuterWhitespace(key.source)) this.quote(key, 'may misread this key.')
      return
    }
    if (key.parent?.kind !== Kind.Member) return
    const colon = skipBlanks(text, key.end)
    if (colon > key.end) this.removeBlanks({ start: key.end, end: colon }, 'between a quoted key and its colon')
    const [, blanks] = /^ *- ( +)$/.exec(text.slice(lineStartAt(text, key.start), key.start)) ?? []
    if (blanks) this.removeBlanks({ start: key.start - blanks.length, end: key.start }, 'between "- " and a quoted key')
  }

  private bareString(id: NodeId): void {
    const source = this.tree.source(id)
    const fault = hasOuterWhitespace(source)
      ? 'drop the whitespace at the edge of this text.'
      : /^\+\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(source)
        ? 'may read this text as a number.'
        : /\[.*\].*:/s.test(source) && this.tree.kind(this.tree.parent(id)) === Kind.Member
          ? 'take brackets with a colon after them for a header.'
          : undefined
    if (fault) this.quote(new Node(this.parsing, id), fault)
  }

  private item(item: Node): void {
    const { start, end } = item
    if (item.kind === Kind.Array && item.source === '[]') {
      this.warn(item, 'may read this item as the string "[]".', [safeFix('Write [0]:', { start, end, text: '[0]:' })])
    } else if (item.kind === Kind.Object && item.source === '-' && this.text.charCodeAt(end) === Char.Return) {
      this.warn(item, 'reject a hyphen alone on a line that ends in CRLF. Save the file with LF.')
    }
  }

  private quote(token: Node, fault: string): void {
    const { start, end } = token
    this.warn(token, fault, [safeFix('Add quotes', { start, end, text: quoteText(token.text) })])
  }

  private removeBlanks(span: Span, where: string): void {
    this.warn(span, `reject or misread a space ${where}.`, [safeFix('Remove the space', { ...span, text: '' })])
  }

  private warn({ start, end }: Span, fault: string, fixes?: Fixes): void {
    this.parsing.problems.warning('newer-syntax', start, end, `${OLD_DECODERS} ${fault}`, fixes)
  }
}
