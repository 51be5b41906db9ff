/** Repairs of the slips that every format has: one bracket, quote, colon or delimiter too few or too many. */
import type { Document } from '../../document/document.js'
import { unsafeFix, type Diagnostic, type Fix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { insertion, lineEndAt, lineStartAt, skipBlanks, skipBlanksBack, type Span } from '../../syntax/text.js'
import { unpairedMarks } from './oddness.js'

const LONGEST_LINE = 400
/** Past this many places for one mark, none of them could be clearly the right one. */
const MOST_PLACES = 40
const SLIP_CODES: ReadonlySet<string> = new Set(['syntax', 'row-width', 'swallowed-text'])

export function generalCandidates(document: Document, doubt: Diagnostic): Fix[] {
  const { text, format } = document
  const start = skipBlanks(text, lineStartAt(text, doubt.start))
  const end = skipBlanksBack(text, start, lineEndAt(text, start))
  if (format.conversionOnly || !SLIP_CODES.has(doubt.code) || end - start > LONGEST_LINE) return []
  const line = new Line(text, { start, end })
  const table = document.nodeAt(doubt.start).closest(Kind.Table)
  const delimiter = table && format.rowSyntax?.(table).delimiter
  return [
    ...line.pairMarks(),
    ...line.removals(/([[\]{}()",:|])(?<!\1.)(?=\1(?!\1))/g),
    ...(delimiter && doubt.code === 'row-width' ? line.delimiters(delimiter, document, table.id, doubt) : []),
  ]
}

class Line {
  private readonly source: string

  constructor(
    text: string,
    private readonly span: Span,
  ) {
    this.source = text.slice(span.start, span.end)
  }

  /** Gives a lone bracket or quote its other half, or takes it away. */
  pairMarks(): Fix[] {
    const { source } = this
    return unpairedMarks(source.replaceAll('"""', '')).flatMap((pair) => {
      const [opener, closer] = [pair[0]!, pair[1]!]
      if (opener === closer) {
        const opens = this.insertions('"', /(?<=^|^- |[,:|\t[{(] *)(?=[^\s,|"])/g)
        return [...this.insertions('"', /(?<=[^\s"])(?=$| *[,|\t\]})]|:(?: |$))/g), ...opens, ...this.removals(/"/g)]
      }
      const lacksCloser = source.split(opener).length > source.split(closer).length
      const [missing, surplus] = lacksCloser ? [closer, opener] : [opener, closer]
      const places = lacksCloser
        ? /(?<=\S)(?=$|[\s,:|[{(\]})])/g
        : /(?<=^|[\s,:|[{(\]})])(?=\S)|(?<=\w)(?=\d+\W?[\])])/g
      return [...this.insertions(missing, places), ...this.removals(new RegExp(`\\${surplus}`, 'g'))]
    })
  }

  /** Parts two cells or column names that ran together, or takes away a delimiter at the line's end. */
  delimiters(delimiter: string, { tree }: Document, table: number, doubt: Span): Fix[] {
    const mark = delimiter.trim() || delimiter
    const node = tree.at(doubt.start)
    const isInHeader = node === table || tree.kind(tree.parent(node)) === Kind.Column
    const seams =
      /(?<=[^\s,|])(?=")|(?<=")(?=[^\s,|])|(?<=[^\s\d,|.])(?=\d)|(?<=\d)(?=[^\s\d,|.])|(?<=\p{Ll})(?=\p{Lu}|true|false|null)|(?<=true|false|null)(?=\w)|(?<=\w)(?=[#@$/~])/gu
    return [
      ...this.replacements(delimiter, /(?<=[^\s,|:])(?: +|[;\t] *)(?=[^\s,|])/g),
      ...(isInHeader ? [] : this.insertions(delimiter, seams)),
      ...this.removals(new RegExp(`[${mark}]$`, 'g')),
    ]
  }

  removals(marks: RegExp): Fix[] {
    return this.matches(marks).map(({ start, end, found }) =>
      unsafeFix(`Remove the ${nameOf(found)}`, { start, end, text: '' }),
    )
  }

  private insertions(mark: string, places: RegExp): Fix[] {
    return this.matches(places).map(({ start }) => unsafeFix(this.titleOf(mark, start), insertion(start, mark)))
  }

  private replacements(mark: string, places: RegExp): Fix[] {
    return this.matches(places).map(({ start, end }) =>
      unsafeFix(this.titleOf(mark, start), { start, end, text: mark }),
    )
  }

  private titleOf(mark: string, offset: number): string {
    const at = offset - this.span.start
    const before = /[^\s,|]*[\s,|]*$/.exec(this.source.slice(Math.max(0, at - 20), at))![0].trim()
    return `Add a ${nameOf(mark)} ${before ? `after ${quote(before)}` : 'at the start of the line'}`
  }

  private matches(pattern: RegExp): (Span & { found: string })[] {
    const matches = [...this.source.matchAll(pattern)]
    return (matches.length > MOST_PLACES ? [] : matches).map(({ index, 0: found }) => {
      const start = this.span.start + index
      return { start, end: start + found.length, found }
    })
  }
}

const MARK_NAMES: Readonly<Record<string, string>> = {
  ',': 'comma',
  '|': 'pipe',
  '\t': 'tab',
  ':': 'colon',
  '"': 'quote',
}

function nameOf(mark: string): string {
  return MARK_NAMES[mark.charAt(0)] ?? quote(mark)
}
