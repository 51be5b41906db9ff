import { Kind } from '../../syntax/kind.js'
import { quote, shorten } from '../../syntax/phrases.js'
import { insertion } from '../../syntax/text.js'
import { NO_NODE } from '../../syntax/tree.js'
import type { Rule } from '../rule.js'
import { HEDL_HEADER } from './shared/samples.js'

export const unqualifiedKvRef: Rule = {
  id: 'unqualified-kv-ref',
  description: "A pair's value is a reference without a type, which breaks once another type has the same ID.",
  details: 'The fix is unsafe, because a reference reaches JSON as it is written.',
  severity: 'warning',
  formats: ['hedl'],
  yieldsTo: ['unresolved-reference'],
  examples: {
    hedl: {
      bad: `${HEDL_HEADER}---\nboats:@Boat[id]\n |tern\nflagship: @tern`,
      good: `${HEDL_HEADER}---\nboats:@Boat[id]\n |tern\nflagship: @Boat:tern`,
    },
  },
  check({ document: { tree, meaning }, report }) {
    for (let id = tree.find(Kind.Reference); id !== NO_NODE; id = tree.find(Kind.Reference, id + 1)) {
      if (tree.kind(tree.parent(id)) !== Kind.Member || tree.source(id).includes(':')) continue
      const [start, end, source] = [tree.start(id), tree.end(id), tree.source(id)]
      const type = meaning.names?.at(end)?.scope
      const qualified = shorten(`@${type || 'Type'}:${source.slice(1)}`)
      report({
        start,
        end,
        message: `${quote(source)} is looked up in every type, so it breaks once two have that ID. Write ${qualified}.`,
        fixes: type
          ? [{ title: `Change to ${qualified}`, safe: false, edits: [insertion(start + 1, `${type}:`)] }]
          : [],
      })
    }
  },
}
