/**
 * Lists and tables without their `[N]`. If every line below has a colon, the text is valid as an object and has to be
 * read as one, so it gets a warning. Otherwise it gets an error, and is read as it was meant.
 */
import { onlyIfAsked, safeFix, unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { shorten } from '../../../syntax/phrases.js'
import { Char, insertion, lineEndingOf, type Edit, type Span } from '../../../syntax/text.js'
import type { NodeId } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import type { Block, Blocks } from '../blocks.js'
import { NOT_FOUND, countCells, findUnquoted, skipSpaces } from '../scan.js'
import { delimiterMark } from '../strings.js'
import { unlessIncomplete } from './header.js'
import { isNoMember } from './items.js'
import { quoteFirstCell, startsEntry } from './rows.js'

/** The cursor is on a hyphen below `key:`. Returns true if the lines can only be a list. */
export function inspectUncountedList(blocks: Blocks, key: Span, colon: number, block: Block): boolean {
  const { parsing, unit } = blocks
  const { text } = parsing
  const { indent } = blocks.line
  if (indent < block.headerIndent) return false
  const keys = new Set<string>()
  const indents: Edit[] = []
  let end = colon
  for (const line = blocks.line.fork(); !line.done && line.indent >= indent; line.advance()) {
    if (line.indent === indent) {
      if (!line.isItem) break
      const name = text.slice(line.start, line.findColon())
      if (isNoMember(line, text) || keys.has(name)) return true
      keys.add(name)
    }
    if (indent === block.headerIndent) indents.push(insertion(line.lineStart, unit))
    end = line.end
  }
  const count = `[${keys.size}]`
  const message = `Without its length, this list is an object whose keys start with a hyphen. Write ${nameOf(text, key)}${count}:.`
  const fix = { title: `Write ${count}`, safe: false, edits: [{ start: key.end, end: colon, text: count }, ...indents] }
  parsing.problems.doubt('swallowed-text', key.start, colon + 1, message, [fix], { start: key.start, end })
  return false
}

function nameOf(text: string, key: Span): string {
  return shorten(text.slice(key.start, key.end))
}

export function reportUncountedList(parsing: Parsing, list: NodeId, key: Span, colon: number, length: number): void {
  const count = `[${length}]`
  const counted = safeFix(`Write ${count}`, { start: key.end, end: colon, text: count })
  // Prose has lists too, under a sentence that ends in a colon.
  const fix = /^[^"]\S*(?: +\S+){3}/.test(parsing.text.slice(key.start, key.end)) ? onlyIfAsked(counted) : counted
  parsing.problems.error(
    'syntax',
    key.start,
    colon + 1,
    `A list declares its length, as in ${nameOf(parsing.text, key)}${count}:.`,
    () => [unlessIncomplete(fix, parsing.tree, list)],
  )
}

/** The cursor is on a line whose key ends in "}". Returns the "{" if the lines can only be a table, or NOT_FOUND. */
export function inspectUncountedTable(blocks: Blocks, start: number, block: Block): number {
  const { parsing, line, unit } = blocks
  const { text } = parsing
  const colon = line.findColon(start)
  const brace = findUnquoted(text, start, colon === NOT_FOUND ? line.end : colon, Char.OpenBrace)
  if (brace === NOT_FOUND || colon === NOT_FOUND) return brace
  const mark = /[,|\t]/.exec(text.slice(brace, colon))?.[0]
  const delimiter: Char = mark?.charCodeAt(0) ?? Char.Comma
  const width = countCells(text, brace, colon, delimiter)
  const indent = unit.repeat(block.depth)
  const rows: (Span & { readonly gap: Edit })[] = []
  if (colon + 1 < line.end) {
    const first = skipSpaces(text, colon + 1, line.end)
    const gap = { start: colon + 1, end: first, text: lineEndingOf(text) + indent }
    if (countCells(text, first, line.end, delimiter) === width) rows.push({ start: first, end: line.end, gap })
  } else {
    const below = line.peek()
    for (const level = below.indent; !below.done && below.indent === level && level >= block.headerIndent;) {
      const fits = countCells(text, below.start, below.end, delimiter) === width
      if (below.isTabsOnly || startsEntry(below.source)) break
      if (below.findColon() === NOT_FOUND && (fits || level > block.headerIndent || /[\t|]/.test(below.source)))
        return brace
      if (!fits) break
      rows.push({ start: below.start, end: below.end, gap: { start: below.lineStart, end: below.start, text: indent } })
      below.advance()
    }
  }
  // Templates have keys such as `phase_{n}`.
  if (brace === start || (!mark && (rows.length === 0 || colon + 1 < line.end))) return NOT_FOUND

  const fixes = (): Fix[] => {
    if (rows.length === 0) return [onlyIfAsked(unsafeFix('Remove the fields', { start: brace, end: colon, text: '' }))]
    const count = `[${rows.length}${delimiterMark(delimiter)}]`
    const edits = rows.map(({ gap, ...row }) => {
      const cell = quoteFirstCell(text, delimiter, row)
      const hasColon = findUnquoted(text, cell.start, cell.end, Char.Colon) !== NOT_FOUND
      return hasColon ? { start: gap.start, end: cell.end, text: gap.text + cell.text } : gap
    })
    return [{ title: `Write ${count}`, safe: false, edits: [insertion(brace, count), ...edits] }]
  }
  const doubted = { start, end: rows.at(-1)?.end ?? line.end }
  const message = 'Without a length before them, these fields are part of the key. A table reads boats[2]{id,name}:.'
  parsing.problems.doubt('swallowed-text', brace, colon, message, fixes, doubted)
  return NOT_FOUND
}
