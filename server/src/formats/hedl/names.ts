import type { NameCategory, Names, Occurrence } from '../../data/names.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { bySpan, lineEndAt, lineStartAt, nextLineStart, skipBlanks, type Edit } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { ID, ID_RULE, KEY, KEY_RULE, TYPE_NAME, TYPE_RULE } from './dialect.js'
import type { Model, Type } from './model.js'
import { nearestNames } from '../shared/nearest.js'
import type { References } from './references.js'

const MOST_UNKNOWN_NAMES_COMPARED = 20

/** IDs, which are scoped by type, and types and aliases. */
export class HedlNames implements Names {
  constructor(
    private readonly model: Model,
    private readonly references: References,
  ) {}

  at(offset: number): Occurrence | undefined {
    const { tree, text } = this.model
    const found = this.occurrenceIn(tree.at(offset), offset)
    if (found || (text[offset] !== '@' && text[offset] !== '%')) return found
    // The sigil of a Name is outside its node.
    const next = tree.at(offset + 1)
    return tree.kind(next) === Kind.Name ? this.occurrenceIn(next, offset) : undefined
  }

  *declarations(category: NameCategory): Iterable<Occurrence> {
    const { model } = this
    if (category === 'id') for (const cell of model.idCells()) yield this.idDeclaration(cell)
    if (category === 'alias') for (const { declaration } of model.aliases.values()) yield this.alias(declaration)
    if (category !== 'type') return
    const declared = [...model.types.values()].filter((type) => type.declaration !== NO_NODE)
    yield* declared.map((type) => this.typeName(type.declaration)).sort(bySpan)
  }

  declaration({ category, scope, name }: Occurrence): Occurrence | undefined {
    const { model } = this
    if (category === 'id') {
      const cell = model.findId(model.types.get(scope), name)
      return cell === NO_NODE ? undefined : this.idDeclaration(cell)
    }
    const node = (category === 'type' ? model.types : model.aliases).get(name)?.declaration ?? NO_NODE
    if (node === NO_NODE) return undefined
    return category === 'type' ? this.typeName(node) : this.alias(node)
  }

  occurrences(of: Occurrence): Occurrence[] {
    const { model, references } = this
    const { category, name } = of
    if (category === 'alias') {
      const alias = model.aliases.get(name)
      return alias ? [alias.declaration, ...alias.uses].map((node) => this.alias(node)) : [of]
    }
    if (category === 'type') {
      const mentions = model.types.get(name)?.mentions.map((node) => this.typeName(node)) ?? []
      const qualified = model.references.filter((node) => model.text.startsWith(`${name}:`, model.tree.start(node) + 1))
      return [...mentions, ...qualified.map((node) => this.qualifier(node))].sort(bySpan)
    }
    const uses = this.referencesTo(name).map((node) => this.idUse(node))
    const declaration = this.declaration(of)
    const own = uses.filter(({ scope, node }) => scope === of.scope && references.idOf(node) === name)
    return (declaration ? [declaration, ...own] : own).sort(bySpan)
  }

  *unused(category: NameCategory): Iterable<{ declaration: Occurrence; removal: () => Edit[] }> {
    const { model } = this
    const { tree } = model
    if (category === 'alias') {
      for (const [name, { declaration, uses }] of model.aliases) {
        if (uses.length === 0 && !this.mayBeMeant(name))
          yield { declaration: this.alias(declaration), removal: () => [this.removal(tree.parent(declaration))] }
      }
    } else if (category === 'type') {
      for (const type of model.types.values()) {
        if (type.schema && !type.isUsed && !this.mayBeMeant(type.name))
          yield { declaration: this.typeName(type.declaration), removal: () => this.typeRemoval(type) }
      }
    }
  }

  rename(of: Occurrence, typed: string): Edit[] | string {
    const newName = typed.replace(of.category === 'alias' ? /^%/ : /^@/, '')
    if (newName === of.name) return []
    const refusal = of.category === 'id' ? this.idRefusal(of, newName) : this.refusal(of, newName)
    return refusal ?? this.occurrences(of).map(({ start, end }) => ({ start, end, text: newName }))
  }

  private refusal({ category }: Occurrence, name: string): string | undefined {
    const { types, aliases } = this.model
    if (category === 'type') {
      if (!TYPE_NAME.test(name)) return `${quote(name)} cannot name a type. A type's name has ${TYPE_RULE}.`
      return types.has(name) ? `There is a type ${quote(name)} already.` : undefined
    }
    if (!KEY.test(name)) return `${quote(name)} cannot name an alias. An alias's name has ${KEY_RULE}.`
    return aliases.has(name) ? `There is an alias ${quote(`%${name}`)} already.` : undefined
  }

