import { tokenText } from '../../data/meaning.js'
import { nextValue } from '../../data/walk.js'
import { unsafeFix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, insertion, type Span } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { nearestFixes } from '../shared/nearest.js'
import { isDirective, type Column, type Model, type Shape } from './model.js'
import { colonFixes } from './recovery.js'
import type { ValueReader } from './values.js'

/** The kinds of cell that fit each type, beside null. */
export const TYPES: ReadonlyMap<string, Kind> = new Map([
  ...['str', 'datetime', 'ref'].map((name) => [name, Kind.String] as const),
  ...['int', 'float'].map((name) => [name, Kind.Number] as const),
  ...['array', 'arr'].map((name) => [name, Kind.Array] as const),
  ...['object', 'obj'].map((name) => [name, Kind.Object] as const),
  ['bool', Kind.Boolean],
  ['null', Kind.Null],
] as [string, Kind][])

const SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    string: 'str',
    text: 'str',
    integer: 'int',
    number: 'float',
    double: 'float',
    boolean: 'bool',
    list: 'array',
    dict: 'object',
    date: 'datetime',
  }),
)

/** Reads `@` lines, and keeps the schema and defaults that are in force. */
export class Directives {
  shape: Shape | undefined
  /** A misspelt `@defaults` since the last schema. It leaves many rows short, of which only the first is reported. */
  ignoredDefaults: { hasShortRow: boolean } | undefined

  constructor(
    private readonly parsing: Parsing,
    private readonly model: Model,
    private readonly values: ValueReader,
  ) {}

  read({ start, end }: Span): void {
    const { values } = this
    const { text, tree } = this.parsing
    const wordStart = text.charCodeAt(start) === Char.At ? start + 1 : start
    const opening = text.slice(wordStart, Math.min(end, start + 100))
    // Without its "[", the first column runs into the word.
    const written = /^schema(?=\w+:)|^\w*/.exec(opening)![0]
    const name = { start: wordStart, end: wordStart + written.length }
    const directive = tree.open(Kind.Directive, start)
    tree.leaf(Kind.Key, name.start, name.end)
    values.begin({ start: name.end, end })
    if (wordStart === start) {
      const fix = unsafeFix('Add the "@"', insertion(start, '@'))
      this.parsing.problems.error('syntax', start, name.end, 'A directive starts with "@".', [fix])
    }
    const word = isDirective(written) ? written : this.reportUnknown(written, name)
    if (word === 'schema') {
      const columns = new Map<string, Column>()
      this.ignoredDefaults = undefined
      this.readList(start, () => this.readColumn(columns))
      this.shape = {
        header: directive,
        columns: [...columns.values()],
        names: Array.from(columns.values(), (column) => column.name),
        defaults: new Map(),
        isSound: !values.isBroken,
      }
    } else if (word === 'defaults') {
      const defaults = new Map<string, NodeId>()
      this.readList(start, () => this.readDefault(defaults))
      this.shape &&= { ...this.shape, defaults, isSound: this.shape.isSound && !values.isBroken }
    } else if (word === 'dict') {
      values.dictionary = { scope: String(directive), entries: new Map(), isSound: true }
      this.readList(start, () => this.readEntry())
      values.dictionary.isSound = !values.isBroken
    }
    tree.close(end)
  }

  /** Returns the directive to read the line as, if the rows cannot do without it. */
  private reportUnknown(word: string, span: Span): string | undefined {
    const { text, problems } = this.parsing
    const fixes = text[span.end] === '[' ? nearestFixes(word, ['schema', 'defaults', 'dict'], span) : []
    if (!this.shape && fixes[0]?.edits[0]?.text === 'schema') {
      problems.error('syntax', span.start - 1, span.end, 'The directive that names the columns is "@schema".', fixes)
      return 'schema'
    }
    if (word.startsWith('default') || fixes[0]?.edits[0]?.text === 'defaults')
      this.ignoredDefaults = { hasShortRow: false }
    const message = 'This line is ignored. The directives are @schema, @defaults, @dict, @query and @queryable.'
    problems.warning('nonstandard', span.start - 1, span.end, message, fixes)
    return undefined
  }

