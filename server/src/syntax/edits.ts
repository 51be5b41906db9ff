import { bySpan, type Edit } from './text.js'

/** The edits that do at once what `first` and then `second` do. `result` is the text after both. */
export function composeEdits(first: readonly Edit[], second: readonly Edit[], result: string): Edit[] {
  // Both are laid over the text between the two steps, each with how much it has made or will make that text grow.
  let shift = 0
  const done = first.toSorted(bySpan).map((edit) => {
    const start = edit.start + shift
    shift += growthOf(edit)
    return { start, end: start + edit.text.length, grew: growthOf(edit), grows: 0 }
  })
  const changes = [...done, ...second.map((edit) => ({ ...edit, grew: 0, grows: growthOf(edit) }))].sort(bySpan)

  const edits: Edit[] = []
  let [grew, grows] = [0, 0]
  for (let next = 0; next < changes.length;) {
    let end = changes[next]!.start
    const [originalStart, resultStart] = [end - grew, end + grows]
    for (let change = changes[next]; change && change.start <= end; change = changes[++next]) {
      end = Math.max(end, change.end)
      grew += change.grew
      grows += change.grows
    }
    edits.push({ start: originalStart, end: end - grew, text: result.slice(resultStart, end + grows) })
  }
  return edits
}

function growthOf({ start, end, text }: Edit): number {
  return text.length - (end - start)
}

/** The same change without what stays the same at both ends, so that cursors and markers stay put. */
export function narrowEdit(source: string, { start, end, text }: Edit): Edit {
  let [from, to] = [0, text.length]
  while (start < end && from < to && source[start] === text[from]) [start, from] = [start + 1, from + 1]
  if (from > 0 && /[\r\ud800-\udbff]/.test(text[from - 1]!)) [start, from] = [start - 1, from - 1]
  while (start < end && from < to && source[end - 1] === text[to - 1]) [end, to] = [end - 1, to - 1]
  const splitsPair = /[\udc00-\udfff]/.test(text[to] ?? '') || (text[to] === '\n' && source[end - 1] === '\r')
  if (splitsPair) [end, to] = [end + 1, to + 1]
  return { start, end, text: text.slice(from, to) }
}
