import type { Reading } from '../../data/meaning.js'
import { Flag, Kind, isScalar } from '../../syntax/kind.js'
import { Char, isBlank } from '../../syntax/text.js'
import { NO_NODE, type NodeId, type Tree } from '../../syntax/tree.js'
import type { Gaps } from '../shared/gaps.js'
import { directiveNamed } from './directives.js'
import { LineCursor } from './line-cursor.js'
import { modelOf, type Model } from './model.js'

/** The blanks between two characters of one line, or undefined to leave them. */
type Spacing = (before: string, after: string) => string | undefined

/**
 * Indentation has meaning and only one right amount, so a file that parses has it already. That leaves the blanks
 * within lines, blank lines, and the indentation of comments.
 */
export function layoutHedl(reading: Reading, gaps: Gaps): void {
  const model = modelOf(reading)
  if (model) new Layout(model, gaps).run()
}

/** Nobody reads a longer tensor or list, and a space after each comma would only cost tokens. */
const MOST_ITEMS_SPACED = 10_000

const VERBATIM: Spacing = () => undefined
const TIGHT: Spacing = (_, after) => (after === '(' ? undefined : '')
/** `|[2] tern,4`. A space after the pipe stays if it is what keeps a first cell from being a count. */
const ROW: Spacing = (before, after) => (before === '|' && after === '[' ? undefined : '')

class Layout {
  private readonly tree: Tree
  private readonly text: string
  /** After a comma between columns: as in the file's first such list, since both are customary before 2.0. */
  private readonly columnGap: string
  private spacing: Spacing = VERBATIM
  /** The indentation of the last line that is not a comment. */
  private indent = ''
  private isAtTop = true
  /** Several nodes may start at one offset. */
  private settled = -1
  private tokenEnd = -1
  private nextContent = { start: -1, indent: '' }

  constructor(
    private readonly model: Model,
    private readonly gaps: Gaps,
  ) {
    const { tree, text, dialect } = model
    this.tree = tree
    this.text = text
    const column = tree.find(Kind.Column)
    const isTight = column !== NO_NODE && /^,\S/.test(text.slice(tree.end(column), tree.end(column) + 2))
    this.columnGap = dialect.isVersion2 || isTight ? '' : ' '
  }

  run(): void {
    const { tree, gaps } = this
    for (let id = 1; id < tree.size; id++) {
      const kind = tree.kind(id)
      const start = tree.start(id)
      if (kind === Kind.Comment) this.comment(id)
      else if (kind === Kind.Directive) this.begin(start, this.directiveSpacing(id))
      else if (kind === Kind.Member) this.begin(start, this.memberSpacing(id))
      else if (kind === Kind.Row) this.begin(start, ROW)
      else if (kind === Kind.Object && tree.parent(id) === 0) this.begin(start, VERBATIM)
      else if (kind === Kind.Array && tree.after(id) - id > MOST_ITEMS_SPACED) {
        this.begin(start, this.spacing)
        gaps.keep(tree.end(id))
        id = tree.after(id) - 1
      } else if (kind > Kind.Table && kind !== Kind.Column && start < tree.end(id)) {
        this.punctuation(start)
        if (kind !== Kind.Error) this.gap(start, id)
        gaps.keep((this.tokenEnd = tree.end(id)))
      }
    }
    this.punctuation(this.text.length)
  }

  private begin(start: number, spacing: Spacing): void {
    this.punctuation(start)
    this.gap(start)
    this.spacing = spacing
  }

  private directiveSpacing(directive: NodeId): Spacing {
    const name = this.tree.source(directive + 1).slice(1)
    const known = directiveNamed(name)
    if (!known?.inVersion1) return VERBATIM
    if (name === known.short) return TIGHT
    return (before, after) => {
      if (before === ',') return after === ']' ? '' : this.columnGap
      return before === ':' || before === '>' || after === '>' || after === '(' ? ' ' : ''
    }
  }

  private memberSpacing(member: NodeId): Spacing {
    const { tree } = this
    if (tree.end(member + 1) === tree.start(member)) return ROW
    return tree.kind(member + 2) === Kind.Table ? this.listOpener : this.pair
  }

  private readonly listOpener: Spacing = (before, after) => {
    if (before === ':') return this.model.dialect.isVersion2 ? '' : ' '
    return before === ',' && after !== ']' ? this.columnGap : ''
  }

  private readonly pair: Spacing = (before, after) => (before === ':' || (before === ',' && after !== ']') ? ' ' : '')

  /** Passes the characters up to `end` that belong to no token, each as if it were one. */
  private punctuation(end: number): void {
    const { gaps, text } = this
    for (let at = gaps.position; at < end; at++) {
      if (text.charCodeAt(at) <= Char.Space) continue
      this.gap(at)
      gaps.keep(at + 1)
    }
  }

  /** Sets the blanks before the token at `next`, once. */
  private gap(next: number, token?: NodeId): void {
    const { gaps, text, tree } = this
    if (next === this.settled) return
    this.settled = next
    if (this.isAtTop || gaps.breaksLine(next)) {
      this.isAtTop = false
      this.indent = next <= this.model.headerEnd || text[next] === '%' ? '' : this.indentBefore(next)
      return gaps.newLine(next, this.indent)
    }
    const followsCount = this.spacing === ROW && token !== undefined && tree.kind(token - 1) === Kind.Count
    // A bare string's own ":" or "]" is no punctuation.
    const before = gaps.position === this.tokenEnd ? '' : text[gaps.position - 1]!
    const after = token !== undefined && text[next] === ']' ? '' : text[next]!
    const spacing = followsCount && tree.kind(token - 2) === Kind.Row ? ' ' : this.spacing(before, after)
    if (spacing === undefined) gaps.keep(next)
    else gaps.space(next, spacing)
  }

  private comment(id: NodeId): void {
    const { gaps, tree } = this
    const start = tree.start(id)
    this.punctuation(start)
    if (this.isAtTop || gaps.breaksLine(start)) {
      // A comment may close the block above it. Otherwise it goes with the line below.
      const own = this.indentBefore(start)
      const below = this.indentOfNextContent(start)
      gaps.newLine(
        start,
        own.length > below.length && own.length <= this.indent.length && !own.includes('\t') ? own : below,
      )
      this.isAtTop = false
    } else {
      // A space would hide that the `#` cuts a value short, as in a URL.
      const cutsValue = tree.end(id - 1) === start && isScalar(tree.kind(id - 1)) && !tree.has(id - 1, Flag.Quoted)
      if (!cutsValue) gaps.space(start, ' ')
    }
    gaps.keep(tree.end(id))
  }

  private indentOfNextContent(comment: number): string {
    if (this.nextContent.start < comment) {
      const line = new LineCursor(this.text, comment)
      const isFlat = line.done || line.lineStart <= this.model.headerEnd
      this.nextContent = {
        start: line.done ? this.text.length : line.start,
        indent: isFlat ? '' : this.text.slice(line.lineStart, line.start),
      }
    }
    return this.nextContent.indent
  }

  private indentBefore(offset: number): string {
    let start = offset
    while (isBlank(this.text.charCodeAt(start - 1))) start--
    return this.text.slice(start, offset)
  }
}
