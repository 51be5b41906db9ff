/** The data of one table, and the edits that give it other rows. */
import { typeName, type Value, type ValueObject } from '../../data/value.js'
import type { Path } from '../../data/path.js'
import type { Document } from '../../document/document.js'
import { readJsonValue } from '../../formats/shared/json-family/json.js'
import { placesOf, valueAt } from '../../query/places.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import type { Edit } from '../../syntax/text.js'
import { withAssignments, type Assignment } from '../edits/changes.js'
import { editData } from '../edits/edit-data.js'
import { reachOf } from './column-reach.js'
import { headerOf } from './columns.js'
import type { Grid } from './grids.js'

/** Enough rows to tell what a column holds. */
const SAMPLE = 200

export interface Row {
  /** In a keyed table. */
  readonly key?: string | undefined
  readonly record: ValueObject
}

export type ColumnType = ReturnType<typeof typeName>

/** What goes into a cell that has been given nothing. */
export type Filler = (type: ColumnType) => Value

/** A format or a declared type may not allow null. */
const FILLERS: readonly Filler[] = [
  () => null,
  (type) =>
    readJsonValue({ null: '""', string: '""', number: '0', boolean: 'false', array: '[]', object: '{}' }[type])!,
]

export class TableData {
  /** False for a list of records, which need not have the same keys. */
  readonly hasHeader: boolean
  readonly isKeyed: boolean
  /** By column, the type that most of its values have. */
  readonly types: readonly ColumnType[]

  private constructor(
    readonly document: Document,
    readonly grid: Grid,
    /** That of the whole document. */
    readonly data: Value,
    readonly path: Path,
    readonly rows: readonly Row[],
  ) {
    this.hasHeader = document.tree.kind(grid.node) === Kind.Table
    this.isKeyed = this.hasHeader && document.tree.has(grid.node, Flag.Keyed)
    const sample = rows.slice(0, SAMPLE)
    this.types = grid.paths.map((at) =>
      at.length === 0 ? 'string' : usualType(sample.map(({ record }) => valueAt(record, at) ?? null)),
    )
  }

  /** Gives a reason if the rows as written are not those of the data, as under a repeated key. */
  static of(document: Document, grid: Grid): TableData | string {
    const data = document.toExactValue()
    const { path } = document.node(grid.node)
    const value = placesOf(document, [path])[0]!.node === grid.node ? valueAt(data, path) : undefined
    const rows = value === undefined ? undefined : rowsOf(value)
    return rows?.length === grid.rows.length
      ? new TableData(document, grid, data, path, rows)
      : 'Nothing was changed, because these rows are not read as they are written. A key may be repeated.'
  }

  /** The document's data with these rows in the table. */
  dataWith(rows: readonly Row[], data: Value = this.data): Value {
    const value = this.isKeyed
      ? new Map(rows.map(({ key, record }) => [key!, record]))
      : rows.map(({ record }) => record)
    return withAssignments(data, [{ path: this.path, value }])!
  }

  /** A table stays a table. `data` is the document's, if more changes than these rows. */
  editsFor(rows: readonly Row[], data: Value = this.data): Edit[] | string {
    const keys = new Set<string | undefined>()
    const repeated = this.isKeyed ? rows.find(({ key }) => keys.size === keys.add(key).size) : undefined
    if (repeated) return `There is already a row with the key ${quote(repeated.key!)}.`
    return this.editsForData(this.dataWith(rows, data))
  }

  editsForData(data: Value): Edit[] | string {
    return editData(this.document, this.data, data, this.hasHeader ? this.grid.node : undefined)
  }

  /** The document's data with more keys in each record of this table, and of those that share its header. */
  dataWithColumns(names: readonly string[], value: Value): Value {
    const { document, grid } = this
    const tables = this.hasHeader ? reachOf(document, { header: headerOf(document, grid.node) }).tables : [grid.node]
    const assignments = tables.flatMap((table): Assignment[] => {
      const { path } = document.node(table)
      return (rowsOf(valueAt(this.data, path) ?? []) ?? []).flatMap(({ key }, index) =>
        names.map((name) => ({ path: [...path, key ?? index, name], value })),
      )
    })
    return assignments.length > 0 ? withAssignments(this.data, assignments)! : this.data
  }
}

export function rowsOf(table: Value): Row[] | undefined {
  const rows =
    table instanceof Map
      ? Array.from(table, ([key, record]) => ({ key, record }))
      : Array.isArray(table) && table.map((record) => ({ record }))
  return rows && rows.every(({ record }) => record instanceof Map) ? (rows as Row[]) : undefined
}

/** The row with another value in one column. */
export function withCell(row: Row, path: readonly string[], value: Value): Row {
  if (path.length === 0) return { ...row, key: value as string }
  return { ...row, record: withAssignments(row.record, [{ path, value }]) as ValueObject }
}

/** The first edits that a filler allows, or why null does not. */
export function withAnyFiller(edit: (filler: Filler) => Edit[] | string): Edit[] | string {
  let reason: string | undefined
  for (const filler of FILLERS) {
    const edits = edit(filler)
    if (typeof edits !== 'string') return edits
    reason ??= edits
  }
  return reason!
}

/** What typed text means in a column. In one of text, `12` is text too. Double quotes make text anywhere. */
export function typedValue(text: string, type: ColumnType): Value {
  if (text.trim() === '') return type === 'string' ? text : null
  const json = readJsonValue(text)
  if (json === undefined) return text
  if (json === null || typeof json === 'string' || typeName(json) === type) return json
  return type === 'string' || json instanceof Map || Array.isArray(json) ? text : json
}

function usualType(values: readonly Value[]): ColumnType {
  const counts = new Map<ColumnType, number>([['null', 0]])
  for (const value of values) if (value !== null) counts.set(typeName(value), (counts.get(typeName(value)) ?? 0) + 1)
  return [...counts].reduce((most, next) => (next[1] > most[1] ? next : most))[0]
}
