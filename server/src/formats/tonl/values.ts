/** Reads a scalar that has the rest of its line to itself. */
import { safeFix, unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, insertion, skipBlanks, type Span } from '../../syntax/text.js'
import { ROOT } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { mayOverflow } from '../shared/scalars.js'
import { NOT_FOUND, endOfQuoted } from '../shared/scan.js'
import { misread, outcomeOfLongString } from './reference.js'
import { LONG, TRIPLE, bareType, quoteText, quotedFlags } from './tokens.js'

export const LONG_STRING = Kind.String | Flag.Quoted | Flag.Encoded | LONG

export function quoteFix(text: string, span: Span): Fix {
  return safeFix('Quote the text', {
    start: span.start,
    end: span.end,
    text: quoteText(text.slice(span.start, span.end)),
  })
}

/** Adds bare text, typed by its looks. */
export function readBare(parsing: Parsing, start: number, end: number): void {
  const { text, tree, problems } = parsing
  const type = bareType(text, start, end)
  tree.leaf(type, start, end)
  if (type === Kind.String) {
    if (end - start === 9 && text.startsWith('undefined', start)) {
      misread(
        parsing,
        { start, end },
        'gives no value for undefined, which is a string here. Write null, or quote it.',
        [unsafeFix('Change it to null', { start, end, text: 'null' })],
      )
    } else {
      checkEdges(parsing, start, end)
    }
  } else if (
    type === Kind.Number &&
    mayOverflow(text, start, end) &&
    !Number.isFinite(Number(text.slice(start, end)))
  ) {
    misread(parsing, { start, end }, 'gives a string for a number this large.')
  } else if (type & Flag.Encoded && text.charCodeAt(end - 1) > Char.Nine) {
    const message = `${text.slice(start, end)} is read as a number that JSON cannot hold. Quote it if it is text.`
    problems.hint('ambiguous-scalar', start, end, message)
  }
}

export function checkEdges(parsing: Parsing, start: number, end: number): void {
  const { text } = parsing
  if (!isOddSpace(text, start) && !isOddSpace(text, end - 1)) return
  misread(
    parsing,
    { start, end },
    `trims no-break and other unusual spaces, and reads ${quote(text.slice(start, end).trim())}.`,
  )
}

function isOddSpace(text: string, at: number): boolean {
  const char = text.charCodeAt(at)
  return (char < Char.Space || char > Char.Tilde) && /\s/.test(text[at]!)
}

export function reportUnclosed({ text, tree, problems }: Parsing, start: number, end: number): void {
  const quotes = text.startsWith(TRIPLE, start) ? TRIPLE : '"'
  const isEscaped = quotes === '"' && text.endsWith('\\"', end)
  const fix = isEscaped
    ? unsafeFix('Double the backslash', insertion(end - 1, '\\'))
    : unsafeFix('Close the string', insertion(end, text[end - 1] === '\\' ? `\\${quotes}` : quotes))
  const advice = isEscaped ? 'The backslash escapes its last quote.' : `It needs ${quotes} at its end.`
  problems.error('syntax', start, end, `This string is not closed. ${advice}`, [fix])
  tree.leaf(Kind.String, start, end)
}

export class Values {
  /** No `"""` ends a line after this offset. */
  private noCloserAfter = Infinity

  constructor(private readonly parsing: Parsing) {}

  /** Returns where the value ends, which for a long string may be on a later line. */
  read(start: number, end: number, isNested: boolean, maySpanLines: boolean = true): number {
    const { parsing } = this
    const { text } = parsing
    if (text.charCodeAt(start) !== Char.Quote) {
      readBare(parsing, start, end)
      return end
    }
    const longEnd = text.startsWith(TRIPLE, start) ? this.endOfLong(start, end, maySpanLines) : NOT_FOUND
    if (longEnd === NOT_FOUND) {
      this.readQuoted(start, end)
      return end
    }
    parsing.tree.leaf(LONG_STRING, start, longEnd)
    const outcome = outcomeOfLongString(text.slice(start, longEnd), isNested ? this.blockDepth() : 0)
    if (outcome) misread(parsing, { start, end }, outcome)
    return longEnd
  }

  /** 1 in a block of the top level, and 2 for anything deeper. */
  private blockDepth(): number {
    const { tree } = this.parsing
    const block = tree.kind(tree.innermost) === Kind.Member ? tree.parent(tree.innermost) : tree.innermost
    return tree.parent(tree.parent(tree.parent(block))) === ROOT ? 1 : 2
  }

  private endOfLong(start: number, lineEnd: number, maySpanLines: boolean): number {
    const { text } = this.parsing
    const rest = text.slice(start + TRIPLE.length, lineEnd)
    if (rest.endsWith(TRIPLE)) return lineEnd
    const isClosedOnLine =
      rest.replaceAll(`\\${TRIPLE}`, '').includes(TRIPLE) || endOfQuoted(text, start, lineEnd) === lineEnd
    if (isClosedOnLine || !maySpanLines || start > this.noCloserAfter) return NOT_FOUND
    const closer = /"""(?=[ \t\r]*(?:\n|$))/g
    closer.lastIndex = lineEnd
    if (closer.test(text)) return closer.lastIndex
    this.noCloserAfter = start
    return NOT_FOUND
  }

  private readQuoted(start: number, end: number): void {
    const { parsing } = this
    const { text, tree, problems } = parsing
    const closed = endOfQuoted(text, start, end)
    if (closed === NOT_FOUND) return reportUnclosed(parsing, start, end)
    const inner = text.slice(start + 1, end - 1)
    if (closed === end || text.charCodeAt(end - 1) === Char.Quote) {
      const flags = quotedFlags(text, start, end)
      tree.leaf(Kind.String | flags, start, end)
      if (closed < end) {
        problems.doubt(
          'nonstandard',
          closed - 1,
          closed,
          'A quote inside a string is written \\". This one is read as text.',
        )
      } else if (flags & Flag.Encoded && inner.replace(/\\./g, ' ').includes('""')) {
        misread(parsing, { start, end }, 'knows "" as one quote only in cells, and gives both quotes here.', () => [
          safeFix('Write the quotes as \\"', {
            start: start + 1,
            end: end - 1,
            text: inner.replace(/\\.|""/g, (pair) => `\\${pair[1]}`),
          }),
        ])
      }
      return
    }
    tree.leaf(Kind.String, start, end)
    // The rule on swallowed text reports what looks like a comment.
    if (text.charCodeAt(skipBlanks(text, closed, end)) === Char.Hash) return
    const message =
      'Text follows the closing quote, so the quotes are part of this value. Quote all of it, or remove the rest.'
    problems.doubt('nonstandard', start, end, message, [{ ...quoteFix(text, { start, end }), safe: false }])
  }
}
