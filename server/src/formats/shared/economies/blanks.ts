import { groupBy } from '../../../syntax/group-by.js'
import { Flag, Kind, isValue, isContainer } from '../../../syntax/kind.js'
import { contentStart, lineStartAt, type Edit } from '../../../syntax/text.js'
import { NO_NODE, ROOT, type NodeId, type Tree } from '../../../syntax/tree.js'
import type { Economy } from './economy.js'

/** The blanks that a format's reference can do without. Padding and blank lines are needless in every format. */
export interface NeedlessBlanks {
  /** The punctuation that needs no blank on either side. */
  readonly around: string
  readonly indentation?: boolean
  /** A tab may stand between cells, so it is no blank. */
  readonly keepsTabs?: boolean
}

interface Removal extends Edit {
  readonly sort: string
}

/** Each sort of blank goes everywhere or nowhere. Deciding one by one would save a little more, and look random. */
export function fewerBlanks(needless: NeedlessBlanks): Economy {
  return function* (shrinking) {
    const removals = [...findRemovals(shrinking.tree, needless)].filter((removal) => shrinking.mayChange(removal))
    const sorts = [...groupBy(removals, ({ sort }) => sort).values()]
    for (const alike of sorts) if (shrinking.saving(alike) > 0) for (const removal of alike) yield [removal]
  }
}

function* findRemovals(tree: Tree, needless: NeedlessBlanks): Generator<Removal> {
  const { text } = tree
  const blanks = needless.keepsTabs ? /(?: |\r?\n)+/g : /(?:[ \t]|\r?\n)+/g
  let from = contentStart(text)
  for (const token of tokensOf(tree)) {
    const to = token === NO_NODE ? text.length : tree.start(token)
    // What a string of several lines means can depend on the column where it opens.
    const isPinned = token !== NO_NODE && tree.source(token).includes('\n')
    for (const { 0: run, index } of text.slice(from, to).matchAll(blanks)) {
      const [start, end] = [from + index, from + index + run.length]
      if (run.includes('\n')) yield* atLineBreak(text, start, run, (needless.indentation ?? false) && !isPinned)
      else if (end === text.length) yield { start, end, text: '', sort: 'padding' }
      else if (start > contentStart(text) && text[start - 1] !== '\t' && !isPinned) {
        const next = end === to ? tree.type(token) : undefined
        const sign = start > from && needless.around.includes(text[start - 1]!) ? text[start - 1]! : undefined
        if (run !== ' ') yield { start, end, text: ' ', sort: 'padding' }
        else if (next === Kind.Comment) continue
        // A word often shares a token with the blank before it, which a number or a quote does not.
        else if (sign) yield { start, end, text: '', sort: `${sign} ${sign === ':' && next === Kind.String}` }
        else if (needless.around.includes(text[end]!) && end < to) yield { start, end, text: '', sort: ` ${text[end]}` }
      }
    }
    if (token !== NO_NODE) from = tree.end(token)
  }
}

function* atLineBreak(text: string, start: number, run: string, dropsIndentation: boolean): Generator<Removal> {
  const end = start + run.length
  const lineStart = lineStartAt(text, end)
  const lineBreak = /\r?\n/.exec(run)!
  const lineEnd = start + lineBreak.index
  const blankLines = lineEnd + lineBreak[0].length
  if (start < lineEnd) yield { start, end: lineEnd, text: '', sort: 'trailing' }
  if (blankLines < lineStart) yield { start: blankLines, end: lineStart, text: '', sort: 'blank lines' }
  if (lineStart < end && dropsIndentation) yield { start: lineStart, end, text: '', sort: 'indentation' }
}

/** The nodes whose text is not to be touched, and then NO_NODE for the end of the text. */
function* tokensOf(tree: Tree): Generator<NodeId> {
  for (let id = ROOT + 1; id < tree.size;) {
    const isToken = isOpaque(tree, id)
    if (isToken && (tree.start(id) < tree.end(id) || tree.has(id, Flag.Absent))) yield id
    id = isToken ? tree.after(id) : id + 1
  }
  yield NO_NODE
}

function isOpaque(tree: Tree, id: NodeId): boolean {
  const kind = tree.kind(id)
  // A directive with no more than a name and a value may hold free text.
  if (kind === Kind.Directive) return tree.after(id) - id <= 3
  return isValue(kind) ? !isContainer(kind) : tree.after(id) === id + 1
}
