import { jsonText } from '../data/json-text.js'
import type { Node } from '../data/node.js'
import { formatPath, type Path } from '../data/path.js'
import { ExactNumber, isScalarValue, typeName, type Value } from '../data/value.js'
import type { Document } from '../document/document.js'
import type { SchemaHints } from '../schema/hints.js'
import { Flag, Kind, isContainer, isValue } from '../syntax/kind.js'
import { formatCount, formatNumber, shorten } from '../syntax/phrases.js'
import type { Span } from '../syntax/text.js'
import { tableOf } from './tables/columns.js'
import { codeBlock, escapeMarkdown, inlineCode } from './escape-markdown.js'

export interface Hover extends Span {
  /** Paragraphs of Markdown. */
  readonly paragraphs: readonly string[]
  /** The column under the cursor, whose cost the caller may add. */
  readonly column?: { readonly table: Node; readonly index: number }
}

const LONGEST_VALUE = 1_000
const MOST_ENTRIES = 20

export function hover(document: Document, offset: number, hints?: SchemaHints): Hover | undefined {
  const node = document.nodeAt(offset)
  if ([Kind.Root, Kind.Comment, Kind.Error].includes(node.kind)) return undefined
  const span = spanToMark(document, node, offset)
  if (!span) return undefined

  const column = node.closest(Kind.Column)
  const table = column && tableOf(document, column)
  const directive = node.closest(Kind.Directive)
  const subject = table || !directive ? subjectOf(node) : directive
  const path = column && table ? [...table.path, table.has(Flag.Keyed) ? '*' : 0, ...column.columnPath] : subject.path
  const index = table ? table.columns.findIndex(({ id }) => id === column.id) : -1
  const paragraphs = [
    ...(column && table ? [describeColumn(column, table)] : directive ? [] : describeValue(subject, path)),
    ...[explanationOf(node, subject), directive && !table ? undefined : hints?.description(path)].flatMap((text) =>
      text ? escapeMarkdown(text) : [],
    ),
  ]
  return paragraphs.length > 0
    ? { ...span, paragraphs, column: table && index >= 0 ? { table, index } : undefined }
    : undefined
}

export function describeColumnCost(tokens: number, tableTokens: number, tokenizer: string): string {
  const share = tableTokens > 0 ? Math.round((100 * tokens) / tableTokens) : 0
  return `Costs **${formatCount(tokens, 'token')}**, ${share}% of the table's ${formatNumber(tableTokens)} (${escapeMarkdown(tokenizer)}).`
}

/** A token, or the first line of a larger node. The blanks deep inside a container have no hover. */
function spanToMark({ lines }: Document, node: Node, offset: number): Span | undefined {
  const end = Math.min(node.end, lines.line(lines.lineAt(node.start)).end)
  if (offset <= end) return { start: node.start, end }
  return isValue(node.kind) && !isContainer(node.kind) ? { start: node.start, end: node.end } : undefined
}

/** The node whose data a hover is about: for a key its value, and for a count what it counts. */
function subjectOf(node: Node): Node {
  if (isValue(node.kind) || node.kind === Kind.Row) return node
  if (node.kind === Kind.Member) return node.value ?? node
  return node.parent ? subjectOf(node.parent) : node
}

function explanationOf(node: Node, subject: Node): string | undefined {
  const { meaning } = node.reading
  return meaning.explain?.(node.id) ?? meaning.explain?.(subject.id)
}

function describeColumn(column: Node, table: Node): string {
  const name = `${formatPath(table.path)}[].${formatPath(column.columnPath)}`
  return `${inlineCode(shorten(name, 200))} · column of ${formatCount(table.rowCount, 'row')}`
}

function describeValue(node: Node, path: Path): string[] {
  const heading = (type: string): string =>
    `${path.length > 0 ? inlineCode(shorten(formatPath(path), 200)) : 'The document'} · ${type}`
  const { kind, target } = node
  switch (kind) {
    case Kind.Member:
    case Kind.Root:
      return [heading('no value')]
    case Kind.Object:
      return [heading(`object of ${formatCount(node.rowCount, 'key')}`)]
    case Kind.Array:
      return [heading(`array of ${formatCount(node.rowCount, 'item')}`)]
    case Kind.Table: {
      const names = node.columns.map((column) => inlineCode(shorten(column.columnPath.join('.'))))
      const size = `table of ${formatCount(node.rowCount, 'row')} and ${formatCount(names.length, 'column')}`
      return [heading(size), abridge(names).join(', ')]
    }
    case Kind.Row:
      return [heading('row'), codeBlock(describeRow(node))]
    case Kind.Reference:
      if (!target) return [heading('reference')]
      return [
        heading(`reference to ${inlineCode(shorten(formatPath(target.path), 200))}`),
        codeBlock(describeRow(target)),
      ]
    default: {
      const value = node.toExactValue()
      const origin =
        { [Kind.Alias]: 'alias, ', [Kind.Ditto]: 'ditto, ', [Kind.Expression]: 'expression, ' }[kind as number] ?? ''
      return [heading(origin + typeName(value)), codeBlock(preview(value))]
    }
  }
}

function describeRow(row: Node): string {
  const cells = [...row.values()]
  const columns = row.parent?.columns ?? []
  const lines = abridge(columns.slice(0, cells.length)).map((column, index) =>
    typeof column === 'string'
      ? column
      : `${shorten(column.columnPath.join('.'))}: ${shorten(preview(cells[index]!.toExactValue()), 100)}`,
  )
  return lines.join('\n')
}

function abridge<T>(entries: readonly T[]): (T | string)[] {
  return entries.length > MOST_ENTRIES ? [...entries.slice(0, MOST_ENTRIES), '…'] : [...entries]
}

/** A string of several lines is shown as it reads. Any other is quoted, so that its edges and escapes show. */
function preview(value: Value): string {
  if (value instanceof ExactNumber) return shorten(value.text, LONGEST_VALUE)
  if (!isScalarValue(value)) return shorten(jsonText(value, 0), LONGEST_VALUE)
  if (typeof value !== 'string') return String(value)
  const text = shorten(value, LONGEST_VALUE)
  return text.includes('\n') ? text : JSON.stringify(text)
}
