import type { Node } from '../../data/node.js'
import type { Value } from '../../data/value.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { contentStart, indentationAt, insertion, lineEndingOf, nextLineStart, type Edit } from '../../syntax/text.js'
import { fewerBlanks } from '../shared/economies/blanks.js'
import type { Choice, Economy, Rewrite, Shrinking } from '../shared/economies/economy.js'
import { fewerQuotes } from '../shared/economies/quotes.js'
import { delimitedLines, holds, outermost, tableText, withDelimiter } from '../shared/economies/tables.js'
import { Gaps } from '../shared/gaps.js'
import { DELIMITERS, findDeclaration } from './directives.js'
import { layoutData } from './layout.js'
import { delimiterOf } from './parse.js'
import { schemas } from './schema/model.js'
import { listLine, tableLines } from './write.js'

const ON_DATA: readonly Economy[] = [
  outermost(withoutIndexes),
  (shrinking) => shrinking.cheapest(withoutFieldLists(shrinking)),
  fewerQuotes(),
  fewerBlanks({ around: ',|;', keepsTabs: true }),
  otherDelimiter,
  withoutDeclaredComma,
  narrowIndentation,
]

export const tonlEconomies: readonly Economy[] = ON_DATA.map(
  (economy) => (shrinking) => (schemas.has(shrinking.tree) ? [] : economy(shrinking)),
)

/** `[0]: a` and `[1]: b` as one line, or records as a table. */
function withoutIndexes(list: Node, { tree, text }: Shrinking): Choice | undefined {
  const index = list.kind === Kind.Array && list.child(Kind.Count) && list.child(Kind.Name)
  if (!index || [...list.values()].some(({ source }) => /^\{[^}]*:/.test(source))) return undefined
  const items = list.toExactValue() as Value[]
  const line = holds(list, Kind.Comment) ? undefined : listLine(items, delimiterOf(tree))
  const rows = tableLines(items, delimiterOf(tree))
  const rest = line === undefined ? rows && tableText(list, rows, indentationAt(text, index.start)) : `: ${line}`
  return rest === undefined ? undefined : { start: list.start, end: list.end, texts: [`[${items.length}]${rest}`] }
}

/** The keys of an object stand on the lines below anyway. A list with type hints says more, and stays. */
function* withoutFieldLists(shrinking: Shrinking): Generator<Choice> {
  const { text } = shrinking
  for (const object of shrinking.nodes(Kind.Object)) {
    const { start } = object
    const fields = /^\{[^:}]+\}(?=:\s*$)/.exec(text.slice(start, nextLineStart(text, start)))?.[0]
    if (fields && object.child(Kind.Member)) yield { start, end: start + fields.length, texts: [''] }
  }
}

/** One delimiter holds for the whole file. */
function otherDelimiter(shrinking: Shrinking): Rewrite[] {
  const { tree } = shrinking
  const lines = [...shrinking.nodes(Kind.Table), ...shrinking.nodes(Kind.Array)].flatMap((list) =>
    list.kind === Kind.Array && list.child(Kind.Name) ? [] : delimitedLines(list),
  )
  const plans = [...DELIMITERS.keys()]
    .filter((delimiter) => delimiter !== delimiterOf(tree))
    .map((delimiter) => [
      declaration(shrinking, delimiter),
      ...lines.map((line) => withDelimiter(line, delimiter, (cell) => spellCell(cell, delimiter))),
    ])
  return plans
    .map((plan) => ({ plan, saving: shrinking.saving(plan) }))
    .filter(({ saving }) => saving > 0)
    .sort((a, b) => b.saving - a.saving)
    .slice(0, 1)
    .map(({ plan }) => plan)
}

/** Where the reference decoder would then guess another delimiter, the result draws a warning and is dropped. */
function withoutDeclaredComma({ text }: Shrinking): Rewrite[] {
  const declared = findDeclaration(text)
  return declared?.delimiter === ','
    ? [[{ start: declared.start, end: nextLineStart(text, declared.start), text: '' }]]
    : []
}

function declaration({ text }: Shrinking, delimiter: string): Edit {
  const directive = `#delimiter ${DELIMITERS.get(delimiter)}`
  const declared = findDeclaration(text)
  if (declared) return { start: declared.start, end: declared.end, text: directive }
  const top = contentStart(text)
  return insertion(text.startsWith('#version', top) ? nextLineStart(text, top) : top, directive + lineEndingOf(text))
}

function spellCell(cell: Node, delimiter: string): string {
  if (cell.has(Flag.Absent) || cell.has(Flag.Derived)) return cell.source
  const isBare = cell.source === cell.text && !cell.text.includes(delimiter)
  return isBare ? cell.source : (listLine([cell.text], delimiter) ?? cell.source)
}

/** Any width of indentation will do, and one space shares a token with the word after it. */
function narrowIndentation(shrinking: Shrinking): Rewrite[] {
  const gaps = new Gaps(shrinking.text)
  layoutData(shrinking, gaps, { indentSize: 1 })
  return [gaps.edits]
}
