/** Finds where a piece of JavaScript ends, from its tokens and brackets alone. */
import { Char } from '../../syntax/text.js'
import { END } from '../shared/json-family/level.js'
import type { Scanner } from '../shared/json-family/scanner.js'

export const NAME = /[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*/uy
const WORD_OR_NUMBER = /[\p{ID_Continue}$]+/uy
const OPERATOR = /=>|\?\?|\?\.(?!\d)|\+\+|--|[^]/y
/** Words after which an operand is due. */
const KEYWORD =
  /^(?:async|await|case|class|delete|do|else|extends|function|in|instanceof|new|of|return|throw|typeof|void|yield)$/
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' }

interface Group {
  readonly start: number
  /** A backtick for the `${` of a template. */
  readonly closer: string
  /** How many `?` still wait for their colon. */
  questions: number
}

interface Start {
  readonly followsOperand?: boolean
  readonly hasKey?: boolean
}

/** Reads from the scanner's position without moving it, and reports what is plainly broken. */
export function findEndOfCode(scanner: Scanner, start: Start): { end: number; isFunction: boolean } {
  const code = new CodeReader(scanner, start)
  code.read()
  return code
}

/** The offset of the closing backtick or the next `${`, or the end of the text. */
export function endOfTemplateText(text: string, at: number): number {
  while (at < text.length && text[at] !== '`' && !text.startsWith('${', at)) at += text[at] === '\\' ? 2 : 1
  return Math.min(at, text.length)
}

class CodeReader {
  /** The end of the last token. */
  end: number
  isFunction = false
  private followsOperand: boolean
  private readonly outermost: Group
  private readonly open: Group[] = []
  private readonly text: string

  constructor(
    private readonly scanner: Scanner,
    { followsOperand = false, hasKey = false }: Start,
  ) {
    this.text = scanner.text
    this.end = scanner.position
    this.followsOperand = followsOperand
    this.outermost = { start: this.end, closer: '', questions: hasKey ? 1 : 0 }
    this.isFunction = scanner.endOfMatch(/(?:async\s+)?function\b/y) > this.end
  }

  read(): void {
    const { scanner } = this
    let lastStart = this.end
    for (let at = scanner.peekPastTrivia(this.end); this.tryReadToken(at); at = scanner.peekPastTrivia(this.end)) {
      lastStart = at
    }
    const unclosed = this.open.at(-1)
    if (unclosed) {
      const closer = unclosed.closer === '`' ? '}' : unclosed.closer
      scanner.error(unclosed.start, unclosed.start + 1, `This bracket is never closed. Add "${closer}".`)
    } else if (!this.followsOperand) {
      scanner.error(lastStart, this.end, 'This expression is not complete. If it is text, put it in quotes.')
    }
  }

  /** Returns false if the token at `at` is not part of the code. */
  private tryReadToken(at: number): boolean {
    const { scanner, text } = this
    if (scanner.charAt(at) === END || text.startsWith('/*', at)) return false
    const char = text[at]!
    if (char === ')' || char === ']' || char === '}') return this.tryReadCloser(at, char)
    const isOutermost = this.open.length === 0
    const wordEnd = scanner.endOfMatch(WORD_OR_NUMBER, at)
    const isKeyword = KEYWORD.test(text.slice(at, wordEnd)) && text[at - 1] !== '.'
    const isOperand = wordEnd > at ? !isKeyword : char === '"' || char === "'"
    if (isOutermost && (char === ',' || char === ';' || (isOperand && this.followsOperand))) return false

    if (wordEnd > at) this.pass(wordEnd, isOperand)
    else if (isOperand || (char === '/' && !this.followsOperand)) this.readDelimited(at, char)
    else if (char === '`') this.readTemplateText(at)
    else if (CLOSERS[char]) {
      this.open.push({ start: at, closer: CLOSERS[char], questions: 0 })
      this.pass(at + 1, false)
    } else return this.tryReadOperator(at)
    return true
  }

  private tryReadCloser(at: number, closer: string): boolean {
    const expected = this.open.at(-1)?.closer
    if (expected !== closer && !(expected === '`' && closer === '}')) return false
    this.open.pop()
    if (expected === '`') this.readTemplateText(at)
    else this.pass(at + 1, true)
    return true
  }

  private tryReadOperator(at: number): boolean {
    const end = this.scanner.endOfMatch(OPERATOR, at)
    const operator = this.text.slice(at, end)
    const group = this.open.at(-1) ?? this.outermost
    if (operator === '=>' && group === this.outermost && group.questions === 0) this.isFunction = true
    else if (operator === '?') group.questions++
    else if (operator === ':' && group.questions > 0) group.questions--
    else if (operator === ':' && group === this.outermost) return false
    else if (operator === ':' && group.closer === ')') {
      this.scanner.error(at, end, 'TSON holds JavaScript, which has no type annotations. Remove this one.')
    }
    this.pass(end, (operator === '++' || operator === '--') && this.followsOperand)
    return true
  }

  /** A string, or a regular expression with its flags. */
  private readDelimited(start: number, delimiter: string): void {
    const { scanner, text } = this
    let isInClass = false
    let at = start + 1
    for (; at < text.length && text.charCodeAt(at) !== Char.LineFeed && (isInClass || text[at] !== delimiter); at++) {
      if (text[at] === '\\') at += text.startsWith('\r\n', at + 1) ? 2 : 1
      else if (delimiter === '/' && (text[at] === '[' || text[at] === ']')) isInClass = text[at] === '['
    }
    if (text[at] === delimiter)
      return this.pass(delimiter === '/' ? scanner.endOfMatch(/[a-z]*/y, at + 1) : at + 1, true)
    scanner.error(
      start,
      start + 1,
      `This ${delimiter === '/' ? 'regular expression' : 'string'} is not closed on its line.`,
    )
    this.pass(Math.min(at, text.length), true)
  }

  /** From a backtick, or from the `}` that ends a substitution. */
  private readTemplateText(start: number): void {
    const { scanner, text } = this
    const end = endOfTemplateText(text, start + 1)
    if (text[end] === '$') {
      this.open.push({ start: end + 1, closer: '`', questions: 0 })
      return this.pass(end + 2, false)
    }
    if (end === text.length) {
      scanner.error(start, start + 1, 'This template is never closed. End it with a backtick.')
      scanner.mutedUntil = Infinity
    }
    this.pass(Math.min(end + 1, text.length), true)
  }

  private pass(end: number, isOperand: boolean): void {
    this.end = end
    this.followsOperand = isOperand
  }
}
