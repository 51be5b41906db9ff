import { tokenText, type Reading } from '../../data/meaning.js'
import type { Fixes } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import type { Problems } from '../../syntax/problems.js'
import type { Edit, Span } from '../../syntax/text.js'
import { NO_NODE, type NodeId, type Tree, type TreeBuilder } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { isHidden } from '../shared/hidden-text.js'
import type { RowShape } from '../shared/row-width.js'
import { SyntaxErrors } from '../shared/syntax-errors.js'
import { TabbedRows } from '../shared/tabbed-rows.js'
import { VERSION_2, type Dialect } from './dialect.js'
import { IdTable } from './id-table.js'

/** A quoted token in a row, where backslashes escape. */
export const IN_CELL: number = Flag.Private
export const BLOCK_STRING: number = Flag.Private << 1

export interface Schema {
  /** The directive or table that has the Column nodes. */
  readonly header: NodeId
  readonly columns: readonly string[]
  /** False if the columns have a mistake, so that rows cannot be measured against them. */
  readonly isSound: boolean
}

/** Every name that stands where a type does, declared or not. */
export interface Type {
  readonly name: string
  readonly index: number
  schema: Schema | undefined
  /** The Name in its first schema, inline or not. */
  declaration: NodeId
  /** Every Name node that spells it. */
  readonly mentions: NodeId[]
  /** By nest rule, in the order of the rules. */
  readonly children: Set<Type>
  /** The first of them for each number of columns, which is how a row without an opener gets its type. */
  readonly childByWidth: Map<number, Type>
  rowCount: number
  isUsed: boolean
}

/** What a Table holds. Either part is missing only after an error. */
export interface List {
  readonly type: Type | undefined
  readonly schema: Schema | undefined
  /** How many rows of this type earlier blocks gave the same parent row. */
  readonly firstIndex: number
}

export interface Alias {
  readonly declaration: NodeId
  readonly value: NodeId
  readonly uses: NodeId[]
}

/** A count that the reference parser does not check. */
export interface CountHint {
  readonly count: NodeId
  readonly owner: string
  readonly noun: string
  readonly actual: number
}

/** The rows that have a schema, and those of them with another number of cells. */
export interface Widths {
  readonly shape: RowShape
  rowCount: number
  readonly misfits: NodeId[]
  /** The repairs of the rows that have tabs between their cells. */
  readonly tabbed: Edit[]
}

const MOST_UNREAD_SPANS = 20_000
const MOST_BROKEN_DIRECTIVES = 20
const MODELS = new WeakMap<Tree, Model>()

export function modelOf({ tree }: Reading): Model | undefined {
  return MODELS.get(tree)
}

/** What the parser learns beyond the tree. Meaning, names and completion answer from it. */
export class Model {
  readonly text: string
  readonly tree: TreeBuilder
  readonly problems: Problems
  dialect: Dialect = VERSION_2
  /** Where the `---` is, or belongs. */
  headerEnd = 0
  readonly types = new Map<string, Type>()
  readonly aliases = new Map<string, Alias>()
  readonly lists = new Map<NodeId, List>()
  readonly ids = new IdTable((cell, source, start, end) => this.holdsId(cell, source, start, end))
  /** In source order. */
  readonly references: NodeId[] = []
  /** For each Ditto, the nearest cell above it that is no ditto. */
  readonly dittoSources = new Map<NodeId, NodeId>()
  readonly countHints: CountHint[] = []
  /** Counts in the header of all the rows of a type. */
  readonly totals: { readonly count: NodeId; readonly type: Type }[] = []
  /** Words in text that could not be read. It may have declared or used them, so neither is held against the file. */
  readonly unreadWords = new Set<string>()
  /** The types and aliases that are reported as unknown. */
  readonly unknown = new Set<string>()
  /** Some rows could not be placed, so counts prove nothing. */
  hasUnplacedRows = false
  /** How many syntax errors there are so far, past the cap too. */
  failures = 0
  /** The lines that have a control character, and so have their error already. */
  readonly mutedLines: Span[] = []
  readonly errors: SyntaxErrors
  readonly tabbedRows: TabbedRows
  readonly widths = new Map<Schema, Widths>()
  /** The letters and digits of directives with a slip, which may have split the name that they declare. */
  private readonly brokenDirectives: string[] = []
  private unreadSpans = 0

