/** A source line as a terminal shows it, and the cells that a span takes in it. */
import { eastAsianWidth } from 'get-east-asian-width'
import type { Span } from '../../syntax/text.js'
import { escapeCharacter, printable } from '../terminal.js'

export interface Excerpt {
  readonly line: string
  /** Cells before the mark. */
  readonly indent: number
  readonly width: number
}

/** A line longer than this is cut around the span. In UTF-16 units. */
const MOST_SHOWN = 120
const CONTEXT = 40
const TAB = '    '

/** `line` is the line on which `span` starts. The work does not depend on its length. */
export function excerptOf(text: string, line: Span, span: Span): Excerpt {
  const start = Math.min(Math.max(span.start, line.start), line.end)
  const from = wholeCharacter(text, Math.max(line.start, Math.min(start - CONTEXT, line.end - MOST_SHOWN)))
  const to = wholeCharacter(text, Math.min(line.end, from + MOST_SHOWN + 1))
  const end = Math.min(Math.max(span.end, start), to)
  const before = (from > line.start ? '…' : '') + visible(text.slice(from, start))
  // A mark must have something to point at.
  const marked = visible(text.slice(start, end)).replace(/^[\p{Cf}\u00a0]$|[\u200b\u2060\ufeff]/gu, escapeUnits)
  const after = visible(text.slice(end, to)) + (to < line.end ? '…' : '')
  return { line: before + marked + after, indent: widthOf(before), width: Math.max(widthOf(marked), 1) }
}

function wholeCharacter(text: string, offset: number): number {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset
}

function visible(text: string): string {
  return printable(text.replaceAll('\t', TAB))
}

function escapeUnits(character: string): string {
  return character.split('').map(escapeCharacter).join('')
}

let graphemes: Intl.Segmenter | undefined

function widthOf(text: string): number {
  if (/^[ -~…]*$/.test(text)) return text.length
  let width = 0
  for (const { segment } of (graphemes ??= new Intl.Segmenter()).segment(text)) {
    if (/^\p{Emoji_Presentation}|^\p{Emoji}\ufe0f/u.test(segment)) width += 2
    else if (!/^[\p{Mark}\p{Cf}]+$/u.test(segment)) width += eastAsianWidth(segment.codePointAt(0)!)
  }
  return width
}
