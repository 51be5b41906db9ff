import type { Reading } from '../../data/meaning.js'
import { Kind } from '../../syntax/kind.js'
import type { FormatOptions } from '../format.js'
import type { Gaps } from '../shared/gaps.js'
import { indentUnit } from '../shared/indent-unit.js'
import { Tokens } from './tokens.js'

/** Indents by brackets and evens out the spaces of each line. Lines are never joined or broken, and expressions stay as they are. */
export function layoutJsonic({ tree }: Reading, gaps: Gaps, options: FormatOptions): void {
  const { kinds, starts, ends, comments } = new Tokens(tree.text)
  const unit = indentUnit(tree, options)
  // The level inside each open bracket. Brackets that open on one line add one level between them.
  const levels: number[] = []
  let [lineLevel, comment, isFirst] = [0, 0, true]
  const place = (start: number, end: number, spacing: string, level: number = levels.at(-1) ?? 0): void => {
    if (isFirst || gaps.breaksLine(start)) gaps.newLine(start, unit.repeat((lineLevel = level)))
    else gaps.space(start, spacing)
    gaps.keep(end)
    isFirst = false
  }
  kinds.forEach((kind, index) => {
    const start = starts[index]!
    for (let next = comments[comment]; next && next.start < start; next = comments[++comment])
      place(next.start, next.end, ' ')
    if (kind === 'end' || start < gaps.position) return
    const node = tree.at(start)
    const isExpression = tree.kind(node) === Kind.Expression && tree.start(node) === start
    const closed = !isExpression && (kind === ')' || kind === '}') ? levels.pop() : undefined
    place(
      start,
      isExpression ? tree.end(node) : ends[index]!,
      spacingBetween(kinds[index - 1], kind, start > gaps.position),
      closed === undefined ? undefined : closed - 1,
    )
    if (!isExpression && (kind === '(' || kind === '{')) levels.push(lineLevel + 1)
  })
}

/** Whether a name and a "(" touch has meaning, so elsewhere too a gap is only narrowed, never closed or opened. */
function spacingBetween(before: string | undefined, after: string, hasGap: boolean): string {
  if (after === ',' || after === ')' || before === '(') return ''
  return hasGap || before === ',' || before === '=' || after === '=' ? ' ' : ''
}
