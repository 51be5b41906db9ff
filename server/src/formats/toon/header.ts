/** Reads `[N]{fields}:`, the header of an array or table. A broken header gets one error and its likeliest reading. */
import { safeFix, unsafeFix, type Fixes } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, insertion, isBlank, isDigit, skipBlanks, skipBlanksBack, type Span } from '../../syntax/text.js'
import type { Parsing } from '../format.js'
import { quoteText } from './strings.js'
import { NOT_FOUND, closingQuote, findUnquoted, readKey, skipSpaces, skipSpacesBack } from './tokens.js'

const DELIMITER_NAMES: Record<string, string> = { ',': 'commas', '|': 'pipes', '\t': 'tabs' }

/** A template's expression in place of the count, whose own punctuation is not the header's: `${rows.length}`, `<n>`. */
const PLACEHOLDER = /^ *(?:[$#%]?\{(?:[^{}]|\{[^{}]*\})*\}|<.*?>)(?= *:?[|\t]?\])/

/** Making one opens the Array or Table node and adds its Count and Columns. */
export class Header {
  /** The declared length. It is absent where the header has none that can be trusted. */
  count: Span | undefined
  declared = Infinity
  /** The real length, which the parser sets once it is known. Fixes use it. */
  actual = 0
  keyed = false
  isTable = false
  delimiter: Char = Char.Comma
  /** The name of each cell of a row, as written. */
  readonly columns: string[] = []
  /** False if the field list is too broken to say how many cells a row has. */
  hasSoundFields = true
  /** The offset after the colon. */
  end: number
  isBroken = false
  private readonly text: string
  private bracketEnd = 0

  constructor(
    private readonly parsing: Parsing,
    /** Where the key starts, which is at the bracket if there is no key. */
    readonly keyStart: number,
    readonly bracket: number,
    private readonly lineEnd: number,
  ) {
    this.text = parsing.text
    if (bracket > keyStart && isBlank(this.text.charCodeAt(bracket - 1))) {
      this.failOnBlanks(skipBlanksBack(this.text, keyStart, bracket), bracket, 'a key and its "["')
    }
    let at = this.readBrackets()
    const brace = skipBlanks(this.text, at, lineEnd)
    this.isTable = brace < lineEnd && this.text.charCodeAt(brace) === Char.OpenBrace
    parsing.tree.open(
      this.isTable ? Kind.Table | (this.keyed ? Flag.Keyed : 0) : this.keyed ? Kind.Object : Kind.Array,
      bracket,
    )
    if (this.count) parsing.tree.leaf(Kind.Count, this.count.start, this.count.end)
    if (this.isTable) {
      if (brace > at) this.failOnBlanks(at, brace, '"]" and "{"')
      at = this.readFields(brace)
    } else if (this.keyed) {
      this.fail(bracket, at, 'A keyed header needs a field list, as in ports[2:]{depth,tidal}:')
    }
    this.end = this.readColon(at)
  }

  /** What messages call the array or table. */
  get owner(): string {
    const key = this.text
      .slice(this.keyStart, this.bracket)
      .trim()
      .replace(/^"(.*)"$/, '$1')
    return key ? quote(key) : `the ${this.isTable ? 'table' : 'array'}`
  }

  fail(start: number, end: number, message: string, fixes?: Fixes): void {
    if (!this.isBroken) this.parsing.problems.error('syntax', start, end, message, fixes)
    this.isBroken = true
  }

  private failOnBlanks(start: number, end: number, between: string): void {
    this.fail(start, end, `No space may stand between ${between}.`, [
      safeFix('Remove the space', { start, end, text: '' }),
    ])
  }

  private readBrackets(): number {
    const { text, bracket, lineEnd } = this
    const start = bracket + 1
    const afterPlaceholder = isDigit(text.charCodeAt(start))
      ? start
      : start + (PLACEHOLDER.exec(text.slice(start, Math.min(lineEnd, start + 200)))?.[0].length ?? 0)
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
    if (!isClosed || !/^(?:0|[1-9]\d*):?[|\t]?$/.test(inside)) this.failOnBrackets(inside, after, isClosed)
    return after
  }

  private failOnBrackets(inside: string, end: number, isClosed: boolean): void {
    const { text, bracket, keyStart, count } = this
    let message = 'The brackets must hold the number of items, as in [2], [2|] or [2:].'
    if (!isClosed) message = 'This "[" is never closed. A header reads key[2]:, and a key with a "[" needs quotes.'
    else if (/^#\d|\d,$/.test(inside))
      message = `TOON no longer has this form. Write the count alone: [${this.declared}].`
    this.fail(bracket, end, message, () => {
      const length = count ? text.slice(count.start, count.end).replace(/^0+(?=\d)/, '') : String(this.actual)
      const brackets = `[${length}${this.keyed ? ':' : ''}${delimiterMark(this.delimiter)}]`
      const write = { start: bracket, end, text: brackets }
      if (count || /^[ ,:|\tNn?.…]*$/.test(inside)) return [safeFix(`Write ${brackets}`, write)]
      const colon = findUnquoted(text, keyStart, this.lineEnd, Char.Colon)
      if (this.isTable || colon < end) return [unsafeFix(`Write ${brackets}`, write)]
      return [
        unsafeFix(`Write ${brackets}`, write),
        unsafeFix('Quote the key', {
          start: keyStart,
          end: colon,
          text: quoteText(text.slice(keyStart, colon).trim()),
        }),
      ]
    })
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
        this.fail(
          Math.min(start, limit - 1),
          Math.min(at + 1, limit),
          'A field name is missing here. Write an empty name as "".',
        )
        this.hasSoundFields = false
      } else if (isGroup && end < at) {
        this.failOnBlanks(end, at, 'a field name and its "{"')
      }
      parsing.tree.open(Kind.Column, start)
      readKey(parsing, start, end)
      if (isGroup) at = this.readFields(at)
      else this.columns.push(text.slice(start, end))
      parsing.tree.close(isGroup ? at : end)

      at = skipSpaces(text, at, limit)
      if (at >= limit) {
        this.fail(brace, brace + 1, 'This field list is never closed. End it with "}".', [
          safeFix('Add "}"', insertion(limit, '}')),
        ])
        return limit
      }
      const char = text.charCodeAt(at)
      if (char === Char.CloseBrace) return at + 1
      if (char === this.delimiter) continue
      if (isDelimiter(char)) {
        this.failOnDelimiter(at)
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

  private failOnDelimiter(at: number): void {
    const { text, bracketEnd, lineEnd } = this
    const declared = String.fromCharCode(this.delimiter)
    const used = text[at]!
    const message = `The fields are separated by ${DELIMITER_NAMES[used]}, but the brackets declare ${DELIMITER_NAMES[declared]}.`
    if (this.isBroken) return
    // The first row shows which of the two the author meant.
    const firstRow = /\r?\n[^\n]*|$/y
    firstRow.lastIndex = lineEnd
    const row = firstRow.exec(text)?.[0] ?? ''
    if (row.includes(declared) && !row.includes(used)) {
      this.fail(at, at + 1, message, () => {
        const edits = []
        for (let next = at; next !== NOT_FOUND; next = findUnquoted(text, next + 1, lineEnd, used.charCodeAt(0))) {
          edits.push({ start: next, end: next + 1, text: declared })
        }
        return [{ title: `Separate the fields with ${DELIMITER_NAMES[declared]}`, safe: false, edits }]
      })
    } else {
      const mark = {
        start: bracketEnd - delimiterMark(this.delimiter).length,
        end: bracketEnd,
        text: delimiterMark(used.charCodeAt(0)),
      }
      this.fail(at, at + 1, message, [unsafeFix(`Declare ${DELIMITER_NAMES[used]} in the brackets`, mark)])
      this.delimiter = used.charCodeAt(0)
    }
  }

  private readColon(at: number): number {
    const { text, lineEnd } = this
    if (at < lineEnd && text.charCodeAt(at) === Char.Colon) return at + 1
    const colon = findUnquoted(text, at, lineEnd, Char.Colon)
    if (colon === NOT_FOUND) {
      this.fail(at - 1, at, 'A header ends with a colon.', [safeFix('Add ":"', insertion(at, ':'))])
      return at
    }
    if (skipBlanks(text, at, lineEnd) === colon) this.failOnBlanks(at, colon, 'a header and its colon')
    else
      this.fail(at, colon, 'The colon must come straight after the header. Remove this text, or quote the whole key.')
    return colon + 1
  }
}

function isDelimiter(char: number): boolean {
  return char === Char.Comma || char === Char.Pipe || char === Char.Tab
}

/** What declares a delimiter inside the brackets. A comma needs nothing. */
export function delimiterMark(delimiter: Char): string {
  return delimiter === Char.Comma ? '' : String.fromCharCode(delimiter)
}
