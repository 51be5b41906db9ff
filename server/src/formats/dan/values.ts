/** Reads one value: a scalar, an array, or an object on one line. */
import { Flag, Kind } from '../../syntax/kind.js'
import { Char } from '../../syntax/text.js'
import type { TreeBuilder } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { NOT_FOUND } from '../shared/scan.js'
import { BracketSearch, type Cursor } from './cursor.js'
import { ValueMistakes } from './recovery/values.js'
import type { Warnings } from './warnings.js'
import {
  INLINE,
  Mark,
  Place,
  QuoteScanner,
  bareType,
  charAt,
  endOfBare,
  endOfPairKey,
  endsLine,
  findStop,
  skipSpaces,
  stopsAt,
} from './scan.js'

const WORTH_A_LOOK = Mark.Hash | Mark.Slash | Mark.Comma

export class Values {
  readonly mistakes: ValueMistakes
  readonly closingBracket = new BracketSearch((line) => line.isOnly(Char.CloseBrace) || line.opensList)
  private readonly text: string
  private readonly tree: TreeBuilder
  private readonly quotes: QuoteScanner
  /** The indentation of the entry whose value is being read. A row's values cannot leave their line, and have none. */
  private entryIndent: number | undefined
  private lineBreaks = 0
  private commas = 0
  private openObjects = 0

  constructor(
    parsing: Parsing,
    private readonly line: Cursor,
    private readonly warnings: Warnings,
  ) {
    this.text = parsing.text
    this.tree = parsing.tree
    this.mistakes = new ValueMistakes(parsing, warnings)
    this.quotes = new QuoteScanner(parsing.text)
  }

  begin(entryIndent: number | undefined): void {
    this.entryIndent = entryIndent
    this.mistakes.failed = false
  }

  /** Returns where the value ends. Only blanks stand between there and a delimiter, a comment or the line's end. */
  read(start: number, place: Place): number {
    const first = charAt(this.text, start)
    if (first === Char.Quote) return this.readQuoted(start, place)
    if (first === Char.OpenBracket || first === Char.OpenBrace) return this.readBracketed(start, place, false)
    return this.readBare(start, place)
  }

  /** `isBlock` is for the braces of `name { a: 1 }`. */
  readBracketed(start: number, place: Place, isBlock: boolean): number {
    const { text, tree, warnings } = this
    const node = tree.size
    const warningsBefore = warnings.count
    const { lineBreaks: lineBreaksBefore, commas: commasBefore } = this
    const isArray = text.charCodeAt(start) === Char.OpenBracket
    const placeholderEnd = isArray || isBlock ? NOT_FOUND : this.endOfPlaceholder(start)
    const closed = placeholderEnd !== NOT_FOUND ? placeholderEnd : this.readContainer(start, isArray)
    const end = endOfBare(text, closed, place)
    const isOneLine = this.lineBreaks === lineBreaksBefore

    if (placeholderEnd !== NOT_FOUND || (end > closed && isOneLine && !isBlock && !this.mistakes.failed)) {
      tree.rewind(node)
      warnings.rewind(warningsBefore)
      tree.leaf(Kind.String, start, end)
      warnings.bracketedText(start, end, place)
    } else if (end > closed) {
      this.mistakes.rejectTail(closed, end)
    } else if (this.openObjects > 0 || this.mistakes.failed) {
      // The error, or the warning on the object around it, says all there is to say.
    } else if (!isArray) {
      warnings.inlineObject(node, isBlock)
    } else if (place === Place.Pair) {
      if (!isOneLine) warnings.arrayOfLines(node)
    } else if (this.commas > commasBefore) {
      warnings.rewind(warningsBefore)
      warnings.splitAtCommas(
        start,
        end,
        place === Place.Row ? 'even in a cell that is an array' : 'even in an inner array',
      )
    }
    return end
  }

  private readBare(start: number, place: Place): number {
    const { text } = this
    const end = endOfBare(text, start, place)
    if (end === start) {
      this.tree.leaf(Kind.String, start, end)
      if (place === Place.Array) this.mistakes.doubtEmptyItem(start)
      return end
    }
    const type = bareType(text, start, end)
    this.tree.leaf(type, start, end)
    if (type !== Kind.Boolean) this.checkBare(type !== Kind.String, start, end, place)
    return end
  }

  private checkBare(isNumber: boolean, start: number, end: number, place: Place): void {
    const { text, warnings } = this
    const first = text.charCodeAt(start)
    const last = text.charCodeAt(end - 1)
    if (isNumber) {
      if (isDisputedNumber(text, start, end)) warnings.disputedNumber(start, end, true)
    } else if (isOddEdge(first) || isOddEdge(last) || last === Char.OpenBrace) {
      warnings.oddEdges(start, end, place)
    } else if (first === Char.LowerN && end - start === 4 && text.startsWith('null', start)) {
      warnings.nullWord(start, end)
    } else if (first <= Char.Nine && end - start > 4 && text.charCodeAt(end - 4) === Char.Underscore) {
      if (/^-?\d{1,3}(?:_\d{3}){1,9}$/.test(text.slice(start, end))) warnings.disputedNumber(start, end, false)
    } else if (first <= Char.Nine && place === Place.Array) {
      this.mistakes.checkForLostComma(start, end)
    }
  }

