/** Decides what a value is, from its text. */
import { tokenText } from '../../data/meaning.js'
import { unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote, shorten } from '../../syntax/phrases.js'
import { Char, insertion, isDigit, lineEndAt, skipBlanks, skipBlanksBack } from '../../syntax/text.js'
import { quotingsThrough } from '../shared/cut-by-comment.js'
import { NOT_FOUND, endOfQuoted, findChar } from '../shared/scan.js'
import { ID_RULE } from './dialect.js'
import { reprintExpression } from './expression.js'
import { MOST_NAMES_COMPARED, nearestFixes } from '../shared/nearest.js'
import type { Model } from './model.js'
import { numberOrString } from './numbers.js'
import { addQuoted, checkBareText, dropText, readQuoted } from './quoted.js'
import { endOfCell, endOfParentheses, endOfTypeName, isId, startsExpression } from './scan.js'
import { quoteFixes, quoteText } from './strings.js'
import { readBracketed } from './tensor.js'

/** What a 2.0 list item is a number by, which is more than elsewhere. */
const LIST_NUMBER = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|inf|infinity|nan)$/i

/** The node type of bare text that has no sigil: a boolean, a number or a string. */
export function plainType(text: string, start: number, end: number): number {
  const first = text.charCodeAt(start)
  if (first <= Char.Nine) return isDigit(first) || first === Char.Minus ? numberOrString(text, start, end) : Kind.String
  if (first === Char.LowerT) return end - start === 4 && text.startsWith('true', start) ? Kind.Boolean : Kind.String
  return first === Char.LowerF && end - start === 5 && text.startsWith('false', start) ? Kind.Boolean : Kind.String
}

/** Whether the 2.0 reference parser takes this text for something else than a string when it is a list's item. */
export function isMisreadInList(item: string): boolean {
  return LIST_NUMBER.test(item) || /^(?:true$|false$|~$|@|\$\()/.test(item)
}

/** Adds the value of a pair or a cell, which is in `start..end` and has no blanks around it. */
export function readValue(model: Model, start: number, end: number, inCell: boolean): void {
  const { text, tree, dialect } = model
  const first = start < end ? text.charCodeAt(start) : Char.Space
  if (first === Char.Quote) return readQuoted(model, start, end, inCell)
  if (end - start === 1 && text[start] === dialect.nullText) return void tree.leaf(Kind.Null, start, end)
  if (end - start === 1 && first === Char.Caret && inCell) return void tree.leaf(Kind.Ditto, start, end)
  if (first === Char.At) return readReference(model, start, end, inCell)
  if (first === Char.Percent) return readAlias(model, start, end, inCell)
  if (first === Char.OpenParen && dialect.isModern) return readListLiteral(model, start, end, inCell)
  if (start < end && startsExpression(text, start)) return readExpression(model, start, end, inCell)
  if (first === Char.OpenBracket && !(inCell && findChar(text, Char.Quote, start, end) !== NOT_FOUND))
    return readBracketed(model, start, end, inCell)
  const type = start < end ? plainType(text, start, end) : Kind.String
  tree.leaf(type, start, end)
  if (type === (Kind.String as number)) checkBareText(model, start, end, inCell)
}

/** Where the ID of the reference in `start..end` starts: after `@`, or after `@Type:`. */
export function idStartOf(text: string, start: number, end: number): number {
  const typeEnd = endOfTypeName(text, start + 1, end)
  return typeEnd > start + 1 && typeEnd < end && text.charCodeAt(typeEnd) === Char.Colon ? typeEnd + 1 : start + 1
}

export function readReference(model: Model, start: number, end: number, inCell: boolean): void {
  const { text, tree } = model
  if (isId(text, idStartOf(text, start, end), end))
    return void model.references.push(tree.leaf(Kind.Reference, start, end))
  const message = `A reference is @id or @Type:id, where the ID has ${ID_RULE}. Quote text that starts with "@".`
  // Without its "[", the first column of a list runs into the type.
  const type = inCell ? undefined : /^@[A-Z][A-Za-z\d]*?(?=id\b[\w, ]*\]$)/.exec(text.slice(start, end))?.[0]
  if (!type) return refuse(model, start, end, inCell, message)
  tree.leaf(Kind.String, start, end)
  model.noteUnread(start, start + type.length)
  model.fail(start, end, 'Columns stand in square brackets, as in [id, name].', [
    unsafeFix('Add the "["', insertion(start + type.length, '[')),
  ])
}

function readAlias(model: Model, start: number, end: number, inCell: boolean): void {
  const { text, tree, aliases } = model
  const name = text.slice(start + 1, end)
  const use = tree.leaf(Kind.Alias, start, end)
  const alias = aliases.get(name)
  if (alias) return void alias.uses.push(use)
  if (model.mayBeUnread(name)) return
  model.unknown.add(name)
  const message = `No alias ${quote(`%${name}`)} is declared. Declare it in the header, or quote text that starts with "%".`
  model.problems.error('unresolved-reference', start, end, message, () => [
    ...nearestFixes(name, aliases.keys(), { start: start + 1, end }, MOST_NAMES_COMPARED),
    ...quoteFixes(text, start, end, inCell),
  ])
}

