/** Reads `[N]{fields}:`, the header of an array or table. A broken header gets one error and its likeliest reading. */
import type { Fixes } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, isBlank, isDigit, skipBlanks, skipBlanksBack, type Edit, type Span } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import {
  endOfPlaceholder,
  recoverColon,
  recoverDelimiter,
  reportBlanks,
  reportBrackets,
  reportMissingBrackets,
  reportUnclosedFields,
  type HeaderState,
  type OtherReading,
} from './recovery/header.js'
import { NOT_FOUND, closingQuote, findUnquoted, skipSpaces, skipSpacesBack } from './scan.js'
import { readKey } from './tokens.js'

/** Making one opens the Array or Table node and adds its Count and Columns. */
export class Header implements HeaderState {
  readonly node: NodeId
  count: Span | undefined
  declared = Infinity
  actual = 0
  otherReading: OtherReading | undefined
  keyed = false
  readonly isTable: boolean
  delimiter: Char = Char.Comma
  /** The name of each cell of a row, as written. */
  readonly columns: string[] = []
  /** False if the field list is too broken to say how many cells a row has. */
  hasSoundFields = true
  /** The offset after the colon. */
  readonly end: number
  isBroken = false
  private readonly text: string
  private bracketEnd = 0
  /** These mend the mistakes after the first, which get no error of their own. */
  private readonly laterEdits: Edit[] = []

  constructor(
    readonly parsing: Parsing,
    readonly keyStart: number,
    readonly bracket: number,
    readonly lineEnd: number,
  ) {
    const text = (this.text = parsing.text)
    const hasBrackets = text.charCodeAt(bracket) === Char.OpenBracket
    if (hasBrackets && bracket > keyStart && isBlank(text.charCodeAt(bracket - 1))) {
      reportBlanks(this, skipBlanksBack(text, keyStart, bracket), bracket, 'a key and its "["')
    }
    let at = hasBrackets ? this.readBrackets() : reportMissingBrackets(this)
    const brace = skipBlanks(text, at, lineEnd)
    this.isTable = brace < lineEnd && text.charCodeAt(brace) === Char.OpenBrace
    this.node = parsing.tree.open(
      this.isTable ? Kind.Table | (this.keyed ? Flag.Keyed : 0) : this.keyed ? Kind.Object : Kind.Array,
      bracket,
    )
    if (this.count) parsing.tree.leaf(Kind.Count, this.count.start, this.count.end)
    if (this.isTable) {
      if (brace > at) reportBlanks(this, at, brace, '"]" and "{"')
      at = this.readFields(brace)
    } else if (this.keyed) {
      this.fail(bracket, at, 'A keyed header needs a field list, as in ports[2:]{depth,tidal}:')
    }
    this.end = at < lineEnd && text.charCodeAt(at) === Char.Colon ? at + 1 : recoverColon(this, at)
  }

  /** What messages call the array or table. */
  get owner(): string {
    const key = this.text
      .slice(this.keyStart, this.bracket)
      .trim()
      .replace(/^"(.*)"$/, '$1')
    return key ? quote(key) : `the ${this.isTable ? 'table' : 'array'}`
  }

  fail(start: number, end: number, message: string, fixes: Fixes = []): void {
    const { laterEdits } = this
    if (this.isBroken) {
      if (typeof fixes === 'object' && fixes[0]?.safe) laterEdits.push(...fixes[0].edits)
      return
    }
    this.isBroken = true
    this.parsing.problems.error('syntax', start, end, message, () =>
      (typeof fixes === 'function' ? fixes() : fixes).map((fix) =>
        fix.edits.some((edit) => laterEdits.some((later) => edit.end > later.start))
          ? fix
          : { ...fix, edits: [...fix.edits, ...laterEdits] },
      ),
    )
  }

  private readBrackets(): number {
    const { text, bracket, lineEnd } = this
    const start = bracket + 1
    const afterPlaceholder = isDigit(text.charCodeAt(start)) ? start : endOfPlaceholder(text, start, lineEnd)
    let end = findUnquoted(text, afterPlaceholder, lineEnd, Char.CloseBracket, Char.OpenBrace)
    const isClosed = end !== NOT_FOUND && text.charCodeAt(end) === Char.CloseBracket
    if (end === NOT_FOUND) end = findUnquoted(text, start, lineEnd, Char.Colon)
    if (end === NOT_FOUND) end = lineEnd
    this.bracketEnd = end
    const inside = text.slice(start, end)
    const digits = /\d+/.exec(inside)
    const marks = text.slice(afterPlaceholder, end)
    this.keyed = marks.includes(':')
    this.delimiter = marks.includes('|') ? Char.Pipe : marks.includes('\t') ? Char.Tab : Char.Comma
    if (digits && /^[ #]*\d+[ ,:|\t]*$/.test(inside)) {
      this.count = { start: start + digits.index, end: start + digits.index + digits[0].length }
      this.declared = Number(digits[0])
    }
    const after = isClosed ? end + 1 : end
    if (!isClosed || !/^(?:0|[1-9]\d*):?[|\t]?$/.test(inside)) reportBrackets(this, inside, after, isClosed)
    return after
  }

  /** Reads `{a,b{c,d}}` and returns the offset after it. */
  private readFields(brace: number): number {
    const { text, parsing } = this
    // If the list is never closed, the line's last colon is the header's and not part of a name.
    const limit = text.charCodeAt(this.lineEnd - 1) === Char.Colon ? this.lineEnd - 1 : this.lineEnd
    for (let at = brace + 1; ; at++) {
      const start = skipSpaces(text, at, limit)
      at = this.endOfFieldName(start, limit)
      const end = skipSpacesBack(text, start, at)
      const isGroup = at < limit && text.charCodeAt(at) === Char.OpenBrace
      if (start === end) {
        const message = 'A field name is missing here. Write an empty name as "".'
        this.fail(Math.min(start, limit - 1), Math.min(at + 1, limit), message)
        this.hasSoundFields = false
      } else if (isGroup && end < at) {
        reportBlanks(this, end, at, 'a field name and its "{"')
      }
      parsing.tree.open(Kind.Column, start)
      readKey(parsing, start, end)
      if (isGroup) at = this.readFields(at)
      else this.columns.push(text.slice(start, end))
      parsing.tree.close(isGroup ? at : end)

      at = skipSpaces(text, at, limit)
      if (at >= limit) return reportUnclosedFields(this, brace, limit)
      const char = text.charCodeAt(at)
      if (char === Char.CloseBrace) return at + 1
      if (char === this.delimiter) continue
      if (isDelimiter(char)) {
        recoverDelimiter(this, at, this.bracketEnd)
      } else {
        this.fail(at, at + 1, 'A delimiter or "}" must follow a field group.')
        this.hasSoundFields = false
        at--
      }
    }
  }

  private endOfFieldName(start: number, limit: number): number {
    for (let at = start; at < limit; at++) {
      const char = this.text.charCodeAt(at)
      if (char === Char.OpenBrace || char === Char.CloseBrace || isDelimiter(char)) return at
      if (char === Char.Quote) at = closingQuote(this.text, at, limit)
    }
    return limit
  }
}

function isDelimiter(char: number): boolean {
  return char === Char.Comma || char === Char.Pipe || char === Char.Tab
}
