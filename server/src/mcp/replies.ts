/** What a tool answers. A model reads it, so it is short, and says what was cut. */
import type { CallToolResult } from '@modelcontextprotocol/server'
import { entriesOf } from '../cli/reports/report.js'
import type { Diagnostic, Severity } from '../syntax/diagnostic.js'
import { formatCount, formatNumber, shorten } from '../syntax/phrases.js'

export interface Reply {
  /** The result alone, so that it can be written to a file as it is. */
  readonly text: string
  readonly notes?: readonly string[]
}

const MOST_CHARACTERS = 20_000
const MOST_LISTED = 30
const LONGEST_LINE = 400
const SEVERITIES: readonly Severity[] = ['error', 'warning', 'hint']

/** `offset` is where the wanted piece of a long text starts. */
export function toResult({ text, notes = [] }: Reply, offset: number = 0): CallToolResult {
  const texts = [pieceOf(text, offset), ...(notes.length > 0 ? [notes.join('\n')] : [])]
  return { content: texts.map((part) => ({ type: 'text', text: part })) }
}

export function toFailure(message: string): CallToolResult {
  return { isError: true, content: [{ type: 'text', text: shorten(message, MOST_CHARACTERS) }] }
}

function pieceOf(text: string, offset: number): string {
  if (offset > text.length) throw new Error(`"offset" is past the end of the result, at ${text.length}.`)
  if (text.length - offset <= MOST_CHARACTERS) return text.slice(offset)
  const most = text.slice(offset, offset + MOST_CHARACTERS).replace(/[\ud800-\udbff]$/, '')
  const lineEnd = most.lastIndexOf('\n') + 1
  const piece = lineEnd > MOST_CHARACTERS / 2 ? most.slice(0, lineEnd) : most
  const end = offset + piece.length
  const rest = `${formatNumber(text.length - end)} of ${formatNumber(text.length)} characters`
  return `${piece}\n[Cut: ${rest} are not shown, so do not save this as the result. For the next piece, call again with "offset": ${end}.]`
}

/** The first few, each on a line, and how many more there are. */
export function capped(lines: readonly string[], noun: string, total: number = lines.length): string[] {
  const shown = lines.slice(0, MOST_LISTED).map((line) => shorten(line, LONGEST_LINE))
  return total > shown.length
    ? [...shown, `[Cut: ${formatNumber(total - shown.length)} more ${noun} are not shown.]`]
    : shown
}

/** A summary, and then a line for each, the gravest first. */
export function listDiagnostics(text: string, diagnostics: readonly Diagnostic[]): string {
  const groups = SEVERITIES.map((severity) => diagnostics.filter((found) => found.severity === severity))
  const counts = groups.filter(({ length }) => length > 0).map((group) => formatCount(group.length, group[0]!.severity))
  const lines = entriesOf('', text, groups.flat().slice(0, MOST_LISTED)).map(
    ({ line, column, severity, code, message }) => `${line}:${column} ${severity} [${code}] ${message}`,
  )
  return [`${counts.join(', ') || 'No problems'}.`, ...capped(lines, 'problems', diagnostics.length)].join('\n')
}