function readExpression(model: Model, start: number, end: number, inCell: boolean): void {
  const { text, tree } = model
  const close = endOfParentheses(text, start + 1, end)
  if (close === NOT_FOUND) return refuse(model, start, end, inCell, 'This expression is not closed with ")".')
  if (inCell && !model.dialect.isModern && findChar(text, Char.Quote, start, end) !== NOT_FOUND)
    return refuse(model, start, end, inCell, 'The 1.0 reference parser rejects a quote in an expression in a row.')
  if (typeof reprintExpression(text, start, close) === 'number') {
    const message =
      'The reference parser rejects this expression. It takes names, numbers, strings, calls and fields, and no operators.'
    return refuse(model, start, end, inCell, message)
  }
  tree.leaf(Kind.Expression, start, close)
  if (close < end)
    dropText(model, skipBlanks(text, close), end, 'an expression', () => quoteFixes(text, start, end, inCell))
}

/** Reports a value that starts like something that it is not, and keeps it as text. */
function refuse(model: Model, start: number, end: number, inCell: boolean, message: string): void {
  model.tree.leaf(Kind.String, start, end)
  model.noteUnread(start, end)
  const canQuote = !inCell || model.tree.kind(model.tree.innermost) !== Kind.Array
  model.fail(start, end, message, () => (canQuote ? quoteFixes(model.text, start, end, inCell) : []))
}

function readListLiteral(model: Model, start: number, end: number, inCell: boolean): void {
  const { text, tree } = model
  const close = endOfParentheses(text, start, end)
  if (close === NOT_FOUND) {
    tree.leaf(Kind.String, start, end)
    const comment = skipBlanks(text, end)
    if (text[comment] === '#' && text.slice(comment, lineEndAt(text, comment)).includes(')'))
      return reportHiddenCloser(model, start, comment)
    const message = 'This list is not closed with ")". Quote text that starts with "(".'
    return model.fail(start, end, message, () => {
      const canClose = !inCell && /^\([^()"]*[^()",]$/.test(text.slice(start, end))
      return [
        ...(canClose ? [unsafeFix('Close the list', insertion(end, ')'))] : []),
        ...quoteFixes(text, start, end, inCell),
      ]
    })
  }
  tree.open(Kind.Array, start)
  const last = skipBlanksBack(text, start + 1, close - 1)
  for (let at = start + 1; at <= last && last > start + 1;) {
    const itemStart = skipBlanks(text, at, last)
    const stop = endOfItem(text, itemStart, last)
    if (itemStart < stop) readItem(model, itemStart, skipBlanksBack(text, itemStart, stop), inCell)
    else if (stop < last || text.charCodeAt(stop - 1) === Char.Comma) {
      const comma = stop < last ? stop : stop - 1
      const fix = unsafeFix('Remove the comma', { start: comma, end: comma + 1, text: '' })
      model.fail(comma, comma + 1, 'A list has no empty items and no comma after its last one.', [fix])
    }
    at = stop + 1
  }
  tree.close(close)
  if (close < end)
    dropText(model, skipBlanks(text, close), end, 'a list\'s ")"', () => quoteFixes(text, start, end, inCell))
}

function reportHiddenCloser(model: Model, start: number, comment: number): void {
  const { text } = model
  const message = 'This "#" starts a comment, which hides the ")" of the list. Quote the item that has it.'
  model.fail(comment, lineEndAt(text, comment), message, () => {
    const item = skipBlanks(text, Math.max(start, text.lastIndexOf(',', comment)) + 1)
    return quotingsThrough(text, item, comment, (source) => quoteText(source, false))
  })
}

function endOfItem(text: string, start: number, end: number): number {
  const close = text.charCodeAt(start) === Char.Quote ? endOfQuoted(text, start, end, false) : start
  return close === NOT_FOUND || close >= end ? end : endOfCell(text, close, end, true)
}

/** An item has the value that the specification gives it, and a warning if the reference parser gives another. */
function readItem(model: Model, start: number, end: number, inCell: boolean): void {
  const { text, tree, problems } = model
  const first = text.charCodeAt(start)
  const misread = (message: string): void => problems.warning('reference-misread', start, end, message)
  if (first === Char.OpenParen) {
    tree.leaf(Kind.String, start, end)
    return model.fail(start, end, 'A list cannot hold another list. Only tensors nest, as in [[1, 2], [3, 4]].')
  }
  if (first === Char.Quote && endOfQuoted(text, start, end, false) === end) {
    addQuoted(model, start, end, false)
    const value = tokenText(model.parsing, tree.size - 1)
    if (inCell) {
      const isPlain = /^\w(?:[\w .-]*\w)?$/.test(value) && !isMisreadInList(value)
      const fixes: Fix[] = isPlain
        ? [{ title: 'Remove the quotes', safe: true, edits: [{ start, end, text: value }] }]
        : []
      model.fail(start, end, 'The reference parser rejects quotes in a list that is in a row.', fixes)
    } else if (isMisreadInList(value)) {
      misread(`The reference parser ignores these quotes, and reads ${shorten(value)} as if it were bare.`)
    }
    return
  }
  if (isDigit(first) && numberOrString(text, start, end) === (Kind.Number as number))
    return void tree.leaf(Kind.Number, start, end)
  const item = text.slice(start, end)
  if (first === Char.Percent) {
    if (!model.aliases.has(item.slice(1))) tree.leaf(Kind.String, start, end)
    else readAlias(model, start, end, inCell)
    return misread(`The reference parser expands no alias in a list, and reads this as the text ${quote(item)}.`)
  }
  // The null character of the header does not reach into lists, and neither do dittos.
  if (item.length === 1) return void tree.leaf(item === '~' ? Kind.Null : plainType(text, start, end), start, end)
  const node = tree.size
  readValue(model, start, end, inCell)
  if (tree.kind(node) === Kind.String && !tree.has(node, Flag.Quoted) && LIST_NUMBER.test(item))
    misread(`The reference parser reads this as a number in a list, though it is text by the specification.`)
}
