/** Objects on one line, and the check of a field list against the members. */
import { tokenText } from '../../data/meaning.js'
import { nextValue } from '../../data/walk.js'
import { safeFix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { formatList, quote } from '../../syntax/phrases.js'
import { Char, skipBlanks, skipBlanksBack, type Span } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { NOT_FOUND, endOfQuoted } from '../shared/scan.js'
import { nameAt, type Header } from './header.js'
import { HINTS, fitsHint } from './hints.js'
import { tokenType } from './lists.js'
import { misread } from './reference.js'
import { spellKey } from './spelling.js'
import type { Values } from './values.js'

/** Reads `a: 1 b: two words`. A bare value ends before a listed field, or before a word with a colon and a blank. */
export function readOneLineMembers(parsing: Parsing, values: Values, header: Header, { start, end }: Span): void {
  const { text, tree, problems } = parsing
  const source = text.slice(start, end)
  const listed = new Set(header.fields.map(({ name }) => name))
  const keys = /(?<=^|[ \t])("[^"\\]*"|[^\s:"]+)[ \t]*:/g
  const findKey = (from: number): RegExpExecArray | null => {
    keys.lastIndex = from - start
    for (let key = keys.exec(source); key; key = keys.exec(source)) {
      const isSpaced = /^[A-Za-z_]\w*$/.test(key[1]!) && /[ \t]/.test(source[keys.lastIndex] ?? '')
      if (key.index === 0 || isSpaced || listed.has(key[1]!.replaceAll('"', ''))) return key
    }
    return null
  }
  let key = findKey(start)
  if (key?.index !== 0) {
    problems.error(
      'syntax',
      start,
      end,
      'After a list of fields come pairs, as in size{w,h}: w: 2 h: 3, or the end of the line.',
    )
    tree.leaf(Kind.Error, start, end)
    return
  }
  while (key) {
    const span = { start: start + key.index, end: start + key.index + key[1]!.length }
    const colonEnd = start + key.index + key[0].length
    const value = skipBlanks(text, colonEnd, end)
    const closed = text.charCodeAt(value) === Char.Quote ? endOfQuoted(text, value, end) : value + 1
    key = closed === NOT_FOUND ? null : findKey(Math.min(closed, end))
    const valueEnd = key ? skipBlanksBack(text, value, start + key.index) : end
    tree.open(Kind.Member, span.start)
    tree.leaf(tokenType(Kind.Key, text, span), span.start, span.end)
    if (value < valueEnd) values.read(value, valueEnd, false, false)
    else
      problems.error(
        'syntax',
        span.start,
        colonEnd,
        `${quote(nameAt(text, span))} has no value. Write one after the colon.`,
      )
    tree.close(valueEnd)
    if (!/^\w+$/.test(text.slice(span.start, span.end)) && (span.start > start || text[start] === '"'))
      misread(parsing, span, 'knows only keys of letters, digits and "_" in a one-line object.')
    else if (/\s\w+\s*:/.test(text.slice(value, valueEnd)))
      misread(
        parsing,
        { start: value, end: valueEnd },
        'starts a new key at any word with a colon, and splits this value.',
      )
  }
}

/** A field list does not affect the data, so one that disagrees with the members only misleads. */
export function checkFields(parsing: Parsing, object: NodeId, { braces, fields }: Header): void {
  const { text, tree, problems } = parsing
  if (!braces) return
  const listed = new Map(fields.map((field) => [field.name, field]))
  const names = new Set<string>()
  for (let member = object + 1; member < tree.after(object); member = tree.after(member)) {
    if (tree.kind(member) === Kind.Error) return
    if (tree.kind(member) !== Kind.Member) continue
    const name = tokenText(parsing, member + 1)
    const span = listed.get(name)?.hint
    const value = nextValue(tree, member)
    names.add(name)
    const hint = span ? text.slice(span.start, span.end) : ''
    if (!span || value === NO_NODE || fitsHint(hint, tree.kind(value), () => tree.source(value))) continue
    const message = `${quote(name)} has the type ${hint}, which is ${HINTS.get(hint)}. A type converts only the cells of a table, not this value.`
    const marked = tree.after(value) > value + 1 || tree.kind(value) === Kind.Object ? member + 1 : value
    problems.warning('type-mismatch', tree.start(marked), tree.end(marked), message)
  }
  const unlisted = Array.from(names).filter((name) => !listed.has(name))
  const absent = Array.from(listed.keys()).filter((name) => !names.has(name))
  if (unlisted.length + absent.length === 0) return
  const parts = [
    unlisted.length > 0 ? ` Not listed: ${formatList(unlisted)}.` : '',
    absent.length > 0 ? ` Listed, but not there: ${formatList(absent)}.` : '',
  ]
  problems.warning(
    'nonstandard',
    braces.start,
    braces.end,
    `These fields differ from the members.${parts.join('')}`,
    () => {
      const spelled = Array.from(names, (name) => {
        const field = listed.get(name)
        return field ? text.slice(field.start, field.outerEnd) : spellKey(name)
      })
      // A listed name decides where a value ends in a one-line object, and one that is not there may be a lost line.
      return [
        { ...safeFix('List the members', { ...braces, text: `{${spelled.join(',')}}` }), safe: absent.length === 0 },
      ]
    },
  )
}
