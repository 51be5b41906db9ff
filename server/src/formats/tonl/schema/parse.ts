/** Reads TONL's schema language. A field is a member whose value is its definition, or the fields under it. */
import type { Suggestion } from '../../../data/meaning.js'
import { Flag, Kind } from '../../../syntax/kind.js'
import { formatList, quote } from '../../../syntax/phrases.js'
import { Char, lineStartAt, type Span } from '../../../syntax/text.js'
import type { Parsing } from '../../format.js'
import { Cursor } from '../cursor.js'
import { addDirective } from '../directives.js'
import { HINTS } from '../hints.js'
import { misread } from '../reference.js'
import {
  RULES,
  faultOf,
  readType,
  schemas,
  type Schema,
  type SchemaField,
  type SchemaRule,
  type Word,
} from './model.js'

const DIRECTIVES: ReadonlyMap<string, string> = new Map([
  ['schema', 'The version of the schema language.'],
  ['strict', 'Asks for strict validation. Keys that are not declared still pass, unless their object is sealed.'],
  ['description', 'What the data is.'],
  ['version', 'The version of this schema.'],
])
const IGNORED_BY_REFERENCE = ['range', 'sealed', 'strict', 'requiredKeys', 'enum']

/** The words of a definition, up to a comment. A rule's quoted value may hold blanks. */
export function wordsOf(text: string, { start, end }: Span): Word[] {
  const words: Word[] = []
  for (const { 0: word, index } of text.slice(start, end).matchAll(/\w+:(?:"[^"]*"|'[^']*')(?![^ \t])|[^ \t]+/g)) {
    if (word.startsWith('#')) break
    words.push({ text: word, start: start + index, end: start + index + word.length })
  }
  return words
}

export function parseSchema(parsing: Parsing): void {
  const { text, tree, meaning } = parsing
  const schema: Schema = { types: new Map(), fields: [] }
  schemas.set(tree, schema)
  const definitionAt = (node: number): Word[] => wordsOf(text, { start: tree.start(node), end: tree.end(node) })
  meaning.decode = (node) =>
    definitionAt(node)
      .map((word) => word.text)
      .join(' ')
  meaning.suggest = (offset) => suggest(text, offset, schema)
  meaning.explain = (node) => {
    const directive = [node, tree.parent(node)].find((id) => id > 0 && tree.kind(id) === Kind.Directive)
    if (directive) return DIRECTIVES.get(tree.source(directive + 1))
    if (!tree.has(node, Flag.Encoded)) return undefined
    const names = definitionAt(node)
      .slice(1)
      .map((word) => ruleOf(word).name)
    return (
      names
        .filter((name) => RULES.has(name))
        .map((name) => `${name}: ${RULES.get(name)![1]}`)
        .join('\n') || undefined
    )
  }
  new SchemaParser(parsing, schema).readDocument()
}

function ruleOf({ text, start, end }: Word): SchemaRule {
  const colon = text.indexOf(':')
  if (colon < 0) return { name: text, value: 'true', start, end }
  return { name: text.slice(0, colon), value: text.slice(colon + 1).replace(/^(["'])(.*)\1$/, '$2'), start, end }
}

function suggest(text: string, offset: number, { types }: Schema): Suggestion[] {
  const before = text.slice(Math.max(lineStartAt(text, offset), offset - 2_000), offset)
  const span = { start: offset - /\w*$/.exec(before)![0].length, end: offset }
  if (/^\s*@\w*$/.test(before))
    return Array.from(DIRECTIVES, ([label, detail]) => ({ ...span, label, detail, category: 'directive' }))
  if (/^\s*\w+\s*:\s*(?:list<)*\w*$/.test(before))
    return [...HINTS.keys(), ...types.keys()].map((label) => ({ ...span, label, category: 'type' }))
  if (!/^\s*\w+\s*:[^#]*\s\w*$/.test(before)) return []
  return Array.from(RULES, ([label, [argument, detail]]) => ({
    ...span,
    label,
    detail,
    category: 'directive',
    snippet: argument === 'flag' ? label : `${label}:$0`,
  }))
}

class SchemaParser {
  private readonly line: Cursor
  private readonly all: SchemaField[] = []

  constructor(
    private readonly parsing: Parsing,
    private readonly schema: Schema,
  ) {
    this.line = new Cursor(parsing.text)
  }

  readDocument(): void {
    const { tree } = this.parsing
    const top: SchemaField[] = []
    tree.open(Kind.Object, this.line.nextComment?.start ?? this.line.start)
    this.readFields(-1, top)
    tree.close()
    const used = new Set(this.all.map(({ type }) => readType(type.text)?.name))
    for (const field of top) {
      const { key, type, rules, fields } = field
      const isPlainType = /^[A-Z][A-Za-z\d]*$/.test(key.text) && type.text === 'obj' && rules.length === 0
      if (isPlainType || (/^[A-Z]/.test(key.text) && used.has(key.text))) this.schema.types.set(key.text, field)
      else this.schema.fields.push(field)
      if (isPlainType) continue
      if (this.schema.types.get(key.text) === field)
        misread(this.parsing, key, 'knows a type only as "Name: obj", and takes this for a field.')
      else if (fields.length > 0) this.reportNesting(field)
    }
    for (const field of this.all) this.checkType(field)
  }

  private readFields(indent: number, fields: SchemaField[]): void {
    const { line, parsing } = this
    while (line.indent > indent) {
      line.takeComments(parsing.tree)
      const [lead, name] = /^(\w[\w.-]*)[ \t]*:/.exec(line.source) ?? []
      const words = lead ? wordsOf(parsing.text, { start: line.start + lead.length, end: line.end }) : []
      if (name && words.length > 0) {
        const field = this.readField({ text: name, start: line.start, end: line.start + name.length }, words)
        if (indent >= 0 && field.fields.length > 0) this.reportNesting(field)
        fields.push(field)
      } else {
        this.readOtherLine()
      }
    }
    line.takeComments(parsing.tree, indent)
  }

  private readOtherLine(): void {
    const { line, parsing, schema } = this
    const { indent } = line
    if (line.first === Char.At) {
      addDirective(parsing, line)
      const description = /^@description[ \t]+["']?(.*?)["']?$/.exec(line.source)?.[1]
      if (description) schema.description = description
      return line.advance()
    }
    if (line.first === Char.Hash) {
      parsing.tree.leaf(Kind.Comment, line.start, line.end)
      return line.advance()
    }
    parsing.problems.error(
      'syntax',
      line.start,
      line.end,
      'A field is written as name: type rules, as in berth: u32 required min:1.',
    )
    do {
      line.takeComments(parsing.tree)
      parsing.tree.leaf(Kind.Error, line.start, line.end)
      line.advance()
    } while (line.indent > indent || (line.indent === indent && line.source === '}'))
  }

  private readField(key: Word, words: readonly Word[]): SchemaField {
    const { line, parsing } = this
    const { text, tree } = parsing
    const [type, ...rest] = words as [Word, ...Word[]]
    const field: SchemaField = { key, type, rules: rest.map(ruleOf).filter((rule) => this.isSound(rule)), fields: [] }
    const { indent, end: lineEnd } = line
    const { end } = words.at(-1)!
    const comment = end < lineEnd ? { start: text.indexOf('#', end), end: lineEnd } : undefined
    this.all.push(field)
    line.advance()
    const hasFields = line.indent > indent && readType(type.text)?.name === 'obj'
    tree.open(Kind.Member, key.start)
    tree.leaf(Kind.Key, key.start, key.end)
    tree.leaf((hasFields ? Kind.Name : Kind.String) | Flag.Encoded, type.start, end)
    if (comment) this.readComment(comment)
    if (hasFields) {
      if (!text.startsWith('  ', line.start - line.indent))
        misread(parsing, line, 'needs two spaces before the fields of a type. Formatting puts them there.')
      tree.open(Kind.Object, lineEnd)
      this.readFields(indent, field.fields)
      tree.close()
    }
    while (
      line.indent > indent &&
      /^\w+(?::\S|[ \t]+[^:\s]|$)/.test(line.source) &&
      RULES.has(/^\w+/.exec(line.source)![0])
    ) {
      parsing.problems.warning(
        'nonstandard',
        line.start,
        line.end,
        `These rules are not applied. Put them on the line of ${quote(key.text)}.`,
      )
      line.takeComments(tree)
      tree.leaf(Kind.Name, line.start, line.end)
      line.advance()
    }
    tree.close()
    return field
  }

  private readComment(comment: Span): void {
    const { parsing } = this
    const words = parsing.tree.source(parsing.tree.leaf(Kind.Comment, comment.start, comment.end)).split(/\s+/)
    const rule = words.find((word) =>
      /^(?:required|unique|nonempty|positive|negative|integer|(?:min|max|length|pattern|multipleOf):.+)$/.test(word),
    )
    if (rule) misread(parsing, comment, `takes the words of this comment for rules, and applies ${quote(rule)}.`)
  }

  /** Reports a rule that cannot be applied. */
  private isSound(rule: SchemaRule): boolean {
    const { parsing } = this
    const { name, value, start, end } = rule
    const fault = faultOf(rule)
    if (!RULES.has(name))
      parsing.problems.warning('nonstandard', start, end, `${quote(name)} is not a rule, so it checks nothing.`)
    else if (fault) parsing.problems.error('type-mismatch', start, end, `The rule ${name} takes ${fault}.`)
    else if (IGNORED_BY_REFERENCE.includes(name) && value !== 'false')
      misread(parsing, rule, `ignores the rule ${name}.`)
    else if (name === 'pattern' && value === 'uuid')
      misread(parsing, rule, 'looks for the letters "uuid", and refuses a real UUID.')
    return RULES.has(name) && !fault
  }

  private reportNesting({ key }: SchemaField): void {
    misread(
      this.parsing,
      key,
      `moves the fields under ${quote(key.text)} out of it. Declare them in a type, as in "Name: obj".`,
    )
  }

  private checkType({ type }: SchemaField): void {
    const { problems } = this.parsing
    const read = readType(type.text)
    if (!read)
      return problems.error('syntax', type.start, type.end, 'A type is written as str, Boat, str? or list<str>.')
    if (HINTS.has(read.name) || this.schema.types.has(read.name)) return
    const start = type.start + read.offset
    const message = `The type ${quote(read.name)} is not declared, so any value passes. The built-in types are ${formatList(Array.from(HINTS.keys()))}.`
    problems.warning('unresolved-reference', start, start + read.name.length, message)
  }
}
