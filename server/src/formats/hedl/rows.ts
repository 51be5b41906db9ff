/** Reads the rows of one list. */
import { safeFix, unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Flag, Kind, isValue } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, insertion, isBlank, skipBlanks, skipBlanksBack, type Edit } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'

import { quotingsThrough } from '../shared/cut-by-comment.js'
import { skipDigits } from '../shared/scalars.js'
import { ID_RULE } from './dialect.js'
import type { List, Model, Schema, Type, Widths } from './model.js'
import { newWidths } from './recovery/widths.js'
import { countCells, endOfCell, isId } from './scan.js'
import { quoteFixes, quoteText } from './strings.js'
import { plainType, readReference, readValue } from './values.js'

const MOST_REFERENCE_ROWS = 10_000_000

enum Role {
  Plain,
  /** As a cell's first character, it may make the cell something other than a string, number or boolean. */
  Sigil,
  /** Anywhere in a cell, it ends the cell or changes where it ends. */
  Stop,
}

const ROLES = new Uint8Array(128)
for (const char of '@%$^') ROLES[char.charCodeAt(0)] = Role.Sigil
for (const char of ',"[(') ROLES[char.charCodeAt(0)] = Role.Stop

function endOfPlainText(text: string, start: number, end: number): number {
  for (; start < end; start++) {
    const char = text.charCodeAt(start)
    if (char <= Char.OpenBracket && ROLES[char] === Role.Stop) break
  }
  return start
}

/** Where a row's cells start, after the `[2]` that may follow its pipe. */
export function cellsStartOf(text: string, start: number, end: number): number {
  if (text.charCodeAt(start) !== Char.OpenBracket) return start
  const close = skipDigits(text, start + 1, end)
  return close > start + 1 && close < end && text.charCodeAt(close) === Char.CloseBracket ? close + 1 : start
}

export class Rows implements List {
  /** The last row. It stays open for its children. */
  row: NodeId = NO_NODE
  count = 0
  /** How many rows of each type the last row has as children, where that is needed. */
  children: Map<Type | undefined, number> | undefined
  private hasHintedId = false
  private readonly widths: Widths | undefined

  constructor(
    private readonly model: Model,
    readonly type: Type | undefined,
    readonly schema: Schema | undefined,
    readonly firstIndex: number,
  ) {
    model.lists.set(model.tree.innermost, this)
    if (type) type.isUsed = true
    if (!schema) model.hasUnplacedRows = true
    if (!schema?.isSound) return
    this.widths = model.widths.get(schema)
    if (!this.widths) model.widths.set(schema, (this.widths = newWidths(model, type, schema)))
  }

  /** Opens a Row at `start`, and reads the cells in `first..end`. */
  open(start: number, first: number, end: number): void {
    const { model, schema, widths } = this
    const { tree } = model
    const above = this.row
    const row = (this.row = tree.open(Kind.Row, start))
    this.children = undefined
    this.count++
    const cellsStart = cellsStartOf(model.text, first, end)
    if (cellsStart > first) this.readChildCount(first, cellsStart, end)
    const failures = model.failures
    const idCell = tree.size
    if (cellsStart === end) return this.reportEmptyRow(start, end)
    const repair = widths && model.tabbedRows.repairOf(cellsStart, widths.shape)
    if (repair) {
      widths.tabbed.push(repair)
      model.muteThrough(repair.end)
    }
    const cells = this.readCells(cellsStart, end)
    if (cells < 0) this.resolveDittos(above, idCell)
    const isSound = model.failures === failures
    if (isSound) this.declareId(idCell)
    else this.declareIdOfBrokenRow(idCell)
    if (!isSound || !widths) return
    widths.rowCount++
    if (Math.abs(cells) !== schema!.columns.length && !model.isMuted(start, end)) widths.misfits.push(row)
  }

  /** Closes the last row, once its children are read. */
  close(end: number): void {
    const { model, row } = this
    if (model.tree.kind(row + 1) === Kind.Count && row + 1 < model.tree.size && !model.dialect.isVersion2) {
      let actual = 0
      for (const count of this.children?.values() ?? []) actual += count
      model.countHints.push({ count: row + 1, owner: 'This row', noun: 'child row', actual })
    }
    model.tree.close(end)
  }

