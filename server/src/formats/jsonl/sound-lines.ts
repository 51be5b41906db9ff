/**
 * Reads lines of JSON that are beyond doubt straight into values, which takes a third of the time of a tree and its
 * walk. It gives up at anything that the parser would report, and leaves that to it.
 */
import { ExactNumber, type Value } from '../../data/value.js'
import { Char } from '../../syntax/text.js'
import { endOfJsonNumber } from '../shared/scalars.js'

const MOST_KNOWN_KEYS = 500

export class SoundLines {
  private text = ''
  private at = 0
  /** The keys of the last record in the order of its text. Using them again spares a string and its hash for each. */
  private readonly knownKeys: string[] = []
  private keyCount = 0

  constructor(private readonly deepest: number) {}

  /** A value for each line that has one, or undefined. */
  read(text: string): Value[] | undefined {
    const values: Value[] = []
    this.text = text
    for (this.at = 0; this.at < text.length; this.at++) {
      if (this.peek() === Char.LineFeed) continue
      this.keyCount = 0
      const value = this.value(1)
      if (value === undefined || (this.peek() !== Char.LineFeed && this.at < text.length)) return undefined
      values.push(value)
    }
    return values
  }

  /** Skips blanks, and gives the character after them. */
  private peek(): number {
    const { text } = this
    let char = text.charCodeAt(this.at)
    while (char === Char.Space || char === Char.Tab || (char === Char.Return && text[this.at + 1] === '\n'))
      char = text.charCodeAt(++this.at)
    return char
  }

  private value(depth: number): Value | undefined {
    const char = this.peek()
    if (char === Char.Quote) return this.string()
    if (char === Char.OpenBrace) return depth < this.deepest ? this.object(depth) : undefined
    if (char === Char.OpenBracket) return depth < this.deepest ? this.array(depth) : undefined
    if (char === Char.LowerT) return this.literal('true', true)
    if (char === Char.LowerF) return this.literal('false', false)
    if (char === Char.LowerN) return this.literal('null', null)
    const { text, at } = this
    this.at = endOfJsonNumber(text, at, text.length)
    return this.at > at ? new ExactNumber(text.slice(at, this.at)) : undefined
  }

  private literal(word: string, value: Value): Value | undefined {
    const matches = this.text.startsWith(word, this.at)
    this.at += word.length
    return matches ? value : undefined
  }

  private string(): string | undefined {
    const { text, at: start } = this
    let hasEscape = false
    for (let at = start + 1; at < text.length; at++) {
      const char = text.charCodeAt(at)
      if (char === Char.Quote) {
        this.at = at + 1
        return hasEscape ? unescaped(text.slice(start, at + 1)) : text.slice(start + 1, at)
      }
      if (char < Char.Space) break
      if (char === Char.Backslash) {
        hasEscape = true
        at++
      }
    }
    return undefined
  }

  private key(): string | undefined {
    if (this.peek() !== Char.Quote) return undefined
    const { text, at, knownKeys } = this
    const index = this.keyCount++
    const known = knownKeys[index]
    if (known !== undefined && text.charCodeAt(at + known.length + 1) === Char.Quote && standsAt(text, at + 1, known)) {
      this.at += known.length + 2
      return known
    }
    const key = this.string()
    // A key with escapes differs from its text.
    if (key !== undefined && index < MOST_KNOWN_KEYS) knownKeys[index] = this.at - at === key.length + 2 ? key : ''
    return key
  }

  private object(depth: number): Value | undefined {
    const object = new Map<string, Value>()
    this.at++
    if (this.tryTake(Char.CloseBrace)) return object
    do {
      const { size } = object
      const key = this.key()
      const value = key !== undefined && this.tryTake(Char.Colon) ? this.value(depth + 1) : undefined
      if (value === undefined || object.set(key!, value).size === size) return undefined
    } while (this.tryTake(Char.Comma))
    return this.tryTake(Char.CloseBrace) ? object : undefined
  }

  private array(depth: number): Value | undefined {
    const items: Value[] = []
    this.at++
    if (this.tryTake(Char.CloseBracket)) return items
    do {
      const item = this.value(depth + 1)
      if (item === undefined) return undefined
      items.push(item)
    } while (this.tryTake(Char.Comma))
    return this.tryTake(Char.CloseBracket) ? items : undefined
  }

  private tryTake(char: Char): boolean {
    if (this.peek() !== (char as number)) return false
    this.at++
    return true
  }
}

/** Quicker than `startsWith` for a few characters. */
function standsAt(text: string, start: number, word: string): boolean {
  for (let index = 0; index < word.length; index++)
    if (text.charCodeAt(start + index) !== word.charCodeAt(index)) return false
  return true
}

function unescaped(quoted: string): string | undefined {
  try {
    return JSON.parse(quoted) as string
  } catch {
    return undefined
  }
}
