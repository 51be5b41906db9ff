/** `#version`, `#delimiter` and the lines that start with `@`. */
import { safeFix, unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import {
  contentStart,
  insertion,
  lineEndingOf,
  lineStartAt,
  nextLineStart,
  skipBlanks,
  type Span,
} from '../../syntax/text.js'
import type { Parsing } from '../format.js'
import { Cursor } from './cursor.js'
import { misread } from './reference.js'
import { quoteText } from './tokens.js'

/** Each delimiter, and how `#delimiter` spells it. */
export const DELIMITERS: ReadonlyMap<string, string> = new Map([
  [',', ','],
  ['|', '|'],
  [';', ';'],
  ['\t', '\\t'],
])

export interface Declaration extends Span {
  readonly delimiter: string
}

const OPENING_DIRECTIVE = /^#(?:version|delimiter)[ \t]+(?=\S)/
/** With a colon after one of these words, the reference decoder skips the line too. */
const SKIPPED_WITH_COLON = /^@(?:version|delimiter|import|schema|type|description)[ \t]*:/

function delimiterOf(spelling: string): string | undefined {
  const bare = spelling.replace(/^(["'])(.+)\1$/, '$2')
  return Array.from(DELIMITERS).find(([, spelled]) => spelled === bare)?.[0]
}

/** The last valid `#delimiter` before the data. */
export function findDeclaration(text: string): Declaration | undefined {
  let found: Declaration | undefined
  for (const line = new Cursor(text); ; line.advance()) {
    for (let comment = line.nextComment; comment; line.shiftComment(), comment = line.nextComment) {
      const delimiter = delimiterOf(/^#delimiter[ \t]+(\S.*)/.exec(text.slice(comment.start, comment.end))?.[1] ?? '')
      if (delimiter) found = { start: comment.start, end: comment.end, delimiter }
    }
    if (text[line.start] !== '@') return found
  }
}

/** Reads what stands before the first entry. */
export function readPrologue(parsing: Parsing, line: Cursor): void {
  const { text, tree } = parsing
  for (; ; line.advance()) {
    for (let comment = line.nextComment; comment; line.shiftComment(), comment = line.nextComment) {
      const opener = OPENING_DIRECTIVE.exec(text.slice(comment.start, comment.end))?.[0]
      if (!opener) tree.leaf(Kind.Comment, comment.start, comment.end)
      else addDirective(parsing, comment)
      if (opener?.startsWith('#delimiter'))
        checkDelimiter(parsing, { start: comment.start + opener.length, end: comment.end })
    }
    if (text[line.start] !== '@') return
    readAtLine(parsing, line)
  }
}

function checkDelimiter(parsing: Parsing, span: Span): void {
  const spelling = parsing.text.slice(span.start, span.end)
  const wanted = DELIMITERS.get(delimiterOf(spelling) ?? '')
  if (wanted === undefined) {
    const fixes = /^tab$/i.test(spelling) ? [unsafeFix('Change it to \\t', { ...span, text: '\\t' })] : []
    parsing.problems.error(
      'syntax',
      span.start,
      span.end,
      `${quote(spelling)} is not a delimiter. Use one of , | ; \\t`,
      fixes,
    )
  } else if (wanted !== spelling) {
    misread(parsing, span, 'refuses a delimiter in quotes.', [safeFix('Remove the quotes', { ...span, text: wanted })])
  }
}

/** A sign, a word, and the rest of the line. */
export function addDirective({ text, tree }: Parsing, { start, end }: Span): void {
  const keyEnd = start + 1 + text.slice(start + 1, end).search(/[\s:]|$/)
  const rest = skipBlanks(text, keyEnd, end)
  tree.open(Kind.Directive, start)
  tree.leaf(Kind.Key, start + 1, keyEnd)
  if (rest < end) tree.leaf(Kind.Name, rest, end)
  tree.close(end)
}

/** Among rows, other lines that start with `@` are data, since encoders do not quote such a cell. */
export function isDirectiveAmongRows(source: string): boolean {
  return SKIPPED_WITH_COLON.test(source)
}

export function readAtLine(parsing: Parsing, { start, end, source }: Cursor): void {
  addDirective(parsing, { start, end })
  const colon = source.indexOf(':')
  if (colon < 0) return
  const key = source.slice(0, colon)
  const isPair = /^@[\w.-]*$/.test(key) && colon < source.length - 1
  const fixes = isPair
    ? [unsafeFix('Quote the key, to make it data', { start, end: start + colon, text: quoteText(key) })]
    : []
  if (SKIPPED_WITH_COLON.test(source))
    parsing.problems.warning(
      'nonstandard',
      start,
      end,
      'A line that starts with "@" is a directive, and not data.',
      fixes,
    )
  else
    misread(
      parsing,
      { start, end },
      `gives a key ${quote(key)} for this line, which is a directive and not data.`,
      fixes,
    )
}

interface DelimiterChoice {
  readonly delimiter: string
  /** The one that the reference decoder uses. */
  readonly guess: string
  readonly declared: Declaration | undefined
}

export function checkDelimiterInUse(
  parsing: Parsing,
  { delimiter, guess, declared }: DelimiterChoice,
  firstCells: Span,
): void {
  const { text, problems } = parsing
  if (guess === delimiter && (declared || delimiter === ',')) return
  const top = contentStart(text)
  const directive = `#delimiter ${DELIMITERS.get(delimiter)}`
  const edits = [insertion(top, directive + lineEndingOf(text))]
  if (declared)
    edits.push({ start: lineStartAt(text, declared.start), end: nextLineStart(text, declared.start), text: '' })
  const fixes: Fix[] = top > 0 ? [] : [{ title: `Put "${directive}" on the first line`, safe: true, edits }]
  const [name, guessed] = [delimiter, guess].map((char) => quote(char))
  if (guess === delimiter) {
    problems.hint(
      'nonstandard',
      firstCells.start,
      firstCells.end,
      `Cells are split at ${name}, since only that fits. Declare it with ${directive}`,
      fixes,
    )
  } else {
    const cause = !declared
      ? 'guesses the delimiter'
      : top > 0
        ? 'misses this after a byte-order mark'
        : 'misses this where it stands'
    misread(parsing, declared ?? firstCells, `${cause}, and splits cells at ${guessed}, not ${name}.`, fixes)
  }
}
