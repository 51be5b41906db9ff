/** What can be wrong with a value. An entry or a row gets one error at most. */
import { onlyIfAsked, safeFix, unsafeFix, type Fix, type Fixes } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import { quote } from '../../../syntax/phrases.js'
import { insertion } from '../../../syntax/text.js'
import type { TreeBuilder } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import { quotingsThrough } from '../../shared/cut-by-comment.js'
import { NOT_FOUND } from '../../shared/scan.js'
import { Place, endOfPairKey, findLineFeed, skipSpaces, skipSpacesBack } from '../scan.js'
import { quoted } from '../spelling.js'
import type { Warnings } from '../warnings.js'

/** A quote too many at either end, or the end of one string and the start of the next. */
const ODD_QUOTE = /^"(?!"")(?:"[^"]*|[^"]*")"$/
const SEAM = /[^\s"]"[ \t]*"[^\s"]|^"[^"]*, *"[^"]*"$|^"[^"]*[^\s"]"\t/
const LONGEST_CHECKED = 1_000

export class ValueMistakes {
  /** The entry or row has an error, so whatever else is wrong with it probably follows from that. */
  failed = false
  /** How many errors there are so far, reported or not. */
  count = 0
  private readonly text: string
  private readonly tree: TreeBuilder

  constructor(
    private readonly parsing: Parsing,
    private readonly warnings: Warnings,
  ) {
    this.text = parsing.text
    this.tree = parsing.tree
  }

  fail(start: number, end: number, message: string, fixes?: Fixes): void {
    if (!this.failed) this.parsing.problems.error('syntax', start, end, message, fixes)
    this.failed = true
    this.count++
  }

  doubtEmptyItem(comma: number): void {
    const message = 'Nothing stands before this comma, which makes an item that is an empty string.'
    this.warnings.doubt('swallowed-text', comma, comma + 1, message, [
      unsafeFix('Remove the comma', { start: comma, end: comma + 1, text: '' }),
      { ...safeFix('Write the item as ""', insertion(comma, '""')), tentative: true },
    ])
  }

  /** Text among the items of an array that is two numbers with a blank between them. */
  checkForLostComma(start: number, end: number): void {
    const first = /^-?[\d.]+(?=[ ;，]+-?[\d.]+$)/.exec(this.text.slice(start, end))?.[0]
    if (first === undefined) return
    const gap = start + first.length
    const message = 'These two numbers are one string, since no comma stands between them.'
    this.warnings.doubt('swallowed-text', start, end, message, [
      unsafeFix('Add the comma', { start: gap, end: this.text[gap] === ' ' ? gap : gap + 1, text: ',' }),
      onlyIfAsked(safeFix('Quote the text', insertion(start, '"'), insertion(end, '"'))),
    ])
  }

  /** DAN has no escapes, so a string may hold quotes. But these ones look like slips. */
  tryDoubtInnerQuotes(start: number, end: number, place: Place): boolean {
    const source = end - start > LONGEST_CHECKED ? '' : this.text.slice(start, end)
    const isInches = /[ x]\d+""$/.test(source) && place === Place.Pair && !source.includes('#')
    if (!(ODD_QUOTE.test(source) && !isInches) && !(place !== Place.Pair && SEAM.test(source))) return false
    const message = `This is one string with a quote in it: ${quote(source.slice(1, -1))}. A quote or comma may be missing, or doubled.`
    this.warnings.doubt('swallowed-text', start, end, message)
    return true
  }

  /** In `1, #f00` the last cell is a comment. */
  tryDoubtHiddenCell(afterComma: number): boolean {
    const start = skipSpaces(this.text, afterComma)
    if (!/^(?:#|\/\/)[^\s#/]/.test(this.text.slice(start, start + 3))) return false
    const end = skipSpacesBack(this.text, start, findLineFeed(this.text, start))
    this.warnings.doubt('swallowed-text', start, end, 'A comment starts here, so this cell is empty. Quote it.')
    return true
  }

  /** Reports the text after a bracket that should end its line. */
  rejectTail(closed: number, end: number): void {
    const start = skipSpaces(this.text, closed)
    const closer = this.text[closed - 1]
    const isSeparator = /^[,;]$/.test(this.text.slice(start, end))
    const fixes = (): Fix[] =>
      endOfPairKey(this.text, start) === NOT_FOUND
        ? [{ title: 'Remove it', safe: isSeparator, edits: [{ start: closed, end, text: '' }] }]
        : [
            unsafeFix('Move it to the next line', {
              start: closed,
              end: start,
              text: this.warnings.lineBreak(start, closer === '{' ? 1 : 0),
            }),
          ]

    this.fail(start, end, `Nothing but a comment may follow this "${closer}" on its line.`, fixes)
    this.tree.leaf(Kind.Error, start, end)
  }

  /** Takes the rest of the line, so that a line of many unpaired quotes is searched only once. */
  readUnclosedString(start: number, place: Place): number {
    const { text } = this
    const lineEnd = skipSpacesBack(text, start, findLineFeed(text, start))
    const rest = text.slice(start, lineEnd)
    const secondQuote = rest.indexOf('"', 1)
    // A comment needs a blank before it here, or the end of a URL would count as one.
    const stop = rest.search(place === Place.Pair ? /\s(?:#|\/\/)|$/ : place === Place.Row ? /,|$/ : /[,\]}]|$/)
    const end = skipSpacesBack(text, start, start + stop)
    if (secondQuote > 0 && secondQuote < stop) {
      const whole = quoted(text.slice(start, end), place)
      const message = 'Text follows the closing quote of this string. Put the whole value in one pair of quotes.'
      this.fail(start, end, message, whole ? [unsafeFix('Quote the whole value', { start, end, text: whole })] : [])
    } else {
      const message = 'This string is not closed. It needs a " at its end, on the same line.'
      // Among other values it could end at any comma, and the chooser tries them all.
      const isLast = place === Place.Pair || !rest.includes(',')
      this.fail(start, end, message, isLast ? [unsafeFix('Close the string', insertion(end, '"'))] : [])
    }
    this.tree.leaf(Kind.String, start, lineEnd)
    return lineEnd
  }

  /** `openObjects` counts the objects that are open around `end`. */
  reportUnclosed(start: number, end: number, isArray: boolean, openObjects: number): void {
    const { text } = this
    const [noun, closer] = isArray ? ['array', ']'] : ['object', '}']
    const next = skipSpaces(text, end)
    if (!this.failed && text.slice(next, findLineFeed(text, next)).includes(closer)) {
      const message = `This ${noun} is not closed: "${text[next] === '#' ? '#' : '//'}" starts a comment, which hides the "${closer}". Quote the value that has it.`
      const item = text[end - 1] === ',' || end === start + 1 ? next : this.tree.start(this.tree.size - 1)
      return this.fail(next, findLineFeed(text, next), message, () =>
        quotingsThrough(text, item, next, (value) => quoted(value, isArray ? Place.Array : Place.Object)),
      )
    }
    const last = text[end - 1]!
    const closeAt = (from: number, to: number): Fix =>
      unsafeFix(`Add "${closer}"`, { start: from, end: to, text: closer })
    this.fail(start, start + 1, `This ${noun} is not closed. Add "${closer}" after its last value.`, [
      ...(isArray && openObjects > 0 && last === '}' ? [closeAt(end - 1, end - 1)] : []),
      ...(',)]}'.includes(last) && last !== closer ? [closeAt(end - 1, end)] : []),
      ...(last === ',' ? [] : [closeAt(end, end)]),
    ])
  }
}
