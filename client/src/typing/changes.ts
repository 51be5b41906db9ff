/** Follows places in a text through its changes, without reading the text. */
import type { Position, Range } from 'vscode-languageclient'

/** The changes of one event come last first, so that each can be applied in turn. */
export interface Change {
  readonly range: Range
  readonly text: string
}

function compare(left: Position, right: Position): number {
  return left.line - right.line || left.character - right.character
}

export function touches(left: Range, right: Range): boolean {
  return compare(left.start, right.end) <= 0 && compare(right.start, left.end) <= 0
}

export function isWithinLine({ range, text }: Change): boolean {
  return range.start.line === range.end.line && !text.includes('\n')
}

/** Where the new text stands. */
function insertedRange({ range: { start }, text }: Change): Range {
  let line = start.line
  let lineStart = -start.character
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
    line++
    lineStart = at + 1
  }
  return { start, end: { line, character: text.length - lineStart } }
}

/** Where the character at `position` is after the changes. Undefined if it is gone. */
export function characterAfter(position: Position, changes: readonly Change[]): Position | undefined {
  let current = position
  for (const change of changes) {
    if (compare(current, change.range.start) < 0) continue
    if (compare(current, change.range.end) < 0) return undefined
    current = shifted(current, change)
  }
  return current
}

/** A range that a change touches grows to hold the new text. */
export function rangeAfter(range: Range, change: Change): Range {
  const { start, end } = change.range
  if (compare(range.end, start) < 0) return range
  return {
    start:
      compare(range.start, end) > 0
        ? shifted(range.start, change)
        : compare(range.start, start) < 0
          ? range.start
          : start,
    end: shifted(compare(range.end, end) > 0 ? range.end : end, change),
  }
}

/** For a position at or after the end of the change. */
function shifted({ line, character }: Position, change: Change): Position {
  const [before, after] = [change.range.end, insertedRange(change).end]
  return {
    line: line + after.line - before.line,
    character: line === before.line ? character + after.character - before.character : character,
  }
}
