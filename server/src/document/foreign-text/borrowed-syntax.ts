/** Syntax of another format that spans lines. Read as it stands, each of those lines would be an error of its own. */
import type { Node } from '../../data/node.js'
import { isError, unsafeFix, withFixes, type Fix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import {
  contentStart,
  lineEndAt,
  lineEndingOf,
  lineStartAt,
  nextLineStart,
  skipBlanks,
  type Span,
} from '../../syntax/text.js'
import type { Document } from '../document.js'
import type { ForeignText } from '../../formats/shared/hidden-text.js'
import { isJson, readJsonValue } from '../../formats/shared/json-family/json.js'

/** A value that is only the start of a long string in Python, JavaScript or YAML, or of JSON's nesting. */
const OPENER = /(:[ \t]+)("""|'''|`|[|>][-+]?|[{[])[ \t]*\r?\n/g
const CLOSERS: Record<string, string> = { '{': '}', '[': ']' }
const LONGEST_JSON = 5_000_000

export function findBorrowedSyntax(document: Document): ForeignText[] {
  const errors = document.diagnostics.filter(isError)
  if (errors.length === 0) return []
  // A format without tables is one of JSON's relatives, and has a better word for a single error.
  const json = errors.length > 1 || document.format.rowSyntax ? findJson(document) : undefined
  return json ? [json] : findBlocks(document, errors)
}

/** The span of all the text, if that is a JSON object or array. */
export function jsonIn(text: string): Span | undefined {
  const isWhole = text.length <= LONGEST_JSON && /^\s*[{[]/.test(text) && isJson(text.trim())
  return isWhole ? { start: contentStart(text), end: text.length } : undefined
}

function findJson(document: Document): ForeignText | undefined {
  const { text, format } = document
  const whole = jsonIn(text)
  if (!whole) return undefined
  const start = text.search(/[{[]/)
  const message = `This is JSON, not ${format.name}. Convert it.`
  const diagnostic = { code: 'syntax', severity: 'error', message, start, end: start + 1 } as const
  return { diagnostic: withFixes(diagnostic, () => conversionFix(document, whole)), hidden: [whole] }
}

export function conversionFix({ text, format, options }: Document, whole: Span): Fix[] {
  const value = readJsonValue(text.trim())
  if (value === undefined) return []
  let isLossy = false
  const writing = { options: { indentSize: options.indentSize }, lose: () => (isLossy = true), notice: () => {} }
  const written = format.write(value, writing).replaceAll('\n', lineEndingOf(text))
  return isLossy ? [] : [unsafeFix(`Convert it to ${format.name}`, { ...whole, text: written })]
}

/** Only a block with an error in it counts, so valid text is never in doubt. */
function findBlocks(document: Document, errors: readonly Span[]): ForeignText[] {
  const { text } = document
  const blocks: ForeignText[] = []
  const search = new RegExp(OPENER)
  let nextError = 0
  for (let match = search.exec(text); match; match = search.exec(text)) {
    const start = match.index + match[1]!.length
    const mark = match[2]!
    const token = document.nodeAt(start)
    if (token.kind !== Kind.String || token.start !== start || token.end >= search.lastIndex) continue
    const end = isQuotes(mark) ? endOfQuoted(text, mark, search.lastIndex) : endOfIndented(text, mark, start)
    if (end < search.lastIndex) continue
    while (nextError < errors.length && errors[nextError]!.start < search.lastIndex) nextError++
    if (nextError === errors.length) break
    if (errors[nextError]!.start < end) blocks.push(describeBlock(document, token, mark, end))
    search.lastIndex = end
  }
  return blocks
}

function isQuotes(mark: string): boolean {
  return /^["'`]/.test(mark)
}

/** Negative if the next such quotes do not end a line, or are another value's. */
function endOfQuoted(text: string, quotes: string, from: number): number {
  const closer = text.indexOf(quotes, from)
  const end = closer + quotes.length
  const endsLine = closer >= 0 && /^,?[ \t]*(?:\r?\n|$)/.test(text.slice(end, end + 80))
  return endsLine && !/:[ \t]+$/.test(text.slice(Math.max(from, closer - 80), closer)) ? end : -1
}

/** The end of the lines that stand deeper than the opener's key, and of a closing bracket after them. */
function endOfIndented(text: string, mark: string, opener: number): number {
  const lineStart = lineStartAt(text, opener)
  const content = skipBlanks(text, lineStart)
  const keyColumn = content - lineStart + (text.startsWith('- ', content) ? 2 : 0)
  let end = opener
  for (let line = text.indexOf('\n', opener) + 1; line > 0; line = text.indexOf('\n', line) + 1) {
    const [first, last] = [skipBlanks(text, line), lineEndAt(text, line)]
    if (first === last) continue
    if (first - line <= keyColumn) return text[first] === CLOSERS[mark] ? last : end
    end = last
  }
  return end
}

function describeBlock(document: Document, token: Node, mark: string, end: number): ForeignText {
  const { name } = document.format
  const { start } = token
  const isText = !(mark in CLOSERS)
  const message = isText
    ? `${mark} does not open a string of several lines in ${name}.`
    : `${name} does not put ${mark} and ${CLOSERS[mark]} around lines, so those below are not this key's value.`
  const diagnostic = { code: 'syntax', severity: 'error', message, start, end: start + mark.length } as const
  return {
    diagnostic: withFixes(diagnostic, isText ? () => stringFix(document, token, mark, end) : undefined),
    // What stays is a value, such as `""`.
    hidden: [{ start: start + Math.min(mark.length, 2), end }],
  }
}

function stringFix({ text, format }: Document, token: Node, mark: string, end: number): Fix[] {
  const body = text.slice(nextLineStart(text, token.start), isQuotes(mark) ? end - mark.length : end)
  const lines = body.trimEnd().split(/\r?\n/)
  const margin = lines.reduce((least, line) => (line.trim() ? Math.min(least, skipBlanks(line, 0)) : least), Infinity)
  const value = lines.map((line) => line.slice(margin)).join(mark.startsWith('>') ? ' ' : '\n')
  const quoted = format.spelling?.quoted(value, token.parent!)
  return quoted === undefined ? [] : [unsafeFix('Write it as one string', { start: token.start, end, text: quoted })]
}
