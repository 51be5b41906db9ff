import { Node } from '../../data/node.js'
import { unsafeFix, type Fix, type Severity } from '../../syntax/diagnostic.js'
import { Flag, Kind, isValue } from '../../syntax/kind.js'
import { formatCount, formatList, quote } from '../../syntax/phrases.js'
import { insertion } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'

export interface RowShape {
  /** What has the columns, as in `"boats"` or `the table`. */
  readonly owner: string
  readonly columns: readonly string[]
  readonly delimiter: string
  /** The cell that fills a gap, such as `null`. */
  readonly filler: string
  /** Text as a quoted cell, if the format can write it as one. */
  quoted(text: string): string | undefined
  readonly severity?: Severity
}

const DELIMITER_NAMES: Record<string, string> = { ',': 'a comma', '|': 'a pipe', '\t': 'a tab', ';': 'a semicolon' }
const MOST_MERGES_OFFERED = 3

/** Reports a row whose cells do not match its table's columns. Call it once the cells are in the tree. */
export function reportRowWidth(parsing: Parsing, row: NodeId, shape: RowShape): void {
  const { tree, problems } = parsing
  const { owner, columns, delimiter, severity = 'error' } = shape
  const cells: NodeId[] = []
  const after = tree.innermost === row ? tree.size : tree.after(row)
  for (let child = row + 1; child < after; child = tree.after(child)) if (isValue(tree.kind(child))) cells.push(child)
  const end = cells.length > 0 ? tree.end(cells.at(-1)!) : tree.end(row)
  const summary = `This row has ${formatCount(cells.length, 'cell')}, but ${owner} has ${formatCount(columns.length, 'column')}`

  if (cells.length < columns.length) {
    const missing = columns.length - cells.length
    const message = `${summary}. Missing: ${formatList(columns.slice(cells.length, cells.length + 13))}.`
    problems.add(severity, 'row-width', tree.start(row), end, message, () => {
      const fill =
        (cells.length > 0 ? delimiter : ' ') + Array.from({ length: missing }, () => shape.filler).join(delimiter)
      return [unsafeFix(`Fill the missing cells with ${shape.filler}`, insertion(end, fill))]
    })
    return
  }
  const advice = `Quote a value that contains ${DELIMITER_NAMES[delimiter] ?? quote(delimiter)}.`
  // A last, empty cell has no characters of its own, so the delimiter before it is marked.
  const surplus = tree.start(cells[columns.length]!)
  const start = surplus < end ? surplus : parsing.text.lastIndexOf(delimiter, end - 1)
  problems.add(severity, 'row-width', start, end, `${summary}: ${formatList(columns)}. ${advice}`, () =>
    surplusFixes(
      cells.map((cell) => new Node(parsing, cell)),
      shape,
    ),
  )
}

function surplusFixes(cells: readonly Node[], shape: RowShape): Fix[] {
  const width = shape.columns.length
  const surplus = cells.length - width
  if (width === 0) return []
  const { text } = cells[0]!.reading.tree
  if (cells.slice(width).every((cell) => cell.start === cell.end)) {
    return [
      unsafeFix('Remove the trailing delimiter', { start: cells[width - 1]!.end, end: cells.at(-1)!.end, text: '' }),
    ]
  }
  const model = kindsOfSoundRow(cells[0]!.parent!, width)
  const merges: { score: number; fix: Fix }[] = []
  // Scoring is quadratic in the width, and a guess among hundreds of columns would be worthless.
  for (let first = 0; first < width && cells.length <= 500; first++) {
    const pieces = cells.slice(first, first + surplus + 1)
    const span = { start: pieces[0]!.start, end: pieces.at(-1)!.end }
    const joined = text.slice(span.start, span.end)
    const quoted = pieces.some((piece) => piece.has(Flag.Quoted)) ? undefined : shape.quoted(joined)
    if (quoted === undefined) continue
    const kinds = [...cells.slice(0, first), pieces[0]!, ...cells.slice(first + surplus + 1)].map((cell) => cell.kind)
    const isGroupedNumber = /^-?\d{1,3}(?:,\d{3})+(?:\.\d+)?$/.test(joined)
    if (!isGroupedNumber) kinds[first] = Kind.String
    const fitting = kinds.filter((kind, column) => kind === model[column]).length
    const readsAsProse = joined.includes(`${shape.delimiter} `)
    const allWords = pieces.every((piece) => piece.kind === Kind.String)
    merges.push({
      // Free text tends to come last, which settles a tie.
      score: 2 * fitting + (readsAsProse ? 3 : 0) + (isGroupedNumber ? 2 : 0) + (allWords ? 1 : 0) + first / width,
      fix: unsafeFix(`Quote ${quote(joined)} as one cell of ${quote(shape.columns[first]!)}`, {
        ...span,
        text: quoted,
      }),
    })
  }
  return merges
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_MERGES_OFFERED)
    .map(({ fix }) => fix)
}

/** The kinds of cell in one of the table's first rows that has the right width. */
function kindsOfSoundRow(row: Node, width: number): Kind[] {
  let tried = 0
  for (const other of row.parent?.children(Kind.Row) ?? []) {
    if (other.rowCount === width) return Array.from(other.values(), (cell) => cell.kind)
    if (++tried === 20) break
  }
  return []
}
