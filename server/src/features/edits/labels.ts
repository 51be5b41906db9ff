/** What a container says about its entries must follow them: its count, its list of keys, the indexes of its items. */
import { tokenText } from '../../data/meaning.js'
import type { Document } from '../../document/document.js'
import { Kind } from '../../syntax/kind.js'
import { skipBlanksBack, type Edit } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { childrenOfKind } from '../tables/columns.js'
import { keepsEntries, type Change } from './changes.js'
import type { Speller } from './speller.js'

export function labelEdits(
  document: Document,
  container: NodeId,
  entries: readonly Change[],
  speller: Speller,
): Edit[] {
  if (keepsEntries(entries)) return []
  const { tree } = document
  if (tree.kind(container) === Kind.Object) return keyListEdits(document, container, entries, speller)
  const edits: Edit[] = []
  const count = tree.child(container, Kind.Count)
  // A count that was wrong is left to show that. So is one of several, which the parser's own advice then corrects.
  if (count !== NO_NODE && Number(tree.source(count)) === entries.filter(({ place }) => place).length)
    edits.push(replacement(document, count, String(entries.filter(({ after }) => after !== undefined).length)))
  for (const { place, step, after } of tree.kind(container) === Kind.Array ? entries : []) {
    const index = place && after !== undefined && place.step !== step ? place.node - 1 : NO_NODE
    if (index !== NO_NODE && tree.kind(index) === Kind.Name && tree.parent(index) === container)
      edits.push(replacement(document, index, tree.source(index).replace(/\d+/, String(step))))
  }
  return edits
}

function keyListEdits(document: Document, object: NodeId, entries: readonly Change[], speller: Speller): Edit[] {
  const { tree, text } = document
  const owner = tree.parent(tree.parent(entries.find(({ place }) => place)?.place!.key ?? object + 2))
  // A key may have a type after it, which is a Name too.
  const keys = childrenOfKind(tree, owner, Kind.Name).filter(
    (name) => text[skipBlanksBack(text, 0, tree.start(name)) - 1] !== ':',
  )
  if (keys.length === 0) return []
  const close = text.indexOf('}', tree.end(keys.at(-1)!))
  const deleted = new Set(entries.filter(({ after }) => after === undefined).map(({ step }) => step))
  const listed = keys.flatMap((key, index) => {
    const source = text.slice(tree.start(key), index + 1 < keys.length ? tree.start(keys[index + 1]!) : close)
    return deleted.has(tokenText(document, key)) ? [] : source.replace(/\s*,?\s*$/, '')
  })
  for (const { place, step } of entries) if (!place) listed.push(speller.key(String(step), owner) ?? '')
  const gap = /, /.test(text.slice(tree.start(keys[0]!), close)) ? ', ' : ','
  return [{ start: tree.start(keys[0]!), end: close, text: listed.join(gap) }]
}

function replacement({ tree }: Document, id: NodeId, text: string): Edit {
  return { start: tree.start(id), end: tree.end(id), text }
}
