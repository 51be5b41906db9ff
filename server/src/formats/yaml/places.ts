/** Where things are written. The tree has no nodes for them, so an edit asks the library again. */
import type * as Yaml from 'yaml'
import type { Path } from '../../data/path.js'
import type { Span } from '../../syntax/text.js'
import type { WrittenEntry } from '../format.js'

export function findComments(text: string): Span[] {
  const { Lexer, CST } = require('yaml') as typeof Yaml
  const comments: Span[] = []
  let [start, isScalar] = [0, false]
  for (const token of new Lexer().lex(text)) {
    // The lexer marks what follows with characters that are not in the text.
    const isMark: boolean = !isScalar && [CST.SCALAR, CST.DOCUMENT, CST.FLOW_END].includes(token)
    if (!isScalar && token.startsWith('#')) comments.push({ start, end: start + token.trimEnd().length })
    if (!isMark) start += token.length
    isScalar = isMark && token === CST.SCALAR
  }
  return comments
}

export function findEntries(text: string, paths: readonly Path[]): (WrittenEntry | undefined)[] {
  const { parseAllDocuments, isMap, isSeq, isScalar, isNode } = require('yaml') as typeof Yaml
  const documents = parseAllDocuments(text, { uniqueKeys: false })
  return paths.map((path) => {
    const isOneOfMany = documents.length > 1
    let node: unknown = documents[isOneOfMany ? Number(path[0]) : 0]?.contents
    let key: unknown
    for (const step of path.slice(isOneOfMany ? 1 : 0)) {
      const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.source === step) : undefined
      key = pair?.key
      node = isSeq(node) ? node.items[Number(step)] : pair?.value
    }
    if (!isNode(node) || !node.range) return undefined
    const [start, rawEnd] = node.range
    const value = { start, end: start + text.slice(start, rawEnd).trimEnd().length }
    const hyphen = /- +$/.exec(text.slice(Math.max(0, start - 20), start))?.[0] ?? ''
    return { start: isNode(key) ? key.range![0] : start - hyphen.length, value }
  })
}
