/**
 * RFC 9535 through json-p3. It passes the compliance suite, but departs from the RFC in a few places that the suite
 * does not try, and compares numbers as doubles. Those are corrected here, and test/query holds each case.
 */
import { JSONPathEnvironment, JSONPathNodeList, TokenKind, jsonpath, type JSONValue, type Token } from 'json-p3'
import type { Path } from '../data/path.js'
import { ExactNumber, type Value, type ValueObject } from '../data/value.js'

type Expression = jsonpath.expressions.FilterExpression
type Stream = { readonly current: Token }

/** The part of json-p3's parser that its types keep private. */
interface Parser {
  readonly tokenMap: Map<string, (stream: Stream) => Expression>
  parseInfixExpression(stream: Stream, left: Expression): jsonpath.expressions.InfixExpression
}

export interface Evaluator {
  /** The keys and indexes of a path that can match only one place. An index below 0 counts from the end. */
  readonly steps: Path | undefined
  /** The key or index of the last segment, if it has only that. */
  readonly lastStep: string | number | undefined
  /** The places that match, or with `segments` those that match as many segments of the path. */
  find(data: Value, segments?: number): Path[]
  readonly segmentCount: number
}

/** Throws json-p3's own errors. */
export function compileEvaluator(path: string): Evaluator {
  const environment = new Environment()
  const { segments } = environment.compile(path)
  const steps = segments.map((segment) => {
    const [selector, other] = segment.selectors
    if (other || segment.token.kind === TokenKind.DDOT) return undefined
    if (selector instanceof jsonpath.selectors.NameSelector) return selector.name
    return selector instanceof jsonpath.selectors.IndexSelector ? selector.index : undefined
  })
  return {
    steps: steps.every((step) => step !== undefined) ? steps : undefined,
    lastStep: steps.at(-1),
    segmentCount: segments.length,
    // The eager query passes all matches as arguments of one call, which overflows the stack on a long list.
    find: (data, count) =>
      Array.from(
        new jsonpath.JSONPathQuery(environment, segments.slice(0, count)).lazyQuery(environment.load(data)),
        ({ location }) => location,
      ),
  }
}

class Environment extends JSONPathEnvironment {
  private root: JSONValue = null
  private readonly rootQueries = new Map<Expression, JSONPathNodeList>()
  /** An object puts keys such as `10` before all others. These are the ones that have such a key. */
  private readonly keyOrders = new Map<object, string[]>()

  constructor() {
    // A document's depth is limited when it is parsed.
    super({ maxRecursionDepth: Infinity })
    this.correctParser((this as unknown as { parser: Parser }).parser)
    this.correctFunctions()
  }

  load(data: Value): JSONValue {
    this.rootQueries.clear()
    this.keyOrders.clear()
    return (this.root = this.toJson(data))
  }

  override entries(object: Record<string, JSONValue>): [string, JSONValue][] {
    return this.keyOrders.get(object)?.map((key) => [key, object[key]]) ?? Object.entries(object)
  }

  private toJson(value: Value): JSONValue {
    if (value instanceof ExactNumber) return comparable(value)
    if (Array.isArray(value)) return value.map((item) => this.toJson(item))
    return value instanceof Map ? this.toJsonObject(value) : value
  }

  private toJsonObject(members: ValueObject): JSONValue {
    const object: Record<string, JSONValue> = {}
    let hasIndexKeys = false
    for (const [key, member] of members) {
      hasIndexKeys ||= key < ':'
      const value = this.toJson(member)
      if (key === '__proto__') Object.defineProperty(object, key, { value, enumerable: true })
      else object[key] = value
    }
    if (hasIndexKeys) this.keyOrders.set(object, [...members.keys()])
    return object
  }

  private correctParser(parser: Parser): void {
    const { tokenMap } = parser
    const parseNumber = tokenMap.get(TokenKind.NUMBER)!.bind(parser)
    // json-p3 takes the zero of `0.5` for a leading one.
    tokenMap.set(TokenKind.NUMBER, (stream) => {
      const { value } = stream.current
      if (!/^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(value)) return parseNumber(stream)
      return new jsonpath.expressions.NumberLiteral(stream.current, comparable(new ExactNumber(value)))
    })

    // In a filter inside a filter, json-p3 takes `$` for the outer `@`. It also evaluates `$…` anew for each item.
    const parseRootQuery = tokenMap.get(TokenKind.ROOT)!.bind(parser)
    tokenMap.set(TokenKind.ROOT, (stream) => {
      const query = parseRootQuery(stream) as jsonpath.expressions.RootQuery
      query.evaluate = () => {
        if (!this.rootQueries.has(query))
          this.rootQueries.set(query, new JSONPathNodeList([...query.path.lazyQuery(this.root)]))
        return this.rootQueries.get(query)!
      }
      return query
    })

    const parseInfix = parser.parseInfixExpression.bind(parser)
    parser.parseInfixExpression = (stream, left) => {
      const infix = parseInfix(stream, left)
      if (!infix.logical)
        infix.evaluate = (context) => compare(left.evaluate(context), infix.operator, infix.right.evaluate(context))
      return infix
    }
  }

  private correctFunctions(): void {
    // json-p3 measures text in UTF-16 units, and matches a number as if it were its digits.
    const length = this.functionRegister.get('length')!
    const measure = length.call.bind(length)
    length.call = (value) => (typeof value === 'string' ? Array.from(value).length : measure(value))
    for (const name of ['match', 'search']) {
      const filter = this.functionRegister.get(name)!
      const test = filter.call.bind(filter)
      filter.call = (text, pattern) => typeof text === 'string' && test(text, pattern)
    }
  }
}

/** Beyond 2^53, neighbouring IDs are the same double, so such an integer is a BigInt, which json-p3 passes along. */
function comparable(number: ExactNumber): number {
  const rounded = Number(number.text)
  if (Math.abs(rounded) <= Number.MAX_SAFE_INTEGER || !Number.isFinite(rounded)) return rounded
  const { negative, digits, exponent } = number.parts
  if (exponent < 0n) return rounded
  return (BigInt(negative ? `-${digits}` : digits) * 10n ** exponent) as unknown as number
}

function compare(leftOperand: unknown, operator: string, rightOperand: unknown): boolean {
  const [left, right] = [valueOf(leftOperand), valueOf(rightOperand)]
  if (!isNumeric(left) || !isNumeric(right)) return jsonpath.expressions.compare(left, operator, right)
  return jsonpath.expressions.compare(left < right ? -1 : left > right ? 1 : left >= right ? 0 : NaN, operator, 0)
}

function valueOf(operand: unknown): unknown {
  return operand instanceof JSONPathNodeList && operand.length === 1 ? operand.nodes[0]!.value : operand
}

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint'
}
