import { safeFix, unsafeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { contentStart, indentationAt, insertion, lineEndAt, lineEndingOf } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { UNKNOWN, dictOf, listOf, type Computed, type Properties, type Scope } from './computed.js'
import { Expressions } from './expressions.js'
import { NO_MATCH } from './lookahead.js'
import { slipAtStatement } from './recovery.js'

/** What another file defines; or why it cannot be used; or undefined where no files can be read. */
export type Importer = (name: string) => Scope | string | undefined

/** Definitions, insertions, calls and `@uses` become Directives, and properties Members. */
export class Statements extends Expressions {
  /** What each `name?` puts in its place. */
  readonly insertions = new Map<NodeId, Properties>()
  private comment = 0
  /** Indentation means nothing, except to tell which bracket lacks its closer while some do. */
  private missingClosers = 0

  constructor(
    parsing: Parsing,
    private readonly importer: Importer,
  ) {
    super(parsing)
    for (const kind of this.tokens.kinds) {
      if (kind === '(' || kind === '{') this.missingClosers++
      else if (kind === ')' || kind === '}') this.missingClosers--
    }
  }

  readDocument(): void {
    this.parsing.tree.open(Kind.Object, contentStart(this.parsing.text))
    this.readStatements('end')
  }

  private readStatements(closer: string, margin?: string): Properties {
    const { tokens } = this
    const properties: Properties = new Map()
    for (;;) {
      if (this.isPast(margin, closer)) return properties
      this.takeComments()
      const kind = tokens.kinds[this.index]
      if (kind === closer || kind === 'end') return properties
      const first = this.index
      this.isBroken = false
      this.readStatement(properties)
      if (this.isBroken) this.skipLine(first, closer)
    }
  }

  /** Whether the line at hand lies outside an unclosed body whose opener's line is indented by `margin`. */
  private isPast(margin: string | undefined, closer: string): boolean {
    const { tokens, index } = this
    if (margin === undefined || this.missingClosers <= 0 || !tokens.opensLine[index]) return false
    const { length } = indentationAt(tokens.text, this.start)
    return tokens.kinds[index] === closer ? length < margin.length : length <= margin.length
  }

  private readStatement(properties: Properties): void {
    const { tokens, index } = this
    const kind = tokens.kinds[index]
    const next = tokens.onLine(index + 1)
    const slip = slipAtStatement(tokens, index)
    if (slip) this.report(slip)
    else if (kind === '@' && next === 'name' && tokens.source(index + 1) === 'uses') this.readUses()
    else if (kind === ')' || kind === '}') this.fail(index, 'Nothing is open for this to close.')
    else if (kind !== 'name') this.fail(index, 'A statement starts with a bare name, as in depth 4.')
    else if (next === 'end' && this.missingClosers < 0) this.readWithoutOpener(properties)
    else if (next === '{') this.define('mark', (name) => this.scope.marks.set(name, this.readBody('}')))
    else if (next === '?') this.readInsertion(properties)
    else if (this.lookahead.afterCall(index) !== NO_MATCH) this.inDirective(() => this.readCall())
    else if (next === '=') this.define('variable', (name) => this.readVariableValue(name))
    else this.readProperty(properties)
  }

  /** The token at hand is the directive's key. */
  private inDirective(read: () => void): NodeId {
    const { tree } = this.parsing
    const node = tree.open(Kind.Directive, this.start)
    tree.leaf(Kind.Key, this.start, this.tokens.ends[this.index]!)
    read()
    tree.close(Math.max(this.previousEnd, tree.endOfLastChild()))
    return node
  }

  private define(category: 'variable' | 'mark', read: (name: string) => unknown): void {
    const { tokens, index, start } = this
    const name = tokens.source(index)
    const node = this.inDirective(() => (this.index++, read(name))) + 1
    this.names.add({ category, name, start, end: tokens.ends[index]!, node, declares: true })
  }

  private readVariableValue(name: string): void {
    const { tokens, lookahead } = this
    const { tree } = this.parsing
    const paren = ++this.index
    const node = tree.size
    const isList =
      tokens.onLine(paren) === '(' &&
      !lookahead.opensDict(paren) &&
      tokens.onLine(lookahead.afterExpression(paren + 1, false)) === ','
    const computed = isList ? this.readList(true) : this.readValue()
    this.scope.variables.set(name, { computed, node: tree.size > node ? node : undefined })
  }

  private readProperty(properties: Properties): void {
    const { tree } = this.parsing
    const token = this.index
    const member = tree.open(Kind.Member, this.start)
    tree.leaf(Kind.Key, this.start, this.tokens.ends[this.index++]!)
    if (this.takes(':')) {
      const colon = { start: this.previousEnd - 1, end: this.previousEnd }
      const text = this.start === colon.end ? ' ' : ''
      this.parsing.problems.error(
        'syntax',
        colon.start,
        colon.end,
        'A name and its value have no colon between them in JSONic.',
        () => [safeFix('Remove the colon', { ...colon, text })],
      )
    }
    const computed = this.readValue()
    if (computed.value === undefined && tree.size > member + 2) tree.addFlag(member + 2, Flag.Absent)
    tree.close(Math.max(this.previousEnd, tree.endOfLastChild()))
    const name = this.tokens.source(token)
    this.setProperty(properties, name, computed, token)
    if (this.level === 0 && !this.isBroken && this.tokens.kinds[token + 1] !== ':') this.topProperties.set(name, token)
  }

  private setProperty(properties: Properties, name: string, computed: Computed, token: number): void {
    if (properties.has(name)) {
      const message = `The key ${quote(name)} is repeated. This one replaces the earlier one.`
      this.parsing.problems.warning('duplicate-key', this.tokens.starts[token]!, this.tokens.ends[token]!, message)
    }
    properties.set(name, computed)
  }

  /** A name alone on its line, in a file with a closer too many: if one ends the lines under it, its opener is missing. */
  private readWithoutOpener(properties: Properties): void {
    const { tokens, index: name } = this
    const { tree } = this.parsing
    const indentOf = (token: number): number => indentationAt(tokens.text, tokens.starts[token]!).length
    const margin = tokens.opensLine[name] ? indentOf(name) : Infinity
    let last = name + 1
    while (tokens.kinds[last] !== 'end' && (!tokens.opensLine[last] || indentOf(last) > margin)) last++
    const closer = tokens.kinds[last]!
    const opener = closer === ')' ? '(' : '{'
    if ((closer !== ')' && closer !== '}') || indentOf(last) !== margin) return this.readProperty(properties)
    this.missingClosers++
    this.fail(name, `A "${opener}" must follow this name, to open what the "${closer}" below closes.`, [
      unsafeFix(`Add "${opener}"`, insertion(tokens.ends[name]!, ` ${opener}`)),
    ])
    const readBody = (): Properties => {
      this.index = name
      return this.readBody(closer, tokens.ends[name])
    }
    if (closer === '}') return this.define('mark', (mark) => this.scope.marks.set(mark, readBody()))
    tree.open(Kind.Member, this.start)
    tree.leaf(Kind.Key, this.start, tokens.ends[name]!)
    this.setProperty(properties, tokens.source(name), dictOf(readBody()), name)
    tree.close()
  }

  private readValue(): Computed {
    const { tokens, lookahead, index } = this
    if (tokens.onLine(index) === '(' && lookahead.opensDict(index)) return dictOf(this.readBody(')'))
    if (
      this.missingClosers > 0 &&
      tokens.onLine(index) === '(' &&
      tokens.touches(index + 1, '(') &&
      tokens.onLine(index + 2) === 'end'
    ) {
      this.missingClosers--
      this.fail(this.index++, 'This "(" is doubled.', [unsafeFix('Remove "("', { ...tokens.span(index), text: '' })])
      return dictOf(this.readBody(')'))
    }
    const gap = { start: this.previousEnd, end: this.start, text: ' ' }
    if (tokens.kinds[index] === '(' && tokens.opensLine[index] && !tokens.text.slice(gap.start, gap.end).trim()) {
      this.fail(index, 'The "(" of a dict stands on the line of its name.', [safeFix('Move it up', gap)])
      return dictOf(this.readBody(')'))
    }
    const after = lookahead.afterExpression(index, false)
    return after !== NO_MATCH && tokens.onLine(after) === ',' ? this.readList(false) : this.readNode()
  }

  private readList(isInParentheses: boolean): Computed {
    const { tree } = this.parsing
    const paren = this.index
    const items: Computed[] = []
    tree.open(Kind.Array, this.start)
    if (isInParentheses) this.index++
    do items.push(this.readNode())
    while (this.takes(','))
    if (isInParentheses && !this.takes(')')) this.fail(paren, 'This "(" is not closed on its line.')
    tree.close(this.previousEnd)
    return listOf(items)
  }

  /** The token at hand is the opener, or the name that lacks one. */
  private readBody(closer: string, start: number = this.start): Properties {
    const { tree } = this.parsing
    const opener = this.index
    tree.open(Kind.Object, start)
    this.index++
    this.level++
    const margin = this.marginOf(opener)
    const properties = this.readStatements(closer, margin)
    this.level--
    this.isBroken = false
    if (this.tokens.kinds[this.index] === closer && !this.isPast(margin, closer)) this.index++
    else this.failOnUnclosed(opener, closer)
    tree.close(Math.max(this.previousEnd, tree.endOfLastChild()))
    this.skipDoubledCloser(closer)
    return properties
  }

  /** In a file with a closer too many, one that touches a closer at the start of a line is the likely one. */
  private skipDoubledCloser(closer: string): void {
    const { tokens, index } = this
    if (this.missingClosers >= 0 || !tokens.opensLine[index - 1] || !tokens.touches(index, closer)) return
    this.missingClosers++
    this.fail(index, 'Nothing is open for this to close.', [
      unsafeFix(`Remove "${closer}"`, { ...tokens.span(index), text: '' }),
    ])
    this.index++
  }

  /** The indentation of an opener's line, if the lines of its body stand deeper. */
  private marginOf(opener: number): string | undefined {
    const { text, starts, opensLine } = this.tokens
    if (this.missingClosers <= 0 || !opensLine[opener + 1]) return undefined
    const margin = indentationAt(text, starts[opener]!)
    return indentationAt(text, starts[opener + 1]!).length > margin.length ? margin : undefined
  }

  private failOnUnclosed(opener: number, closer: string): void {
    const { text, starts, opensLine } = this.tokens
    const end = this.previousEnd
    this.missingClosers--
    this.fail(opener, `This is never closed. End it with "${closer}".`, () => {
      const line = lineEndingOf(text) + indentationAt(text, starts[opener]!) + closer
      const edit = opensLine[opener + 1] ? insertion(lineEndAt(text, end), line) : insertion(end, closer)
      return [unsafeFix(`Add "${closer}"`, edit)]
    })
  }

  private readInsertion(properties: Properties): void {
    const { tree } = this.parsing
    const token = this.index
    const mark = this.scope.marks.get(this.tokens.source(token))
    this.use(token, 'mark', mark && dictOf(mark))
    tree.addFlag(tree.innermost, Flag.Derived)
    this.insertions.set(
      this.inDirective(() => (this.index += 2)),
      mark ?? new Map([[this.tokens.source(token), UNKNOWN]]),
    )
    for (const [name, computed] of mark ?? []) this.setProperty(properties, name, computed, token)
  }

  private readUses(): void {
    const { tokens, scope, start } = this
    const { problems } = this.parsing
    const token = this.index + 2
    this.inDirective(() => {
      this.index += 2
      if (!this.takes('name'))
        this.fail(token - 1, '"@uses" needs the name of a file in this folder, without ".jsonic".')
    })
    const imported = this.isBroken ? undefined : this.importer(tokens.source(token))
    this.hasUnknownNames ||= typeof imported !== 'object'
    if (typeof imported === 'string')
      problems.error('unresolved-reference', tokens.starts[token]!, tokens.ends[token]!, imported)
    else if (imported) {
      for (const [name, { computed }] of imported.variables) scope.variables.set(name, { computed })
      for (const [name, mark] of imported.marks) scope.marks.set(name, mark)
      for (const name of [...imported.variables.keys(), ...imported.marks.keys()]) this.names.imported.add(name)
    } else if (!this.isBroken) {
      problems.warning(
        'unevaluated',
        start,
        this.previousEnd,
        'Other files cannot be read from here, so what this one defines has no value.',
      )
    }
  }

  /** Skips the rest of a broken statement's line, but not the closer of the dict around it. */
  private skipLine(first: number, closer: string): void {
    const { tokens, start, index } = this
    let depth = 0
    while (tokens.kinds[this.index] !== 'end' && (this.index === first || !tokens.opensLine[this.index])) {
      const kind = tokens.kinds[this.index]
      if (depth === 0 && kind === closer && this.index > first) break
      depth = Math.max(0, depth + (kind === '(' || kind === '{' ? 1 : kind === ')' || kind === '}' ? -1 : 0))
      this.index++
    }
    if (this.index > index) this.parsing.tree.leaf(Kind.Error, start, this.previousEnd)
  }

  private takeComments(): void {
    const { comments } = this.tokens
    for (let next = comments[this.comment]; next && next.start < this.start; next = comments[++this.comment]) {
      this.parsing.tree.leaf(Kind.Comment, next.start, next.end)
    }
  }
}
