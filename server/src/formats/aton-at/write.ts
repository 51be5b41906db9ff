import { jsonText } from '../../data/json-text.js'
import { ExactNumber, type Value, type ValueObject } from '../../data/value.js'
import { quote } from '../../syntax/phrases.js'
import type { Writing } from '../format.js'
import { reportNonFinite } from '../shared/json-family/write.js'
import { asRootObject, mendKeys } from '../shared/root-object.js'

export function writeAtonAt(value: Value, writing: Writing): string {
  reportNonFinite(value, writing)
  const root = asRootObject(value, writing, 'ATON')
  const names = mendKeys(root.keys(), mendName, (key, name) =>
    writing.lose(
      [key],
      `A name in ATON cannot be empty, hold a colon or a line break, or start with "@" or a blank. It becomes ${quote(name)}.`,
    ),
  )
  const writer = new Writer()
  writer.members(new Map(Array.from(root, ([key, member]) => [names.get(key)!, member])))
  return writer.lines.map((line) => `${line}\n`).join('')
}

/** `@dict[` and its like would make the file pass for the other ATON. */
export function mendName(name: string): string {
  return name.trim().replace(/^@|[:\n\r]|(?<=^(?:schema|defaults|dict|query|queryable))\[/g, '_') || '_'
}

class Writer {
  readonly lines: string[] = []
  private readonly types = new Map<string, string>()

  members(object: ValueObject): void {
    for (const [name, value] of object) {
      // The reference would append to an array that is the first of several values.
      const isRepeated = Array.isArray(value) && value.length > 1 && !Array.isArray(value[0])
      for (const item of isRepeated ? value : [value]) this.member(name, item)
    }
  }

  private member(name: string, value: Value): void {
    if (value instanceof Map && [...value.keys()].every((key) => mendName(key) === key)) {
      this.lines.push(`@@BEGIN: ${name}`)
      this.members(value)
      this.lines.push(`@@END: ${name}`)
    } else if (typeof value === 'string' && value === value.trim() && !/\r|\n\\\\@/.test(value)) {
      this.property(name, 'String', value.replace(/\n(?=\\?@)/g, '\n\\'))
    } else {
      this.property(name, value instanceof ExactNumber && value.isFinite ? 'Number' : 'JSON', jsonText(value))
    }
  }

  private property(name: string, type: string, text: string): void {
    if ((this.types.get(name) ?? 'String') !== type) this.lines.push(`@@TYPE:${name}:${type}`)
    this.types.set(name, type)
    this.lines.push(text ? `@${name}: ${text}` : `@${name}:`)
  }
}
