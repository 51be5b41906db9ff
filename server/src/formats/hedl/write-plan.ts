/** Decides, before anything is written, which arrays become lists, of which types, and which references resolve. */
import { ExactNumber, type Data, type DataObject, type List } from '../../data/value.js'
import { isList, isObject } from '../../data/view.js'
import { sameColumns } from './columns.js'
import { KEY, TYPE_NAME, toKey, toTypeName, type Dialect } from './dialect.js'
import { spellScalar } from './spelling.js'

export interface Reference {
  readonly text: string
  readonly type: string | undefined
  readonly id: string
}

/** A list's records, or all the children of one type, with what it takes to write them. */
export interface Table {
  readonly records: DataObject[]
  /** The keys that become cells, the ID first unless the rows get new ones. */
  keys: string[]
  /** The names of all columns, the ID's too. */
  columns: string[]
  /** By record, where no key holds a distinct string in each. */
  madeUpIds: Map<DataObject, string> | undefined
  /** The key that the new IDs take the place of, if they only spell its values as strings. */
  replacedKey: string | undefined
  /** The keys that become child lists. */
  readonly children: Map<string, Table>
  ids: Set<string>
  type: WrittenType
}

/** Tables share a type where references need that. */
export interface WrittenType {
  name: string
  readonly tables: Table[]
  /** The name is a key of the data or stands in references. */
  isFixed: boolean
}

export function asReference(value: Data): Reference | undefined {
  const text = isObject(value) && value.size === 1 ? value.get('@ref') : undefined
  const parts = typeof text === 'string' ? /^@(?:([A-Z][A-Za-z0-9]*):)?([A-Za-z_][\w-]*)$/.exec(text) : null
  return parts ? { text: parts[0], type: parts[1], id: parts[2]! } : undefined
}

export function isRecords(value: Data | undefined): value is DataObject[] {
  return isList(value) && value.every((item) => isObject(item) && !asReference(item))
}

/** Valid names for keys, in their order. A valid key keeps its own. */
export function validKeys(keys: readonly string[]): string[] {
  const taken = new UniqueNames(keys.filter((key) => KEY.test(key)))
  return keys.map((key) => (KEY.test(key) ? key : taken.claim(toKey(key), '_')))
}

class UniqueNames {
  private readonly taken: Set<string>
  private readonly suffixes = new Map<string, number>()

  constructor(taken: Iterable<string>) {
    this.taken = new Set(taken)
  }

  claim(wanted: string, joiner: string = ''): string {
    let name = wanted
    let suffix = this.suffixes.get(wanted) ?? 1
    while (this.taken.has(name)) name = `${wanted}${joiner}${++suffix}`
    this.suffixes.set(wanted, suffix)
    this.taken.add(name)
    return name
  }
}

function singular(key: string): string {
  return key.replace(/(?<=..)ies$/, 'y').replace(/(?<=ss|x|ch|sh)es$|(?<=.[^siu])s$/, '')
}

export class Plan {
  /** By the array that is a pair's value. */
  readonly lists = new Map<List, Table>()
  /** In the order of the data, parents first. */
  readonly tables: Table[] = []
  private readonly references: Reference[] = []
  private readonly childrenByKey = new Map<string, Table>()
  private readonly childTables = new Set<Table>()
  private readonly keysOf = new Map<Table, Set<string>>()
  /** For each ID that a reference names, the tables that have it. */
  private readonly owners = new Map<string, Table[]>()

  constructor(
    root: DataObject,
    private readonly dialect: Dialect,
  ) {
    this.collect(root)
    const named = new Set(this.references.map(({ id }) => id))
    for (const table of this.tables) this.chooseColumns(table, named)
    for (const table of named.size > 0 ? this.tables : []) {
      for (const id of table.ids) if (named.has(id) && !this.owners.get(id)?.push(table)) this.owners.set(id, [table])
    }
    this.joinForBareReferences()
    this.nameForReferences()
    const types = [...new Set(this.tables.map((table) => table.type))]
    const names = new UniqueNames(types.filter((type) => type.isFixed).map((type) => type.name))
    for (const type of types) if (!type.isFixed) type.name = names.claim(type.name)
  }

  /** `from` is the table of the row that holds the reference. */
  resolves({ type, id }: Reference, from: Table | undefined): boolean {
    const owners = this.owners.get(id) ?? []
    if (type === undefined && !from) return owners.length === 1
    return owners.some((owner) => (type === undefined ? owner.type === from!.type : owner.type.name === type))
  }

  private collect(object: DataObject): void {
    for (const [key, value] of object) {
      if (isRecords(value) && (value.length > 0 || !this.dialect.isModern)) {
        const table = this.newTable(toTypeName(singular(key)), false)
        this.lists.set(value, table)
        this.addRecords(table, value)
      } else if (!this.collectReferences(value) && isObject(value)) {
        this.collect(value)
      }
    }
  }

  private collectReferences(value: Data): boolean {
    for (const item of isList(value) ? value : []) if (isObject(item)) this.collectReferences(item)
    const reference = asReference(value)
    if (reference) this.references.push(reference)
    return reference !== undefined
  }

  private newTable(name: string, isFixed: boolean): Table {
    const type: WrittenType = { name, tables: [], isFixed }
    const blank = { keys: [], columns: [], madeUpIds: undefined, replacedKey: undefined, ids: new Set<string>() }
    const table: Table = { records: [], children: new Map(), type, ...blank }
    type.tables.push(table)
    this.tables.push(table)
    this.keysOf.set(table, new Set())
    return table
  }

