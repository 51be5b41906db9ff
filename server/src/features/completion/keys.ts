import { CompletionItemKind } from 'vscode-languageserver-types'
import type { Node } from '../../data/node.js'
import type { Path } from '../../data/path.js'
import type { Value } from '../../data/value.js'
import type { Document } from '../../document/document.js'
import type { Format } from '../../formats/format.js'
import type { KeyHint, SchemaHints } from '../../schema/hints.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { siblingColumns } from '../tables/column-edits.js'
import { tableOf } from '../tables/columns.js'
import { keysOfSiblings } from './neighbours.js'
import { byFrequency, type Proposal } from './proposal.js'
import { STAND_IN_KEY, type Slot } from './slots.js'

/** The keys or columns that the schema names or sibling records have, and that are not here yet. */
export function keyProposals(slot: Slot, typed: string, hints: SchemaHints | undefined): Proposal[] {
  const { document, span } = slot
  const { format } = document
  const entry = slot.node.parent!
  const owner = entry.parent!
  const isColumn = entry.kind === Kind.Column
  const others = isColumn
    ? siblingColumns(document.tree, entry.id).map((id) => document.node(id))
    : owner.children(Kind.Member)
  const present = new Set<string | undefined>()
  for (const other of others) if (other.id !== entry.id) present.add(other.name)

  const path = hints && (isColumn ? pathOfRecords(document, entry) : owner.path)
  const fromSchema = (path ? hints.keys(path) : []).toSorted((a, b) => Number(b.required) - Number(a.required))
  const fromSiblings = owner.kind === Kind.Object ? byFrequency(keysOfSiblings(document, owner)) : []
  const keys: (Partial<KeyHint> & { name: string })[] = [...fromSchema, ...fromSiblings.map((name) => ({ name }))]
  return keys.flatMap(({ name, type, required, description }) => {
    const spelled = present.has(name) ? undefined : format.spelling?.key(name, entry)
    present.add(name)
    if (spelled === undefined) return []
    return {
      label: name === '' ? spelled : name,
      kind: CompletionItemKind.Property,
      span,
      text: spelled + (slot.after && takesSeparator(format, type) ? slot.after : ''),
      filterText: /^["']/.test(typed) ? typed[0] + name + typed[0] : undefined,
      detail: [type, required && 'required'].filter(Boolean).join(', ') || undefined,
      documentation: description,
    }
  })
}

function pathOfRecords(document: Document, column: Node): Path | undefined {
  const table = tableOf(document, column)
  return table && [...table.path, table.has(Flag.Keyed) ? '*' : 0, ...column.columnPath.slice(0, -1)]
}

/** `tags[2]:` and `engine {` do not go on as a scalar does. The format's writer shows which it is. */
function takesSeparator(format: Format, type: string | undefined): boolean {
  if (type !== 'array' && type !== 'object') return true
  const value: Value = type === 'array' ? ['a'] : new Map([['a', 'a']])
  const text = format.write(new Map([[STAND_IN_KEY, value]]), { options: {}, lose() {}, notice() {} })
  const rest = text.slice(text.lastIndexOf(STAND_IN_KEY) + STAND_IN_KEY.length).replace(/^["']/, '')
  return rest.startsWith(format.spelling?.afterKey.trimEnd() ?? '')
}
