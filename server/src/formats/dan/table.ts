/** Reads a table: its columns, its rows and its closing bracket. */
import { tokenText } from '../../data/meaning.js'
import { safeFix, unsafeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, insertion, lineEndAt, type Span } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'

import type { Parsing } from '../format.js'
import { reportRowWidth, type RowShape } from '../shared/row-width.js'
import { NOT_FOUND } from '../shared/scan.js'
import type { Cursor } from './cursor.js'
import { readPlainCell } from './plain-cells.js'
import type { Warnings } from './warnings.js'
import { Place, QuoteScanner, charAt, endOfBare, endsLine, skipSpaces, stopsAt } from './scan.js'
import { quoted } from './spelling.js'
import type { Values } from './values.js'

export const TABLE_OPENER = 'table('

export interface TableHeader {
  readonly start: number
  readonly columns: readonly (Span & { readonly isQuoted: boolean })[]
  /** The offset of the `[`. */
  readonly bracket: number
}

/** The header `table(…) [` at `start`, if that or `table(…) []` is all that is left on the line. */
export function scanTableHeader(text: string, start: number): TableHeader | undefined {
  if (!text.startsWith(TABLE_OPENER, start)) return undefined
  const quotes = new QuoteScanner(text)
  const columns: TableHeader['columns'][number][] = []
  let at = start + TABLE_OPENER.length - 1
  do {
    const first = skipSpaces(text, at + 1)
    const isQuoted = charAt(text, first) === Char.Quote
    const end = isQuoted ? quotes.endOf(first, Place.Column) : endOfBare(text, first, Place.Column)
    if (end === NOT_FOUND) return undefined
    columns.push({ start: first, end, isQuoted })
    at = skipSpaces(text, end)
  } while (charAt(text, at) === Char.Comma)
  const bracket = skipSpaces(text, at + 1)
  if (charAt(text, at) !== Char.CloseParen || charAt(text, bracket) !== Char.OpenBracket) return undefined
  if (columns.length === 1 && columns[0]!.start === at) return undefined
  const rest = skipSpaces(text, bracket + 1)
  return endsLine(text, charAt(text, rest) === Char.CloseBracket ? rest + 1 : rest)
    ? { start, columns, bracket }
    : undefined
}

export class TableReader {
  private readonly text: string

  constructor(
    private readonly parsing: Parsing,
    private readonly line: Cursor,
    private readonly warnings: Warnings,
    private readonly values: Values,
  ) {
    this.text = parsing.text
  }

  /** Starts on the header's line and ends after the table. `blockIndent` is that of the block around it, if any. */
  read(header: TableHeader, blockIndent: number | undefined): void {
    const { text, line, warnings } = this
    const { tree } = this.parsing
    const owner = quote(tokenText(this.parsing, tree.innermost + 1))
    const { indent } = line
    tree.open(Kind.Table, header.start)
    const columns = header.columns.map(({ start, end, isQuoted }) => this.readColumn(start, end, isQuoted))
    const inside = skipSpaces(text, header.bracket + 1)
    if (charAt(text, inside) === Char.CloseBracket) {
      warnings.misread(header.bracket, inside + 1, 'gives a string for a table that closes on its first line.', () => [
        safeFix('Put "]" on the next line', {
          start: header.bracket + 1,
          end: inside,
          text: warnings.lineBreak(inside),
        }),
      ])
      warnings.flush()
      tree.close(inside + 1)
      return line.seek(inside + 1)
    }
    warnings.flush()
    line.seek(inside)
    const shape: RowShape = {
      owner,
      columns,
      delimiter: ',',
      filler: '""',
      quoted: (cell) => quoted(cell, Place.Row),
      severity: 'warning',
    }
    const rowsAreIndented = line.indent > indent
    let end = header.bracket + 1
    while (!line.done && !this.isPastRows(indent, rowsAreIndented)) {
      line.takeComments(tree)
      end = this.readRow(shape)
      line.seek(end)
    }
    this.close(header, owner, end, line.indent === indent && blockIndent !== indent)
  }

  private readColumn(start: number, end: number, isQuoted: boolean): string {
    const { tree } = this.parsing
    const column = tree.open(Kind.Column, start)
    this.warnings.name(tree.leaf(isQuoted ? Kind.Key | Flag.Quoted : Kind.Key, start, end))
    tree.close(end)
    if (start === end)
      this.warnings.add('nonstandard', start, end + 1, 'This column has no name. Name it, or remove a comma.')
    return tokenText(this.parsing, column + 1)
  }

