/** Warnings and messages that concern a whole line. */
import { Node } from '../../data/node.js'
import { safeFix, unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, indentationAt, insertion, skipBlanks, type Span } from '../../syntax/text.js'
import { ROOT, type NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { tryDoubtColonInText } from '../shared/lost-colon.js'
import type { Cursor } from './cursor.js'
import { wrapInRoot } from './fixes.js'
import { indexOf, type Header } from './header.js'
import type { Block } from './lists.js'
import { Shape, hasBlanksInHeader, misread, outcomeOfKey, outcomeOfLine } from './reference.js'
import { isIdentifier } from './tokens.js'
import { quoteFix } from './values.js'

const BLANKS_IN_HEADER = 'may misread a header with blanks in it. Formatting removes them.'

export function checkMember(parsing: Parsing, line: Cursor, header: Header, shape: Shape, isNested: boolean): void {
  const { text, problems } = parsing
  const { key, name } = header
  if (shape === Shape.Pair && tryDoubtColonInText(parsing, key, header.end - 1)) return
  const keyOutcome = outcomeOfKey(text, header, shape, isNested)
  if (keyOutcome) {
    const needsNoQuotes = text[key.start] === '"' && isIdentifier(name) && name !== '__proto__'
    return misread(
      parsing,
      key,
      keyOutcome,
      needsNoQuotes ? [{ title: 'Remove the quotes', safe: true, edits: [{ ...key, text: name }] }] : [],
    )
  }
  const outcome = outcomeOfLine(line.source, header.end - line.start, shape, isNested)
  if (outcome) {
    misread(parsing, line, outcome)
  } else if (shape !== Shape.Pair && hasBlanksInHeader(text, header)) {
    misread(parsing, { start: key.start, end: header.end }, BLANKS_IN_HEADER)
  } else if (shape === Shape.OneLineObject && isNested && !text.slice(key.end, header.end).includes(',')) {
    misread(parsing, key, 'takes the field for part of the key when a one-line object in a block has only one.')
  } else if (indexOf(text, header) !== undefined) {
    problems.warning(
      'nonstandard',
      key.start,
      key.end,
      `${quote(name)} is read as a key, since the header above it has no count, as in name[2]:`,
    )
  }
}

/** An item of the array `parent`. */
export function checkItem(
  parsing: Parsing,
  line: Cursor,
  header: Header,
  shape: Shape,
  parent: Block,
  delimiter: string,
): void {
  const { text, problems } = parsing
  const { key } = header
  const value = { start: skipBlanks(text, header.end, line.end), end: line.end }
  const isInnerArray = indexOf(text, parent.header) !== undefined
  if (indexOf(text, header) === undefined) {
    problems.warning(
      'nonstandard',
      key.start,
      key.end,
      `The name ${quote(header.name)} is dropped, since an item has an index in its place, as in [0].`,
    )
  } else if (hasBlanksInHeader(text, header)) {
    misread(parsing, { start: key.start, end: header.end }, BLANKS_IN_HEADER)
  } else if (shape === Shape.OneLineObject) {
    misread(parsing, key, 'drops an item that is an object on one line.')
  } else if (shape === Shape.Block && isInnerArray && text.slice(key.end, line.end) !== '[0]:') {
    misread(parsing, key, 'reads only scalars and one-line lists in an array within an array, and garbles this item.')
  } else if (shape === Shape.Pair && text[value.start] !== '"' && !isInnerArray) {
    const source = text.slice(value.start, value.end)
    if (source.includes(delimiter) && !source.includes(':'))
      misread(parsing, value, 'splits this string into a list. Quote it.', [quoteFix(text, value)])
  }
}

/** A key and a colon with nothing after or under them. */
export function reportEmpty(parsing: Parsing, header: Header): void {
  const { key, name, end } = header
  const fixes = [
    safeFix('Write it as an empty object', insertion(key.end, '{}')),
    unsafeFix('Make it an empty string', insertion(end, ' ""')),
  ]
  const message = `${quote(name)} has no value, so it is an empty object.`
  if (indexOf(parsing.text, header) === undefined)
    parsing.problems.hint('ambiguous-scalar', key.start, end, message, fixes)
  else
    misread(
      parsing,
      { start: key.start, end },
      'gives an empty list for an item with no value, not an empty object.',
      fixes,
    )
}

/** JSON's brackets make no array or object in TONL. */
export function checkPairValue({ text, problems }: Parsing, header: Header, end: number, delimiter: string): void {
  const start = skipBlanks(text, header.end, end)
  const isArray = text.charCodeAt(start) === Char.OpenBracket && text.charCodeAt(end - 1) === Char.CloseBracket
  if (!isArray && (text.charCodeAt(start) !== Char.OpenBrace || text.charCodeAt(end - 1) !== Char.CloseBrace)) return
  const inner = text.slice(start + 1, end - 1).trim()
  if (!/^$|^["\d]|[,:]/.test(inner) && !(isArray && /^[a-z][\w-]+$/.test(inner))) return
  const advice = isArray
    ? `a list, which is written as name[2]: a${delimiter}b`
    : 'an object, whose members go on indented lines'
  problems.doubt('nonstandard', start, end, `This is a string, not ${advice}.`, () => {
    const items = inner === '' ? [] : inner.split(',').map((item) => item.trim())
    const isSimple = (isArray || inner === '') && items.every((item) => /^(?:"[^"\\]*"|[^"[\]{}|;\t\\]+)$/.test(item))
    const rewritten = isArray ? `[${items.length}]: ${items.join(delimiter)}`.trim() : '{}:'
    const rewrite = unsafeFix(`Make it ${isArray ? 'a list' : 'an object'}`, {
      start: header.key.end,
      end,
      text: rewritten,
    })
    // Deeper lines below would become part of the list or object.
    const below = /\n([ \t]*)\S/.exec(text.slice(end, end + 2_000))?.[1] ?? ''
    const isAlone = below.length <= indentationAt(text, start).length
    return [...(isSimple && isAlone ? [rewrite] : []), quoteFix(text, { start, end })]
  })
}

/** After a block at the top level, the reference decoder finds no entry until the next header or comment. */
export class TopLevelOrder {
  private after: 'block' | 'table' | undefined
  private fixes: Fix[] | undefined

  constructor(private readonly parsing: Parsing) {}

  readonly wrapper = (): Fix[] => {
    const { tree } = this.parsing
    const top = tree.child(ROOT, Kind.Object)
    // Repeats of "root" alone are a wrapper already, and a second one would add a level.
    const isWrapped = (): boolean =>
      [...new Node(this.parsing, top).children(Kind.Member)].every(({ name }) => name === 'root')
    return (this.fixes ??= isWrapped() ? [] : [wrapInRoot(tree, top)])
  }

  passComment({ end }: Span): void {
    if (this.after === 'block' || this.parsing.text[end - 1] === ':') this.after = undefined
  }

  passDirective(line: Cursor): void {
    if (this.after === 'table' && !line.source.includes(':'))
      misread(this.parsing, line, 'takes this directive for a row of the table above.')
  }

  passEntry(member: NodeId, shape: Shape): void {
    const { tree } = this.parsing
    const value = member + 2
    if (shape === Shape.Block) {
      const isEmptyList = tree.kind(value) === Kind.Array && tree.after(value) <= value + 2
      this.after = tree.kind(value) === Kind.Table || isEmptyList ? 'table' : 'block'
    } else if (this.after) {
      const outcome =
        this.after === 'table'
          ? 'takes this entry for a row of the list or table above, or refuses the file'
          : 'loses this entry'
      const key = { start: tree.start(member + 1), end: tree.end(member + 1) }
      misread(this.parsing, key, `${outcome}: at the top level it finds no one-line entry after a block.`, this.wrapper)
      this.after = undefined
    }
  }
}