  fits(start: number, end: number): boolean {
    const { text, dialect } = this.model
    return countCells(text, cellsStartOf(text, start, end), end, dialect.isModern) === this.schema?.columns.length
  }

  /** Returns how many cells there are, negated if one is a ditto. */
  private readCells(start: number, end: number): number {
    const { model } = this
    const { text, tree } = model
    const nullChar = model.dialect.nullText.charCodeAt(0)
    let count = 0
    let sign = 1
    for (let at = start; ;) {
      let first = text.charCodeAt(at)
      while (isBlank(first) && at < end) first = text.charCodeAt(++at)
      let stop = endOfPlainText(text, at, end)
      const isPlain = stop === end || text.charCodeAt(stop) === Char.Comma
      if (!isPlain) stop = endOfCell(text, at, end, model.dialect.isModern)
      const last = skipBlanksBack(text, at, stop)
      if (isPlain && last > at && first !== nullChar && (first > Char.Caret || ROLES[first] === Role.Plain)) {
        tree.leaf(plainType(text, at, last), at, last)
      } else if (first === Char.At && last - at > 1) {
        readReference(model, at, last, true)
      } else {
        if (at === end) this.reportTrailingComma(start, end, count)
        if (first === Char.Caret && last - at === 1) sign = -1
        readValue(model, at, last, true)
      }
      count++
      if (stop === end) return sign * count
      at = stop + 1
    }
  }

