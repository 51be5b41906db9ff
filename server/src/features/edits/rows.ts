/** Turns changes to the records of a table into edits of its header, cells and rows. */
import { sameValue, type Value, type ValueObject } from '../../data/value.js'
import type { Document } from '../../document/document.js'
import { valueAt } from '../../query/places.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { indentationAt, insertion, lineEndAt, lineEndingOf, type Edit, type Span } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { removalOfColumn, rewriteCells, removalOfCells } from '../tables/column-edits.js'
import { reachOf } from '../tables/column-reach.js'
import { cellsOf, childrenOfKind, columnsOf, defaultsOf, headerOf, writtenCells } from '../tables/columns.js'
import { isKept, keepsEntries, survives, type Change } from './changes.js'
import { EntryEditor, entrySpan, lineRemoval, type Slot } from './entries.js'
import type { Speller } from './speller.js'

export interface RowContext {
  readonly document: Document
  readonly speller: Speller
  readonly unit: string
  /** Collects what is deleted or replaced on request. */
  readonly released: Span[]
  /** For what a row holds besides its cells, such as child rows. */
  editsWithin(change: Change): Edit[] | undefined
}

export class TableEditor {
  private readonly document: Document
  private readonly columns: readonly NodeId[]
  private readonly paths: string[][]
  /** The indexes of the columns that no record has any more, and the names of those that all of them gain. */
  private dropped: number[] = []
  private gained: string[] = []

  constructor(
    private readonly context: RowContext,
    private readonly table: NodeId,
  ) {
    const { document } = context
    this.document = document
    this.columns = columnsOf(document, table)
    this.paths = this.columns.map((column) => document.node(column).columnPath)
  }

  /** Undefined if the new records do not fit the table. */
  edits(entries: readonly Change[]): Edit[] | undefined {
    if (!entries.every(({ after }) => after === undefined || after instanceof Map)) return undefined
    const header = this.headerEdits(entries)
    if (!header) return undefined
    const parts = [header]
    let above: Value | undefined
    for (const entry of entries) {
      if (entry.after === undefined) continue
      if (entry.place && !isKept(entry)) {
        const edits = this.rowEdits(entry, above)
        if (!edits) return undefined
        parts.push(edits)
      } else if (entry.place) parts.push(this.dittosWrittenOut(entry, above))
      above = entry.after
    }
    const rows = this.rowsAddedAndRemoved(entries)
    return rows && [...parts.flat(), ...rows]
  }

  private headerEdits(entries: readonly Change[]): Edit[] | undefined {
    const { document, table, columns, paths } = this
    const records = entries.flatMap(({ after }) => (after instanceof Map ? [after] : []))
    const survivors = entries.filter(survives)
    if (survivors.length === 0 || survivors.some(isKept)) return []
    const isDropped = (path: string[]): boolean =>
      records.every((record) => valueAt(record, path) === undefined) &&
      survivors.some(({ before }) => valueAt(before!, path) !== undefined)
    this.dropped = [...paths.keys()].filter((index) => isDropped(paths[index]!))
    const known = new Set([...paths.map(([name]) => name!), ...(survivors[0]!.before as ValueObject).keys()])
    this.gained = [...records[0]!.keys()].filter(
      (name) => !known.has(name) && records.every((record) => record.has(name)),
    )
    if (this.dropped.length + this.gained.length === 0) return []
    if (
      this.dropped.length > 1 ||
      this.dropped.length === columns.length ||
      (this.dropped.length > 0 && this.gained.length > 0)
    )
      return undefined

    const place = { header: headerOf(document, table), table, column: columns[this.dropped[0] ?? 0]!, cell: NO_NODE }
    if (this.gained.length > 0) return additionOfColumns(this.context, place.header, this.gained, records[0]!)
    const edits = removalOfColumn(document, reachOf(document, place), place.column)
    this.context.released.push(...edits)
    return edits
  }

