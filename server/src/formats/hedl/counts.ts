/** The counts that the reference parser does not check, once all rows are known. */
import { unsafeFix } from '../../syntax/diagnostic.js'
import { quote, shorten } from '../../syntax/phrases.js'
import { isDigit } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { countFix, reportCountMismatch } from '../shared/counts.js'
import type { Model } from './model.js'

export function checkCounts(model: Model): void {
  const { tree, problems, countHints, totals } = model
  const ofTypes = totals
    .filter(({ type, count }) => type.declaration !== NO_NODE || !isDigit(tree.text.charCodeAt(tree.start(count))))
    .map(({ count, type }) => ({ count, owner: quote(type.name), noun: 'row', actual: type.rowCount }))
  for (const { count, ...hint } of [...ofTypes, ...countHints]) {
    const declared = tree.source(count)
    if (tryReportPlaceholder(model, count, hint.actual) || model.hasUnplacedRows || Number(declared) === hint.actual)
      continue
    const span = { start: tree.start(count), end: tree.end(count) }
    // The count after a key cannot be zero.
    if (hint.actual === 0 && tree.start(tree.parent(count)) === span.start - 1) {
      const fix = unsafeFix('Remove the count', { start: span.start - 1, end: span.end + 1, text: '' })
      const message = `This list declares ${shorten(declared)}, but has no rows. It may be cut short; if not, remove the count.`
      problems.warning('count-mismatch', span.start, span.end, message, [{ ...fix, updatesCount: true }])
    } else {
      reportCountMismatch(problems, { ...hint, count: span, declared, severity: 'warning' })
    }
  }
}

export function tryReportPlaceholder({ tree, problems }: Model, count: NodeId, actual: number): boolean {
  const [start, end] = [tree.start(count), tree.end(count)]
  if (isDigit(tree.text.charCodeAt(start))) return false
  problems.error('syntax', start, end, 'A count is a whole number.', [countFix({ start, end }, actual)])
  return true
}