  private reportEmptyRow(start: number, end: number): void {
    const { model } = this
    const hash = skipBlanks(model.text, end)
    if (!/^#\S/.test(model.text.slice(hash, hash + 2)))
      return model.fail(start, end, 'This row is empty. It needs at least an ID.')
    this.reportHiddenCell(hash)
  }

  private reportHiddenCell(hash: number): void {
    const { model } = this
    const message = 'A "#" starts a comment, so the row ends before this. Quote it to make it a cell.'
    const end = hash + /^[^,\r\n]*(?<!\s)/.exec(model.text.slice(hash, hash + 200))![0].length
    model.fail(hash, end, message, () => quotingsThrough(model.text, hash, hash, (cell) => quoteText(cell, true)))
  }

  private readChildCount(start: number, close: number, end: number): void {
    const { model } = this
    model.tree.leaf(Kind.Count, start + 1, close - 1)
    if (!model.dialect.isVersion2) return
    model.fail(start, close, 'HEDL 2.0 has no counts on rows. Put totals in the header, as in %C:Crew.total=2.', [
      unsafeFix('Remove the count', { start, end: skipBlanks(model.text, close, end), text: '' }),
    ])
  }

  private reportTrailingComma(start: number, end: number, cells: number): void {
    const { model } = this
    const isShort = cells < (this.schema?.columns.length ?? 0)
    const hash = skipBlanks(model.text, end)
    if (isShort && /^#[^\s,"\\]/.test(model.text.slice(hash, hash + 2))) return this.reportHiddenCell(hash)
    const fix = isShort
      ? unsafeFix('Write the empty cell as ""', insertion(end, '""'))
      : unsafeFix('Remove the comma', { start: skipBlanksBack(model.text, start, end - 1), end, text: '' })
    const message = `A row cannot end with a comma. Write an empty last cell as "" or ${model.dialect.nullText}.`
    model.fail(end - 1, end, message, [fix])
  }

  /** Points each ditto straight at the first cell of its chain. */
  private resolveDittos(above: NodeId, idCell: NodeId): void {
    const { model } = this
    const { tree, dittoSources } = model
    const cellsAbove: NodeId[] = []
    for (let cell = above + 1; above !== NO_NODE && cell < tree.after(above); cell = tree.after(cell))
      if (isValue(tree.kind(cell))) cellsAbove.push(cell)
    let column = -1
    const quotings: Edit[] = []
    for (let cell = idCell; cell < tree.size; cell = tree.after(cell)) {
      if (!isValue(tree.kind(cell)) || ++column === 0 || tree.kind(cell) !== Kind.Ditto) continue
      const cellAbove = cellsAbove[column]
      const source = cellAbove && tree.kind(cellAbove) === Kind.Ditto ? dittoSources.get(cellAbove) : cellAbove
      if (source !== undefined) dittoSources.set(cell, source)
      const [start, end] = [tree.start(cell), tree.end(cell)]
      const asText = (): Fix[] => quoteFixes(model.text, start, end, true)
      if (model.dialect.isVersion2) {
        model.problems.error('syntax', start, end, 'HEDL 2.0 has no ditto. Write the value out, or quote "^".', () =>
          source ? [safeFix('Write out the value above', { start, end, text: tree.source(source) })] : asText(),
        )
      } else if (above === NO_NODE && quotings.push({ start, end, text: '"^"' }) === 1) {
        const message = 'A ditto repeats the cell above it, but this is the first row of its list.'
        model.problems.error('unresolved-reference', start, end, message, [
          { title: 'Quote it as text', safe: false, edits: quotings },
        ])
      }
    }
  }

  private declareId(cell: NodeId): void {
    const { model, type } = this
    const { tree } = model
    let source = model.text
    let start = tree.start(cell)
    let end = tree.end(cell)
    if (tree.type(cell) !== (Kind.String as number)) {
      const value = tree.kind(cell) === Kind.Alias ? model.aliasAt(cell)?.value : cell
      if (value === undefined) return
      if (tree.kind(value) !== Kind.String) return this.reportInvalidId(cell)
      source = model.idText(cell)
      start = 0
      end = source.length
    }
    // The type may be a misspelling of the one that references to these rows name.
    if (!type || !this.schema) model.noteUnread(tree.start(cell), tree.end(cell))
    if (!type) return
    tree.addFlag(cell, Flag.Id)
    if (++type.rowCount > MOST_REFERENCE_ROWS) this.reportTooManyRows(cell, type)
    if (model.ids.add(cell, type.index, source, start, end) !== NO_NODE) this.reportRepeatedId(cell, type)
    else if (source.charCodeAt(start) === Char.Pipe && source === model.text) this.reportSecondPipe(start)
    else if (!this.hasHintedId && !isId(source, start, end)) this.hintAtId(cell)
  }

  /** The row has an error already, and its first cell may have taken in the others. */
  private declareIdOfBrokenRow(cell: NodeId): void {
    const { model, type } = this
    const [start, end] = [model.tree.start(cell), model.tree.end(cell)]
    if (model.tree.type(cell) === (Kind.String as number) && isId(model.text, start, end)) return this.declareId(cell)
    model.noteUnread(start, end)
    if (type) type.rowCount++
  }

  private reportInvalidId(cell: NodeId): void {
    const { tree, text, problems } = this.model
    const [start, end, kind] = [tree.start(cell), tree.end(cell), tree.kind(cell)]
    if (this.model.isMuted(start, end)) return this.declareIdOfBrokenRow(cell)
    const canQuote = kind === Kind.Number || kind === Kind.Boolean
    const advice = canQuote ? 'Quote it, or start it with a letter.' : 'Give the row an ID of its own.'
    this.declareIdOfBrokenRow(cell)
    problems.error('invalid-id', start, end, `The first cell is the row's ID, which must be a string. ${advice}`, () =>
      canQuote ? quoteFixes(text, start, end, true) : [],
    )
  }

  private reportRepeatedId(cell: NodeId, type: Type): void {
    const { model } = this
    const message = `Another ${type.name} has the ID ${quote(model.idText(cell))}. An ID is unique within its type, across all lists.`
    model.problems.error('duplicate-id', model.tree.start(cell), model.tree.end(cell), message)
  }

  private reportTooManyRows(cell: NodeId, type: Type): void {
    const { tree, problems } = this.model
    const message = 'By default the reference parser rejects more than 10 million rows.'
    if (type.rowCount === MOST_REFERENCE_ROWS + 1)
      problems.warning('reference-misread', tree.start(cell), tree.end(cell), message)
  }

  private reportSecondPipe(start: number): void {
    const message = 'A row starts with one pipe, so this one is part of its ID. Remove it, or quote the ID.'
    this.model.problems.warning('swallowed-text', start, start + 1, message, [
      unsafeFix('Remove the pipe', { start, end: start + 1, text: '' }),
    ])
  }

  /** Once for each list, since its IDs tend to be alike. */
  private hintAtId(cell: NodeId): void {
    const { model } = this
    this.hasHintedId = true
    const message = `No reference can name this row. That takes an ID that has ${ID_RULE}.`
    model.problems.hint('nonstandard', model.tree.start(cell), model.tree.end(cell), message)
  }
}
