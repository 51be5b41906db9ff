/** How TypeScript spells types. */
import type { PlainValue } from '../../data/value.js'

/** A type's text, and its outermost operator, which tells where it needs parentheses. */
export interface Type {
  readonly text: string
  readonly operator?: '|' | '&'
}

export interface Member {
  /** Absent for the index signature. */
  readonly key?: string
  readonly type: Type
  readonly isOptional?: boolean
  readonly comment?: string
}

export const UNKNOWN: Type = { text: 'unknown' }
export const NEVER: Type = { text: 'never' }

export function union(types: readonly Type[]): Type {
  const texts = new Set(types.map(({ text }) => text))
  texts.delete(NEVER.text)
  if (texts.has(UNKNOWN.text)) return UNKNOWN
  if (texts.size > 1) return { text: [...texts].join(' | '), operator: '|' }
  return types.find(({ text }) => texts.has(text)) ?? NEVER
}

export function intersection(types: readonly Type[]): Type {
  const known = [
    ...new Map(types.filter(({ text }) => text !== UNKNOWN.text).map((type) => [type.text, type])).values(),
  ]
  if (known.length <= 1) return known[0] ?? UNKNOWN
  return { text: known.map((type) => (type.operator === '|' ? operand(type) : type.text)).join(' & '), operator: '&' }
}

export function arrayOf(item: Type): Type {
  return { text: `${operand(item)}[]` }
}

export function tupleOf(items: readonly Type[], requiredCount: number, rest: Type): Type {
  const parts = items.map((item, index) => (index < requiredCount ? item.text : `${operand(item)}?`))
  if (rest.text !== NEVER.text) parts.push(`...${arrayOf(rest).text}`)
  return { text: `[${parts.join(', ')}]` }
}

export function objectOf(members: readonly Member[]): Type {
  const lines = members.map(({ key, type, isOptional, comment = '' }) => {
    const name = key === undefined ? '[key: string]' : /^[A-Za-z_$][\w$]*$/.test(key) ? key : literal(key).text
    return `${comment}${name}${isOptional ? '?' : ''}: ${type.text};`
  })
  if (members.length === 1 && members[0]!.key === undefined && !lines[0]!.includes('\n'))
    return { text: `{ ${lines[0]!.slice(0, -1)} }` }
  return { text: `{\n${lines.join('\n').replace(/^/gm, '  ')}\n}` }
}

export function literal(value: PlainValue): Type {
  if (typeof value === 'number' && !Number.isFinite(value)) return { text: 'number' }
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  // JSON's spelling of a list or an object is also that of its type.
  return { text: JSON.stringify(value).replace(/[\u0085\u2028\u2029]/g, escape) }
}

/** With its line break, or empty. */
export function docComment(paragraphs: readonly string[]): string {
  const text = paragraphs.join('\n').trim().replaceAll('*/', '*\\/')
  const lines = text.split(/\r\n|[\n\r\u2028\u2029]/)
  if (lines.length === 1) return text && `/** ${text} */\n`
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`
}

/** `TideGauges` for `tide-gauges`. Empty if the text has no letter or digit. */
export function typeName(text: string): string {
  const words = text.match(/[\p{Lu}\p{Ll}\p{Lo}\d][\p{ID_Continue}]*/gu)?.flatMap((word) => word.split('_')) ?? []
  const name = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')
  return /^\d/.test(name) ? `_${name}` : name
}

function operand({ text, operator }: Type): string {
  return operator ? `(${text})` : text
}
