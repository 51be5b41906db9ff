import { TextOutput, type Outlet } from '../syntax/text-output.js'
import type { Sink } from './meaning.js'
import { ExactNumber, isScalarValue, type Data } from './value.js'
import { isList } from './view.js'

/** JSON text laid out as by `JSON.stringify(value, null, indent)`, with every digit. A non-finite number is `null`. */
export function jsonText(value: Data, indent: number = 0, outlet?: Outlet): string {
  const sink = new JsonTextSink(indent, outlet)
  sink.value(value)
  return sink.text
}

/** Writes JSON straight from a walk, without building a value. A repeated key is therefore written each time. */
export class JsonTextSink implements Sink {
  private readonly output: TextOutput
  /** What the next key or item must be preceded by: nothing after a key, and no comma after an opener. */
  private due: 'nothing' | 'line' | 'comma' = 'nothing'
  private readonly lineStarts: string[] = []

  /** `depth` is for a value that will stand inside others. */
  constructor(
    private readonly indent: number = 0,
    outlet?: Outlet,
    private depth: number = 0,
  ) {
    this.output = new TextOutput(outlet)
  }

  get text(): string {
    return this.output.finish()
  }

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

  value(value: Data): void {
    if (typeof value === 'string') this.string(value)
    else if (value instanceof ExactNumber) this.number(value.text)
    else if (isScalarValue(value)) this.add(String(value))
    else if (isList(value)) {
      this.startArray()
      for (const item of value) this.value(item)
      this.endArray()
    } else {
      this.startObject()
      for (const [key, member] of value) {
        this.key(key)
        this.value(member)
      }
      this.endObject()
    }
  }

  private add(token: string): void {
    this.output.add(this.due === 'nothing' ? token : (this.due === 'comma' ? ',' : '') + this.lineStart() + token)
    this.due = 'comma'
  }

  private open(opener: string): void {
    this.add(opener)
    this.depth++
    this.due = 'line'
  }

  private close(closer: string): void {
    this.depth--
    this.output.add(this.due === 'comma' ? this.lineStart() + closer : closer)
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
