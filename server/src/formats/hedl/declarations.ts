/** Reads what follows the colon of the directives that declare something. Each returns false if it has another shape. */
import { safeFix, unsafeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { formatList, quote } from '../../syntax/phrases.js'
import { Char, insertion, nextLineStart, lineStartAt, skipBlanks, skipBlanksBack } from '../../syntax/text.js'
import { NO_NODE } from '../../syntax/tree.js'
import { PLACEHOLDER } from '../shared/placeholders.js'
import { NOT_FOUND, findChar } from '../shared/scan.js'
import { readColumns, reportUnknownType, sameColumns } from './columns.js'
import { KEY, KEY_RULE, TYPE_NAME, TYPE_RULE, toKey, toTypeName } from './dialect.js'
import type { Model, Schema, Type } from './model.js'
import { quoteText } from './strings.js'
import { plainType } from './values.js'

const MOST_REFERENCE_ALIASES = 10_000
const SCHEMA_HEAD = new RegExp(
  String.raw`^([^\s:([]+)[ \t]*(?:\([ \t]*(\d+|${PLACEHOLDER})[ \t]*\)[ \t]*)?(:[ \t]*|(?=\[))`,
  'd',
)
const TOTAL = new RegExp(String.raw`^(\w+)(\.total[ \t]*=[ \t]*|:[ \t]*(?=\d))(\d+|${PLACEHOLDER})$`)

/** `Boat (4): [id, name]` */
export function readSchema(model: Model, start: number, end: number): boolean {
  const { text, tree, problems } = model
  const head = SCHEMA_HEAD.exec(text.slice(start, end))
  if (!head || start + head[0].length === end) return false
  const nameEnd = start + head[1]!.length
  const type = readTypeName(model, start, nameEnd)
  if (!head[3]) {
    const colon = skipBlanksBack(text, start, start + head[0].length)
    model.fail(start, nameEnd, 'A colon must come between a type and its columns.', [
      safeFix('Add the colon', insertion(colon, ':')),
    ])
  }
  const [countStart, countEnd] = head.indices![2] ?? [0, 0]
  if (countEnd > 0) model.totals.push({ count: tree.leaf(Kind.Count, start + countStart, start + countEnd), type })
  const schema = readColumns(model, start + head[0].length, end)
  reportRepeatedColumns(model, schema)
  const earlier = type.schema
  if (!earlier) {
    type.schema = schema
    type.declaration = type.mentions.at(-1)!
  } else if (earlier.isSound && schema.isSound && !sameColumns(earlier.columns, schema.columns)) {
    const message = `${quote(type.name)} is already declared with other columns: ${formatList(earlier.columns)}.`
    problems.error('conflicting-declaration', start, nameEnd, message)
  }
  return true
}

function reportRepeatedColumns({ tree, problems }: Model, { header, isSound }: Schema): void {
  const seen = new Set<string>()
  for (let id = header + 1; id < tree.size && isSound; id++) {
    if (tree.kind(id) !== Kind.Column || seen.size < seen.add(tree.source(id)).size) continue
    const message = `The column ${quote(tree.source(id))} is repeated. Rename or remove one of them.`
    problems.error('duplicate-key', tree.start(id), tree.end(id), message)
  }
}

function readTypeName(model: Model, start: number, end: number): Type {
  const type = model.mention(start, end)
  if (TYPE_NAME.test(type.name)) return type
  const { name, mentions } = type
  model.fail(start, end, `${quote(name)} cannot name a type. A type's name has ${TYPE_RULE}.`, () => {
    const letters = name.replace(/[^A-Za-z0-9]/g, '')
    const text = model.types.has(letters) && letters !== name ? letters : toTypeName(name)
    const edits = mentions.map((node) => ({ start: model.tree.start(node), end: model.tree.end(node), text }))
    // A list opener with a small letter was read as a reference.
    for (const node of model.references) {
      if (model.tree.source(node) === `@${name}`)
        edits.push({ start: model.tree.start(node) + 1, end: model.tree.end(node), text })
    }
    return [{ title: `Change to ${quote(text)}`, safe: false, edits }]
  })
  model.unreadWords.add(name).add(toTypeName(name))
  return type
}

/** `Boat > Crew` */
export function readNest(model: Model, start: number, end: number): boolean {
  const { text, problems } = model
  const names = /^(\w+)[ \t]*>[ \t]*(\w+)$/.exec(text.slice(start, end))
  if (!names) return false
  const spans = [
    { start, end: start + names[1]!.length },
    { start: end - names[2]!.length, end },
  ]
  const [parent, child] = spans.map((span) => model.mention(span.start, span.end)) as [Type, Type]
  // A rule that stands above both schemas is one mistake.
  const advice = 'A nest rule comes after the schemas of both its types.'
  if (!parent.schema) reportUnknownType(model, parent, spans[0]!, advice)
  else if (!child.schema) reportUnknownType(model, child, spans[1]!, advice)
  if (!parent.schema || !child.schema) model.noteUnread(start, end)
  if (parent.children.has(child)) {
    problems.error('conflicting-declaration', start, end, 'This nest rule is repeated.', () => {
      const line = { start: lineStartAt(text, start), end: nextLineStart(text, end), text: '' }
      return findChar(text, Char.Hash, end, line.end) === NOT_FOUND ? [safeFix('Remove this line', line)] : []
    })
  } else if (parent.children.size > 0 && !model.dialect.isModern) {
    const message = `${quote(parent.name)} has a child type already, and HEDL 1.0 allows only one.`
    problems.error('conflicting-declaration', start, end, message)
  }
  parent.children.add(child)
  const width = child.schema?.columns.length
  if (width && !parent.childByWidth.has(width)) parent.childByWidth.set(width, child)
  return true
}

/** `%home: "North quay"` */
export function readAliasDeclaration(model: Model, start: number, end: number): boolean {
  const { text, tree, problems, aliases } = model
  const colon = findChar(text, Char.Colon, start, end)
  if (colon === NOT_FOUND || colon + 1 === end || colon === start) return false
  const hasSigil = text.charCodeAt(start) === Char.Percent
  const nameStart = hasSigil ? start + 1 : start
  const nameEnd = skipBlanksBack(text, nameStart, colon)
  const name = text.slice(nameStart, nameEnd)
  const declaration = tree.leaf(Kind.Name, nameStart, nameEnd)
  if (!hasSigil || !KEY.test(name)) {
    model.noteUnread(start, nameEnd)
    model.fail(start, nameEnd, `An alias is "%" and a name that has ${KEY_RULE}.`, () => {
      const key = toKey(name.replace(/[^\w-]/g, ''))
      const uses = aliases.get(name)?.uses.map((use) => ({ start: tree.start(use), end: tree.end(use) })) ?? []
      const edits = [{ start, end: nameEnd }, ...uses].map((span) => ({ ...span, text: `%${key}` }))
      return aliases.has(key) && key !== name ? [] : [{ title: `Change to %${key}`, safe: false, edits }]
    })
  }
  const value = readAliasValue(model, skipBlanks(text, colon + 1), end)
  if (aliases.has(name)) {
    problems.error('conflicting-declaration', start, nameEnd, `The alias ${quote(`%${name}`)} is already declared.`)
  } else if (aliases.set(name, { declaration, value, uses: [] }).size === MOST_REFERENCE_ALIASES + 1) {
    const message = 'By default the reference parser rejects more than 10,000 aliases.'
    problems.warning('reference-misread', start, nameEnd, message)
  }
  return true
}

/** The quotes are required, and do not keep the text from being a number or a boolean. */
function readAliasValue(model: Model, start: number, end: number): number {
  const { text, tree } = model
  if (end - start > 1 && text.charCodeAt(start) === Char.Quote && text.charCodeAt(end - 1) === Char.Quote) {
    const escapes = findChar(text, Char.Quote, start + 1, end - 1) === NOT_FOUND ? 0 : Flag.Encoded
    return tree.leaf(plainType(text, start + 1, end - 1) | Flag.Quoted | escapes, start, end)
  }
  const quoted = quoteText(text.slice(start, end).replace(/^"|"$/, ''), false)
  model.fail(start, end, 'The value of an alias stands in quotes, even if it is a number.', [
    unsafeFix('Quote the value', { start, end, text: quoted }),
  ])
  return tree.leaf(Kind.String, start, end)
}

/** `Boat.total=4`, or `Boat.hull:oak=3,steel=1` */
export function readCount(model: Model, start: number, end: number): boolean {
  const payload = model.text.slice(start, end)
  const [, name, separator, digits] = TOTAL.exec(payload) ?? []
  const [head, grouped] = /^(\w+)\.[^:]+:/.exec(payload) ?? []
  const groups = head === undefined ? [] : payload.slice(head.length).split(',')
  const typeName = name ?? grouped
  if (typeName === undefined || !groups.every((group) => /=[ \t]*\d+[ \t]*$/.test(group))) return false
  const nameEnd = start + typeName.length
  const type = model.mention(start, nameEnd)
  const count = digits === undefined ? NO_NODE : model.tree.leaf(Kind.Count, end - digits.length, end)
  if (separator?.startsWith(':')) {
    model.fail(start, end, `A total is written as ${typeName}.total=${digits}.`, [
      safeFix('Write it as a total', { start: nameEnd, end: nameEnd + separator.length, text: '.total=' }),
    ])
  } else if (count !== NO_NODE) {
    model.totals.push({ count, type })
  }
  return true
}
