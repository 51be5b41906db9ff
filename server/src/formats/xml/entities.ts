import { formatNumber, quote } from '../../syntax/phrases.js'
import { expansionLimit } from '../shared/library-value.js'

export class EntityError extends Error {
  constructor(
    readonly code: 'limit' | 'unresolved-reference',
    message: string,
  ) {
    super(message)
  }
}

const PREDEFINED: [string, string][] = Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" })
const DEEPEST = 40

/** Expands the entities that a document declares as plain text. Those that name a file or URL are never read. */
export class Entities {
  /** The reference in the document that was last asked for, such as `&port;`. */
  reference = ''
  /** An external entity has no text. */
  private declared: Map<string, string | undefined> | undefined
  private readonly expanded = new Map<string, string>(PREDEFINED)
  private added = 0

  constructor(private readonly text: string) {}

  resolve(reference: string): string {
    this.reference = reference
    return this.expand(reference.slice(1, -1), 0)
  }

  private expand(name: string, depth: number): string {
    let value = this.expanded.get(name)
    if (value === undefined) {
      if (depth > DEEPEST)
        throw new EntityError('limit', `The entity ${quote(name)} refers to itself, or is nested too deep.`)
      value = this.declaration(name).replace(/&(#x[\da-fA-F]+|#\d+|[^\s&;#]+);/g, (_, inner: string) =>
        inner.startsWith('#') ? character(inner) : this.expand(inner, depth + 1),
      )
      this.expanded.set(name, value)
    }
    const limit = expansionLimit(this.text)
    if ((this.added += value.length) > limit)
      throw new EntityError('limit', `Entities expand to more than ${formatNumber(limit)} characters.`)
    return value
  }

  private declaration(name: string): string {
    this.declared ??= declarationsOf(this.text)
    const value = this.declared.get(name)
    if (value !== undefined && !value.includes('<')) return value
    const fault = !this.declared.has(name)
      ? 'is not declared. Write the character itself, or "&amp;" for "&".'
      : value === undefined
        ? 'is external, and Pith never reads those. Put its text in its place.'
        : 'holds markup, which Pith does not expand. Put the markup in its place.'
    throw new EntityError('unresolved-reference', `The entity ${quote(name)} ${fault}`)
  }
}

function declarationsOf(text: string): Map<string, string | undefined> {
  const declared = new Map<string, string | undefined>()
  const doctype = text.indexOf('<!DOCTYPE')
  if (doctype < 0) return declared
  const rest = text.slice(doctype)
  const subset = rest.slice(0, Math.max(rest.search(/\]\s*>/), 0)).replace(/<!--[^]*?(?:-->|$)/g, '')
  for (const [, name, double, single] of subset.matchAll(/<!ENTITY\s+([^\s%<]+)\s+(?:"([^"]*)"|'([^']*)')?/g)) {
    if (!declared.has(name!)) declared.set(name!, double ?? single)
  }
  return declared
}

function character(reference: string): string {
  const code = Number(reference.replace('#', '0'))
  if (code > 0 && code <= 0x10ffff) return String.fromCodePoint(code)
  throw new EntityError('unresolved-reference', `${quote(`&${reference};`)} is not a character.`)
}
