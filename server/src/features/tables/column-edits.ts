/** Renames, deletes and moves a column, in every table that shares its header. */
import { keyText, tokenText } from '../../data/meaning.js'
import type { Document } from '../../document/document.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { insertion, nextLineStart, type Edit } from '../../syntax/text.js'
import { NO_NODE, type NodeId, type Tree } from '../../syntax/tree.js'
import { cellsOf, childrenOfKind, defaultsOf, writtenCells, writtenColumns, type ColumnPlace } from './columns.js'
import { reachOf, type Reach } from './column-reach.js'
import { checkedEdits, type Expectation } from '../edits/check.js'
import { ExpectedData } from './expected-data.js'

/** The cells that a column or group has in each row, by index. `to` is exclusive. */
interface Slots {
  readonly from: number
  readonly to: number
}

export function renameColumn(document: Document, place: ColumnPlace, newName: string): Edit[] | string {
  const { tree, format } = document
  const column = document.node(place.column)
  const oldName = column.name ?? ''
  if (newName === oldName) return []
  if (newName.trim() === '') return 'A column needs a name.'
  const spelled = format.spelling ? format.spelling.key(newName, column) : newName
  if (spelled === undefined) return `${quote(newName)} cannot be the name of a column in ${format.name}.`
  const taken = `There is already a column named ${quote(newName)}.`
  if (siblingColumns(tree, column.id).some((other) => keyText(document, other) === newName)) return taken

  const reach = reachOf(document, place)
  const expected = new ExpectedData(document)
  const groupPath = column.columnPath.slice(0, -1)
  for (const row of reach.rows) {
    const owner = expected.valueIn(row, groupPath)
    if (!(owner instanceof Map)) continue
    if (owner.has(newName)) return `The records already have a key named ${quote(newName)}.`
    const value = owner.get(oldName)
    if (value !== undefined) owner.set(newName, value).delete(oldName)
  }
  const named = [...reach.copiesOf(column.id), ...reach.membersNamed(oldName)]
  const edits = [
    ...named.map((id) => replacement(tree, id + 1, spelled)),
    ...reach.notesOn(oldName).map(({ start, end }) => ({ start, end, text: spelled })),
  ]
  return checkedEdits(document, { data: expected.result }, [edits])
}

export function deleteColumn(document: Document, place: ColumnPlace): Edit[] | string {
  const { tree } = document
  const column = widestWithOnly(tree, place.column)
  const reach = reachOf(document, place)
  const path = document.node(column).columnPath
  const expected = new ExpectedData(document)
  for (const row of reach.rows) {
    const owner = expected.valueIn(row, path.slice(0, -1))
    if (owner instanceof Map) owner.delete(path.at(-1)!)
  }
  const { from, to } = slotsOf(document, place.header, column)
  const cells = reach.rows.flatMap((row) => cellsOf(document, row).slice(from, to)).filter((cell) => cell !== NO_NODE)
  const headerEdits = removalOfColumn(document, reach, column)
  const released = [...headerEdits, ...cells.map((cell) => document.node(cell))]
  return editRows(document, reach, { data: expected.result, released }, headerEdits, (row, respell) =>
    removalOfCells(document, row, from, to, respell),
  )
}

/** Takes a column out of its headers, with its default and the directives about it. */
export function removalOfColumn(document: Document, reach: Reach, leaf: NodeId): Edit[] {
  const { tree } = document
  const column = widestWithOnly(tree, leaf)
  const name = document.node(column).columnPath[0]!
  return [
    ...[...reach.copiesOf(column), ...reach.membersNamed(name)].map((id) => removalOfChild(tree, id)),
    ...reach.notesOn(name).map(({ directive }) => removalOfDirective(tree, directive)),
  ]
}

/** Takes the cells `from..to` out of a row. `respell` quotes a cell that comes to open the row, if it needs that. */
export function removalOfCells(document: Document, row: NodeId, from: number, to: number, respell: boolean): Edit[] {
  const { tree } = document
  const doomed = cellsOf(document, row)
    .slice(from, to)
    .filter((cell) => cell !== NO_NODE)
  if (doomed.length === 0) return []
  const written = writtenCells(tree, row)
  // A row cannot be empty, so its defaults are written out.
  if (doomed.length === written.length)
    return rewriteCells(document, row, sourcesOf(document, row).toSpliced(from, to - from))
  const first = written.indexOf(doomed[0]!)
  const edits = [removal(tree, written, first, first + doomed.length)]
  const opener = written[doomed.length]!
  return respell && first === 0 ? [...edits, replacement(tree, opener, carefulSource(document, opener))] : edits
}

/** Swaps `left` with the column or group after it. */
export function swapColumns(document: Document, place: ColumnPlace, left: NodeId, right: NodeId): Edit[] | string {
  const { tree } = document
  const reach = reachOf(document, place)
  const { from, to: middle } = slotsOf(document, place.header, left)
  const { to } = slotsOf(document, place.header, right)
  const rights = reach.copiesOf(right)
  const headerEdits = reach
    .copiesOf(left)
    .flatMap((copy, index) => [
      replacement(tree, copy, tree.source(rights[index]!)),
      replacement(tree, rights[index]!, tree.source(copy)),
    ])
  // The order of keys is not data, so the expected data is the present one.
  return editRows(document, reach, { data: document.toExactValue() }, headerEdits, (row, respell) => {
    const sources = sourcesOf(document, row, respell ? [from, middle, to - 1] : [])
    if (sources.length <= from) return []
    while (sources.length < to) sources.push('')
    const swapped = sources
      .slice(0, from)
      .concat(sources.slice(middle, to), sources.slice(from, middle), sources.slice(to))
    // Defaults beyond the swap stay left out.
    const defaults = defaultsOf(document, row)
    while (swapped.length > to && defaults?.[swapped.length - 1] !== undefined) swapped.pop()
    return rewriteCells(document, row, swapped)
  })
}

