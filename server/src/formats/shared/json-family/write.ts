import { quoteJson } from '../../../data/json-text.js'
import { ExactNumber, isScalarValue, type Scalar, type Value, type ValueObject } from '../../../data/value.js'
import type { Spelling, Writing } from '../../format.js'

/** How a dialect is written. What it leaves out is as in JSON. */
export interface Style {
  key(name: string): string
  /** Text that other entries may follow on its line. */
  string(text: string): string
  /** Text that ends its line. A result of several lines goes on lines of its own, each indented. */
  stringAtLineEnd?(text: string): string
  /** Only asked about finite numbers. */
  number?(number: ExactNumber): string
  /** Line breaks alone separate entries. */
  readonly omitsCommas?: boolean
  /** The root must be an object, and is written without its braces. */
  readonly omitsRootBraces?: boolean
}

/** One entry per line. */
export function writeInStyle(value: Value, writing: Writing, style: Style): string {
  reportNonFinite(value, writing)
  const writer = new Writer(style, ' '.repeat(writing.options.indentSize ?? 2))
  if (style.omitsRootBraces && value instanceof Map) writer.members(value, '')
  else if (isScalarValue(value)) return `${spellScalar(value, style)}\n`
  else writer.value(value, '', '', '')
  return writer.lines.map((line) => `${line}\n`).join('')
}

export function spellingInStyle(style: Style): Spelling {
  return {
    key: (name) => style.key(name),
    scalar: (value) => (value instanceof ExactNumber && !value.isFinite ? undefined : spellScalar(value, style)),
    quoted: quoteForScripts,
    afterKey: ': ',
  }
}

/** JSON's quoting, with the two line separators escaped that older JavaScript cannot hold raw. */
export function quoteForScripts(text: string): string {
  return quoteJson(text).replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`)
}

/** No relative of JSON has these as data. */
export function reportNonFinite(value: Value, writing: Writing, path: (string | number)[] = []): void {
  if (!isScalarValue(value)) {
    for (const [step, inner] of value.entries()) {
      path.push(step)
      reportNonFinite(inner, writing, path)
      path.pop()
    }
  } else if (value instanceof ExactNumber && !value.isFinite) {
    writing.lose([...path], `${value.text} is not a finite number, so it becomes null.`)
  }
}

function spellScalar(value: Scalar, style: Style): string {
  if (typeof value === 'string') return style.string(value)
  if (!(value instanceof ExactNumber)) return String(value)
  return value.isFinite ? (style.number?.(value) ?? value.text) : 'null'
}

class Writer {
  readonly lines: string[] = []

  constructor(
    private readonly style: Style,
    private readonly unit: string,
  ) {}

  /** `label` is the key with its colon, and `comma` what follows the value. */
  value(value: Value, indent: string, label: string, comma: string): void {
    const { lines, style } = this
    const lead = label ? `${indent}${label} ` : indent
    if (typeof value === 'string' && style.stringAtLineEnd) {
      const text = style.stringAtLineEnd(value)
      if (text.includes('\n')) this.block(text, indent, label)
      else lines.push(lead + text + comma)
    } else if (isScalarValue(value)) {
      lines.push(lead + spellScalar(value, style) + comma)
    } else if (Array.isArray(value)) {
      if (value.length === 0) return void lines.push(`${lead}[]${comma}`)
      lines.push(`${lead}[`)
      const inner = indent + this.unit
      let left = value.length
      for (const item of value) this.value(item, inner, '', this.commaBefore(--left))
      lines.push(`${indent}]${comma}`)
    } else {
      if (value.size === 0) return void lines.push(`${lead}{}${comma}`)
      lines.push(`${lead}{`)
      this.members(value, indent + this.unit)
      lines.push(`${indent}}${comma}`)
    }
  }

  members(object: ValueObject, indent: string): void {
    let left = object.size
    for (const [key, member] of object) this.value(member, indent, `${this.style.key(key)}:`, this.commaBefore(--left))
  }

  private commaBefore(entriesLeft: number): string {
    return entriesLeft > 0 && !this.style.omitsCommas ? ',' : ''
  }

  private block(text: string, indent: string, label: string): void {
    if (label) this.lines.push(indent + label)
    const margin = label ? indent + this.unit : indent
    for (const line of text.split('\n')) this.lines.push(line && margin + line)
  }
}
