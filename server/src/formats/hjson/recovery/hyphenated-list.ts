import type { Fix } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import { indentationAt, insertion, lineEndingOf, skipBlanks, type Edit } from '../../../syntax/text.js'
import type { Scanner } from '../../shared/json-family/scanner.js'

const NEXT_ITEM = /\r?\n[ \t]*(?=- )/y

/** In a list as YAML writes it, the first item has passed for the key's value, and the second, at hand, seems to be a key. */
export function tryReadHyphenatedList(scanner: Scanner): boolean {
  const { text, tree, position } = scanner
  // The node before the Member that has just been opened.
  const first = tree.size - 2
  const isItem = (offset: number): boolean => text.startsWith('- ', offset)
  if (!isItem(position) || tree.kind(first) !== Kind.String || !isItem(tree.start(first))) return false

  const hyphens = [tree.start(first), position]
  let end = scanner.endOfLine(position)
  for (let next = scanner.endOfMatch(NEXT_ITEM, end); next > end; next = scanner.endOfMatch(NEXT_ITEM, end)) {
    hyphens.push(next)
    end = scanner.endOfLine(next)
  }
  const key = tree.parent(first) + 1
  scanner.error(hyphens[0]!, end, 'A list has no hyphens in Hjson. Put its items between "[" and "]".', (): Fix[] => {
    const edits: Edit[] = hyphens.map((start) => ({ start, end: skipBlanks(text, start + 1), text: '' }))
    edits.push(insertion(text.indexOf(':', tree.end(key)) + 1, ' ['))
    edits.push(insertion(end, `${lineEndingOf(text)}${indentationAt(text, tree.start(key))}]`))
    return [{ title: 'Write it as an array', safe: false, edits }]
  })
  scanner.take(Kind.Key, end)
  return true
}
