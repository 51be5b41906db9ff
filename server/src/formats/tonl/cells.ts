/** Splits a row or a list into cells. */
import { onlyIfAsked, safeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { unpairedMarks } from '../../syntax/marks.js'
import { Char, isBlank, skipBlanksBack } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { NOT_FOUND, endOfQuoted } from '../shared/scan.js'
import { keepsText, kindUnder } from './hints.js'
import { parseJsonCell } from './json-cell.js'
import { leavesBracketOpen, misread, outcomeOfLongString, outcomeOfQuotedCell, refusesFloat } from './reference.js'
import { TRIPLE, quoteLong, quoteText, quotedFlags, unquote } from './tokens.js'
import { LONG_STRING, checkEdges, readBare, reportUnclosed } from './values.js'

export interface Column {
  readonly name: string
  readonly hint: string | undefined
}

export enum Within {
  List,
  Table,
  /** A `#schema` table, whose cells may be lists. */
  SchemaTable,
  /** Such a list. */
  ListCell,
}

export const NO_COLUMNS: readonly Column[] = []

export class Cells {
  /** The last line had a syntax error, so its number of cells says nothing. */
  failed = false
  /** The cells of the last line that break their hints. In a row of the wrong width they are only out of place. */
  readonly misfits: { cell: NodeId; column: Column }[] = []
  private readonly text: string
  private readonly delimiter: number
  /** The last bare cell has a quote, a backslash or an unmatched bracket. */
  private isOdd = false
  /** The ends of the last lines on which a `[` and a `"""` had no partner, so that none is searched twice. */
  private noBracketUntil = -1
  private noTripleUntil = -1

  constructor(
    private readonly parsing: Parsing,
    delimiter: string,
  ) {
    this.text = parsing.text
    this.delimiter = delimiter.charCodeAt(0)
  }

  /** Adds the cells of `start..limit` to the open node, and returns how many there are. */
  read(
    start: number,
    limit: number,
    within: Within,
    columns: readonly Column[] = NO_COLUMNS,
    hasFailed: boolean = false,
  ): number {
    const { text, delimiter } = this
    this.failed = hasFailed
    if (this.misfits.length > 0) this.misfits.length = 0
    for (let count = 1; ; count++) {
      let first = start
      while (first < limit && isBlank(text.charCodeAt(first)) && text.charCodeAt(first) !== delimiter) first++
      const column = count <= columns.length ? columns[count - 1] : undefined
      let stop = first
      if (first === limit || text.charCodeAt(first) === delimiter) {
        const isRow = within === Within.Table || within === Within.SchemaTable
        this.parsing.tree.leaf(isRow ? Kind.String | Flag.Absent : Kind.String, start, start)
      } else if (text.charCodeAt(first) === Char.Quote) {
        stop = this.readQuoted(start, first, limit, within, column)
      } else {
        stop = this.findDelimiter(first, limit)
        this.readBare(first, skipBlanksBack(text, first, stop), within, column)
      }
      if (stop >= limit) return count
      start = stop + 1
    }
  }

  private findDelimiter(at: number, limit: number): number {
    const { text, delimiter } = this
    this.isOdd = false
    for (; at < limit; at++) {
      const char = text.charCodeAt(at)
      if (char === delimiter) break
      if (char === Char.OpenBracket) {
        at = this.skipBrackets(at, limit)
      } else if (char === Char.Quote) {
        this.isOdd = true
      } else if (char === Char.Backslash && at + 1 < limit && text.charCodeAt(at + 1) === delimiter) {
        this.isOdd = true
        at++
      }
    }
    return at
  }

  /** The offset of the matching `]`, or `opener` itself if the line has none. */
  private skipBrackets(opener: number, limit: number): number {
    const { text } = this
    for (let at = opener, depth = 0; at < limit && opener >= this.noBracketUntil; at++) {
      const char = text.charCodeAt(at)
      if (char === Char.OpenBracket) depth++
      else if (char === Char.Quote) this.isOdd = true
      else if (char === Char.CloseBracket && --depth === 0) return at
    }
    this.noBracketUntil = limit
    this.isOdd = true
    return opener
  }

  private readBare(start: number, end: number, within: Within, column: Column | undefined): void {
    const { parsing, text } = this
    const isListCell = within === Within.SchemaTable && text[start] === '[' && text[end - 1] === ']'
    if (isListCell && this.readListCell(start, end)) return
    if (within === Within.SchemaTable && !isListCell && /^(?=.*\[).*;/.test(text.slice(start, end)))
      misread(parsing, { start, end }, 'splits a cell of a #schema table at ";" if it has a "[".')
    const hint = column?.hint
    if (hint !== undefined && !keepsText(hint)) return this.convert(start, end, text.slice(start, end), 0, column!)
    if (this.isOdd) return this.readOdd(start, end, within)
    if (hint === undefined) return readBare(parsing, start, end)
    parsing.tree.leaf(end - start === 4 && text.startsWith('null', start) ? Kind.Null : Kind.String, start, end)
    checkEdges(parsing, start, end)
  }

  private readOdd(start: number, end: number, within: Within): void {
    const { parsing, text } = this
    const source = text.slice(start, end)
    const delimiter = String.fromCharCode(this.delimiter)
    const value = source.replaceAll(`\\${delimiter}`, delimiter)
    parsing.tree.leaf(value === source ? Kind.String : Kind.String | Flag.Encoded, start, end)
    if (source.includes('"') && within !== Within.ListCell) {
      const message =
        'The reference decoder drops a quote in a cell, and reads on to the next one across delimiters. Quote the whole cell.'
      const fix = safeFix('Quote the cell', { start, end, text: quoteText(value) })
      // A quote at the start, or one without a partner, was hardly meant as text.
      const isText = !source.startsWith('"') && unpairedMarks(source).length === 0
      if (!this.failed)
        parsing.problems.doubt('reference-misread', start, end, message, [isText ? fix : onlyIfAsked(fix)])
      this.failed = true
    } else {
      if (!this.checkBrackets(start, end, source)) checkEdges(parsing, start, end)
    }
  }

  /** Returns whether it warned. */
  private checkBrackets(start: number, end: number, value: string): boolean {
    if (!leavesBracketOpen(value) || end >= this.text.length || /[\r\n]/.test(this.text[end]!)) return false
    misread(
      this.parsing,
      { start, end },
      'does not split after an unmatched "[", so this cell takes in those after it.',
    )
    return true
  }

  /** Returns false for text that opens like JSON, but is not. */
  private readListCell(start: number, end: number): boolean {
    const { parsing, text } = this
    const inner = text.slice(start + 1, end - 1).trim()
    if (/^[[{]/.test(inner)) {
      const isJson = parseJsonCell(text.slice(start, end)) !== undefined
      if (isJson) parsing.tree.leaf(Kind.Expression | Flag.Derived, start, end)
      return isJson
    }
    parsing.tree.open(Kind.Array, start)
    const items = new Cells(parsing, inner.includes('|') ? '|' : String.fromCharCode(this.delimiter))
    if (inner !== '') items.read(start + 1, end - 1, Within.ListCell)
    parsing.tree.close(end)
    return true
  }

  /** `padded` is where the cell starts with its blanks. Returns the offset of the delimiter after it, or `limit`. */
  private readQuoted(padded: number, start: number, limit: number, within: Within, column: Column | undefined): number {
    const { parsing, text } = this
    const longEnd = text.startsWith(TRIPLE, start) ? this.endOfLong(start, limit) : NOT_FOUND
    const end = longEnd === NOT_FOUND ? endOfQuoted(text, start, limit) : longEnd
    if (end === NOT_FOUND) {
      const rest = skipBlanksBack(text, start, limit)
      reportUnclosed(parsing, start, rest)
      this.failed = true
      return limit
    }
    const stop = this.findDelimiter(end, limit)
    const last = skipBlanksBack(text, end, stop)
    if (last > end) {
      this.isOdd = true
      this.readBare(start, last, within, column)
    } else if (column?.hint !== undefined && !keepsText(column.hint)) {
      this.convert(start, end, unquote(text.slice(start, end)), Flag.Quoted | Flag.Encoded, column)
    } else if (longEnd !== NOT_FOUND) {
      this.readLong(start, end, within, column)
    } else {
      const flags = quotedFlags(text, start, end)
      parsing.tree.leaf(Kind.String | flags, start, end)
      if (within > Within.Table) return stop
      if (column?.hint !== undefined && (stop > end || start > padded + 1))
        misread(parsing, { start, end }, 'keeps the blanks around these quotes in the string. Formatting removes them.')
      else
        this.checkQuoted(
          start,
          end,
          flags & Flag.Encoded ? unquote(text.slice(start, end)) : text.slice(start + 1, end - 1),
          column,
        )
    }
    return stop
  }

  private checkQuoted(start: number, end: number, value: string, column: Column | undefined): void {
    if (this.checkBrackets(start, end, value)) return
    const isHinted = column?.hint !== undefined
    const outcome = this.text.startsWith(TRIPLE, start)
      ? `takes this ${TRIPLE} for the start of a long string, and misreads the cell.`
      : outcomeOfQuotedCell(value, isHinted, column !== undefined)
    if (!outcome) return
    const fix = safeFix(`Put it in ${TRIPLE}`, { start, end, text: quoteLong(value) })
    misread(this.parsing, { start, end }, outcome, isHinted || /["\\]/.test(value) ? [] : [fix])
  }

  /** A long string ends at the first `"""` that ends a cell. */
  private endOfLong(start: number, limit: number): number {
    const { text } = this
    for (let at = start + TRIPLE.length; at <= limit - TRIPLE.length && start >= this.noTripleUntil; at++) {
      if (text.charCodeAt(at) === Char.Backslash) at++
      else if (text.startsWith(TRIPLE, at) && this.endsCell(at + TRIPLE.length, limit)) return at + TRIPLE.length
    }
    this.noTripleUntil = limit
    return NOT_FOUND
  }

  private endsCell(at: number, limit: number): boolean {
    while (at < limit && this.text.charCodeAt(at) === Char.Space) at++
    return at === limit || this.text.charCodeAt(at) === this.delimiter
  }

  private readLong(start: number, end: number, within: Within, column: Column | undefined): void {
    const source = this.text.slice(start, end)
    const body = source.slice(TRIPLE.length, -TRIPLE.length)
    const isJson = within === Within.SchemaTable && parseJsonCell(body) !== undefined
    this.parsing.tree.leaf(isJson ? Kind.Expression | Flag.Derived : LONG_STRING, start, end)
    if (isJson || this.checkBrackets(start, end, body)) return
    let outcome = outcomeOfLongString(source, 0)
    if (body.includes(TRIPLE) || body.endsWith('"')) outcome = `ends this cell at its first inner ${TRIPLE}.`
    if (within === Within.SchemaTable || (column?.hint !== undefined && !body.includes('{')))
      outcome = `keeps quotes of ${TRIPLE} in this cell. Use single quote marks.`
    if (outcome) misread(this.parsing, { start, end }, outcome)
  }

  private convert(start: number, end: number, value: string, flags: number, column: Column): void {
    const kind = kindUnder(column.hint!, value)
    const isFloat = kind === Kind.Number && column.hint === 'f64'
    const isRespelled = isFloat && /^[+.]|^-?0\d|^-\.|\.(?!\d)/.test(value)
    const cell = this.parsing.tree.leaf((kind ?? Kind.String) | flags | (isRespelled ? Flag.Encoded : 0), start, end)
    if (kind === undefined) this.misfits.push({ cell, column })
    else if (isFloat && refusesFloat(value))
      misread(this.parsing, { start, end }, 'refuses an exponent this large or small under f64.')
  }
}