  private rowEdits(entry: Change, above: Value | undefined): Edit[] | undefined {
    const { document, paths } = this
    const { tree } = document
    const row = entry.place!.node
    const [before, after] = [entry.before!, entry.after as ValueObject]
    const cells = cellsOf(document, row)
    const defaults = defaultsOf(document, row)
    const edits: Edit[] = []
    const overridden = new Set<string | number>()
    for (const field of entry.inner ?? []) {
      const isMember = field.place && tree.parent(tree.parent(field.place.key)) === row
      if (
        isKept(field) ||
        (!isMember && (this.gained.includes(field.step as string) || paths.some(([name]) => name === field.step)))
      )
        continue
      const own = isMember ? this.context.editsWithin(field) : undefined
      if (!own) return undefined
      overridden.add(field.step)
      edits.push(...own)
    }

    const sources: (string | undefined)[] = []
    for (const [index, path] of paths.entries()) {
      const [cell = NO_NODE, value] = [cells[index], valueAt(after, path)]
      const isSame = overridden.has(path[0]!) || sameValue(valueAt(before, path), value)
      const source = isSame ? this.keptCell(cell, value, above && valueAt(above, path)) : this.newCell(value, row, cell)
      if (!isSame && source === undefined && !this.dropped.includes(index)) return undefined
      if (!isSame && cell !== NO_NODE) this.context.released.push(document.node(cell))
      sources.push(source)
    }
    const [drop] = this.dropped
    if (
      drop !== undefined &&
      sources.every(
        (source, index) => index === drop || source === undefined || source === tree.source(cells[index] ?? row),
      )
    )
      return [...edits, ...removalOfCells(document, row, drop, drop + 1, !this.context.speller.imitates)]
    for (const name of this.gained) sources.push(this.context.speller.value(after.get(name)!, row))
    if (sources.slice(paths.length).includes(undefined)) return undefined
    const needed = sources.findLastIndex((source) => source !== undefined) + 1
    const filled = sources.slice(0, needed).map((source, index) => source ?? defaults?.[index] ?? '')
    return [
      ...edits,
      ...rewriteCells(
        document,
        row,
        filled.filter((_, index) => index !== drop),
      ),
    ]
  }

  /** A ditto is written out once the cell above holds something else. Undefined for a cell that is left out. */
  private keptCell(cell: NodeId, value: Value | undefined, above: Value | undefined): string | undefined {
    const { tree, meaning } = this.document
    if (cell === NO_NODE) return undefined
    return tree.source(tree.kind(cell) === Kind.Ditto && !sameValue(value, above) ? meaning.target!(cell) : cell)
  }

  /** In some formats an empty cell leaves its key out. */
  private newCell(value: Value | undefined, row: NodeId, model: NodeId): string | undefined {
    return value === undefined ? '' : this.context.speller.value(value, row, model)
  }

  private dittosWrittenOut({ place, after }: Change, above: Value | undefined): Edit[] {
    const { tree } = this.document
    const row = place!.node
    if (tree.child(row, Kind.Ditto) === NO_NODE) return []
    return writtenCells(tree, row).flatMap((cell, index) => {
      const path = this.paths[index] ?? []
      const text = this.keptCell(cell, valueAt(after!, path), above && valueAt(above, path))!
      return text === tree.source(cell) ? [] : { start: tree.start(cell), end: tree.end(cell), text }
    })
  }

  private rowsAddedAndRemoved(entries: readonly Change[]): Edit[] | undefined {
    const { document, table, context } = this
    const { tree } = document
    if (keepsEntries(entries)) return []
    let model = entries.find(({ place }) => place)?.place!.node ?? NO_NODE
    const slots = entries.map(({ place, step, after }): Slot => {
      if (!place) {
        const like = model
        return { spell: () => this.newRow(step, after as ValueObject, like) }
      }
      model = place.node
      if (after === undefined) context.released.push(entrySpan(document, model))
      return { node: model, isDeleted: after === undefined }
    })
    if (slots.some((slot) => slot.node !== undefined && !slot.isDeleted))
      return new EntryEditor(document, table, slots, { inline: '', usual: () => '', allowsCommas: false }).run()

    const rows = childrenOfKind(tree, table, Kind.Row)
    const fresh = slots.flatMap((slot) => (slot.node === undefined ? [slot.spell('')] : []))
    if (fresh.includes(undefined)) return undefined
    const { text } = document
    const isTop = tree.parent(table) === 0 && !document.format.rowSyntax
    const indent = rows.length > 0 ? indentationAt(text, tree.start(rows[0]!)) : isTop ? '' : this.indentUnderHeader()
    const removals = rows.map((row): Edit => {
      const { start, end } = entrySpan(document, row)
      const isAlone = end === lineEndAt(text, end) && start > lineEndAt(text, tree.start(table))
      return isAlone
        ? { ...lineRemoval(text, start - indentationAt(text, start).length, end), end }
        : { start, end, text: '' }
    })
    const added = fresh.map((row) => lineEndingOf(text) + indent + row).join('')
    const closer = tree.end(table) - 1
    if (added && rows.length === 0 && text.slice(closer - 1, closer + 1) === '[]')
      return [insertion(closer, added + lineEndingOf(text) + indentationAt(text, closer))]
    return added ? [insertion(lineEndAt(text, tree.start(table)), added), ...removals] : removals
  }

