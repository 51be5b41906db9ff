import { Node } from '../../data/node.js'
import { unsafeFix, type Fix, type Severity } from '../../syntax/diagnostic.js'
import { Flag, Kind, isValue } from '../../syntax/kind.js'
import { capitalized, formatCount, formatList, formatNumber, quote } from '../../syntax/phrases.js'
import { insertion, type Span } from '../../syntax/text.js'
import type { NodeId, TreeBuilder } from '../../syntax/tree.js'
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

/** If at least this many rows all agree against their header, the mistake is likelier in the header. */
const FEWEST_TO_OUTVOTE = 4

/** Gives one error on the `header`, and returns true, if all of a table's rows have the same wrong width. */
export function reportsOutvotedHeader(
  parsing: Parsing,
  misfits: readonly NodeId[],
  rowCount: number,
  header: Span,
  shape: RowShape,
): boolean {
  if (misfits.length < rowCount || rowCount < FEWEST_TO_OUTVOTE) return false
  const width = cellsOf(parsing.tree, misfits[0]!).length
  if (misfits.some((row) => cellsOf(parsing.tree, row).length !== width)) return false
  const { owner, columns } = shape
  const message =
    `${capitalized(owner)} has ${formatCount(columns.length, 'column')} (${formatList(columns)}), ` +
    `but all its ${formatNumber(rowCount)} rows have ${formatCount(width, 'cell')}.`
  parsing.problems.add(shape.severity ?? 'error', 'row-width', header.start, header.end, message, () => {
    const fixes = width > columns.length ? [] : misfits.map((row) => shortRowFix(parsing.tree, row, shape))
    const isOneRepair = fixes.length > 0 && fixes.every(({ title }) => title === fixes[0]!.title)
    return isOneRepair ? [{ ...fixes[0]!, edits: fixes.flatMap(({ edits }) => edits) }] : []
  })
  return true
}

/** Reports a row whose cells do not match its table's columns. Call it once the cells are in the tree. */
export function reportRowWidth(parsing: Parsing, row: NodeId, shape: RowShape): void {
  const { tree, problems } = parsing
  const { owner, columns, delimiter, severity = 'error' } = shape
  const cells = cellsOf(tree, row)
  const end = tree.end(cells.at(-1) ?? row)
  const summary = `This row has ${formatCount(cells.length, 'cell')}, but ${owner} has ${formatCount(columns.length, 'column')}`

  if (cells.length < columns.length) {
    const other = otherDelimiter(tree, cells, shape)
    const advice = other
      ? `Cells are separated by ${DELIMITER_NAMES[delimiter] ?? quote(delimiter)} here, not by ${DELIMITER_NAMES[other]}.`
      : `Missing: ${formatList(columns.slice(cells.length, cells.length + 13))}.`
    problems.add(severity, 'row-width', tree.start(row), end, `${summary}. ${advice}`, () => [
      shortRowFix(tree, row, shape),
    ])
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

function cellsOf(tree: TreeBuilder, row: NodeId): NodeId[] {
  const cells: NodeId[] = []
  const after = tree.innermost === row ? tree.size : tree.after(row)
  for (let child = row + 1; child < after; child = tree.after(child)) if (isValue(tree.kind(child))) cells.push(child)
  return cells
}

/** The delimiter that would split a row of one cell to the right width, if there is one. */
function otherDelimiter(
  tree: TreeBuilder,
  cells: readonly NodeId[],
  { columns, delimiter }: RowShape,
): string | undefined {
  if (cells.length !== 1 || tree.type(cells[0]!) !== (Kind.String as number)) return undefined
  const source = tree.source(cells[0]!)
  return Object.keys(DELIMITER_NAMES).find(
    (other) => other !== delimiter && source.split(other, columns.length + 1).length === columns.length,
  )
}

function shortRowFix(tree: TreeBuilder, row: NodeId, shape: RowShape): Fix {
  const { columns, delimiter, filler } = shape
  const cells = cellsOf(tree, row)
  const last = cells.at(-1) ?? row
  const other = otherDelimiter(tree, cells, shape)
  if (other) {
    const text = tree.source(last).replaceAll(other, delimiter)
    return unsafeFix("Use the table's delimiter", { start: tree.start(last), end: tree.end(last), text })
  }
  const separator = cells.length > 1 && tree.text[tree.start(last) - 1] === ' ' ? `${delimiter} ` : delimiter
  const fill = Array.from({ length: columns.length - cells.length }, () => filler).join(separator)
  return unsafeFix(
    `Fill the missing cells with ${filler}`,
    insertion(tree.end(last), (cells.length > 0 ? separator : ' ') + fill),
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
    const quoted = pieces.some((piece) => piece.has(Flag.Quoted | Flag.Id)) ? undefined : shape.quoted(joined)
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
