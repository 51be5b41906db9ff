/** Finds the row that a reference names, and says why there is none. */
import { unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { formatList, quote } from '../../syntax/phrases.js'
import { insertion } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { ID } from './dialect.js'
import type { Model, Type } from './model.js'
import { nearestFixes, nearestNames } from '../shared/nearest.js'
import { idStartOf } from './values.js'

/** Up to this many types, asking each for an ID beats an index of all IDs. */
const FEW_TYPES = 32
/** How many IDs the searches for misspellings may compare in all, so that many errors in a large file stay quick. */
const MOST_COMPARISONS = 5_000_000

export class References {
  private lastQualifier: Type | undefined
  private typesById: Map<string, Type[]> | undefined
  private readonly idsByType = new Map<Type | undefined, string[]>()
  private comparisons = 0

  constructor(private readonly model: Model) {}

  /** The ID cell that a reference names by HEDL's rules, or NO_NODE. */
  resolve(reference: NodeId): NodeId {
    const { model } = this
    const { text, tree } = model
    const start = tree.start(reference)
    const end = tree.end(reference)
    const idStart = idStartOf(text, start, end)
    if (idStart === start + 1 && model.rowAround(reference) === NO_NODE) return this.onlyCell(text.slice(idStart, end))
    const type = idStart === start + 1 ? model.typeAround(reference) : this.qualifier(start + 1, idStart - 1)
    return type ? model.ids.find(type.index, text, idStart, end) : NO_NODE
  }

  /** As `resolve`, but a bare reference in a row also finds the one row of another type that has the ID. */
  follow(reference: NodeId): NodeId {
    const cell = this.resolve(reference)
    return cell === NO_NODE && this.isBare(reference) ? this.onlyCell(this.idOf(reference)) : cell
  }

  isBare(reference: NodeId): boolean {
    return this.idStart(reference) === this.model.tree.start(reference) + 1
  }

  idStart(reference: NodeId): number {
    const { text, tree } = this.model
    return idStartOf(text, tree.start(reference), tree.end(reference))
  }

  idOf(reference: NodeId): string {
    return this.model.text.slice(this.idStart(reference), this.model.tree.end(reference))
  }

  /** The type that a reference spells out, or the empty string. */
  qualifierOf(reference: NodeId): string {
    return this.model.text.slice(this.model.tree.start(reference) + 1, this.idStart(reference) - 1)
  }

  /** The types that have a row with this ID. */
  typesWith(id: string): readonly Type[] {
    const { model } = this
    if (model.types.size <= FEW_TYPES)
      return [...model.types.values()].filter((type) => model.findId(type, id) !== NO_NODE)
    if (!this.typesById) {
      this.typesById = new Map()
      for (const cell of model.idCells()) {
        const [type, text] = [model.typeAround(cell)!, model.idText(cell)]
        if (model.findId(type, text) !== cell) continue
        if (!this.typesById.get(text)?.push(type)) this.typesById.set(text, [type])
      }
    }
    return this.typesById.get(id) ?? []
  }

  /** Reports each reference that names no row, or several. */
  check(): void {
    for (const reference of this.model.references) if (this.resolve(reference) === NO_NODE) this.report(reference)
  }

  private onlyCell(id: string): NodeId {
    const types = this.typesWith(id)
    return types.length === 1 ? this.model.findId(types[0], id) : NO_NODE
  }

  /** References in a row tend to name the same type, which then needs no substring. */
  private qualifier(start: number, end: number): Type | undefined {
    const { text, types } = this.model
    const name = this.lastQualifier?.name
    if (name?.length !== end - start || !text.startsWith(name, start))
      this.lastQualifier = types.get(text.slice(start, end))
    return this.lastQualifier
  }

  private report(reference: NodeId): void {
    const { model } = this
    const { tree, unreadWords } = model
    const id = this.idOf(reference)
    const qualifier = this.qualifierOf(reference)
    const type = qualifier ? model.types.get(qualifier) : model.typeAround(reference)
    if (type) type.isUsed = true
    if (unreadWords.has(id) || (!type?.schema && (model.mayBeUnread(qualifier) || model.unknown.has(qualifier)))) return
    const [start, end, idStart] = [tree.start(reference), tree.end(reference), this.idStart(reference)]
    const owners = this.typesWith(id)
    const names = owners.slice(0, 13).map((owner) => owner.name)
    let message = type ? `No ${type.name} has the ID ${quote(id)}.` : `No row has the ID ${quote(id)}.`
    if (qualifier && (type?.declaration ?? NO_NODE) === NO_NODE) message = `No type ${quote(qualifier)} is declared.`
    else if (qualifier && names.length > 0) message += ` It is an ID of ${formatList(names)}.`
    else if (type && names.length > 0)
      message += ` A bare ID in a row names a row of the same type: write @${names[0]}:${id}.`
    else if (names.length > 1)
      message = `${quote(id)} is an ID of several types: ${formatList(names)}. Name one, as in @${names[0]}:${id}.`

    const fixes = (): Fix[] => {
      const likeliest = qualifier ? nearestNames(qualifier, names) : []
      const requalified = [...new Set([...likeliest, ...names])]
        .slice(0, 5)
        .map((name) =>
          qualifier
            ? unsafeFix(`Change to @${name}:${id}`, { start: start + 1, end: idStart - 1, text: name })
            : unsafeFix(`Qualify it as @${name}:${id}`, insertion(idStart, `${name}:`)),
        )
      const canRespell = type !== undefined || (!qualifier && names.length === 0)
      return [...requalified, ...(canRespell ? this.respellings(id, type, idStart, end) : [])]
    }
    // The reference parser does not look into lists.
    const severity = tree.kind(tree.parent(reference)) === Kind.Array ? 'warning' : 'error'
    model.problems.add(severity, 'unresolved-reference', start, end, message, fixes)
  }

  /** Fixes to the IDs that are nearest to `id`. Without a type they come qualified, so that none is ambiguous. */
  private respellings(id: string, type: Type | undefined, start: number, end: number): Fix[] {
    const { model } = this
    let ids = this.idsByType.get(type)
    if (this.comparisons > MOST_COMPARISONS) return []
    if (!ids) {
      ids = Array.from(model.idCells(type), (cell) => model.idText(cell)).filter((other) => ID.test(other))
      this.idsByType.set(type, ids)
      this.comparisons += model.tree.size / 10
    }
    this.comparisons += ids.length
    if (type) return nearestFixes(id, ids, { start, end })
    return nearestNames(id, new Set(ids)).map((other) => {
      const text = `${this.typesWith(other)[0]!.name}:${other}`
      return unsafeFix(`Change to @${text}`, { start, end, text })
    })
  }
}
