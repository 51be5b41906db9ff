/**
 * The last resort of an edit: the format's writer writes the old data and the new, and what differs between the two is
 * carried over to the text, line by line. Lines that the change does not reach stay as they are, and so do comments.
 */
import { diffArrays } from 'diff'
import type { Document } from '../../document/document.js'
import { applyEdits, lineEndingOf, type Span } from '../../syntax/text.js'
import { commentsBetween } from './comments.js'

/** Comparing takes time in the square of this. Past it, the lines between the first and last difference are one change. */
const MOST_DIFFERING_LINES = 2_000

interface Line {
  readonly text: string
  /** Without its comments. */
  readonly code: string
  readonly comments: string
}

/** The text of `span`, changed as `before` is changed into `after`. */
export function mergedText(document: Document, span: Span, before: string, after: string): string {
  const own = linesOf(document, span)
  const [old, fresh] = [before, after].map((text) =>
    text.split(/\r?\n/).filter((line, index, all) => line !== '' || index < all.length - 1),
  ) as [string[], string[]]
  const inText = matches(
    old.map(essence),
    own.map(({ code }) => essence(code)),
  )
  const inAfter = matches(old, fresh)

  const merged: string[] = []
  const margins = new Margins()
  let [from, ownFrom, freshFrom] = [0, 0, 0]
  for (let to = 0; to <= old.length; to++) {
    const [ownTo, freshTo] = to < old.length ? [inText.get(to), inAfter.get(to)] : [own.length, fresh.length]
    if (ownTo === undefined || freshTo === undefined || old[to]?.trim() === '') continue
    const [written, was, becomes] = [own.slice(ownFrom, ownTo), old.slice(from, to), fresh.slice(freshFrom, freshTo)]
    for (const line of mergedLines(written, was, becomes, margins)) merged.push(line)
    if (to < old.length) {
      merged.push(own[ownTo]!.text)
      margins.note(old[to]!, own[ownTo]!.text)
    }
    ;[from, ownFrom, freshFrom] = [to + 1, ownTo + 1, freshTo + 1]
  }
  return merged.join(lineEndingOf(document.text))
}

/** The lines between two that all three texts share. */
function mergedLines(
  written: readonly Line[],
  was: readonly string[],
  becomes: readonly string[],
  margins: Margins,
): string[] {
  const kept = written.map(({ text }) => text)
  const added = becomes.length - was.length
  const isAt = (start: number): boolean => added >= 0 && was.every((line, index) => line === becomes[start + index])
  if (isAt(added)) return [...becomes.slice(0, added).map((line) => margins.adapt(line)), ...kept]
  const [first, ownFirst] = [was.find((line) => line.trim()), written.find(({ code }) => code.trim())]
  if (first !== undefined && ownFirst) margins.note(first, ownFirst.text)
  const fresh = becomes.map((line) => margins.adapt(line))
  if (!isAt(0)) return replaced(written, fresh)
  return kept.toSpliced(written.findLastIndex(({ code }) => code.trim()) + 1, 0, ...fresh.slice(was.length))
}

/** How the text indents the levels that are open, against how the writer does. */
class Margins {
  private levels: { written: string; own: string }[] = []

  note(writersLine: string, ownLine: string): void {
    const written = marginOf(writersLine)
    this.levels = this.levels.filter((level) => level.written.length < written.length)
    this.levels.push({ written, own: marginOf(ownLine) })
  }

  adapt(line: string): string {
    const level = line === '' ? undefined : this.levels.findLast(({ written }) => line.startsWith(written))
    return level ? level.own + line.slice(level.written.length) : line
  }
}

/** Each new line takes the place of an old one, and its comment. Lines without code stay between them. */
function replaced(written: readonly Line[], fresh: readonly string[]): string[] {
  const lines: string[] = []
  let left = written.filter(({ code }) => code.trim()).length
  let next = 0
  const takeRest = (): void => {
    while (next < fresh.length) lines.push(fresh[next++]!)
  }
  if (left === 0) takeRest()
  for (const { text, code, comments } of written) {
    if (!code.trim()) lines.push(text)
    else {
      if (next < fresh.length) lines.push(fresh[next++]! + (comments && /\s*$/.exec(code)![0] + comments))
      else if (comments) lines.push(marginOf(text) + comments)
      if (--left === 0) takeRest()
    }
  }
  return lines
}

function linesOf(document: Document, { start, end }: Span): Line[] {
  const text = document.text.slice(start, end)
  const blanked = commentsBetween(document, start, end).map((comment) => {
    const span = { start: comment.start - start, end: Math.min(comment.end, end) - start }
    return { ...span, text: text.slice(span.start, span.end).replace(/[^\r\n]/g, '\0') }
  })
  const masks = applyEdits(text, blanked).split(/\r?\n/)
  return text.split(/\r?\n/).map((line, index) => {
    const mask = masks[index]!
    const comments = Array.from(mask.matchAll(/\0+/g), (run) => line.slice(run.index, run.index + run[0].length))
    return { text: line, code: mask.replaceAll('\0', ''), comments: comments.join(' ') }
  })
}

/** A line without what authors and writers choose differently. */
function essence(line: string): string {
  return line.replace(/[\s"']+/g, '').replace(/,$/, '')
}

function marginOf(line: string): string {
  return /^[ \t]*/.exec(line)![0]
}

/** For each of the `lines` that is also among the `others`, its index there. */
function matches(lines: readonly string[], others: readonly string[]): Map<number, number> {
  const found = new Map<number, number>()
  const shorter = Math.min(lines.length, others.length)
  let [head, tail] = [0, 0]
  for (; head < shorter && lines[head] === others[head]; head++) found.set(head, head)
  for (; head + tail < shorter && lines.at(-1 - tail) === others.at(-1 - tail); tail++)
    found.set(lines.length - 1 - tail, others.length - 1 - tail)
  const middles = [lines.slice(head, lines.length - tail), others.slice(head, others.length - tail)] as const
  let [index, other] = [head, head]
  for (const { added, removed, count } of diffArrays(...middles, { maxEditLength: MOST_DIFFERING_LINES }) ?? []) {
    if (!added && !removed) for (let step = 0; step < count; step++) found.set(index + step, other + step)
    if (!added) index += count
    if (!removed) other += count
  }
  return found
}
