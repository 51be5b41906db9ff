/** Everything that must change along with a column. */
import { keyText } from '../../data/meaning.js'
import type { Document } from '../../document/document.js'
import { Kind, isContainer } from '../../syntax/kind.js'
import type { Span } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { childrenOfKind, columnLabel, headerOf, writtenColumns, type ColumnPlace } from './columns.js'

export interface Reach {
  /** The header, and wherever it is written again. */
  readonly headers: readonly NodeId[]
  readonly tables: readonly NodeId[]
  readonly rows: readonly NodeId[]
  /** A column of the header, and the same one wherever the header is written again. */
  copiesOf(column: NodeId): NodeId[]
  /** The Members that give a column's value by name: its default, and a row's override of that. */
  membersNamed(name: string): NodeId[]
  /** The directives that are about one column, which they name as `Type.column:`. The span is the column's name. */
  notesOn(name: string): (Span & { directive: NodeId })[]
}

export function reachOf(document: Document, { header }: Pick<ColumnPlace, 'header'>): Reach {
  const { tree } = document
  const headers = copiesOfHeader(document, header)
  const shared = new Set(headers)
  const tables = Array.from(document.nodes(Kind.Table), ({ id }) => id).filter(
    (table) => shared.has(table) || shared.has(headerOf(document, table)),
  )
  const rows = tables.flatMap((table) => childrenOfKind(tree, table, Kind.Row))
  return {
    headers,
    tables,
    rows,
    copiesOf(column) {
      if (headers.length === 1) return [column]
      const index = writtenColumns(document, header).indexOf(column)
      return headers.flatMap((copy) => writtenColumns(document, copy)[index] ?? [])
    },
    membersNamed(name) {
      if (!document.meaning.omittedCells) return []
      const members = [...directivesUnder(document, header), ...rows].flatMap((owner) => membersOf(document, owner))
      return members.filter((member) => keyText(document, member) === name)
    },
    notesOn(name) {
      const type = typeName(document, header)
      if (type === undefined) return []
      return Array.from(document.nodes(Kind.Directive)).flatMap((directive) => {
        const mention = directive.child(Kind.Name)
        if (mention?.source !== type || !document.text.startsWith(`.${name}:`, mention.end)) return []
        return { directive: directive.id, start: mention.end + 1, end: mention.end + 1 + name.length }
      })
    },
  }
}

/** A declared type's columns may be repeated by other directives and by its tables, and must stay the same in all. */
function copiesOfHeader(document: Document, header: NodeId): NodeId[] {
  const spelling = (id: NodeId): string =>
    JSON.stringify(writtenColumns(document, id).map((column) => columnLabel(document, column)))
  const [type, columns] = [typeName(document, header), spelling(header)]
  if (type === undefined) return [header]
  const copiesAmong = (kind: Kind): NodeId[] =>
    Array.from(document.nodes(kind), ({ id }) => id).filter(
      (id) => typeName(document, id) === type && spelling(id) === columns,
    )
  const declarations = copiesAmong(Kind.Directive)
  return declarations.length > 0 ? [...declarations, ...copiesAmong(Kind.Table)] : [header]
}

function typeName({ tree }: Document, id: NodeId): string | undefined {
  for (let child = id + 1; child < tree.after(id) && tree.kind(child) !== Kind.Row; child = tree.after(child)) {
    if (tree.kind(child) === Kind.Name) return tree.source(child)
  }
  return undefined
}

/** The directives between a header that stands apart and the next one. */
function directivesUnder({ tree }: Document, header: NodeId): NodeId[] {
  const directives: NodeId[] = []
  if (tree.kind(header) !== Kind.Directive) return directives
  for (let id = tree.find(Kind.Directive, header + 1); id !== NO_NODE; id = tree.find(Kind.Directive, id + 1)) {
    if (tree.child(id, Kind.Column) !== NO_NODE) break
    directives.push(id)
  }
  return directives
}

/** A directive may hold its members itself, or in one object. */
function membersOf({ tree }: Document, owner: NodeId): NodeId[] {
  const inner = tree.after(owner + 1)
  const wraps = tree.kind(owner) === Kind.Directive && inner < tree.after(owner) && isContainer(tree.kind(inner))
  return childrenOfKind(tree, wraps ? inner : owner, Kind.Member)
}
