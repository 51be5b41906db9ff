/** The blocks of a Markdown file: its fences that are tagged with a format, each as a part. */
import type { Format, ParseOptions } from '../../formats/format.js'
import { formatByContent, formatByFileName, formatById } from '../../formats/registry.js'
import { Lines } from '../../syntax/lines.js'
import type { Document } from '../document.js'
import type { Fence } from './markdown-fences.js'
import { parsePart, type PartText } from './part.js'

const MARKDOWN_FILE = /\.(?:md|markdown|mdx|mdc)$/i
/** What VS Code calls its prompt, instruction, agent and skill files. */
export const PROMPT_LANGUAGES: readonly string[] = ['prompt', 'instructions', 'chatagent', 'chatmode', 'skill']
export const MARKDOWN_LANGUAGES: readonly string[] = ['markdown', 'mdx', 'mdc', ...PROMPT_LANGUAGES]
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
  /** Where the opening fence starts on its line. */
  readonly fenceColumn: number
  /** The word that names the format, and where it starts on that line. */
  readonly tag: { readonly text: string; readonly column: number }
  /** A `pith-ignore` comment stands above it. */
  readonly isIgnored: boolean
}

export interface Scan {
  /** In source order. A fence without a line of content is no block. */
  readonly blocks: readonly Block[]
  /** The lines, in order, from which a scan finds the same as one of the whole text. */
  readonly restarts: readonly number[]
}

export function isMarkdown(languageId: string, fileName: string): boolean {
  return MARKDOWN_LANGUAGES.includes(languageId) || MARKDOWN_FILE.test(fileName)
}

export function isMdx(fileName: string): boolean {
  return /\.mdx$/i.test(fileName)
}

export async function findBlocks(markdown: string, fileName: string = ''): Promise<readonly Block[]> {
  // Most Markdown has no such fence, and then the parser need not be loaded.
  if (![...markdown.matchAll(ANY_TAGGED_FENCE)].some(([, tag]) => formatByTag(tag!))) return []
  return (await scanMarkdown(markdown, fileName)).blocks
}

/** `markdown` is the text of the file from `firstLine` on, which is 0 or a restart. */
export async function scanMarkdown(markdown: string, fileName: string, firstLine: number = 0): Promise<Scan> {
  const { findFences } = await import('./markdown-fences.js')
  const { fences, restarts } = findFences(markdown, isMdx(fileName), firstLine === 0)
  const lines = new Lines(markdown)
  return {
    blocks: fences.flatMap((fence) => toBlock(fence, markdown, lines) ?? []).map((block) => moved(block, firstLine)),
    restarts: restarts.filter((line) => !hasIgnoreComment(markdown, lines, line)).map((line) => line + firstLine),
  }
}

/** The block when it stands that many lines further down. */
export function moved(block: Block, by: number): Block {
  if (by === 0) return block
  const [fenceLine, endLine] = [block.fenceLine + by, block.endLine + by]
  const placement = { ...block.placement, runs: [{ line: 0, outerLine: fenceLine + 1 }] }
  return { ...block, fenceLine, endLine, placement }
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
  const fenceColumn = fenceStart - opening.start
  const prefix = continuationOf(markdown.slice(opening.start, fenceStart))
  const lineBreak = markdown.slice(opening.end, lines.line(line + 1).start)
  return {
    text,
    placement: { runs: [{ line: 0, outerLine: line + 1 }], prefix, lineBreak, margins, fence: marker },
    format: formatByContent(presumed, text),
    fenceLine: line,
    endLine: line + content.length + (isClosed ? 1 : 0),
    fenceColumn,
    tag: { text: tag, column: fenceColumn + marker.length + beforeTag.length },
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
