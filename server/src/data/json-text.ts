import type { Sink } from './meaning.js'
import { ExactNumber, type Value } from './value.js'

/** JSON text laid out as by `JSON.stringify(value, null, indent)`, with every digit. A non-finite number is `null`. */
export function jsonText(value: Value, indent: number = 0): string {
  const sink = new JsonTextSink(indent)
  sink.value(value)
  return sink.text
}

/** Writes JSON straight from a walk, without building a value. A repeated key is therefore written each time. */
export class JsonTextSink implements Sink {
  text = ''
  private depth = 0
  /** What the next key or item must be preceded by: nothing after a key, and no comma after an opener. */
  private due: 'nothing' | 'line' | 'comma' = 'nothing'
  private readonly lineStarts: string[] = []

  constructor(private readonly indent: number = 0) {}

  startObject(): void {
    this.open('{')
  }

  key(name: string): void {
    this.add(quoteJson(name) + (this.indent > 0 ? ': ' : ':'))
    this.due = 'nothing'
  }

  endObject(): void {
    this.close('}')
  }

  startArray(): void {
    this.open('[')
  }

  endArray(): void {
    this.close(']')
  }

  string(value: string): void {
    this.add(quoteJson(value))
  }

  number(text: string): void {
    this.add(text.endsWith('y') || text === 'NaN' ? 'null' : text)
  }

  boolean(value: boolean): void {
    this.add(String(value))
  }

  null(): void {
    this.add('null')
  }

  value(value: Value): void {
    if (typeof value === 'string') this.string(value)
    else if (value instanceof ExactNumber) this.number(value.text)
    else if (Array.isArray(value)) {
      this.startArray()
      for (const item of value) this.value(item)
      this.endArray()
    } else if (value instanceof Map) {
      this.startObject()
      for (const [key, member] of value) {
        this.key(key)
        this.value(member)
      }
      this.endObject()
    } else this.add(String(value))
  }

  private add(token: string): void {
    if (this.due === 'nothing') this.text += token
    else this.text += (this.due === 'comma' ? ',' : '') + this.lineStart() + token
    this.due = 'comma'
  }

  private open(opener: string): void {
    this.add(opener)
    this.depth++
    this.due = 'line'
  }

  private close(closer: string): void {
    this.depth--
    this.text += this.due === 'comma' ? this.lineStart() + closer : closer
    this.due = 'comma'
  }

  private lineStart(): string {
    return this.indent > 0 ? (this.lineStarts[this.depth] ??= `\n${' '.repeat(this.indent * this.depth)}`) : ''
  }
}

/** As `JSON.stringify`, which is slower for the many strings that need no escape. */
export function quoteJson(text: string): string {
  return /["\\\u0000-\u001f\ud800-\udfff]/.test(text) ? JSON.stringify(text) : `"${text}"`
}