  private addRecords(table: Table, records: readonly DataObject[]): void {
    const keys = this.keysOf.get(table)!
    for (const record of records) {
      table.records.push(record)
      for (const [key, value] of record) {
        keys.add(key)
        if (typeof value !== 'object' || value === null) continue
        // Children read back under their type's name, so a key that is such a name can hold even an empty list.
        if (isRecords(value) && (value.length > 0 || TYPE_NAME.test(key)))
          this.addRecords(this.childTable(table, key), value)
        else this.collectReferences(value)
      }
    }
  }

  /** Children under one key are one type, whichever row they belong to. */
  private childTable(parent: Table, key: string): Table {
    let table = this.childrenByKey.get(key)
    if (!table) {
      const isFixed = TYPE_NAME.test(key)
      this.childrenByKey.set(key, (table = this.newTable(isFixed ? key : toTypeName(singular(key)), isFixed)))
      this.childTables.add(table)
    }
    parent.children.set(key, table)
    return table
  }

  private chooseColumns(table: Table, named: ReadonlySet<string>): void {
    const { records, children } = table
    const keys = [...this.keysOf.get(table)!].filter((key) => !children.has(key))
    // The first key keeps the order of keys. References know better, if they name the values of `id` and not its.
    const holdsNamed = (key: string): boolean => records.some((record) => named.has(record.get(key) as string))
    const prefersId = named.size > 0 && keys.length > 0 && holdsNamed('id') && !holdsNamed(keys[0]!)
    for (const key of new Set([...(prefersId ? ['id'] : []), ...keys.slice(0, 1), 'id', ...keys])) {
      const ids = this.distinctIds(records, (record) => record.get(key))
      if (!ids) continue
      table.ids = ids
      table.keys = [key, ...keys.filter((other) => other !== key)]
      table.columns = validKeys(table.keys)
      return
    }
    const spelt = this.distinctIds(records, (record) => {
      const id = record.get('id')
      return id instanceof ExactNumber ? id.text : id
    })
    const ids = [...(spelt ?? records.map((_, index) => `row${index + 1}`))]
    table.madeUpIds = new Map(records.map((record, index) => [record, ids[index]!]))
    table.replacedKey = spelt && 'id'
    table.keys = keys.filter((key) => key !== table.replacedKey)
    const columns = validKeys(table.keys)
    table.columns = [new UniqueNames(columns).claim('id', '_'), ...columns]
    table.ids = new Set(ids)
  }

  private distinctIds(
    records: readonly DataObject[],
    idOf: (record: DataObject) => Data | undefined,
  ): Set<string> | undefined {
    const ids = new Set<string>()
    const place = { dialect: this.dialect, inCell: true }
    for (const record of records) {
      const id = idOf(record)
      if (typeof id !== 'string' || ids.size === ids.add(id).size || spellScalar(id, place) === undefined)
        return undefined
    }
    return ids
  }

  /** A bare reference in a row names a row of the same type, which may be in another list. */
  private joinForBareReferences(): void {
    for (const table of this.references.length > 0 ? this.tables : []) {
      for (const record of table.records) {
        for (const value of record.values()) {
          for (const item of isList(value) ? value : [value]) {
            const reference = asReference(item)
            if (!reference || reference.type !== undefined || this.resolves(reference, table)) continue
            this.owners.get(reference.id)?.some((owner) => this.join(table.type, owner.type))
          }
        }
      }
    }
  }

  /** Gives the names that references use to the tables that have their IDs. */
  private nameForReferences(): void {
    const idsByType = new Map<string, Set<string>>()
    for (const { type, id } of this.references)
      if (type) idsByType.set(type, (idsByType.get(type) ?? new Set()).add(id))
    // Types that only one table can be go first, so that they leave the others fewer choices.
    const choices = (ids: Set<string>): number =>
      [...ids].reduce((least, id) => Math.min(least, this.owners.get(id)?.length ?? least), Infinity)
    const isObvious = (name: string, ids: Set<string>): boolean =>
      [...ids].some((id) => this.owners.get(id)?.some((owner) => owner.type.name === name))
    const ranked = [...idsByType].map(([name, ids]) => ({ name, ids, rank: isObvious(name, ids) ? 0 : choices(ids) }))
    for (const { name, ids } of ranked.sort((a, b) => a.rank - b.rank)) {
      let holder = this.childrenByKey.get(name)
      const votes = new Map<Table, number>()
      for (const id of ids) for (const owner of this.owners.get(id) ?? []) votes.set(owner, (votes.get(owner) ?? 0) + 1)
      const score = (table: Table): number => votes.get(table)! + (table.type.name === name ? 0.5 : 0)
      for (const table of [...votes.keys()].sort((a, b) => score(b) - score(a))) {
        if (table.type.isFixed) continue
        if (holder) {
          this.join(holder.type, table.type)
        } else {
          holder = table
          Object.assign(table.type, { name, isFixed: true })
        }
      }
    }
  }

  /** Makes two types one, unless their IDs collide, or their columns differ where a schema in the header is needed. */
  private join(one: WrittenType, other: WrittenType): boolean {
    if (one === other || (one.isFixed && other.isFixed)) return one === other
    const [kept, joined] = other.isFixed ? [other, one] : [one, other]
    const all = [...kept.tables, ...joined.tables]
    const needsSchema = all.some((table) => table.children.size > 0 || this.childTables.has(table))
    if (needsSchema && !all.every((table) => sameColumns(table.columns, all[0]!.columns))) return false
    for (const table of joined.tables) {
      for (const id of table.ids) if (kept.tables.some((rival) => rival.ids.has(id))) return false
    }
    for (const table of joined.tables) {
      table.type = kept
      kept.tables.push(table)
    }
    return true
  }
}
