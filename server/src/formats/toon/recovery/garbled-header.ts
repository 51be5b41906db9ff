/** A table's header that has all its parts, but not in their places. */
import { unsafeFix } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import type { Block, Blocks } from '../blocks.js'

const COUNT = String.raw`\[(?<count>\d+)\]`
const FIELDS = String.raw`(?<fields>\w[\w., ]*)`
/** Such as `t[2](a,b):`, `t: [2]{a,b}:`, `t[2]: {a,b}`, `t{a,b}[2]:` and `t(2){a,b}:`. */
const GARBLED_HEADERS = [
  new RegExp(String.raw`^(?<key>[\w.]+)(?:: ?)?${COUNT}(?:: ?(?=[{([]))?[{([]?${FIELDS}[})\]]:?$`),
  new RegExp(String.raw`^(?<key>[\w.]+)[{(]${FIELDS}[})]${COUNT}:$`),
  new RegExp(String.raw`^(?<key>[\w.]+)[({<](?<count>\d+)[)}>]\{${FIELDS}\}:$`),
]
const LONGEST_GARBLED = 1_000

/** No list item, and no colon before its first comma. */
const ROW = /^(?!-(?: |$))[^:,]*(?:,|$)/

/** Reports and skips such a header and its rows. Rows under any other line are never valid, so valid text is safe. */
export function tryReportGarbledHeader(blocks: Blocks, start: number, block: Block): boolean {
  const { text, tree, problems } = blocks.parsing
  const { line } = blocks
  const { end } = line
  const header = intendedHeader(text.slice(start, end))
  if (header === undefined) return false
  const next = line.peek()
  if (next.done || next.indent <= block.headerIndent || !ROW.test(next.source)) return false
  problems.error('syntax', start, end, `A table's header is written as ${header}`, [
    unsafeFix('Correct the header', { start, end, text: header }),
  ])
  tree.leaf(Kind.Error, start, end)
  line.advance()
  blocks.skipAll(block)
  return true
}

function intendedHeader(source: string): string | undefined {
  if (source.length > LONGEST_GARBLED || /^[\w.]+\[\d+\]\{.*\}:?$/.test(source)) return undefined
  const parts = GARBLED_HEADERS.map((pattern) => pattern.exec(source)).find(Boolean)?.groups
  return parts && `${parts.key}[${parts.count}]{${parts.fields}}:`
}