  /** Indentation counts only where no closing bracket is in sight. */
  private isPastRows(indent: number, rowsAreIndented: boolean): boolean {
    const { line, values } = this
    if (line.isOnly(Char.CloseBracket)) return true
    if (line.indent > indent) return line.isOnly(Char.CloseBrace) && !values.closingBracket.follows(line)
    if (line.opensList) return true
    if (values.closingBracket.follows(line)) return false
    return rowsAreIndented || line.first === Char.CloseBrace || line.first === Char.CloseBracket || line.isEntry
  }

  private readRow(shape: RowShape): number {
    const { text, values, warnings, line } = this
    const { tree } = this.parsing
    const width = shape.columns.length
    values.begin(undefined)
    const row = tree.open(Kind.Row, line.start)
    let end = line.start
    let cells = 0
    for (let start = end; ; start = skipSpaces(text, end)) {
      const plainEnd = start < text.length ? readPlainCell(text, tree, start) : NOT_FOUND
      if (plainEnd !== NOT_FOUND) {
        end = plainEnd
      } else if (!stopsAt(text, start)) {
        end = values.read(start, Place.Row)
      } else if (cells < width) {
        tree.leaf(Kind.String, end, end)
      } else {
        warnings.trailingComma(end - 1, 'one more cell, "" under the key "undefined",', true)
        break
      }
      cells++
      const next = plainEnd === NOT_FOUND ? skipSpaces(text, end) : end
      if (charAt(text, next) !== Char.Comma) break
      end = next + 1
    }
    tree.close(end)
    if (cells === 1 || text.charCodeAt(end - 1) === Char.OpenBracket || line.first === Char.Slash) this.checkIsRow(row)
    if (values.failed) warnings.rewind(0)
    else if (cells !== width) reportRowWidth(this.parsing, row, shape)
    warnings.flush()
    return end
  }

  /** Some lines would pass for rows, but cannot have been meant as one. */
  private checkIsRow(row: NodeId): void {
    const { line, values, text } = this
    const end = this.parsing.tree.end(row)
    if (line.isOnly(Char.CloseBrace)) {
      values.fail(line.start, end, 'This "}" closes nothing. If it is a cell, quote it.')
    } else if (text.startsWith('/*', line.start) && /^\/\*(?:\s|$)|\*\/$/.test(text.slice(line.start, end))) {
      values.fail(line.start, end, 'DAN has no block comments. Start each line of a comment with "#" or "//".')
    } else if (text.charCodeAt(end - 1) === Char.OpenBracket && line.opensList) {
      this.warnings.misread(line.start, end, 'starts another table at a line like this, though here it is a row.')
    }
  }

  /** `isAligned` means that the line stands where the closer should, and is not that of the block around. */
  private close(header: TableHeader, owner: string, lastEnd: number, isAligned: boolean): void {
    const { text, line, values } = this
    const { tree, problems } = this.parsing
    const { start } = line
    const isWrongCloser = isAligned && line.isOnly(Char.CloseBrace)
    const end = endOfBare(text, start)
    const hasTextBefore = line.first !== Char.CloseBracket && !line.done && text[end - 1] === ']' && !line.isEntry
    if (line.first !== Char.CloseBracket && !isWrongCloser && !hasTextBefore) {
      const message = `The table ${owner} is not closed. Add "]" on a line of its own after the last row.`
      problems.error('syntax', header.bracket, header.bracket + 1, message, () => {
        const isGlued =
          text[lastEnd - 1] === ']' && !text.slice(text.lastIndexOf('\n', lastEnd - 1), lastEnd).includes('[')
        const lineBreak = this.warnings.lineBreak(header.start)
        return [
          unsafeFix(
            'Close the table',
            isGlued ? insertion(lastEnd - 1, lineBreak) : insertion(lineEndAt(text, lastEnd), `${lineBreak}]`),
          ),
        ]
      })
      return tree.close(lastEnd)
    }
    values.begin(undefined)
    if (isWrongCloser) {
      const fix = unsafeFix('Change it to "]"', { start, end: start + 1, text: ']' })
      values.fail(start, start + 1, `The table ${owner} closes with "]", not "}".`, [fix])
    }
    if (hasTextBefore) values.fail(start, end - 1, 'The "]" of a table stands on a line of its own.')
    line.takeComments(tree)
    tree.close(hasTextBefore ? end : start + 1)
    if (!hasTextBefore && end > start + 1) values.rejectTail(start + 1, end)
    line.seek(end)
  }
}