  constructor(readonly parsing: Parsing) {
    this.text = parsing.text
    this.tree = parsing.tree
    this.problems = parsing.problems
    this.errors = new SyntaxErrors(parsing.problems)
    this.tabbedRows = new TabbedRows(parsing.text)
    MODELS.set(this.tree, this)
  }

  /** Reports a syntax error. */
  fail(start: number, end: number, message: string, fixes?: Fixes): void {
    this.failures++
    if (!this.isMuted(start, end)) this.problems.error('syntax', start, end, message, fixes)
  }

  /** The rest of a line that went wrong early is still read, but its errors only follow from the first. */
  muteThrough(lineEnd: number): void {
    this.errors.mutedUntil = lineEnd + 1
  }

  isMuted(start: number, end: number): boolean {
    return this.errors.isMuted(start) || (this.mutedLines.length > 0 && isHidden({ start, end }, this.mutedLines))
  }

  /** Keeps text that could not be read as an Error node. */
  skip(start: number, end: number): void {
    if (start < end) this.tree.leaf(Kind.Error, start, end)
    this.noteUnread(start, end)
  }

  noteUnread(start: number, end: number): void {
    if (++this.unreadSpans > MOST_UNREAD_SPANS) return
    for (const word of this.text.slice(start, Math.min(end, start + 1_000)).match(/[\w-]+/g) ?? [])
      this.unreadWords.add(word)
  }

  noteBrokenDirective(start: number, end: number): void {
    if (this.brokenDirectives.length === MOST_BROKEN_DIRECTIVES) return
    const line = this.text.slice(start, Math.min(end, start + 1_000))
    this.brokenDirectives.push(line.replace(/^%[A-Z]+:/, '').replace(/\W/g, ''))
  }

  /** Whether text that could not be read may have declared or used a type or an alias. */
  mayBeUnread(name: string): boolean {
    return (
      this.unreadWords.has(name) || (name.length > 1 && this.brokenDirectives.some((letters) => letters.includes(name)))
    )
  }

  /** Adds a Name node for a type. */
  mention(start: number, end: number): Type {
    const name = this.text.slice(start, end)
    let type = this.types.get(name)
    if (!type) {
      const blank = { schema: undefined, declaration: NO_NODE, rowCount: 0, isUsed: false }
      this.types.set(
        name,
        (type = { name, index: this.types.size, mentions: [], children: new Set(), childByWidth: new Map(), ...blank }),
      )
    }
    type.mentions.push(this.tree.leaf(Kind.Name, start, end))
    return type
  }

  /** The type of the row that a cell, or anything in one, belongs to. */
  typeAround(node: NodeId): Type | undefined {
    const row = this.rowAround(node)
    return row === NO_NODE ? undefined : this.lists.get(this.tree.parent(row))?.type
  }

  /** The Row of a cell or of an item in a cell's list, or NO_NODE for a pair's value. */
  rowAround(node: NodeId): NodeId {
    const { tree } = this
    let parent = tree.parent(node)
    if (tree.kind(parent) === Kind.Array) parent = tree.parent(parent)
    return tree.kind(parent) === Kind.Row ? parent : NO_NODE
  }

  aliasAt(use: NodeId): Alias | undefined {
    return this.aliases.get(this.tree.source(use).slice(1))
  }

  idText(cell: NodeId): string {
    return tokenText(this.parsing, this.tree.kind(cell) === Kind.Alias ? this.aliasAt(cell)!.value : cell)
  }

  /** The cell that declares an ID, or NO_NODE. */
  findId(type: Type | undefined, id: string): NodeId {
    return type ? this.ids.find(type.index, id, 0, id.length) : NO_NODE
  }

  /** The ID cells of one type or of all, in source order. */
  *idCells(type?: Type): Generator<NodeId> {
    const { tree } = this
    for (let id = 0; id < tree.size; id++) {
      if (tree.has(id, Flag.Id) && (!type || this.typeAround(id) === type)) yield id
    }
  }

  private holdsId(cell: NodeId, source: string, start: number, end: number): boolean {
    const { tree, text } = this
    if (tree.has(cell, Flag.Quoted) || tree.kind(cell) === Kind.Alias)
      return this.idText(cell) === source.slice(start, end)
    const shift = tree.start(cell) - start
    if (tree.end(cell) - shift !== end) return false
    for (let at = start; at < end; at++) if (text.charCodeAt(at + shift) !== source.charCodeAt(at)) return false
    return true
  }
}
