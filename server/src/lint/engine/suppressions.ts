import type { Document } from '../../document/document.js'
import { Kind } from '../../syntax/kind.js'
import { nextLineStart, skipBlanks, type Span } from '../../syntax/text.js'
import { groupBy } from '../../syntax/group-by.js'
import { SpanSet } from '../../syntax/span-set.js'

export const DISABLE_FILE = 'pith-disable'
export const DISABLE_NEXT_LINE = 'pith-disable-next-line'

/** The marker opens the comment. Rule ids follow it up to the line's end, or up to ` -- ` and a reason. */
const MARKER = /^\W*pith-disable(-next-line)?(?![\w-])(.*)/
const EVERY_RULE = ''

interface Suppression extends Span {
  readonly code: string
}

/** What a document's `pith-disable` comments turn off. */
export class Suppressions {
  private readonly spansByCode = new Map<string, SpanSet>()

  constructor(document: Document) {
    if (!document.text.includes(DISABLE_FILE)) return
    for (const [code, spans] of groupBy(readComments(document), (suppression) => suppression.code)) {
      this.spansByCode.set(code, new SpanSet(spans))
    }
  }

  covers(code: string, offset: number): boolean {
    if (this.spansByCode.size === 0) return false
    const place = { start: offset, end: offset }
    return [code, EVERY_RULE].some((name) => this.spansByCode.get(name)?.overlaps(place))
  }
}

function* readComments({ tree, text }: Document): Generator<Suppression> {
  // Going backwards, a comment above other comments reaches as far as they do.
  let later = { start: Infinity, nextLine: 0, reach: 0 }
  for (let id = tree.size - 1; id > 0; id--) {
    if (tree.kind(id) !== Kind.Comment) continue
    const [start, end] = [tree.start(id), tree.end(id)]
    const sharesLine = later.start < Infinity && !text.slice(end, later.start).includes('\n')
    const nextLine = sharesLine ? later.nextLine : nextLineStart(text, Math.max(start, end - 1))
    const isStacked = sharesLine || skipBlanks(text, nextLine) === later.start
    const reach = isStacked ? later.reach : text.indexOf('\n', nextLine) + 1 || text.length + 1
    later = { start, nextLine, reach }

    const [, oneLine, rest] = MARKER.exec(tree.source(id)) ?? []
    if (rest === undefined) continue
    const span = oneLine ? { start: nextLine, end: reach } : { start: 0, end: text.length + 1 }
    for (const code of rest.split(/\s--|\*\//)[0]!.match(/[\w@][\w@/.-]*/g) ?? [EVERY_RULE]) yield { code, ...span }
  }
}
