/** Finds fenced code by CommonMark's rules for blocks. Inline text is never parsed. */
import MarkdownIt, { type StateBlock, type Token } from 'markdown-it'

export interface Fence {
  /** Of the opening fence. */
  readonly line: number
  /** Its backticks or tildes. */
  readonly marker: string
  /** The rest of that line. */
  readonly info: string
  /** Each line without its margin. */
  readonly content: readonly string[]
  readonly isClosed: boolean
}

export interface Outline {
  readonly fences: Fence[]
  /** The lines that open a top-level block after a blank line. What is read from one on depends on nothing above it. */
  readonly restarts: number[]
}

const FRONT_MATTER = /^---[ \t]*\n[\w"'#][^]*?\n(?:---|\.\.\.)[ \t]*\n/
const CODE_INDENTATION = 4

const commonMark = new MarkdownIt('commonmark', { maxNesting: 100 })
commonMark.block.ruler.before('html_block', 'unknown_tag', skipUnknownTag)

/** In MDX, tags hold Markdown, and indentation makes no code. */
const mdx = new MarkdownIt('commonmark', { maxNesting: 100 })
mdx.block.ruler.at('html_block', skipTagLine)
mdx.block.ruler.at('code', readIndentedBlock)

/** `isTop` says that the text starts where its file does, so that it can have front matter. */
export function findFences(markdown: string, isMdx: boolean, isTop: boolean): Outline {
  const parser = isMdx ? mdx : commonMark
  let body = markdown.replace(/\r\n?/g, '\n') + (/[\r\n]$/.test(markdown) ? '' : '\n')
  if (isTop) body = body.replace(/^\uFEFF/, '').replace(FRONT_MATTER, (found) => found.replace(/[^\n]/g, ''))
  const tokens: Token[] = []
  parser.block.parse(body, parser, {}, tokens)
  const fences = tokens.filter(({ type }) => type === 'fence').map(toFence)
  // Any later line may yet close front matter that is open.
  if (isTop && body.startsWith('---')) return { fences, restarts: [] }
  const lines = body.split('\n')
  const starts = tokens.flatMap(({ level, map }) => (level === 0 && map ? map[0] : []))
  return { fences, restarts: starts.filter((line) => line > 0 && /^[ \t]*$/.test(lines[line - 1]!)) }
}

function toFence({ map, markup, info, content }: Token): Fence {
  const [line, end] = map!
  const lines = content.split('\n').slice(0, -1)
  return { line, marker: markup, info, content: lines, isClosed: end > line + 1 + lines.length }
}

/**
 * Prompts wrap their examples in tags of their own, such as `<example>`. CommonMark would take all up to the next blank
 * line for HTML, but a model sees the fence. HTML's own blocks are the ones that can interrupt a paragraph.
 */
function skipUnknownTag(state: StateBlock, line: number, end: number): boolean {
  if (!opensWithTag(state, line)) return false
  return (
    !state.md.block.ruler.getRules('paragraph').some((rule) => rule(state, line, end, true)) && skipTagLine(state, line)
  )
}

function skipTagLine(state: StateBlock, line: number): boolean {
  if (!opensWithTag(state, line)) return false
  state.line = line + 1
  return true
}

function opensWithTag({ src, bMarks, tShift }: StateBlock, line: number): boolean {
  return src[bMarks[line]! + tShift[line]!] === '<'
}

function readIndentedBlock(state: StateBlock, line: number, end: number): boolean {
  const outer = state.blkIndent
  if (state.sCount[line]! - outer < CODE_INDENTATION) return false
  state.blkIndent = state.sCount[line]!
  const isRead = state.md.block.ruler.getRules('').some((rule) => rule(state, line, end, false))
  state.blkIndent = outer
  return isRead
}
