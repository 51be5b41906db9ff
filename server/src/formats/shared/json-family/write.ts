import { quoteJson } from '../../../data/json-text.js'
import { ExactNumber, isScalarValue, type Data, type DataObject, type Scalar } from '../../../data/value.js'
import { isList, isObject } from '../../../data/view.js'
import { TextOutput } from '../../../syntax/text-output.js'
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
export function writeInStyle(value: Data, writing: Writing, style: Style): string {
  reportNonFinite(value, writing)
  const writer = new Writer(style, new TextOutput(writing), ' '.repeat(writing.options.indentSize ?? 2))
  if (style.omitsRootBraces && isObject(value)) writer.members(value, '')
  else if (isScalarValue(value)) return `${spellScalar(value, style)}\n`
  else writer.value(value, '', '', '')
  return writer.output.finish()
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
export function reportNonFinite(value: Data, writing: Writing, path: (string | number)[] = []): void {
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
  constructor(
    private readonly style: Style,
    readonly output: TextOutput,
    private readonly unit: string,
  ) {}

  /** `label` is the key with its colon, and `comma` what follows the value. */
  value(value: Data, indent: string, label: string, comma: string): void {
    const { output, style } = this
    const lead = label ? `${indent}${label} ` : indent
    if (typeof value === 'string' && style.stringAtLineEnd) {
      const text = style.stringAtLineEnd(value)
      if (text.includes('\n')) this.block(text, indent, label)
      else output.line(lead + text + comma)
    } else if (isScalarValue(value)) {
      output.line(lead + spellScalar(value, style) + comma)
    } else if (isList(value)) {
      if (value.length === 0) return output.line(`${lead}[]${comma}`)
      output.line(`${lead}[`)
      const inner = indent + this.unit
      let left = value.length
      for (const item of value) this.value(item, inner, '', this.commaBefore(--left))
      output.line(`${indent}]${comma}`)
    } else {
      if (value.size === 0) return output.line(`${lead}{}${comma}`)
      output.line(`${lead}{`)
      this.members(value, indent + this.unit)
      output.line(`${indent}}${comma}`)
    }
  }

  members(object: DataObject, indent: string): void {
    let left = object.size
    for (const [key, member] of object) this.value(member, indent, `${this.style.key(key)}:`, this.commaBefore(--left))
  }

  private commaBefore(entriesLeft: number): string {
    return entriesLeft > 0 && !this.style.omitsCommas ? ',' : ''
  }

  private block(text: string, indent: string, label: string): void {
    if (label) this.output.line(indent + label)
    const margin = label ? indent + this.unit : indent
    for (const line of text.split('\n')) this.output.line(line && margin + line)
  }
}
