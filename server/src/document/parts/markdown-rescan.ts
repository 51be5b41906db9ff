/** Finds a Markdown file's blocks after an edit, from the few paragraphs around it. */
import { positionAfter, type Change, type ChunkedText } from './chunked-text.js'
import { moved, scanMarkdown, type Scan } from './markdown.js'

/** `changes` made `text` of what `earlier` was found in. A block that they neither touch nor move is the same object. */
export async function rescanMarkdown(
  earlier: Scan,
  changes: readonly Change[],
  text: ChunkedText,
  fileName: string,
): Promise<Scan> {
  if (changes.length === 0) return earlier
  const firstEdited = Math.min(...changes.map(({ start }) => start.line))
  const lastEdited = changes.reduce(
    (last, change) => Math.max(positionAfter(change, { line: last, character: 0 }).line, change.newEnd.line),
    0,
  )
  const shift = changes.reduce((sum, { end, newEnd }) => sum + newEnd.line - end.line, 0)
  // Both are lines of the earlier text. The scan takes in the line `to`, to see that it is still a restart.
  const from = earlier.restarts.findLast((line) => line < firstEdited)
  const to = earlier.restarts.find((line) => line + shift > lastEdited) ?? Infinity
  const scanAll = (): Promise<Scan> => scanMarkdown(text.toString(), fileName)
  if (from === undefined) return scanAll()
  const fresh = await scanMarkdown(text.lines(from, Math.min(to + shift + 1, text.lineCount))!, fileName, from)
  if (to !== Infinity && fresh.restarts.at(-1) !== to + shift) return scanAll()
  return {
    blocks: [
      ...earlier.blocks.filter(({ fenceLine }) => fenceLine < from),
      ...fresh.blocks,
      ...earlier.blocks.filter(({ fenceLine }) => fenceLine >= to).map((block) => moved(block, shift)),
    ],
    restarts: [
      ...earlier.restarts.filter((line) => line <= from),
      ...fresh.restarts,
      ...earlier.restarts.filter((line) => line > to).map((line) => line + shift),
    ],
  }
}