  private readList(start: number, readItem: () => void): void {
    const { values } = this
    if (values.peek() === Char.OpenBracket) values.position++
    else
      values.fail(start, values.position, 'A "[" must follow this directive.', [
        unsafeFix('Add the "["', insertion(values.position, '[')),
      ])
    values.readItems(Char.CloseBracket, readItem)
    if (values.peek() >= 0)
      values.fail(
        values.position,
        values.position + 1,
        'Nothing may follow a directive on its line, not even a comment.',
      )
  }

  private readColumn(columns: Map<string, Column>): void {
    const { values, parsing } = this
    const { tree, problems } = parsing
    const node = tree.open(Kind.Column, values.position)
    const hasType = values.readName(Kind.Key, 'a type, such as str or int,', (span) =>
      colonFixes(parsing.text, span, TYPES.keys()),
    )
    const typeNode = hasType ? tree.leaf(Kind.Name, values.position, (values.position = values.endOfName())) : NO_NODE
    tree.close()
    const name = tokenText(parsing, node + 1)
    const type = hasType ? tree.source(typeNode) : ''
    if (tree.source(node + 1).startsWith('[')) {
      const message = `This second "[" is part of the name ${quote(name)}. Remove it.`
      problems.warning('swallowed-text', tree.start(node), tree.start(node) + 1, message)
    }
    const [ownType, blanks] = type.split(/([ \t]+)/, 2)
    if (blanks && TYPES.has(ownType!)) {
      const comma = tree.start(typeNode) + ownType!.length
      values.fail(comma, tree.end(typeNode), 'A comma must come between two columns.', [
        unsafeFix('Add the comma', insertion(comma, ',')),
      ])
    } else if (hasType && !TYPES.has(type)) {
      problems.warning(
        'type-mismatch',
        tree.start(typeNode),
        tree.end(typeNode),
        `There is no type ${quote(type)}. The types are ${[...TYPES.keys()].join(', ')}.`,
        () => {
          const span = { start: tree.start(typeNode), end: tree.end(typeNode) }
          const text = SYNONYMS.get(type.toLowerCase())
          return text
            ? [unsafeFix(`Change to ${quote(text)}`, { ...span, text })]
            : nearestFixes(type, TYPES.keys(), span)
        },
      )
    }
    const isRepeated = columns.has(name)
    if (isRepeated)
      problems.error(
        'duplicate-key',
        tree.start(node + 1),
        tree.end(node + 1),
        `The column ${quote(name)} is repeated. Rename one of them.`,
      )
    columns.set(isRepeated ? `${name}\n${node}` : name, { name, type, node })
  }

  private readDefault(defaults: Map<string, NodeId>): void {
    const { tree } = this.parsing
    const member = tree.size
    this.values.readMember(true)
    defaults.set(tokenText(this.parsing, member + 1), member)
    this.checkForColon(nextValue(tree, member))
  }

  private readEntry(): void {
    const { values, model } = this
    const { tree } = this.parsing
    const node = tree.size
    if (!values.readName(Kind.Name, 'a string')) return
    const [start, end] = [tree.start(node), tree.end(node)]
    const target = tree.size
    values.readValue(true)
    if (!/^#\d+$/.test(tree.source(node)) || tree.kind(target) !== Kind.String) {
      return values.fail(
        start,
        tree.end(target),
        'An entry of a dictionary is a number and a string, as in #0:"north".',
      )
    }
    const name = tree.source(node).slice(1)
    values.dictionary.entries.set(name, target)
    model.names.add({ category: 'alias', name, node, start: start + 1, end, declares: true }, values.dictionary.scope)
    this.checkForColon(target)
  }

  private checkForColon(value: NodeId): void {
    const { tree } = this.parsing
    if (value === NO_NODE || tree.kind(value) !== Kind.String || !tree.source(value).includes(':')) return
    // With more text after it, the string is broken and has its error.
    if (/[\w#]/.test(tree.text[tree.end(value)] ?? '')) return
    this.values.misreadings.report(
      tree.start(value),
      tree.end(value),
      'The JavaScript decoder cuts a string in a directive at its first colon.',
    )
  }
}