export function siblingColumns(tree: Tree, column: NodeId): NodeId[] {
  const columns: NodeId[] = []
  const parent = tree.parent(column)
  for (let id = parent + 1; id < tree.after(parent) && tree.kind(id) !== Kind.Row; id = tree.after(id)) {
    if (tree.kind(id) === Kind.Column) columns.push(id)
  }
  return columns
}

/** A group cannot be empty, so it goes with its last column. */
export function widestWithOnly(tree: Tree, column: NodeId): NodeId {
  let widest = column
  while (tree.kind(tree.parent(widest)) === Kind.Column && siblingColumns(tree, widest).length === 1)
    widest = tree.parent(widest)
  return widest
}

/** Tries the cells as they are written, and then with quotes for those whose new place needs them. */
function editRows(
  document: Document,
  reach: Reach,
  expected: Expectation,
  headerEdits: readonly Edit[],
  editRow: (row: NodeId, respell: boolean) => Edit[],
): Edit[] | string {
  const { tree, lines } = document
  for (const table of reach.tables) {
    const [unread] = childrenOfKind(tree, table, Kind.Error, 1)
    if (unread !== undefined)
      return `Line ${lines.lineAt(tree.start(unread)) + 1} cannot be read as a row. Correct it first.`
  }
  function* attempts(): Generator<Edit[]> {
    for (const respell of [false, true]) yield [...headerEdits, ...reach.rows.flatMap((row) => editRow(row, respell))]
  }
  return checkedEdits(document, expected, attempts())
}

function slotsOf(document: Document, header: NodeId, column: NodeId): Slots {
  const leaves = writtenColumns(document, header)
  const after = document.tree.after(column)
  return { from: leaves.findIndex((leaf) => leaf >= column), to: leaves.findLastIndex((leaf) => leaf < after) + 1 }
}

/** The text of each cell, or of its default. */
function sourcesOf(document: Document, row: NodeId, respelled: readonly number[] = []): string[] {
  const defaults = defaultsOf(document, row)
  return cellsOf(document, row).map((cell, index) => {
    if (cell === NO_NODE) return defaults?.[index] ?? ''
    return respelled.includes(index) ? carefulSource(document, cell) : document.tree.source(cell)
  })
}

/** Bare text that is fine in the middle of a row can read as a comment or a key at its start. */
function carefulSource(document: Document, cell: NodeId): string {
  const { tree, format } = document
  const isBare = tree.kind(cell) === Kind.String && !tree.has(cell, Flag.Quoted) && !tree.has(cell, Flag.Absent)
  const spelled = isBare
    ? format.spelling?.scalar(tokenText(document, cell), document.node(tree.parent(cell)))
    : undefined
  return spelled ?? tree.source(cell)
}

/** Gives a row's cells new texts, and keeps what stands between them. */
export function rewriteCells(document: Document, row: NodeId, sources: readonly string[]): Edit[] {
  const { tree, format } = document
  const cells = writtenCells(tree, row)
  const edits = cells
    .slice(0, sources.length)
    .flatMap((cell, index) => (tree.source(cell) === sources[index] ? [] : replacement(tree, cell, sources[index]!)))
  const last = cells.at(-1)
  if (last === undefined || sources.length === cells.length) return edits
  if (sources.length < cells.length) return [...edits, removal(tree, cells, sources.length, cells.length)]
  const gap =
    cells.length > 1 ? tree.text.slice(tree.end(cells[0]!), tree.start(cells[1]!)).replace(/^ +| +(?= )/g, '') : ''
  const delimiter = /^[^\r\n]+$/.test(gap)
    ? gap
    : (format.rowSyntax?.(document.node(tree.parent(row))).delimiter ?? ',')
  return [...edits, insertion(tree.end(last), delimiter + sources.slice(cells.length).join(delimiter))]
}

/** Its line goes with it, but a comment beside it stays. */
function removalOfDirective(tree: Tree, directive: NodeId): Edit {
  const start = tree.start(directive)
  const next = tree.find(Kind.Comment, directive)
  const end = nextLineStart(tree.text, start)
  return { start, end: next === NO_NODE ? end : Math.min(end, tree.start(next)), text: '' }
}

function removalOfChild(tree: Tree, id: NodeId): Edit {
  const parent = tree.parent(id)
  const like =
    tree.kind(id) === Kind.Column
      ? siblingColumns(tree, id)
      : [...writtenCells(tree, parent), ...childrenOfKind(tree, parent, Kind.Member)]
  const index = like.indexOf(id)
  return removal(tree, like, index, index + 1)
}

/** Removes the entries `from..to` of a list, and one delimiter with each. */
function removal(tree: Tree, entries: readonly NodeId[], from: number, to: number): Edit {
  const [previous, next] = [entries[from - 1], entries[to]]
  if (next !== undefined) return { start: tree.start(entries[from]!), end: tree.start(next), text: '' }
  return {
    start: previous === undefined ? tree.start(entries[from]!) : tree.end(previous),
    end: tree.end(entries[to - 1]!),
    text: '',
  }
}

function replacement(tree: Tree, id: NodeId, text: string): Edit {
  return { start: tree.start(id), end: tree.end(id), text }
}
