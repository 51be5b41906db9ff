import { Kind, isContainer } from '../../syntax/kind.js'
import { Char, contentStart, nextLineStart, skipBlanks } from '../../syntax/text.js'
import { ROOT, type Tree } from '../../syntax/tree.js'
import type { FormatOptions } from '../format.js'

/** Anything deeper is alignment, not a level of indentation. */
export const WIDEST_INDENT = 8
const SAMPLE_LENGTH = 100_000
const USUAL_UNITS = ['\t', '  ', '    ']

/**
 * One level of indentation, for formats where it has no meaning: by the options, else `.editorconfig`, else most of
 * the file's lines, else the editor. So the command line and format-on-save agree on any file that is indented.
 */
export function indentUnit(tree: Tree, options: FormatOptions): string {
  if (options.indentSize !== undefined) return ' '.repeat(options.indentSize)
  const { style, size } = options.editorConfig ?? {}
  const own = majorityUnit(tree) ?? options.editorIndent ?? '  '
  if (style === 'tab' || (style === undefined && own === '\t')) return '\t'
  return size !== undefined ? ' '.repeat(size) : own === '\t' ? '  ' : own
}

interface Line {
  readonly indent: string
  /** Where its text starts and ends. */
  readonly start: number
  readonly end: number
}

/** Each line that is deeper than the one before it votes for the difference, and so do those level with it. */
function majorityUnit(tree: Tree): string | undefined {
  const votes = new Map<string, number>()
  const outermost = new Set<string>()
  let unindented = 0
  let above: Line | undefined
  let vote: string | undefined
  const { text } = tree
  const limit = Math.min(text.length, SAMPLE_LENGTH)
  let node = ROOT
  for (let index = contentStart(text), next = index; index < limit; index = next) {
    next = nextLineStart(text, index)
    const start = skipBlanks(text, index)
    let end = next
    while (end > start && text.charCodeAt(end - 1) <= Char.Space) end--
    while (node + 1 < tree.size && tree.start(node + 1) < index) node++
    const isInToken = tree.after(node) === node + 1 && tree.end(node) >= index && !isContainer(tree.kind(node))
    if (end === start || (isInToken && node !== ROOT)) continue
    const isLevel: boolean = above?.indent.length === start - index && text.startsWith(above.indent, index)
    const indent: string = isLevel ? above!.indent : text.slice(index, start)
    const line = { indent, start, end }
    const step = above && stepBetween(tree, above, line)
    const isUnindented = step === '' && '[{('.includes(text[above!.end - 1]!)
    if (step !== '' || isUnindented) vote = step
    if (vote) votes.set(vote, (votes.get(vote) ?? 0) + 1)
    if (vote === indent) outermost.add(vote)
    if (isUnindented) unindented++
    above = line
  }
  // An odd unit is a typo if one line has it, if only inner levels have it, or if the file is hardly indented.
  const plausible = [...votes].filter(
    ([unit, count]) => USUAL_UNITS.includes(unit) || (outermost.has(unit) && count > unindented + 1),
  )
  return plausible.sort(([, a], [, b]) => b - a)[0]?.[0]
}

/** Undefined where the line is not indented from the one above, but lined up with something in it. */
function stepBetween(tree: Tree, above: Line, line: Line): string | undefined {
  const isAligned = above.indent.startsWith('\t') && above.indent.endsWith(' ')
  if (isAligned || (line.indent !== above.indent && !line.indent.startsWith(above.indent))) return undefined
  const step = line.indent.slice(above.indent.length)
  if (']})'.includes(tree.text[line.start]!)) return undefined
  if (step === '') return step
  if (step.length > WIDEST_INDENT || hangs(tree, above, line) || isAtTopLevel(tree, line)) return undefined
  if (step.includes('\t')) return step.startsWith('\t') ? '\t' : undefined
  const overhead = tree.lastFrom(above.start + step.length)
  const isUnderComment = tree.kind(overhead) === Kind.Comment && tree.start(overhead) === above.start + step.length
  return isUnderComment && step.length > 4 ? undefined : step
}

/** An entry of a root without brackets belongs at the margin, so its indentation is a slip and no unit. */
function isAtTopLevel(tree: Tree, line: Line): boolean {
  const member = tree.parent(tree.at(line.start))
  if (member <= ROOT || tree.kind(member) !== Kind.Member || tree.start(member) !== line.start) return false
  const object = tree.parent(member)
  return tree.parent(object) === ROOT && tree.text[tree.start(object)] !== '{'
}

/** Whether the line is in brackets that have an entry beside their opener on the line above, and do not hug it. */
function hangs(tree: Tree, above: Line, line: Line): boolean {
  const { text } = tree
  let hugs: boolean | undefined
  for (let node = tree.at(line.start); node !== ROOT; node = tree.parent(node)) {
    const [start, closer] = [tree.start(node), tree.end(node) - 1]
    if (start < above.start) break
    const isBracketed = tree.kind(node) !== Kind.Table && '[{'.includes(text[start]!) && ']}'.includes(text[closer]!)
    if (start >= above.end || !isContainer(tree.kind(node)) || !isBracketed) continue
    const runsIn = tree.start(node + 1) < above.end && tree.kind(node + 1) !== Kind.Comment
    hugs ??= !runsIn && text.endsWith(`\n${above.indent}`, closer)
    if (runsIn && !hugs) return true
  }
  return false
}