  private readQuoted(start: number, place: Place): number {
    const end = this.quotes.endOf(start, place)
    if (end === NOT_FOUND) return this.mistakes.readUnclosedString(start, place)
    this.tree.leaf(Kind.String | Flag.Quoted, start, end)
    const { seen } = this.quotes
    if (seen & Mark.Comma) this.commas++
    if (seen & Mark.Quote && this.mistakes.tryDoubtInnerQuotes(start, end, place)) return end
    if (seen & WORTH_A_LOOK && this.openObjects === 0) this.warnings.quotedString(start, end, place, seen)
    if (seen & Mark.Backslash) this.warnings.escapes(start, end)
    return end
  }

  /** Where `{id}` or `{{ name }}` ends: braces that hold no pair, and so are text. Otherwise NOT_FOUND. */
  private endOfPlaceholder(start: number): number {
    const { text } = this
    const inside = skipSpaces(text, start + 1)
    if (this.mistakes.failed || charAt(text, inside) === Char.Quote || stopsAt(text, inside, Place.Object))
      return NOT_FOUND
    if (endOfPairKey(text, inside) !== NOT_FOUND) return NOT_FOUND
    const closer = findStop(text, inside, Mark.CloseBrace as number)
    return charAt(text, closer) === Char.CloseBrace ? closer + 1 : NOT_FOUND
  }

  private readContainer(start: number, isArray: boolean): number {
    const { text, tree } = this
    const closer = isArray ? Char.CloseBracket : Char.CloseBrace
    tree.open(isArray ? Kind.Array : Kind.Object | INLINE, start)
    if (!isArray) this.openObjects++
    let end = start + 1
    let expectsItem = true
    for (;;) {
      let at = skipSpaces(text, end)
      if (stopsAt(text, at)) {
        if (!this.continuesBelow(at, isArray)) {
          this.mistakes.reportUnclosed(start, end, isArray, this.openObjects)
          break
        }
        if (!isArray) this.mistakes.fail(start, start + 1, 'An object that is a value must be on one line.')
        at = this.line.start
      }
      const char = text.charCodeAt(at)
      if (char === closer) {
        if (expectsItem && end > start + 1 && this.openObjects === 0)
          this.warnings.trailingComma(end - 1, 'one more item, "",', tree.start(tree.size - 1) < end - 1)
        end = at + 1
        break
      }
      if (char === Char.Comma && !expectsItem) {
        this.commas++
        end = at + 1
      } else {
        end = isArray ? this.read(at, Place.Array) : this.readMember(at)
      }
      expectsItem = char === Char.Comma && !expectsItem
    }
    if (!isArray) this.openObjects--
    tree.close(end)
    return end
  }

  private readMember(start: number): number {
    const { text, tree } = this
    // After an error, searching for a quoted key's end again and again could take quadratic time.
    const keyEnd = this.mistakes.failed && charAt(text, start) === Char.Quote ? NOT_FOUND : endOfPairKey(text, start)
    const value = keyEnd === NOT_FOUND ? start : skipSpaces(text, skipSpaces(text, keyEnd) + 1)
    if (keyEnd === NOT_FOUND || stopsAt(text, value, Place.Object)) {
      const end = Math.max(endOfBare(text, value, Place.Object), start)
      this.mistakes.fail(
        start,
        Math.max(end, start + 1),
        'Each part of an object is a key, a colon and a value, as in {berth: 4}.',
      )
      tree.leaf(Kind.Error, start, end)
      return end
    }
    tree.open(Kind.Member, start)
    tree.leaf(keyType(text, start), start, keyEnd)
    const end = this.read(value, Place.Object)
    tree.close(end)
    return end
  }

  /** At the end of a line inside brackets: moves on to the next line, unless that has plainly left them. */
  private continuesBelow(at: number, isArray: boolean): boolean {
    const { line, entryIndent } = this
    if (entryIndent === undefined) return false
    line.seek(at)
    if (line.done) return false
    if (!isArray) {
      if (line.first === Char.CloseBracket || line.indent < entryIndent) return false
      if (line.indent === entryIndent && line.first !== Char.CloseBrace) return false
    } else if (line.first === Char.CloseBrace && endsLine(this.text, line.start + 1)) {
      return false
    } else if (line.indent <= entryIndent && line.isEntry && (line.opensList || !this.closingBracket.follows(line))) {
      return false
    }
    line.takeComments(this.tree)
    this.lineBreaks++
    return true
  }
}

export function keyType(text: string, start: number): number {
  return text.charCodeAt(start) === Char.Quote ? Kind.Key | Flag.Quoted : Kind.Key
}

function isOddEdge(char: number): boolean {
  return char < Char.Space || char === Char.Apostrophe || char === Char.NoBreakSpace || char >= 0x1680
}

/** `Infinity`, `0x1F`, and an exponent after digits with no point. */
function isDisputedNumber(text: string, start: number, end: number): boolean {
  let at = start
  while (at < end && text.charCodeAt(at) <= Char.Nine && text.charCodeAt(at) !== Char.Dot) at++
  return at < end && text.charCodeAt(at) !== Char.Dot
}
