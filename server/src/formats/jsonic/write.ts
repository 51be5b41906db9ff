import { ExactNumber, isScalarValue, type Data, type DataObject, type Scalar } from '../../data/value.js'
import { isObject } from '../../data/view.js'
import { TextOutput, joinSpelt } from '../../syntax/text-output.js'
import { quote } from '../../syntax/phrases.js'
import type { Writing } from '../format.js'
import { asRootObject, mendKeys } from '../shared/root-object.js'

/** Longer than any double, written out. */
const MOST_ZEROS = 400

export function writeJsonic(value: Data, writing: Writing): string {
  const writer = new Writer(writing)
  writer.properties(asRootObject(value, writing, 'JSONic'), '')
  return writer.output.finish()
}

/** A string with both kinds of quote is joined from pieces. */
export function quoteText(text: string): string | undefined {
  if (/[\n\r]/.test(text)) return undefined
  const pieces = text.includes("'") ? (text.match(/"+|[^"]+/g) ?? []) : [text]
  return pieces.map((piece) => (piece.includes('"') ? `'${piece}'` : `"${piece}"`)).join(' & ')
}

export function spellScalar(value: Scalar): string | undefined {
  return typeof value === 'string' ? quoteText(value) : value instanceof ExactNumber ? spellNumber(value) : undefined
}

/** A number has no sign and no exponent. A negative one is a subtraction, and so a double. */
function spellNumber(number: ExactNumber): string | undefined {
  if (/^[\d.]+$/.test(number.text)) return number.text
  if (!number.isFinite) return undefined
  const { negative, digits, exponent } = number.parts
  const zeros = Number(exponent)
  if (Math.abs(zeros) > MOST_ZEROS + digits.length) return undefined
  if (negative && !number.equals(new ExactNumber(String(Number(number.text))))) return undefined
  const padded = digits.padStart(1 - zeros, '0')
  const plain = zeros >= 0 ? padded + '0'.repeat(zeros) : `${padded.slice(0, zeros)}.${padded.slice(zeros)}`
  return negative ? `0 - ${plain}` : plain
}

class Writer {
  readonly output: TextOutput
  private readonly path: (string | number)[] = []
  private readonly unit: string
  private variables = 0

  constructor(private readonly writing: Writing) {
    this.output = new TextOutput(writing)
    this.unit = ' '.repeat(writing.options.indentSize ?? 2)
  }

  properties(object: DataObject, indent: string): void {
    const mend = (key: string): string => key.replace(/[^\w$]/g, '_').replace(/^(?=\d|$)/, '_')
    const nameOf = mendKeys(object, mend, (key, name) =>
      this.writing.lose(
        [...this.path, key],
        `A key in JSONic is a name of ASCII letters, digits, "_" and "$". It becomes ${quote(name)}.`,
      ),
    )
    for (const [key, value] of object) {
      this.path.push(key)
      this.statement(nameOf(key), value, indent)
      this.path.pop()
    }
  }

  /** `lead` is a property's name, or a variable's with its "=". */
  private statement(lead: string, value: Data, indent: string): void {
    if (isScalarValue(value)) {
      this.output.line(`${indent}${lead} ${this.scalar(value)}`)
    } else if (isObject(value)) {
      this.output.line(`${indent}${lead} (${value.size === 0 ? ')' : ''}`)
      this.properties(value, indent + this.unit)
      if (value.size > 0) this.output.line(`${indent})`)
    } else if (value.length < 2) {
      this.lose(
        'A list in JSONic has at least two items. One with a single item becomes that item, and an empty one a dict.',
      )
      const [item = new Map<string, Data>()] = value
      this.statement(lead, item, indent)
    } else {
      const items = joinSpelt(value, ', ', (item, index) => this.item(index, item, indent), this.writing)
      this.output.line(`${indent}${lead} ${items}`)
    }
  }

  /** A list or dict cannot be written inside a list, but a variable can stand for it. */
  private item(index: number, value: Data, indent: string): string {
    this.path.push(index)
    const token = isScalarValue(value) ? this.scalar(value) : `item${++this.variables}`
    if (!isScalarValue(value)) this.statement(`${token} =`, value, indent)
    this.path.pop()
    return token
  }

  private scalar(value: Scalar): string {
    const token = spellScalar(value)
    if (token !== undefined) return token
    if (typeof value === 'string')
      this.lose('A string in JSONic cannot hold a line break. It becomes the two characters \\n.')
    else
      this.lose(`JSONic cannot write ${value instanceof ExactNumber ? 'this number' : value}, so it becomes a string.`)
    return quoteText(value instanceof ExactNumber ? value.text : String(value).replace(/\r\n?|\n/g, '\\n'))!
  }

  private lose(reason: string): void {
    this.writing.lose([...this.path], reason)
  }
}
