/** JSONic's grammar needs to look ahead: only a later `!` makes a name a call, and only what follows makes `(` a dict. */
import { LimitExceeded } from '../../syntax/limits.js'
import type { Tokens } from './tokens.js'

export const NO_MATCH = -1
export const OPERATORS = ['&', '+', '-', '*', '/']
const DEEPEST_EXPRESSION = 500

export function checkNesting(depth: number, offset: number): void {
  if (depth > DEEPEST_EXPRESSION)
    throw new LimitExceeded(`This expression is nested more than ${DEEPEST_EXPRESSION} levels deep.`, offset)
}

/** Each `after…` method gives the index of the token after the construct that starts at `index`, or NO_MATCH. */
export class Lookahead {
  private readonly calls = new Map<number, number>()
  private readonly hasCalls: boolean
  private depth = 0

  constructor(private readonly tokens: Tokens) {
    this.hasCalls = tokens.kinds.includes('!')
  }

  afterCall(index: number): number {
    if (!this.hasCalls || this.tokens.kinds[index] !== 'name') return NO_MATCH
    const known = this.calls.get(index) ?? this.matchCall(index)
    this.calls.set(index, known)
    return known
  }

  /** Among arguments, the `!` after a plain name ends the call around it: `f x!` has one call, not two. */
  isCall(index: number, isArgument: boolean): boolean {
    const { tokens } = this
    const isVariable =
      isArgument && (this.isIndexed(index) || (tokens.onLine(index + 1) === '!' && tokens.onLine(index + 2) !== '!'))
    return !isVariable && this.afterCall(index) !== NO_MATCH
  }

  afterDottedName(index: number): number {
    while (this.tokens.onLine(index + 1) === '.' && this.tokens.onLine(index + 2) === 'name') index += 2
    return index + 1
  }

  /** `v(0)`, with no blank before the parenthesis. */
  isIndexed(index: number): boolean {
    const { tokens } = this
    const isGlued = tokens.onLine(index + 1) === '(' && tokens.ends[index] === tokens.starts[index + 1]
    return isGlued && tokens.onLine(index + 2) === 'number' && tokens.onLine(index + 3) === ')'
  }

  /** A group cannot span lines, and holds no statement. */
  opensDict(paren: number): boolean {
    const { tokens } = this
    const first = tokens.onLine(paren + 1)
    if (first !== 'name') return first === 'end' || first === ')' || first === '@'
    const startsValue = ['name', 'number', 'string', 'unclosed string', '(', '{', '?', '=', ':'].includes(
      tokens.onLine(paren + 2),
    )
    return this.afterCall(paren + 1) !== NO_MATCH || (startsValue && !this.isIndexed(paren + 1))
  }

  afterExpression(index: number, isArgument: boolean): number {
    checkNesting(++this.depth, this.tokens.starts[index]!)
    let after = this.afterFactor(index, isArgument)
    while (after !== NO_MATCH && OPERATORS.includes(this.tokens.onLine(after)))
      after = this.afterFactor(after + 1, isArgument)
    this.depth--
    return after
  }

  private afterFactor(index: number, isArgument: boolean): number {
    const kind = this.tokens.onLine(index)
    if (kind === 'number' || kind === 'string') return index + 1
    if (kind === 'name')
      return this.isCall(index, isArgument) ? this.afterCall(index) : index + (this.isIndexed(index) ? 4 : 1)
    const closer = kind === '(' ? this.afterExpression(index + 1, false) : NO_MATCH
    return closer !== NO_MATCH && this.tokens.onLine(closer) === ')' ? closer + 1 : NO_MATCH
  }

  private matchCall(index: number): number {
    const { tokens } = this
    let at = this.afterDottedName(index)
    if (tokens.onLine(at) !== '!') {
      at = this.afterExpression(at, true)
      while (at !== NO_MATCH && tokens.onLine(at) === ',') at = this.afterExpression(at + 1, true)
    }
    return at !== NO_MATCH && tokens.onLine(at) === '!' ? at + 1 : NO_MATCH
  }
}
