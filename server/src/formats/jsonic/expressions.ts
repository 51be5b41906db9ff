import { ExactNumber } from '../../data/value.js'
import { unsafeFix, type Fix, type Fixes } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { DEFAULT_LIMITS, LimitExceeded } from '../../syntax/limits.js'
import { formatCount, formatNumber, quote } from '../../syntax/phrases.js'
import { insertion } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { NameTable } from '../shared/name-table.js'
import { MOST_NAMES_COMPARED, nearestFixes } from '../shared/nearest.js'
import { toJsonSpelling } from '../shared/scalars.js'
import { UNKNOWN, operate, scalarOf, type Computed, type Scope } from './computed.js'
import { Lookahead, checkNesting } from './lookahead.js'
import { afterRun, slipAfterString, slipAtNumber, slipAtText, slipAtValue, type Slip } from './recovery.js'
import { NAME, Tokens } from './tokens.js'

/** Loosest first. */
const PRECEDENCE = [['&'], ['+', '-'], ['*', '/']]
/** Roughly the characters that variables and marks may add, beyond ten for each one in the file. */
const EXPANSION_ALLOWANCE = 10_000_000

/** Steps through the tokens, and works out each expression as it reads it. A call is read, and never run. */
export class Expressions {
  readonly tokens: Tokens
  readonly lookahead: Lookahead
  readonly scope: Scope = { variables: new Map(), marks: new Map() }
  readonly names = new NameTable({
    pattern: NAME,
    description: 'letters, digits, "_" and "$", and does not start with a digit',
  })
  /** The values of Alias and Expression nodes, and where each Alias got its own. */
  readonly values = new Map<NodeId, Computed>()
  readonly targets = new Map<NodeId, NodeId>()
  /** The token of each top-level property's name, since it may be a variable that lacks its `=`. */
  readonly topProperties = new Map<string, number>()
  index = 0
  /** The statement at hand has had its syntax error. */
  isBroken = false
  /** A `@uses` could not be followed, so any name may be defined. */
  hasUnknownNames = false
  /** How many dicts are open. */
  level = 0
  private nesting = 0
  /** The token after the run of names that was last looked along. */
  private afterWords = 0
  private expansionLeft: number

  constructor(protected readonly parsing: Parsing) {
    this.tokens = new Tokens(parsing.text)
    this.lookahead = new Lookahead(this.tokens)
    this.expansionLeft = EXPANSION_ALLOWANCE + 10 * parsing.text.length
  }

  get start(): number {
    return this.tokens.starts[this.index]!
  }

  get previousEnd(): number {
    return this.tokens.ends[this.index - 1]!
  }

  /** Passes the next token if it is on this line and of that kind. */
  takes(kind: string): boolean {
    return this.tokens.onLine(this.index) === kind && ++this.index > 0
  }

  fail(token: number, message: string, fixes?: Fixes): void {
    this.report({ span: this.tokens.span(token), message, fixes })
  }

  report({ span, message, fixes }: Slip): void {
    if (!this.isBroken) this.parsing.problems.error('syntax', span.start, span.end, message, fixes)
    this.isBroken = true
  }

  /** Reads one expression into one node. */
  readNode(): Computed {
    const { tokens, index: first, start } = this
    const { tree } = this.parsing
    const computed = this.read(0, false)
    if (this.index === first) return computed
    const kind = this.index === first + 1 ? tokens.kinds[first] : undefined
    const source = tokens.source(first)
    if (kind === 'string') tree.leaf(Kind.String | Flag.Quoted, start, this.previousEnd)
    else if (kind === 'number')
      tree.leaf(Kind.Number | (/^0\d/.test(source) ? Flag.Encoded : 0), start, this.previousEnd)
    else {
      const node = tree.leaf(kind === 'name' ? Kind.Alias : Kind.Expression, start, this.previousEnd)
      const target = kind === 'name' ? this.scope.variables.get(source)?.node : undefined
      this.values.set(node, computed)
      if (target !== undefined) this.targets.set(node, target)
    }
    return computed
  }

  readCall(): void {
    this.index = this.lookahead.afterDottedName(this.index)
    if (this.takes('!')) return
    do this.read(0, true)
    while (this.takes(','))
    this.takes('!')
  }

  /** Records a use of a variable or mark, and reports it if there is no such. */
  use(token: number, category: 'variable' | 'mark', found: Computed | undefined): void {
    const { tokens, parsing } = this
    const [name, start, end] = [tokens.source(token), tokens.starts[token]!, tokens.ends[token]!]
    this.names.add({ category, name, start, end, node: parsing.tree.size, declares: false })
    if (found) return this.expand(found, start)
    if (this.hasUnknownNames) return
    const property = category === 'variable' ? this.topProperties.get(name) : undefined
    if (property !== undefined) return this.reportMissingEquals(name, property)
    const advice = /^(?:true|false|null)$/.test(name) ? ' JSONic has no true, false or null.' : ''
    const defined = category === 'variable' ? this.scope.variables : this.scope.marks
    // Fixes are made later, when names from further down have joined these.
    const known = Math.min(defined.size, MOST_NAMES_COMPARED)
    const fixes = (): Fix[] => [
      ...(advice ? [] : nearestFixes(name, defined.keys(), { start, end }, known)),
      ...(category === 'variable' ? [unsafeFix('Quote it as text', { start, end, text: `"${name}"` })] : []),
    ]
    parsing.problems.error(
      'unresolved-reference',
      start,
      end,
      `No ${category} ${quote(name)} is defined above this line.${advice}`,
      fixes,
    )
  }

