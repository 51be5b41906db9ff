/** What a `*.schema.tonl` file declares. */
import type { Span } from '../../../syntax/text.js'
import type { Tree } from '../../../syntax/tree.js'

export interface Word extends Span {
  readonly text: string
}

export interface SchemaRule extends Span {
  readonly name: string
  /** Without its quotes. A rule that has none is `true`. */
  readonly value: string
}

export interface SchemaField {
  readonly key: Word
  readonly type: Word
  readonly rules: readonly SchemaRule[]
  readonly fields: SchemaField[]
}

export interface Schema {
  description?: string
  readonly types: Map<string, SchemaField>
  readonly fields: SchemaField[]
}

/** Holds the trees that are schemas. */
export const schemas = new WeakMap<Tree, Schema>()

/** `list<list<Boat?>>?` has the name `Boat` and three levels, outermost first, each of which may allow null. */
export function readType(text: string): { name: string; offset: number; nullable: boolean[] } | undefined {
  const [, openers = '', name, closers = ''] = /^((?:list<){0,50})([A-Za-z_]\w*)([?>]*)$/.exec(text) ?? []
  const marks = closers.split('>').reverse()
  if (!name || marks.length !== openers.length / 'list<'.length + 1 || marks.some((mark) => mark.length > 1))
    return undefined
  return { name, offset: openers.length, nullable: marks.map((mark) => mark === '?') }
}

/** The pattern as JSON Schema takes it, where needless escapes such as `\_` are errors. Undefined if it is invalid. */
export function unicodePattern(pattern: string): string | undefined {
  const relaxed = pattern.replace(/\\(.)/g, (escape, char: string) =>
    /[-_ !"#%&',:;<=>@`~]/.test(char) ? `\\x${char.charCodeAt(0).toString(16)}` : escape,
  )
  return [pattern, relaxed].find((candidate) => {
    try {
      return new RegExp(candidate, 'u') instanceof RegExp
    } catch {
      return false
    }
  })
}

export type Argument = 'flag' | 'number' | 'range' | 'text'

/** Each rule, with what it takes and what it does. */
export const RULES: ReadonlyMap<string, readonly [Argument, string]> = new Map([
  ['required', ['flag', 'The key must be there, and not null.']],
  ['optional', ['flag', 'The key may be missing or null, as it may without this rule.']],
  ['default', ['text', 'The value that a program assumes if the key is missing.']],
  ['min', ['number', 'The least value, or the fewest characters or items.']],
  ['max', ['number', 'The greatest value, or the most characters or items.']],
  ['length', ['number', 'The exact number of characters or items.']],
  ['range', ['range', 'The least and the greatest value, as in range:1,10.']],
  ['multipleOf', ['number', 'The number must be a multiple of this one.']],
  ['integer', ['flag', 'The number must be whole.']],
  ['positive', ['flag', 'The number must be above 0.']],
  ['negative', ['flag', 'The number must be below 0.']],
  ['pattern', ['text', 'A regular expression, or one of email, url, uuid and date.']],
  ['enum', ['text', 'The allowed values, as in enum:port|starboard.']],
  ['unique', ['flag', 'No two items of the list may be equal.']],
  ['nonempty', ['flag', 'The list must have an item.']],
  ['sealed', ['flag', 'The object may have only the fields that are declared.']],
  ['strict', ['flag', 'The same as sealed.']],
  ['requiredKeys', ['text', 'Keys that the object must have, as in requiredKeys:id,name.']],
  ['trim', ['flag', 'Asks programs to trim the text. It is not checked.']],
  ['lowercase', ['flag', 'Asks programs to put the text in lower case. It is not checked.']],
  ['uppercase', ['flag', 'Asks programs to put the text in upper case. It is not checked.']],
  ['deprecated', ['flag', 'The key should no longer be used.']],
])

export function isNumeral(text: string): boolean {
  return /^-?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?$/.test(text) && Number.isFinite(Number(text))
}

/** What is wrong with a known rule's value. */
export function faultOf({ name, value }: SchemaRule): string | undefined {
  const argument = RULES.get(name)?.[0]
  if (argument === 'flag') return value === 'true' || value === 'false' ? undefined : 'true or false'
  if (argument === 'range')
    return value.split(',').length === 2 && value.split(',').every(isNumeral)
      ? undefined
      : 'two numbers, as in range:1,10'
  if (argument === 'number' && !isNumeral(value)) return `a number, as in ${name}:1`
  if (name === 'multipleOf' && Number(value) <= 0) return 'a number above 0'
  return name === 'pattern' && unicodePattern(value) === undefined ? 'a valid regular expression' : undefined
}