  private idRefusal(of: Occurrence, name: string): string | undefined {
    const { model, references } = this
    const declaration = this.declaration(of)
    if (!declaration) return `No single row has the ID ${quote(of.name)}, so there is nothing to rename.`
    if (model.tree.kind(declaration.node) === Kind.Alias)
      return `This ID is the value of the alias ${model.tree.source(declaration.node)}. Change it there.`
    if (!ID.test(name)) return `${quote(name)} cannot be an ID. An ID has ${ID_RULE}.`
    if (name === 'true' || name === 'false' || name === model.dialect.nullText)
      return `${name} cannot be an ID, since it is not read as a string.`
    if (model.findId(model.types.get(of.scope), name) !== NO_NODE)
      return `Another ${of.scope} has the ID ${quote(name)}.`

    const isBareInPair = (node: NodeId): boolean => references.isBare(node) && model.rowAround(node) === NO_NODE
    const hasBareUse = this.occurrences(of).some(({ node, declares }) => !declares && isBareInPair(node))
    if (hasBareUse && TYPE_NAME.test(name))
      return `As a pair's value, @${name} would open a list. Write @${of.name} as @${of.scope}:${of.name} first.`
    const [rival] = references.typesWith(name)
    const rivalHasBareUse = this.referencesTo(name).some((node) => isBareInPair(node) && references.idOf(node) === name)
    if (!rival || !(hasBareUse || rivalHasBareUse)) return undefined
    return `A ${rival.name} has the ID ${quote(name)} too, so a bare @${name} would be ambiguous. Qualify that reference first.`
  }

  /** The references that end in `id`, found without a substring for each. */
  private referencesTo(id: string): NodeId[] {
    const { text, tree, references } = this.model
    return references.filter((node) => text.endsWith(id, tree.end(node)))
  }

  /** A line that could not be read, or a misspelt name, may be the use that seems to be missing. */
  private mayBeMeant(name: string): boolean {
    const { unknown } = this.model
    if (this.model.mayBeUnread(name)) return true
    return unknown.size <= MOST_UNKNOWN_NAMES_COMPARED && nearestNames(name, unknown).length > 0
  }

  /** Its schemas, and the nest rules and counts that name it. */
  private typeRemoval({ mentions }: Type): Edit[] {
    return [...new Set(mentions.map((name) => this.model.tree.parent(name)))].map((node) => this.removal(node))
  }

  /** The directive's line, or all of it but its comment. */
  private removal(directive: NodeId): Edit {
    const { text, tree } = this.model
    const start = lineStartAt(text, tree.start(directive))
    const rest = skipBlanks(text, tree.end(directive))
    return { start, end: rest < lineEndAt(text, start) ? rest : nextLineStart(text, start), text: '' }
  }

  private occurrenceIn(node: NodeId, offset: number): Occurrence | undefined {
    const { tree, types } = this.model
    const kind = tree.kind(node)
    if (kind === Kind.Alias) return this.alias(node)
    if (tree.has(node, Flag.Id)) return this.idDeclaration(node)
    if (kind === Kind.Reference) {
      const isOnType = !this.references.isBare(node) && offset < this.references.idStart(node)
      return isOnType ? this.qualifier(node) : this.idUse(node)
    }
    if (kind !== Kind.Name) return undefined
    const isAlias =
      tree.source(tree.parent(node) + 1).startsWith('%A') && tree.kind(tree.parent(node)) === Kind.Directive
    return isAlias || !types.has(tree.source(node)) ? this.alias(node) : this.typeName(node)
  }

  private occurrence(category: NameCategory, node: NodeId, start: number, end: number, declares: boolean): Occurrence {
    return { category, scope: '', name: this.model.text.slice(start, end), node, start, end, declares }
  }

  private typeName(node: NodeId): Occurrence {
    const { tree, types } = this.model
    const declares = types.get(tree.source(node))?.declaration === node
    return this.occurrence('type', node, tree.start(node), tree.end(node), declares)
  }

  private qualifier(reference: NodeId): Occurrence {
    const start = this.model.tree.start(reference) + 1
    return this.occurrence('type', reference, start, this.references.idStart(reference) - 1, false)
  }

  private alias(node: NodeId): Occurrence {
    const { tree } = this.model
    const declares = tree.kind(node) === Kind.Name
    return this.occurrence('alias', node, tree.start(node) + (declares ? 0 : 1), tree.end(node), declares)
  }

  private idDeclaration(node: NodeId): Occurrence {
    const { model } = this
    const quotes = model.tree.has(node, Flag.Quoted) ? 1 : 0
    const [start, end] = [model.tree.start(node) + quotes, model.tree.end(node) - quotes]
    const scope = model.typeAround(node)?.name ?? ''
    return { category: 'id', scope, name: model.idText(node), node, start, end, declares: true }
  }

  /** The scope is the type of the row that the reference leads to, if it leads to one. */
  private idUse(node: NodeId): Occurrence {
    const { model, references } = this
    const cell = references.follow(node)
    const scope = references.qualifierOf(node) || (model.typeAround(cell === NO_NODE ? node : cell)?.name ?? '')
    return { ...this.occurrence('id', node, references.idStart(node), model.tree.end(node), false), scope }
  }
}
