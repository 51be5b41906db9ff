/** For formats in which "#" starts a comment anywhere outside quotes, though it is common in text: `room #4`, `#f00`. */
import type { Reading } from '../../data/meaning.js'
import { Node } from '../../data/node.js'
import { onlyIfAsked, unsafeFix, type Fix, type Swallowed } from '../../syntax/diagnostic.js'
import { groupBy } from '../../syntax/group-by.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { unpairedMarks } from '../../syntax/marks.js'
import { quote } from '../../syntax/phrases.js'
import { lineEndAt, lineStartAt, skipBlanks, skipBlanksBack } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import type { Parsing, Spelling } from '../format.js'
import { firstCellIn, quoteCellsFix } from './hidden-rows.js'
import type { RowShape } from './row-width.js'

const LONGEST_READ = 1_000

/** Every way to quote the text from `start` up to a delimiter in the comment at `comment`, or to the line's end. */
export function quotingsThrough(text: string, start: number, comment: number, quoted: RowShape['quoted']): Fix[] {
  const rest = text.slice(comment, Math.min(lineEndAt(text, comment), comment + LONGEST_READ))
  return [...rest.matchAll(/,|[\])](?=\s*$)|[ \t](?:#|\/\/) |$/g)].flatMap(({ index }) => {
    const end = skipBlanksBack(text, start, comment + index)
    const source = text.slice(start, end)
    const cell = source.includes('"') ? undefined : quoted(source)
    return cell ? [unsafeFix(`Quote ${quote(source)}`, { start, end, text: cell })] : []
  })
}

/** A row that is short of cells, with a comment after it that has no blank after its marker. */
export function tryReportCutRow(parsing: Parsing, row: NodeId, shape: RowShape): boolean {
  const { text, problems } = parsing
  const cells = [...new Node(parsing, row).values()]
  const last = cells.at(-1)
  if (!last || cells.length >= shape.columns.length) return false
  const start = skipBlanks(text, last.end)
  if (!/^(?:#|\/\/)[^\s#/]/.test(text.slice(start, start + 3))) return false
  const end = lineEndAt(text, start)
  const message = `A comment starts here, so the row ends at ${quote(last.source)} and is short of cells. Quote that cell.`
  const fixes = (): Fix[] => quotingsThrough(text, last.start, start, (cell) => shape.quoted(cell))
  problems.add(shape.severity ?? 'error', 'row-width', start, end, message, fixes, { start: cells[0]!.start, end })
  return true
}

/** A colour, or a number such as `#4`. */
const DATA_AFTER_HASH = /^#(?:\d+|[\da-f]{3}|[\da-f]{6})(?![\w-])/i
const COLOUR = /^#(?:[\da-f]{3}|[\da-f]{6})\b/i

/** The comments that are likely data, though what is left of their line or table is valid. */
export function findCommentsAsData(reading: Reading, spelling: Spelling): Swallowed[] {
  const { tree } = reading
  const findings: Swallowed[] = []
  const colours: Node[] = []
  for (let id = tree.find(Kind.Comment); id !== NO_NODE; id = tree.find(Kind.Comment, id + 1)) {
    const comment = new Node(reading, id)
    const before = new Node(reading, id - 1)
    const followsString = before.kind === Kind.String && skipBlanks(tree.text, before.end) === comment.start
    const finding = followsString ? cutString(before, comment, spelling) : undefined
    if (finding) findings.push(finding)
    else if (!followsString && comment.parent!.kind === Kind.Table && COLOUR.test(comment.source)) colours.push(comment)
  }
  return [...findings, ...[...groupBy(colours, ({ parent }) => parent!.id).values()].flatMap(hiddenRows)]
}

function cutString(value: Node, { start, end, source }: Node, spelling: Spelling): Swallowed | undefined {
  const { text } = value.reading.tree
  const doubted = { start: value.start, end }
  if (value.has(Flag.Quoted)) {
    if (value.end < start || !unpairedMarks(source).some(([mark]) => mark === '"')) return undefined
    const message = `The string ends before this comment, so it is only ${quote(value.text)}. A quote may be doubled.`
    return { start, end, doubted, message, fixes: () => [] }
  }
  // A comment that touches its value is found in every format.
  if (value.end === start || value.source === '' || !DATA_AFTER_HASH.test(source)) return undefined
  const message = `A comment starts here, so the value is only ${quote(value.text)}. Quote the value, or put a blank after the "#".`
  // With more words after it, the comment may well be one.
  const fixes = (): Fix[] =>
    quotingsThrough(text, value.start, start, (whole) => spelling.quoted(whole, value.parent!))
      .slice(-1)
      .map((fix) => (/\s/.test(source) ? onlyIfAsked(fix) : fix))
  return { start, end, doubted, message, fixes }
}

/** Without a count, only a colour tells a hidden row from one that someone has put in a comment. */
function hiddenRows(colours: readonly Node[]): Swallowed[] {
  const table = colours[0]!.parent!
  const { tree } = table.reading
  const firstRow = tree.child(table.id, Kind.Row)
  if (firstRow !== NO_NODE && tree.kind(firstRow + 1) === Kind.Number) return []
  const shape = { columns: table.columns.map(({ name }) => name ?? ''), delimiter: ',' }
  const cells = colours
    .filter(({ id, start }) => lineStartAt(tree.text, start) > tree.start(id - 1))
    .flatMap((comment) => firstCellIn(tree.text, comment, shape) ?? [])
  if (cells.length === 0) return []
  const message = 'A line that starts with "#" is a comment, so this is no row. Quote its first cell to make it one.'
  const doubted = { start: cells[0]!.start, end: cells.at(-1)!.end }
  return [{ ...cells[0]!, message, doubted, fixes: () => [quoteCellsFix(cells)] }]
}
