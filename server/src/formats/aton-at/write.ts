import { jsonText } from '../../data/json-text.js'
import { ExactNumber, type Data } from '../../data/value.js'
import { isList, isObject } from '../../data/view.js'
import { TextOutput } from '../../syntax/text-output.js'
import { quote } from '../../syntax/phrases.js'
import type { Writing } from '../format.js'
import { reportNonFinite } from '../shared/json-family/write.js'
import { asRootObject, mendKeys } from '../shared/root-object.js'

export function writeAtonAt(value: Data, writing: Writing): string {
  reportNonFinite(value, writing)
  const root = asRootObject(value, writing, 'ATON')
  const nameOf = mendKeys(root, mendName, (key, name) =>
    writing.lose(
      [key],
      `A name in ATON cannot be empty, hold a colon or a line break, or start with "@" or a blank. It becomes ${quote(name)}.`,
    ),
  )
  const writer = new Writer(new TextOutput(writing))
  for (const [key, member] of root) writer.repeated(nameOf(key), member)
  return writer.output.finish()
}

/** `@dict[` and its like would make the file pass for the other ATON. */
export function mendName(name: string): string {
  return name.trim().replace(/^@|[:\n\r]|(?<=^(?:schema|defaults|dict|query|queryable))\[/g, '_') || '_'
}

class Writer {
  private readonly types = new Map<string, string>()

  constructor(readonly output: TextOutput) {}

  /** A list is its name, once for each item. */
  repeated(name: string, value: Data): void {
    const items = isList(value) && value.length > 1 ? value : [value]
    const [first] = items
    // The reference would append to an array that is the first of several values.
    for (const item of isList(first) ? [value] : items) this.member(name, item)
  }

  private member(name: string, value: Data): void {
    if (isObject(value) && [...value.keys()].every((key) => mendName(key) === key)) {
      this.output.line(`@@BEGIN: ${name}`)
      for (const [key, member] of value) this.repeated(key, member)
      this.output.line(`@@END: ${name}`)
    } else if (typeof value === 'string' && value === value.trim() && !/\r|\n\\\\@/.test(value)) {
      this.property(name, 'String', value.replace(/\n(?=\\?@)/g, '\n\\'))
    } else {
      this.property(name, value instanceof ExactNumber && value.isFinite ? 'Number' : 'JSON', jsonText(value))
    }
  }

  private property(name: string, type: string, text: string): void {
    if ((this.types.get(name) ?? 'String') !== type) this.output.line(`@@TYPE:${name}:${type}`)
    this.types.set(name, type)
    this.output.line(text ? `@${name}: ${text}` : `@${name}:`)
  }
}
