/** qjson's calculations, over 64-bit integers (bigint here) and floats (number). */
import { quote } from '../../syntax/phrases.js'
import { toJsonSpelling } from '../shared/scalars.js'
import { TIMESTAMP, secondsOf } from './timestamps.js'

export const LARGEST_INTEGER = 2n ** 63n - 1n

export interface Calculation {
  /** The result in JSON's spelling. */
  readonly text: string
  /** Just one number, perhaps with a sign. */
  readonly isLiteral: boolean
  readonly unit: 'none' | 'duration' | 'timestamp'
  readonly warning: string | undefined
}

type Operand = bigint | number

const NUMBER = /0x[\da-f_]+|0o[0-7_]+|0b[01_]+|(?:\d[\d_]*(?:\.(?:\d[\d_]*)?)?|\.\d[\d_]*)(?:e[+-]?\d[\d_]*)?/iy
const LITERAL = new RegExp(`^[+-]?(?:${NUMBER.source})$`, 'i')
const SECONDS: Record<string, number> = { w: 604_800, d: 86_400, h: 3_600, m: 60, s: 1 }
const PRECEDENCE: Record<string, number> = { '*': 2, '/': 2, '%': 2, '&': 2, '+': 1, '-': 1, '|': 1, '^': 1 }
/** As deep as the reference lets anything nest. It keeps the recursion bounded. */
const DEEPEST_PARENTHESES = 200

export function calculate(source: string): Calculation | { readonly error: string } {
  const calculator = new Calculator(source)
  const result = calculator.readAll()
  const { error, unit, warning } = calculator
  if (error !== undefined) return { error }
  const isLiteral = LITERAL.test(source)
  if (typeof result === 'bigint') return { text: String(result), isLiteral, unit, warning }
  if (isLiteral) return { text: toJsonSpelling(source), isLiteral, unit, warning }
  if (!Number.isFinite(result)) return { error: 'The result of this calculation is too large for a float.' }
  return { text: String(Number(result.toPrecision(16))), isLiteral, unit, warning }
}

class Calculator {
  error: string | undefined
  warning: string | undefined
  unit: Calculation['unit'] = 'none'
  private position = 0

  constructor(private readonly source: string) {}

  readAll(): Operand {
    const result = this.readOperations(1, 0)
    return this.peek() === '' ? result : this.failAtText()
  }

  /** Reads operators that bind at least as tightly as `precedence`. */
  private readOperations(precedence: number, depth: number): Operand {
    let left = this.readDuration(depth)
    for (let operator = this.peek(); (PRECEDENCE[operator] ?? 0) >= precedence; operator = this.peek()) {
      this.position++
      left = this.apply(operator, left, this.readOperations(PRECEDENCE[operator]! + 1, depth))
    }
    return left
  }

  private readDuration(depth: number): Operand {
    let amount = this.readSigned(depth)
    if (!SECONDS[this.peek()]) return amount
    if (this.unit === 'none') this.unit = 'duration'
    const isNegative = amount < 0
    let total = 0
    for (let seconds = SECONDS[this.peek()]; seconds; seconds = SECONDS[this.peek()]) {
      total += Number(amount) * seconds
      this.position++
      const next = this.peek()
      if (/[*/%&|^]/.test(next)) return this.fail(`"${next}" cannot follow a unit. Put the duration in parentheses.`)
      if (!/[\d.]/.test(next)) return total
      if (isNegative) this.warning = 'The minus applies only to the first part of this duration.'
      amount = this.readNumber()
    }
    return total + Number(amount)
  }

  private readSigned(depth: number): Operand {
    const signs: string[] = []
    while (/[-+~]/.test(this.peek())) signs.push(this.source[this.position++]!)
    let value = this.peek() === '(' ? this.readParenthesised(depth + 1) : this.readNumber()
    for (const sign of signs.reverse()) {
      if (sign === '-') value = -value
      else if (sign === '~') value = typeof value === 'bigint' ? ~value : this.fail('"~" needs an integer.')
    }
    return value
  }

  private readParenthesised(depth: number): Operand {
    if (depth > DEEPEST_PARENTHESES) return this.fail(`Parentheses can nest ${DEEPEST_PARENTHESES} deep at most.`)
    this.position++
    const value = this.readOperations(1, depth)
    if (this.peek() !== ')') return this.peek() === '' ? this.fail('A "(" is never closed.') : this.failAtText()
    this.position++
    return value
  }

  private readNumber(): Operand {
    const timestamp = this.match(TIMESTAMP)
    if (timestamp) {
      this.unit = this.unit === 'timestamp' ? 'duration' : 'timestamp'
      return secondsOf(timestamp) ?? this.fail(`${timestamp[0]} is not a moment from 1970 on.`)
    }
    const written = this.match(NUMBER)?.[0]
    if (written === undefined) return this.failAtText()
    const isHex = /^0x/i.test(written)
    if ((isHex ? /_(?![\da-f])/i : /_(?!\d)/).test(written)) return this.fail('A "_" must stand between two digits.')
    const digits = written.replaceAll('_', '')
    if (!isHex && /[.e]/i.test(digits)) return Number(digits)
    const isOctal = /^0\d/.test(digits)
    if (isOctal && /[89]/.test(digits)) return this.fail('A leading 0 makes a number octal, so it cannot hold 8 or 9.')
    const value = digits.length > 1000 ? undefined : BigInt(isOctal ? `0o${digits}` : digits)
    if (value !== undefined && value <= LARGEST_INTEGER) return value
    return this.fail('This integer is beyond 64 bits. Quote it, or write it as a float.')
  }

  private apply(operator: string, left: Operand, right: Operand): Operand {
    if ((operator === '/' || operator === '%') && Number(right) === 0) return this.fail('This divides by zero.')
    if (typeof left === 'bigint' && typeof right === 'bigint') {
      const exact = applyToIntegers(operator, left, right)
      const wrapped = BigInt.asIntN(64, exact)
      if (wrapped !== exact) this.warning = 'This calculation overflows 64 bits, and wraps around.'
      return wrapped
    }
    const [a, b] = [Number(left), Number(right)]
    if (operator === '+' || operator === '-') return operator === '+' ? a + b : a - b
    if (operator === '*' || operator === '/') return operator === '*' ? a * b : a / b
    return this.fail(`"${operator}" needs integers on both sides.`)
  }

  /** The next character that is not a blank. It is empty at the end. */
  private peek(): string {
    while (/[ \t\u00a0]/.test(this.source.charAt(this.position))) this.position++
    return this.source.charAt(this.position)
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position
    const match = pattern.exec(this.source)
    if (match) this.position = pattern.lastIndex
    return match
  }

  private failAtText(): number {
    const rest = this.source.slice(this.position)
    const problem = rest === '' ? 'this one is not complete' : `${quote(rest)} does not fit in one`
    return this.fail(`A value that starts like a number must be a calculation, and ${problem}. Quote it if it is text.`)
  }

  /** Keeps the first error, and skips to the end so that every loop stops. */
  private fail(error: string): number {
    this.error ??= error
    this.position = this.source.length
    return NaN
  }
}

function applyToIntegers(operator: string, a: bigint, b: bigint): bigint {
  switch (operator) {
    case '+':
      return a + b
    case '-':
      return a - b
    case '*':
      return a * b
    case '/':
      return a / b
    case '%':
      return a % b
    case '&':
      return a & b
    case '|':
      return a | b
    default:
      return a ^ b
  }
}
