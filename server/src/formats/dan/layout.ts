import type { Reading } from '../../data/meaning.js'
import { Flag, Kind, isScalar } from '../../syntax/kind.js'
import { Char } from '../../syntax/text.js'
import type { FormatOptions } from '../format.js'
import type { Gaps } from '../shared/gaps.js'
import { indentUnit } from '../shared/indent-unit.js'
import { TABLE_OPENER } from './table.js'

/**
 * Indents by brackets and evens out the blanks within lines. It never joins or breaks a line, since the reference
 * decoder goes by lines.
 */
export function layoutDan({ tree }: Reading, gaps: Gaps, options: FormatOptions): void {
  const layout = new Layout(gaps, indentUnit(tree, options))
  for (let id = 1; id < tree.size; id++) {
    const kind = tree.kind(id)
    if (tree.start(id) === tree.end(id) || !(isScalar(kind) || kind === Kind.Key || kind === Kind.Comment)) continue
    layout.punctuationUntil(tree.start(id))
    if (kind === Kind.Comment) layout.comment(tree.start(id), tree.end(id))
    else layout.token(tree.start(id), tree.end(id), tree.has(id, Flag.Quoted) ? Last.Other : Last.Bare)
  }
  layout.punctuationUntil(tree.text.length)
}

/** What was passed last. */
enum Last {
  Nothing,
  Opener,
  Closer,
  Comma,
  Bare,
  Other,
}

class Layout {
  /** The depth of the line that holds each open bracket. Several on one line indent by one level. */
  private readonly openers: number[] = []
  private lineDepth = 0
  private last = Last.Nothing
  private readonly indents: string[] = []

  constructor(
    private readonly gaps: Gaps,
    private readonly unit: string,
  ) {}

  token(start: number, end: number, kind: Last, spacing: string = this.last === Last.Opener ? '' : ' '): void {
    const { gaps } = this
    if (this.last === Last.Nothing || gaps.breaksLine(start)) {
      const depth = (this.lineDepth = (this.openers.at(-1) ?? -1) + (kind === Last.Closer ? 0 : 1))
      gaps.newLine(start, (this.indents[depth] ??= this.unit.repeat(depth)))
    } else {
      gaps.space(start, spacing)
    }
    gaps.keep(end)
    this.last = kind
  }

  /** A comment that touches bare text, as in a URL without quotes, was almost surely meant as part of it. */
  comment(start: number, end: number): void {
    this.token(start, end, Last.Other, this.last === Last.Bare && start === this.gaps.position ? '' : ' ')
  }

  punctuationUntil(end: number): void {
    const { text } = this.gaps
    for (let at = this.gaps.position; at < end; at++) {
      const char = text.charCodeAt(at)
      if (char <= Char.Space) continue
      if (char === Char.Comma) {
        this.token(at, at + 1, Last.Comma, this.last === Last.Comma ? ' ' : '')
      } else if (char === Char.OpenBracket || char === Char.OpenBrace) {
        this.token(at, at + 1, Last.Opener)
        this.openers.push(this.lineDepth)
      } else if (char === Char.LowerT) {
        this.token(at, at + TABLE_OPENER.length, Last.Opener)
        at += TABLE_OPENER.length - 1
      } else if (char === Char.CloseBracket || char === Char.CloseBrace) {
        this.token(at, at + 1, Last.Closer, '')
        this.openers.pop()
      } else {
        this.token(at, at + 1, Last.Other, '')
      }
    }
  }
}
