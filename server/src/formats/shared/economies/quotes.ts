import { Node } from '../../../data/node.js'
import { Flag, Kind } from '../../../syntax/kind.js'
import type { Choice, Economy, Shrinking } from './economy.js'

/** `bare` tells whether a string can stand without quotes. Where it gives undefined, the format's spelling decides. */
export function fewerQuotes(bare?: (text: string, token: Node) => boolean | undefined): Economy {
  function* choices(shrinking: Shrinking): Generator<Choice> {
    const { tree, format } = shrinking
    for (let id = 1; id < tree.size; id = tree.kind(id) === Kind.Directive ? tree.after(id) : id + 1) {
      const kind = tree.kind(id)
      if (!tree.has(id, Flag.Quoted) || (kind !== Kind.Key && kind !== Kind.String)) continue
      const token = new Node(shrinking, id)
      const { text, start, end } = token
      const isBare =
        kind === Kind.Key
          ? format.spelling?.key(text, token.parent!) === text
          : (bare?.(text, token) ?? format.spelling?.scalar(text, token.parent!) === text)
      if (isBare) yield { start, end, texts: [text], isPlainer: true }
    }
  }
  return (shrinking) => shrinking.cheapest(choices(shrinking))
}