  private indentUnderHeader(): string {
    const { tree, text } = this.document
    const owner = tree.kind(tree.parent(this.table)) === Kind.Member ? tree.parent(this.table) : this.table
    const lead = text.slice(text.lastIndexOf('\n', tree.start(owner)) + 1, tree.start(owner))
    return lead.replace(/\ufeff/, '').replace(/[^\t]/g, ' ') + this.context.unit
  }

  /** `model` is a row nearby, whose quotes and spacing the new one takes. */
  private newRow(key: string | number, record: ValueObject, model: NodeId): string | undefined {
    const { document, table, context } = this
    const { tree, text, format } = document
    const paths = [
      ...this.paths.filter((_, index) => !this.dropped.includes(index)),
      ...this.gained.map((name) => [name]),
    ]
    const models = model === NO_NODE ? [] : cellsOf(document, model)
    const cells = paths.map((path, index) => {
      const value = valueAt(record, path)
      return value === undefined ? '' : context.speller.value(value, model === NO_NODE ? table : model, models[index])
    })
    if (cells.includes(undefined)) return undefined
    const syntax = format.rowSyntax?.(document.node(table)) ?? {
      opener: '',
      delimiter: context.speller.delimiterAt(table),
    }
    let row = syntax.opener
    if (tree.has(table, Flag.Keyed)) row += `${context.speller.key(String(key), table)}: `
    const written = context.speller.imitates && model !== NO_NODE ? writtenCells(tree, model) : []
    const gaps = written.slice(1).map((cell, index) => text.slice(tree.end(written[index]!), tree.start(cell)))
    const isAligned = gaps.some((gap) => gap.includes('  '))
    cells.forEach((cell, index) => {
      const gap = gaps[index - 1] ?? gaps[0]
      if (index > 0)
        row += gap === undefined || gap.includes('\n') ? syntax.delimiter : gap.replace(/^ +(?=\S)|(?<= ) +$/g, '')
      if (isAligned && written[index] !== undefined) row = row.padEnd(tree.start(written[index]) - tree.start(model))
      row += cell
    })
    return row
  }
}

/** Adds columns after the last, wherever the header is written. `sample` is a record, for their types. */
export function additionOfColumns(
  { document, speller }: Pick<RowContext, 'document' | 'speller'>,
  header: NodeId,
  names: readonly string[],
  sample: ValueObject,
): Edit[] | undefined {
  const { tree, text, format } = document
  const reach = reachOf(document, { header })
  const edits: Edit[] = []
  for (const copy of reach.headers) {
    const columns = childrenOfKind(tree, copy, Kind.Column)
    const [last, beforeLast] = [columns.at(-1), columns.at(-2)]
    if (last === undefined) return undefined
    const gap =
      beforeLast === undefined ? speller.delimiterAt(copy) : text.slice(tree.end(beforeLast), tree.start(last))
    const spelled = names.map((name) => {
      const key = speller.key(name, last, last + 1)
      return key === undefined ? undefined : gap + key + (format.columnType?.(sample.get(name) ?? null) ?? '')
    })
    if (spelled.includes(undefined)) return undefined
    edits.push(insertion(tree.end(last), spelled.join('')))
  }
  return edits
}
