/** Completion goes by the text before the cursor, since a half-typed line has no sound nodes. */
import type { Suggestion } from '../../data/meaning.js'
import { Node } from '../../data/node.js'
import { nextValue } from '../../data/walk.js'
import { Kind } from '../../syntax/kind.js'
import { formatList, shorten } from '../../syntax/phrases.js'
import { lineStartAt, type Span } from '../../syntax/text.js'
import { NO_NODE } from '../../syntax/tree.js'
import { ID } from './dialect.js'
import { DIRECTIVES } from './directives.js'
import { BLOCK_STRING, type Model, type Type } from './model.js'

const LONGEST_NAME = 200

type Candidate = Omit<Suggestion, 'start' | 'end'>

export function suggest(model: Model, offset: number, limit: number): Suggestion[] {
  const { text, tree } = model
  const node = tree.at(offset)
  const isInside = tree.start(node) < offset
  if (isInside && (tree.kind(node) === Kind.Comment || tree.has(node, BLOCK_STRING))) return []
  const lineStart = lineStartAt(text, offset)
  let start = offset
  while (start > lineStart && offset - start < LONGEST_NAME && /[\w-]/.test(text[start - 1]!)) start--
  const end = offset + /^[\w-]*/.exec(text.slice(offset, offset + LONGEST_NAME))![0].length
  const before = text.slice(lineStart, start).trimStart()
  const inHeader = offset < model.headerEnd || (offset === model.headerEnd && offset === text.length)
  if (before === '%' || (inHeader && before === '')) {
    const span = { start: start - before.length, end }
    return inHeader ? pick(directives(model, text[end] === ':'), text.slice(start, offset), span, limit) : []
  }
  const candidates = inHeader ? inDirective(model, before) : inBody(model, before, offset)
  return pick(candidates, text.slice(start, offset), { start, end }, limit)
}

/** Those that hold what is typed, in any case. The editor ranks them. */
function pick(candidates: Iterable<Candidate>, typed: string, span: Span, limit: number): Suggestion[] {
  const picked: Suggestion[] = []
  const wanted = typed.toLowerCase()
  for (const candidate of candidates) {
    if (picked.length >= limit) break
    if (candidate.label.toLowerCase().includes(wanted)) picked.push({ ...candidate, ...span })
  }
  return picked
}

function* directives({ dialect, text, headerEnd }: Model, hasColon: boolean): Generator<Candidate, void> {
  const header = text.slice(0, headerEnd)
  const hasVersion = /%V(?:ERSION)?:/.test(header)
  const isShort = !hasVersion || dialect.isVersion2 || /%V:/.test(header)
  for (const { long, short, inVersion1, isSingle, snippet, longSnippet, summary } of DIRECTIVES) {
    const name = isShort ? (short ?? long) : (long ?? short)
    if ((!inVersion1 && !isShort && !dialect.isModern) || (isSingle && !hasColon && header.includes(`%${name}:`)))
      continue
    const rest = name === short ? `:${snippet}` : `: ${longSnippet ?? snippet}`
    yield {
      label: `%${name}`,
      category: 'directive',
      detail: summary,
      ...(hasColon ? {} : { snippet: `%${name}${rest}` }),
    }
  }
}

function inDirective(model: Model, before: string): Iterable<Candidate> {
  return /^%(?:(?:N|NEST):\s*(?:\w+\s*>\s*)?|(?:C|COUNT):\s*)$/.test(before) ? types(model.types.values()) : []
}

function* inBody(model: Model, before: string, offset: number): Generator<Candidate, void> {
  if (before === '@') return yield* types(childTypes(model, offset), '#${1:1}:')
  const isRow = before.startsWith('|') || before.startsWith('@')
  const [, lead, sigil, qualifier] = /([:,|(\]])[ \t]*([@%])(?:(\w+):)?$/.exec(before.slice(-LONGEST_NAME)) ?? []
  const isInQuotes = (before.replaceAll('\\"', '').split('"').length & 1) === 0
  if (!lead || isInQuotes) return
  if (sigil === '%') return qualifier ? undefined : yield* aliases(model)
  if (qualifier) return yield* ids(model, model.types.get(qualifier), false)
  const own = isRow ? typeAt(model, offset) : undefined
  if (!isRow && lead === ':') yield* types(model.types.values())
  else
    yield* types(
      [...model.types.values()].filter((type) => type.rowCount > 0),
      ':',
    )
  if (own) yield* ids(model, own, false)
  for (const type of model.types.values()) if (type !== own) yield* ids(model, type, true)
}

function typeAt({ parsing, tree, lists }: Model, offset: number): Type | undefined {
  return lists.get(new Node(parsing, tree.at(offset)).closest(Kind.Table)?.id ?? NO_NODE)?.type
}

/** The child types of the rows that are open at `offset`, innermost first. */
function childTypes({ parsing, tree, lists }: Model, offset: number): Set<Type> {
  const found = new Set<Type>()
  for (let node: Node | undefined = new Node(parsing, tree.lastFrom(offset)); node; node = node.parent) {
    for (const child of lists.get(node.id)?.type?.children ?? []) found.add(child)
  }
  return found
}

function* types(candidates: Iterable<Type>, suffix: string = ''): Generator<Candidate, void> {
  for (const { name, schema, declaration } of candidates) {
    if (declaration === NO_NODE || (!schema && suffix !== ':')) continue
    const snippet = suffix ? { snippet: name + suffix } : {}
    yield { label: name, category: 'type', detail: formatList(schema?.columns ?? []), ...snippet }
  }
}

function* aliases({ aliases, tree }: Model): Generator<Candidate, void> {
  for (const [label, { value }] of aliases) yield { label, category: 'alias', detail: shorten(tree.source(value)) }
}

function* ids(model: Model, type: Type | undefined, qualified: boolean): Generator<Candidate, void> {
  if (!type?.rowCount) return
  const { tree } = model
  for (const cell of model.idCells(type)) {
    const id = model.idText(cell)
    if (!ID.test(id)) continue
    const next = nextValue(tree, tree.parent(cell), tree.after(cell))
    const detail = next === NO_NODE ? type.name : `${type.name}: ${shorten(tree.source(next))}`
    yield { label: qualified ? `${type.name}:${id}` : id, category: 'id', detail }
  }
}
