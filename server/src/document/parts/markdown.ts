/** The blocks of a Markdown file: its fences that are tagged with a format, each as a part. */
import type { Format, ParseOptions } from '../../formats/format.js'
import { formatByContent, formatByFileName, formatById } from '../../formats/registry.js'
import { Lines } from '../../syntax/lines.js'
import type { Span } from '../../syntax/text.js'
import type { Document } from '../document.js'
import type { Fence } from './markdown-fences.js'
import { parsePart, type PartText } from './part.js'

const MARKDOWN_FILE = /\.(?:md|markdown|mdx|mdc)$/i
const MARKDOWN_LANGUAGES: readonly string[] = [
  'markdown',
  'mdx',
  'mdc',
  'prompt',
  'instructions',
  'chatagent',
  'chatmode',
  'skill',
]
/** The first word of a fence's info string: `toon title="a"`, `toon{1,3}`, `toon:a.toon`, or Pandoc's `{.toon}`. */
const TAG = /^([ \t]*\{?\.?)([\w-]+)(?=$|[\s{}:,])/
const ANY_TAGGED_FENCE = /(?:```|~~~)[ \t]*\{?\.?([\w-]+)/g
/** MDX has no HTML comments. */
const IGNORE_COMMENT = /^[\s>*+\-\d.)]*(?:<!--\s*pith-ignore(?:[\s:].*)?-->|\{\/\*\s*pith-ignore(?:[\s:].*)?\*\/\})\s*$/

export interface Block extends PartText {
  /** It can be one that Pith only converts, such as JSON. */
  readonly format: Format
  /** The line of the opening fence. */
  readonly fenceLine: number
  /** The line of the closing fence, or else the block's last. */
  readonly endLine: number
  /** The opening fence's backticks or tildes. */
  readonly marker: string
  /** Where they start, in the Markdown text. */
  readonly fenceStart: number
  /** The word that names the format, in the Markdown text. */
  readonly tag: Span
  /** A `pith-ignore` comment stands above it. */
  readonly isIgnored: boolean
}

export function isMarkdown(languageId: string, fileName: string): boolean {
  return MARKDOWN_LANGUAGES.includes(languageId) || MARKDOWN_FILE.test(fileName)
}

export function isMdx(fileName: string): boolean {
  return /\.mdx$/i.test(fileName)
}

/** In source order. A fence without a line of content is no block. */
export async function findBlocks(markdown: string, fileName: string = ''): Promise<Block[]> {
  // Most Markdown has no such fence, and then the parser need not be loaded.
  if (![...markdown.matchAll(ANY_TAGGED_FENCE)].some(([, tag]) => formatByTag(tag!))) return []
  const { findFences } = await import('./markdown-fences.js')
  const lines = new Lines(markdown)
  return findFences(markdown, isMdx(fileName)).flatMap((fence) => toBlock(fence, markdown, lines) ?? [])
}

/** Whether Pith checks and formats it. */
export function isChecked({ format, isIgnored }: Block): boolean {
  return !isIgnored && !format.conversionOnly
}

/** `options` are those of a file in the block's format. */
export function blockOptions({ placement }: Block, options: ParseOptions = {}): ParseOptions {
  return { ...options, placement, allowsPlaceholders: true }
}

export function parseBlock(block: Block, options?: ParseOptions): Document {
  return parsePart(block, block.format, blockOptions(block, options))
}

function formatByTag(tag: string): Format | undefined {
  return formatById(tag.toLowerCase()) ?? formatByFileName(`.${tag}`)
}

function toBlock({ line, marker, info, content, isClosed }: Fence, markdown: string, lines: Lines): Block | undefined {
  const [, beforeTag = '', tag] = TAG.exec(info) ?? []
  const presumed = tag && formatByTag(tag)
  if (!presumed || content.length === 0) return undefined

  const margins: number[] = []
  let text = ''
  for (const [index, own] of content.entries()) {
    const { start, end } = lines.line(line + 1 + index)
    const margin = marginOf(markdown.slice(start, end), own)
    margins.push(margin)
    text += markdown.slice(start + margin, index === content.length - 1 ? end : lines.line(line + 2 + index).start)
  }
  const opening = lines.line(line)
  const fenceStart = markdown.indexOf(marker, opening.start)
  const tagStart = fenceStart + marker.length + beforeTag.length
  const prefix = continuationOf(markdown.slice(opening.start, fenceStart))
  const lineBreak = markdown.slice(opening.end, lines.line(line + 1).start)
  return {
    text,
    placement: { runs: [{ line: 0, outerLine: line + 1 }], prefix, lineBreak, margins },
    format: formatByContent(presumed, text),
    fenceLine: line,
    endLine: line + content.length + (isClosed ? 1 : 0),
    marker,
    fenceStart,
    tag: { start: tagStart, end: tagStart + tag.length },
    isIgnored: hasIgnoreComment(markdown, lines, line),
  }
}

/** CommonMark turns a tab that is only partly margin into spaces. A part's text is the file's own, so it keeps the tab. */
function marginOf(line: string, content: string): number {
  let spaces = 0
  while (!line.endsWith(content.slice(spaces))) spaces++
  return line.length - (content.length - spaces) - (spaces > 0 ? 1 : 0)
}

/** What the later lines of a container open with: quote marks stay, and list markers become blanks. */
function continuationOf(beforeFence: string): string {
  // The blank after `>` belongs to the quote, so without one the first blank of the content would.
  return beforeFence
    .replace(/^\uFEFF/, '')
    .replace(/>(?![ \t>])/g, '> ')
    .replace(/[^>\t]/g, ' ')
}

function hasIgnoreComment(markdown: string, lines: Lines, fenceLine: number): boolean {
  for (let line = fenceLine - 1; line >= 0; line--) {
    const { start, end } = lines.line(line)
    const text = markdown.slice(start, end)
    if (/[^\s>]/.test(text)) return IGNORE_COMMENT.test(text)
  }
  return false
}
