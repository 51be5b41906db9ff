/** Every way to give a row the width of its table. The chooser ranks them. */
import { onlyIfAsked, unsafeFix, type Fix, type Severity } from '../../syntax/diagnostic.js'
import { Flag, Kind, isValue } from '../../syntax/kind.js'
import { nameOfMark } from '../../syntax/marks.js'
import { quote } from '../../syntax/phrases.js'
import { insertion, type Edit, type Span } from '../../syntax/text.js'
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

const DELIMITERS = ['\t', '|', ';', ',']
/** A guess among more columns than this would be worthless. */
const MOST_PLACES = 40

export function cellsOf(tree: TreeBuilder, row: NodeId): NodeId[] {
  const cells: NodeId[] = []
  const after = tree.innermost === row ? tree.size : tree.after(row)
  for (let child = row + 1; child < after; child = tree.after(child)) if (isValue(tree.kind(child))) cells.push(child)
  return cells
}

/** The repairs that suit all of `rows`, each made in all of them. The rows have one width. */
export function repairsOfRows({ tree }: Parsing, rows: readonly NodeId[], shape: RowShape): Fix[] {
  const width = shape.columns.length
  const surplus = cellsOf(tree, rows[0]!).length - width
  const inAll = (title: string, repair: (cells: NodeId[], row: NodeId) => Edit | undefined): Fix[] => {
    const edits: Edit[] = []
    for (const row of rows) {
      const edit = repair(cellsOf(tree, row), row)
      if (!edit) return []
      edits.push(edit)
    }
    return [{ title, safe: false, edits }]
  }
  const fixes = inAll("Use the table's delimiter", (_, row) => withOwnDelimiter(tree, row, shape))
  if (surplus > 0 && width > 0) {
    fixes.push(...inAll('Remove the trailing delimiter', (cells) => withoutEmptyEnd(tree, cells, width)))
  }
  if (surplus > 1)
    fixes.push(
      ...inAll('Quote the cells that have a blank after a delimiter', (cells) => joinedAtBlanks(tree, cells, shape)),
    )
  // Free text and forgotten cells tend to come last, so those places are listed first.
  const last = surplus > 0 ? width - 1 : width + surplus
  for (let at = last; at >= 0 && at > last - MOST_PLACES; at--) {
    const column = quote(shape.columns[at]!)
    if (surplus > 0) {
      const run = (cells: NodeId[]): NodeId[] => cells.slice(at, at + surplus + 1)
      const what = rows.length > 1 ? 'cells' : quote(sourceOf(tree, run(cellsOf(tree, rows[0]!))))
      const joined = inAll(`Quote ${what} as one cell of ${column}`, (cells) => asOneCell(tree, run(cells), shape))
      fixes.push(...(mayLackColumn(tree, rows[0]!, run(cellsOf(tree, rows[0]!))) ? joined.map(onlyIfAsked) : joined))
    } else {
      const title = `Fill ${surplus === -1 ? column : `the cells from ${column} on`} with ${shape.filler}`
      fixes.push(...inAll(title, (cells, row) => withFiller(tree, row, cells, at, shape)))
    }
  }
  return fixes
}

/** If the first rows are all too wide alike, and no blank shows a comma of prose, the header may be what is wrong. */
function mayLackColumn(tree: TreeBuilder, row: NodeId, joined: readonly NodeId[]): boolean {
  if (joined.slice(1).every((cell) => tree.text[tree.start(cell) - 1] === ' ')) return false
  const table = tree.parent(row)
  const widths: number[] = []
  for (let id = table + 1; id < tree.after(table) && widths.length < 4; id = tree.after(id)) {
    if (tree.kind(id) === Kind.Row) widths.push(cellsOf(tree, id).length)
  }
  return widths.length > 1 && widths.every((width) => width === cellsOf(tree, row).length)
}

/** Parts the names in a header that a blank or semicolon joins, if that gives as many as the rows have cells. */
export function splitColumnNames(text: string, header: Span, width: number, { columns, delimiter }: RowShape): Fix[] {
  const source = text.slice(header.start, header.end)
  const gaps = source.includes('"') ? [] : [...source.matchAll(/(?<=[\p{L}\d_])(?: +|[;，] *)(?=[\p{L}_])/gu)]
  const separator = source.includes(`${delimiter} `) ? `${delimiter} ` : delimiter
  const edits = gaps.map(({ index, 0: gap }) => ({
    start: header.start + index,
    end: header.start + index + gap.length,
    text: separator,
  }))
  const title = `Add a ${nameOfMark(delimiter)} between the names`
  if (columns.length + edits.length === width) return edits.length > 0 ? [{ title, safe: false, edits }] : []
  return columns.length + 1 === width ? edits.slice(0, MOST_PLACES).map((edit) => unsafeFix(title, edit)) : []
}

