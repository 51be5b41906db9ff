import type { Reading } from '../../../data/meaning.js'
import { Flag, Kind } from '../../../syntax/kind.js'
import { contentStart } from '../../../syntax/text.js'
import { ROOT, type NodeId } from '../../../syntax/tree.js'
import type { FormatOptions } from '../../format.js'
import type { Gaps } from '../../shared/gaps.js'
import { wordsOf } from './parse.js'

/** Always with spaces, and at least two, since the reference takes nothing less for indentation. */
export function layoutSchema({ tree }: Reading, gaps: Gaps, options: FormatOptions): void {
  const { text } = tree
  const unit = ' '.repeat(Math.max(2, options.indentSize ?? 2))
  const pass = (start: number, end: number, spacing: string): void => {
    gaps.space(start, spacing)
    gaps.keep(end)
  }
  const layOut = (parent: NodeId, depth: number): void => {
    for (let id = parent + 1; id < tree.after(parent); id = tree.after(id)) {
      const [kind, start, end] = [tree.kind(id), tree.start(id), tree.end(id)]
      if (kind === Kind.Object) {
        layOut(id, depth)
      } else if (kind === Kind.Key) {
        const colon = text.indexOf(':', end)
        gaps.keep(end)
        pass(colon, colon + 1, '')
      } else if (tree.has(id, Flag.Encoded)) {
        for (const word of wordsOf(text, { start, end })) pass(word.start, word.end, ' ')
      } else if (gaps.position > contentStart(text) && !gaps.breaksLine(start)) {
        pass(start, end, ' ')
      } else {
        gaps.newLine(start, unit.repeat(depth))
        if (kind === Kind.Member) layOut(id, depth + 1)
        else gaps.keep(end)
      }
    }
  }
  layOut(ROOT, 0)
}