  private reportMissingEquals(name: string, token: number): void {
    const { start, end } = this.tokens.span(token)
    const message = `${quote(name)} is used as a variable below, but without "=" this is a property.`
    const fix = unsafeFix('Make it a variable', insertion(end, ' ='))
    this.parsing.problems.error('unresolved-reference', start, end, message, [fix])
    this.scope.variables.set(name, { computed: UNKNOWN })
  }

  private expand({ size, depth }: Computed, offset: number): void {
    const limit = this.parsing.options.limits?.depth ?? DEFAULT_LIMITS.depth
    if (this.level + depth >= Math.min(limit, DEFAULT_LIMITS.depth))
      throw new LimitExceeded('This would nest the data deeper than "limits.depth" allows.', offset)
    if ((this.expansionLeft -= size) > 0) return
    throw new LimitExceeded(
      `Variables and marks may add at most about ${formatNumber(EXPANSION_ALLOWANCE)} characters to a document.`,
      offset,
    )
  }

  private read(precedence: number, isArgument: boolean): Computed {
    const operators = PRECEDENCE[precedence]
    if (!operators) return this.readFactor(isArgument)
    let left = this.read(precedence + 1, isArgument)
    while (operators.includes(this.tokens.onLine(this.index))) {
      const operator = this.index++
      const result = operate(this.tokens.kinds[operator]!, left, this.read(precedence + 1, isArgument))
      left = typeof result === 'string' ? this.reject(operator, result) : result
    }
    return left
  }

  private readFactor(isArgument: boolean): Computed {
    const { tokens, index } = this
    const kind = tokens.onLine(index)
    const slip = kind === 'number' ? slipAtNumber(tokens, index) : undefined
    if (slip) this.report(slip)
    if (kind === 'string' && !this.isBroken) this.checkQuotes()
    if (this.takes('number')) return scalarOf(new ExactNumber(toJsonSpelling(tokens.source(index))))
    if (this.takes('string')) return scalarOf(tokens.source(index).slice(1, -1))
    if (kind === 'name' && !this.lookahead.isCall(index, isArgument)) return this.readVariable()
    if (kind !== 'name' && kind !== '(') return this.failOnFactor()
    checkNesting(++this.nesting, this.start)
    let computed = UNKNOWN
    if (this.takes('(')) {
      computed = this.read(0, false)
      if (!this.takes(')')) this.fail(index, 'This "(" is not closed on its line.')
    } else {
      this.readCall()
      const message = 'Pith does not run calls, so this has no value here.'
      if (!isArgument) this.parsing.problems.warning('unevaluated', tokens.starts[index]!, this.previousEnd, message)
    }
    this.nesting--
    return computed
  }

  /** If a comment follows the string, the line is valid all the same. */
  private checkQuotes(): void {
    const slip = slipAfterString(this.tokens, this.index)
    if (!slip) return
    const { span, message } = slip
    if (this.tokens.text[span.end] !== '#') this.report(slip)
    else this.parsing.problems.warning('swallowed-text', span.start, span.end, message)
  }

  private readVariable(): Computed {
    const token = this.index++
    const whole = this.scope.variables.get(this.tokens.source(token))?.computed
    if (!whole && !this.hasUnknownNames && this.tryReportWords(token)) return UNKNOWN
    if (!this.lookahead.isIndexed(token)) return (this.use(token, 'variable', whole), whole ?? UNKNOWN)
    this.index += 3
    const item = whole?.items?.[Number(this.tokens.source(token + 2))]
    this.use(token, 'variable', whole && (item ?? UNKNOWN))
    if (item || whole?.value === undefined) return item ?? UNKNOWN
    return whole.items
      ? this.reject(token + 2, `This list has ${formatCount(whole.items.length, 'item')}, counted from 0.`)
      : this.reject(token, 'Only a list has items, and this variable is none.')
  }

  /** Bare words up to the end of the line, or that run into other marks, are text and not a variable and a property. */
  private tryReportWords(first: number): boolean {
    const { tokens } = this
    if (first >= this.afterWords) this.afterWords = afterRun(tokens, first + 1, ['name'])
    const after = this.afterWords
    const runsOn =
      tokens.starts[after] === tokens.ends[after - 1] &&
      /^(?:[:.@'"]|\/\w+\.\w|[^\0-~])/.test(tokens.text.slice(tokens.starts[after], tokens.starts[after]! + 100))
    const isSentence =
      after > first + 1 &&
      (tokens.onLine(after) !== 'number' || tokens.onLine(after + 1) === ':') &&
      tokens.onLine(after) !== 'string'
    const isUnknown = tokens.onLine(after + 1) === 'name' && !this.scope.variables.has(tokens.source(after + 1))
    if (!runsOn && !isSentence && !(tokens.onLine(after) === ',' && isUnknown && /^[A-Z]/.test(tokens.source(first))))
      return false
    if (!this.isBroken) this.report(slipAtText(tokens.text, tokens.starts[first]!))
    this.index = after
    return true
  }

  private failOnFactor(): Computed {
    if (!this.isBroken) this.report(slipAtValue(this.tokens, this.index))
    this.takes('unclosed string')
    return UNKNOWN
  }

  private reject(token: number, message: string): Computed {
    this.parsing.problems.error('type-mismatch', this.tokens.starts[token]!, this.tokens.ends[token]!, message)
    return UNKNOWN
  }
}
