/** How an author has arranged an object or array of several lines, as far as that is evidently a choice. */
import { Kind, isContainer, isScalar } from '../../../../syntax/kind.js'
import { Char, indentationAt, isBlank, lineStartAt, skipBlanks, skipBlanksBack } from '../../../../syntax/text.js'
import { NO_NODE, type NodeId, type Tree } from '../../../../syntax/tree.js'
import { WIDEST_INDENT } from '../../indent-unit.js'
import { isCloser } from '../level.js'

export interface Shape {
  /** Entries that share a line, with each other or with the opener, stay on it. */
  readonly keepsLines: boolean
  /** The closer may share the last entry's line. */
  readonly keepsCloser: boolean
  /** How many levels the entries are indented, unless they hang. */
  readonly levels: 0 | 1
  /** The entries line up this many columns right of the opener. */
  readonly hang?: number
}

/** A line for each entry, and one for the closer. */
export const BLOCK: Shape = { keepsLines: false, keepsCloser: false, levels: 1 }
/** Scalars in rows. */
export const GRID: Shape = { keepsLines: true, keepsCloser: false, levels: 1 }
/** The first entry is on the opener's line, and the others are indented as usual. */
const RUN_IN: Shape = { keepsLines: true, keepsCloser: true, levels: 1 }
/** The brackets touch those of their entries, as in `[{` and `}]`. */
const HUGGING: Shape = { keepsLines: true, keepsCloser: true, levels: 0 }

const USUAL_INDENT = 4
/** A line that is off by this many columns was still meant to line up. */
const NEAR_MISS = 2

const hanging = (hang: number): Shape => ({ ...RUN_IN, hang })

export function shapeOf(tree: Tree, container: NodeId, unit: string): Shape {
  const first = container + 1
  if (tree.after(container) === first) return BLOCK
  const { text } = tree
  const opener = tree.start(container)
  const offset = tree.start(first) - opener
  if (skipBlanks(text, opener + 1) !== tree.start(first)) return shapeBelowOpener(tree, container)

  const later = firstOnLaterLine(tree, container)
  const column = later === NO_NODE ? -Infinity : indentationAt(text, tree.start(later)).length
  const step = column - indentationAt(text, opener).length
  const miss = column - columnAt(text, tree.start(first))
  if (Math.abs(miss) <= NEAR_MISS && Math.min(step, step - miss) > USUAL_INDENT && step !== unit.length)
    return hanging(offset)
  if (tree.kind(first) === Kind.Comment) return BLOCK
  if (miss === 0) return hanging(offset)

  const isCramped = tree.kind(container) === Kind.Object && !isBlank(text.charCodeAt(opener + 1))
  if (isCramped && !opensLine(text, tree.end(container) - 1)) return BLOCK
  if (later === NO_NODE) return shapeOfOneLine(tree, container)
  return step > 0 && !opensBlock(tree, first) ? RUN_IN : BLOCK
}

/** Every entry starts on the opener's line, or on the line where the entry before it ends. */
function shapeOfOneLine(tree: Tree, container: NodeId): Shape {
  const { text } = tree
  const [opener, closer, first] = [tree.start(container), tree.end(container) - 1, tree.start(container + 1)]
  const last = tree.lastChild(container)
  const isArray = tree.kind(container) === Kind.Array
  if (isArray && !opensLine(text, closer)) return HUGGING
  if (isArray && opensBlock(tree, last)) return BLOCK
  // The closer of the last value shows what that value is indented from.
  const innerCloser = tree.end(last) - 1
  const lastIndent = columnAt(text, innerCloser)
  const isShown = !isArray && isCloser(text.charCodeAt(innerCloser)) && opensLine(text, innerCloser)
  if (!isShown || lastIndent === columnAt(text, first)) return hanging(first - opener)
  return lastIndent <= indentationAt(text, opener).length ? HUGGING : RUN_IN
}

function opensBlock(tree: Tree, node: NodeId): boolean {
  return isContainer(tree.kind(node)) && endsLine(tree.text, tree.start(node) + 1)
}

function shapeBelowOpener(tree: Tree, container: NodeId): Shape {
  const { text } = tree
  const [opener, first] = [tree.start(container), tree.start(container + 1)]
  // A long gap is the quick sign of entries that may stand right of their opener.
  if (first - opener > WIDEST_INDENT && opensLine(text, first)) {
    const column = columnAt(text, first)
    const hang = column - columnAt(text, opener)
    if (hang > 0 && hang <= USUAL_INDENT && column - indentationAt(text, opener).length > WIDEST_INDENT)
      return hanging(hang)
  }
  return tree.kind(container) === Kind.Array && isGrid(tree, container) ? GRID : BLOCK
}

/** Several lines of scalars, of which the first has more than one. */
function isGrid(tree: Tree, array: NodeId): boolean {
  let [items, lines] = [0, 0]
  for (let child = array + 1; child < tree.after(array) && lines < 2; child++) {
    if (tree.kind(child) === Kind.Comment) continue
    if (!isScalar(tree.kind(child))) return false
    if (opensLine(tree.text, tree.start(child))) lines++
    items++
  }
  return lines === 2 && items > 2
}

/** The first entry that opens a line, or else the first comment that does. */
function firstOnLaterLine(tree: Tree, container: NodeId): NodeId {
  let comment = NO_NODE
  for (let before = container + 1; tree.after(before) < tree.after(container); before = tree.after(before)) {
    const child = tree.after(before)
    if (!tree.text.slice(tree.end(before), tree.start(child)).includes('\n')) continue
    if (tree.kind(child) !== Kind.Comment) return child
    if (comment === NO_NODE) comment = child
  }
  return comment
}

export function columnAt(text: string, offset: number): number {
  return offset - lineStartAt(text, offset)
}

export function opensLine(text: string, offset: number): boolean {
  return text.charCodeAt(skipBlanksBack(text, 0, offset) - 1) === Char.LineFeed
}

export function endsLine(text: string, offset: number): boolean {
  return !(text.charCodeAt(skipBlanks(text, offset)) > Char.Return)
}
