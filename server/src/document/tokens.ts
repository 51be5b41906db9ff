/** Finding tokens by their text, and putting them in quotes, in any format. */
import type { Node } from '../data/node.js'
import type { Fix } from '../syntax/diagnostic.js'
import { Kind } from '../syntax/kind.js'
import { NO_NODE, type NodeId, type Tree } from '../syntax/tree.js'
import type { Document } from './document.js'

/** The tokens in which a piece of text or a match starts, each once. That is far quicker than a look at every token. */
export function* tokensMatching(tree: Tree, pattern: string | RegExp): Generator<NodeId> {
  const { text } = tree
  const search = typeof pattern === 'string' ? undefined : new RegExp(pattern, 'g')
  const find = (from: number): number => {
    if (!search) return text.indexOf(pattern as string, from)
    search.lastIndex = from
    return search.exec(text)?.index ?? -1
  }
  for (let at = find(0); at >= 0;) {
    const id = tree.tokenAt(at)
    if (id !== NO_NODE) yield id
    at = find(id === NO_NODE ? at + 1 : tree.end(id))
  }
}

/** In a format without quotes, no text is more plainly meant than bare text is. */
export function hasQuotesFor({ format }: Document, token: Node): boolean {
  return !format.spelling || format.spelling.quoted('text', token.parent!) !== undefined
}

/** Puts a token's text in quotes. That is safe if it was a string already. No fix if the format cannot. */
export function quoteFix({ format }: Document, token: Node, title: string = 'Quote it as a string'): Fix[] {
  const safe = token.kind === Kind.String
  const text = format.spelling?.quoted(safe ? token.text : token.source, token.parent!)
  return text === undefined ? [] : [{ title, safe, edits: [{ start: token.start, end: token.end, text }] }]
}
