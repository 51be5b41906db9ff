import type { Sink } from '../data/meaning.js'
import { Char, type Span } from '../syntax/text.js'

const utf8 = { encoder: new TextEncoder(), decoder: new TextDecoder('utf-8', { ignoreBOM: true }) }

/**
 * The text of `JsonTextSink`, written as bytes: this runs on every keystroke, and joining a million small strings takes
 * several times as long. It also notes where each member of the root stands.
 */
export class JsonBaseline implements Sink {
  /** Each with the line break before it, and without the comma. */
  readonly members = new Map<string, Span>()
  private member: { name: string; start: number } | undefined
  private bytes: Uint8Array
  private size = 0
  /** How many more bytes than UTF-16 units there are so far. */
  private surplus = 0
  private depth = 0
  private afterKey = true
  private isEmpty = true

  constructor(
    private readonly indent: number,
    expectedSize: number,
  ) {
    this.bytes = new Uint8Array(expectedSize)
  }

  get text(): string {
    return utf8.decoder.decode(this.bytes.subarray(0, this.size))
  }

  startObject(): void {
    this.open(Char.OpenBrace)
  }

  key(name: string): void {
    if (this.depth === 1) {
      this.endMember()
      this.member = { name, start: this.size - this.surplus + (this.isEmpty ? 0 : 1) }
    }
    this.string(name)
    this.bytes[this.size++] = Char.Colon
    if (this.indent > 0) this.bytes[this.size++] = Char.Space
    this.afterKey = true
  }

  endObject(): void {
    if (this.depth === 1) this.endMember()
    this.close(Char.CloseBrace)
  }

  startArray(): void {
    this.open(Char.OpenBracket)
  }

  endArray(): void {
    this.close(Char.CloseBracket)
  }

  string(value: string): void {
    const { length } = value
    this.begin(length)
    const { bytes } = this
    let at = this.size
    bytes[at++] = Char.Quote
    for (let index = 0; index < length; index++) {
      const char = value.charCodeAt(index)
      if (char < Char.Space || char > Char.Tilde || char === Char.Quote || char === Char.Backslash)
        return this.encode(JSON.stringify(value))
      bytes[at++] = char
    }
    bytes[at++] = Char.Quote
    this.size = at
  }

  number(text: string): void {
    // Only Infinity and NaN end in a letter.
    this.literal(text.charCodeAt(text.length - 1) > Char.Nine ? 'null' : text)
  }

  boolean(value: boolean): void {
    this.literal(value ? 'true' : 'false')
  }

  null(): void {
    this.literal('null')
  }

  private literal(text: string): void {
    const { length } = text
    this.begin(length)
    const { bytes, size } = this
    for (let index = 0; index < length; index++) bytes[size + index] = text.charCodeAt(index)
    this.size += length
  }

  private encode(text: string): void {
    this.reserve(text.length * 3)
    const { written } = utf8.encoder.encodeInto(text, this.bytes.subarray(this.size))
    this.size += written
    this.surplus += written - text.length
  }

  private open(opener: Char): void {
    this.begin(0)
    this.bytes[this.size++] = opener
    this.depth++
    this.isEmpty = true
  }

  private close(closer: Char): void {
    this.reserve(0)
    this.depth--
    if (!this.isEmpty) this.breakLine()
    this.bytes[this.size++] = closer
    this.isEmpty = false
  }

  /** Writes what must come before a key or value, and makes room for it. */
  private begin(length: number): void {
    this.reserve(length)
    if (!this.afterKey) {
      if (!this.isEmpty) this.bytes[this.size++] = Char.Comma
      this.breakLine()
    }
    this.afterKey = this.isEmpty = false
  }

  private breakLine(): void {
    if (this.indent === 0) return
    this.bytes[this.size++] = Char.LineFeed
    for (let count = this.indent * this.depth; count > 0; count--) this.bytes[this.size++] = Char.Space
  }

  /** Room for `length` bytes, with the indentation and punctuation around them. */
  private reserve(length: number): void {
    const needed = this.size + length + this.indent * this.depth + 8
    if (needed <= this.bytes.length) return
    const larger = new Uint8Array(needed * 2)
    larger.set(this.bytes)
    this.bytes = larger
  }

  private endMember(): void {
    if (this.member) this.members.set(this.member.name, { start: this.member.start, end: this.size - this.surplus })
  }
}
