/** Reads what directives and list openers share: a type's name and its columns. */
import { safeFix, unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import {
  Char,
  insertion,
  lineEndAt,
  lineEndingOf,
  lineStartAt,
  nextLineStart,
  skipBlanks,
  skipBlanksBack,
  type Span,
} from '../../syntax/text.js'
import { NOT_FOUND, findChar } from '../shared/scan.js'
import { KEY, KEY_RULE, toKey } from './dialect.js'
import type { Model, Schema, Type } from './model.js'
import { MOST_NAMES_COMPARED, nearestNames } from '../shared/nearest.js'

const MOST_REFERENCE_COLUMNS = 100

/** Adds the Columns of `[id, name]` in `start..end` to the open node. `keyFlags` go on their keys. */
export function readColumns(model: Model, start: number, end: number, keyFlags: number = 0): Schema {
  const { text, tree, problems } = model
  const failures = model.failures
  const opens = text.charCodeAt(start) === Char.OpenBracket
  const bracket = findChar(text, Char.CloseBracket, start, end)
  const last = skipBlanksBack(text, start, bracket === NOT_FOUND ? end : bracket)
  const brackets = 'Columns stand in square brackets, as in [id, name].'
  if (!opens || bracket === NOT_FOUND) {
    const edits = [...(opens ? [] : [insertion(start, '[')]), ...(bracket === NOT_FOUND ? [insertion(end, ']')] : [])]
    const canFix = /^\[?[a-z_][a-z0-9_, ]*\]?$/.test(text.slice(start, end))
    model.fail(start, end, brackets, canFix ? [unsafeFix('Add the brackets', ...edits)] : [])
  } else if (bracket + 1 < end) {
    model.fail(skipBlanks(text, bracket + 1), end, 'Only a comment may follow the columns.')
  }

  const columns: string[] = []
  for (let at = opens ? start + 1 : start; at <= last;) {
    const comma = findChar(text, Char.Comma, at, last)
    const stop = comma === NOT_FOUND ? last : comma
    const nameStart = skipBlanks(text, at, stop)
    const nameEnd = skipBlanksBack(text, nameStart, stop)
    at = stop + 1
    if (nameStart === nameEnd) {
      const spare = comma === NOT_FOUND ? last - 1 : comma
      if (text.charCodeAt(spare) !== Char.Comma || model.failures > failures) continue
      problems.warning('nonstandard', spare, spare + 1, 'The specification allows a comma only between two columns.', [
        safeFix('Remove the comma', { start: spare, end: spare + 1, text: '' }),
      ])
      continue
    }
    const name = text.slice(nameStart, nameEnd)
    if (!KEY.test(name) && model.failures === failures) {
      model.fail(nameStart, nameEnd, `${quote(name)} cannot name a column. A name has ${KEY_RULE}.`, () => {
        const key = toKey(name.replace(/^\W+(?=[a-z])/, ''))
        const renaming = unsafeFix(`Change to ${quote(key)}`, { start: nameStart, end: nameEnd, text: key })
        return [...(columns.includes(key) ? [] : [renaming]), ...commaFixes(name, nameStart)]
      })
    }
    if (columns.push(name) === MOST_REFERENCE_COLUMNS + 1) {
      const message = `By default the reference parser rejects more than ${MOST_REFERENCE_COLUMNS} columns.`
      problems.warning('reference-misread', nameStart, nameEnd, message)
    }
    tree.open(Kind.Column, nameStart)
    tree.leaf(Kind.Key | keyFlags, nameStart, nameEnd)
    tree.close(nameEnd)
  }
  if (columns.length === 0 && model.failures === failures)
    model.fail(start, end, 'A type needs at least one column. The first holds the ID.')
  return { header: tree.innermost, columns, isSound: model.failures === failures }
}

function commaFixes(name: string, start: number): Fix[] {
  const [, first] = /^([a-z_]\w*) +[a-z_]\w*$/.exec(name) ?? []
  return first ? [unsafeFix('Add a comma', insertion(start + first.length, ','))] : []
}

export function sameColumns(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((name, index) => name === b[index])
}

/** Reports a type that has no schema, once, and not if a broken line may have declared it. */
export function reportUnknownType(model: Model, type: Type, span: Span, advice: string): void {
  const { tree, text } = model
  const { name, mentions } = type
  if (model.mayBeUnread(name) || model.unknown.has(name)) return
  model.unknown.add(name)
  const message = `No type ${quote(name)} is declared. ${advice}`
  model.problems.error('unresolved-reference', span.start, span.end, message, () =>
    type.schema && span.start < model.headerEnd
      ? [moveToHeaderEnd(model, span.start)]
      : nearestNames(name, declaredTypeNames(model), MOST_NAMES_COMPARED).map((nearest) => {
          const qualified = model.references.filter((node) => text.startsWith(`@${name}:`, tree.start(node)))
          const starts = [...mentions.map((node) => tree.start(node)), ...qualified.map((node) => tree.start(node) + 1)]
          const edits = starts.map((start) => ({ start, end: start + name.length, text: nearest }))
          return { title: `Change to ${quote(nearest)}`, safe: false, edits }
        }),
  )
}

/** Moves the line at `offset` to just above the `---`. */
export function moveToHeaderEnd({ text, headerEnd }: Model, offset: number): Fix {
  const start = lineStartAt(text, offset)
  const line = text.slice(start, lineEndAt(text, offset)).trim() + lineEndingOf(text)
  const removal = { start, end: nextLineStart(text, offset), text: '' }
  return unsafeFix('Move it to the end of the header', removal, insertion(lineStartAt(text, headerEnd), line))
}

function* declaredTypeNames({ types }: Model): Generator<string> {
  for (const { name, schema } of types.values()) if (schema) yield name
}
