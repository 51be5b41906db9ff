import { ExactNumber } from '../../data/value.js'
import { DEFAULT_LIMITS, LimitExceeded } from '../../syntax/limits.js'
import { formatNumber } from '../../syntax/phrases.js'
import { Char, skipBlanks } from '../../syntax/text.js'
import { NOT_FOUND, endOfQuoted } from '../shared/scan.js'
import { fitsInteger, plainDecimal } from './numbers.js'

const NAME = /[A-Za-z_]\w*/y
const NUMBER = /-?(?:\d+(?:\.\d+)?|\.\d+)/y

/** The `$(…)` in `start..end` as the reference converter prints it, or the offset where it goes wrong. */
export function reprintExpression(text: string, start: number, end: number): string | number {
  const reader = new ExpressionReader(text, start + 2, end - 1)
  const printed = reader.expression(0)
  return printed !== undefined && reader.at === end - 1 ? `$(${printed})` : reader.at
}

/** Names, literals, calls, fields and parentheses. There are no operators. */
class ExpressionReader {
  constructor(
    private readonly text: string,
    public at: number,
    private readonly end: number,
  ) {}

  expression(depth: number): string | undefined {
    if (depth > DEFAULT_LIMITS.depth) {
      throw new LimitExceeded(`This expression is nested more than ${formatNumber(depth - 1)} levels deep.`, this.at)
    }
    let printed = this.atom(depth)
    if (printed !== undefined && /^(?!true$|false$)[A-Za-z_]\w*$/.test(printed) && this.take(Char.OpenParen)) {
      const values = this.argumentList(depth)
      printed = values && `${printed}(${values.join(', ')})`
    }
    while (printed !== undefined && this.take(Char.Dot)) {
      const field = this.match(NAME)
      printed = field && `${printed}.${field}`
    }
    return printed
  }

  private atom(depth: number): string | undefined {
    if (this.take(Char.OpenParen)) {
      const inner = this.expression(depth + 1)
      return inner !== undefined && this.take(Char.CloseParen) ? inner : undefined
    }
    const start = this.at
    if (this.text.charCodeAt(start) === Char.Quote) {
      const close = endOfQuoted(this.text, start, this.end, false)
      return close === NOT_FOUND ? undefined : this.text.slice(start, (this.at = close))
    }
    const number = this.text.charCodeAt(start) === Char.Dot ? undefined : this.match(NUMBER)
    if (number === undefined) return this.match(NAME)
    if (number.includes('.')) return plainDecimal(new ExactNumber(String(Number(number))))
    if (fitsInteger(number)) return BigInt(number).toString()
    this.at = start
    return undefined
  }

  private argumentList(depth: number): string[] | undefined {
    const values: string[] = []
    if (this.take(Char.CloseParen)) return values
    do {
      const value = this.expression(depth + 1)
      if (value === undefined) return undefined
      values.push(value)
    } while (this.take(Char.Comma))
    return this.take(Char.CloseParen) ? values : undefined
  }

  private take(char: Char): boolean {
    this.at = skipBlanks(this.text, this.at, this.end)
    if (this.at === this.end || this.text.charCodeAt(this.at) !== char) return false
    this.at++
    return true
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at = skipBlanks(this.text, this.at, this.end)
    const token = pattern.exec(this.text)?.[0]
    this.at += token?.length ?? 0
    return token
  }
}
