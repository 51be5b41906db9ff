/** The rules that differ between HEDL's versions, and the shapes of names, which do not. */

export interface Dialect {
  /** Version 2 or later: short directives, no ditto, and nothing between a row's pipe and its first cell. */
  readonly isVersion2: boolean
  /**
   * The 2.0 reference parser's reading applies: one space per level, list literals, `@Type#N:` and several child types.
   * That parser reads older headers that way too.
   */
  readonly isModern: boolean
  /** The bare value that means null. */
  readonly nullText: string
}

export const VERSION_1: Dialect = { isVersion2: false, isModern: false, nullText: '~' }
export const VERSION_2: Dialect = { isVersion2: true, isModern: true, nullText: '~' }

export function indentWidth({ isModern }: Dialect): number {
  return isModern ? 1 : 2
}

/** Also the shape of a column's and an alias's name. */
export const KEY = /^[a-z_][a-z0-9_]*$/
export const TYPE_NAME = /^[A-Z][A-Za-z0-9]*$/
/** What a reference can name. A row's ID may be any string. */
export const ID = /^[A-Za-z_][\w-]*$/

export const KEY_RULE = 'lower-case letters, digits and underscores, and does not start with a digit'
export const TYPE_RULE = 'letters and digits, and starts with a capital'
export const ID_RULE = 'letters, digits, underscores and hyphens, and starts with a letter or an underscore'

function plainLetters(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '')
}

/** The valid key that is closest to `text`. */
export function toKey(text: string): string {
  const key = plainLetters(text.replace(/^(["'])(.*)\1$/, '$2'))
    .replace(/([a-z0-9])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .replace(/[^a-z0-9_]+/g, '_')
  return KEY.test(key) ? key : `_${key}`
}

/** The valid type name that is closest to `text`. */
export function toTypeName(text: string): string {
  const words = plainLetters(text).match(/[A-Za-z0-9]+/g) ?? []
  const name = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')
  return TYPE_NAME.test(name) ? name : `Item${name}`
}

export function versionLines({ isVersion2 }: Dialect): string[] {
  return isVersion2 ? ['%V:2.0', '%NULL:~', '%QUOTE:"'] : ['%VERSION: 1.0']
}

export function schemaLine(type: string, columns: readonly string[], { isVersion2 }: Dialect): string {
  return isVersion2 ? `%S:${type}:[${columns.join(',')}]` : `%STRUCT: ${type}: [${columns.join(', ')}]`
}

export function nestLine(parent: string, child: string, { isVersion2 }: Dialect): string {
  return isVersion2 ? `%N:${parent}>${child}` : `%NEST: ${parent} > ${child}`
}