/** The delimiter that would split a row to the right width, if there is one. */
export function otherDelimiter(tree: TreeBuilder, row: NodeId, { columns, delimiter }: RowShape): string | undefined {
  const cells = cellsOf(tree, row)
  if (cells.length === 0 || columns.length < 2) return undefined
  const source = withoutFrame(sourceOf(tree, cells))
  // Commas and semicolons turn up in text, so they count only if the row has no delimiter of its own.
  return DELIMITERS.slice(0, cells.length === 1 ? undefined : 2).find(
    (other) => other !== delimiter && source.includes(other) && splitAt(source, other).length === columns.length,
  )
}

/** A row of a Markdown table has a pipe at each end, and padding. */
function withoutFrame(source: string): string {
  return /^\| .* \|$/.test(source)
    ? source
        .slice(1, -1)
        .split('|')
        .map((cell) => cell.trim())
        .join('|')
    : source
}

function splitAt(source: string, delimiter: string): string[] {
  const pieces = ['']
  for (const [piece] of source.matchAll(/"(?:[^"\\]|\\.)*"|[^",;|\t]+|[^]/g)) {
    if (piece === delimiter) pieces.push('')
    else pieces[pieces.length - 1] += piece
  }
  return pieces
}

function sourceOf(tree: TreeBuilder, cells: readonly NodeId[]): string {
  return tree.text.slice(tree.start(cells[0]!), tree.end(cells.at(-1)!))
}

function replacing(tree: TreeBuilder, cells: readonly NodeId[], text: string): Edit {
  return { start: tree.start(cells[0]!), end: tree.end(cells.at(-1)!), text }
}

function withOwnDelimiter(tree: TreeBuilder, row: NodeId, shape: RowShape): Edit | undefined {
  const other = otherDelimiter(tree, row, shape)
  if (!other) return undefined
  const cells = cellsOf(tree, row)
  const pieces = splitAt(withoutFrame(sourceOf(tree, cells)), other).map((piece) =>
    splitAt(piece, shape.delimiter).length > 1 ? shape.quoted(piece.trim()) : piece,
  )
  return pieces.includes(undefined) ? undefined : replacing(tree, cells, pieces.join(shape.delimiter))
}

function withoutEmptyEnd(tree: TreeBuilder, cells: readonly NodeId[], width: number): Edit | undefined {
  const isEmpty = cells.slice(width).every((cell) => tree.start(cell) === tree.end(cell))
  return isEmpty ? { start: tree.end(cells[width - 1]!), end: tree.end(cells.at(-1)!), text: '' } : undefined
}

function asOneCell(tree: TreeBuilder, cells: readonly NodeId[], shape: RowShape): Edit | undefined {
  const isBare = cells.every((cell) => !tree.has(cell, Flag.Quoted | Flag.Id) && tree.kind(cell) !== Kind.Array)
  const quoted = isBare ? shape.quoted(sourceOf(tree, cells).replace(/^'([^']*)'$/, '$1')) : undefined
  return quoted === undefined ? undefined : replacing(tree, cells, quoted)
}

/** `1,Smith, John,Portland, OR` has two cells to join, and the blanks show both. */
function joinedAtBlanks(tree: TreeBuilder, cells: readonly NodeId[], shape: RowShape): Edit | undefined {
  const runs: NodeId[][] = []
  for (const cell of cells) {
    if (runs.length > 0 && tree.text[tree.start(cell) - 1] === ' ') runs.at(-1)!.push(cell)
    else runs.push([cell])
  }
  if (runs.length !== shape.columns.length || runs.filter((run) => run.length > 1).length < 2) return undefined
  const texts = runs.map((run) => (run.length > 1 ? asOneCell(tree, run, shape)?.text : sourceOf(tree, run)))
  return texts.includes(undefined) ? undefined : replacing(tree, cells, texts.join(shape.delimiter))
}

function withFiller(tree: TreeBuilder, row: NodeId, cells: NodeId[], at: number, shape: RowShape): Edit | undefined {
  const { columns, delimiter, filler } = shape
  const last = cells.at(-1) ?? row
  const separator = cells.length > 1 && tree.text[tree.start(last) - 1] === ' ' ? `${delimiter} ` : delimiter
  const fill = Array.from({ length: columns.length - cells.length }, () => filler).join(separator)
  if (at === cells.length) return insertion(tree.end(last), (cells.length > 0 ? separator : ' ') + fill)
  return tree.has(cells[at]!, Flag.Id) ? undefined : insertion(tree.start(cells[at]!), fill + separator)
}
