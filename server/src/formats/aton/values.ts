import { unsafeFix, type Fix, type Fixes } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, insertion, isBlank, lineEndAt, skipBlanksBack, type Span } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { Misreadings } from '../shared/misreadings.js'
import { bareKind, skipDigits } from '../shared/scalars.js'
import { closingQuote, opensComment } from './lines.js'
import type { Model } from './model.js'

const NO_CLOSER = 0

/** Reads the comma-separated items of one line, which gets one error at most. */
export class ValueReader {
  readonly misreadings: Misreadings
  /** The strings of the `@dict` in force, by number. `scope` tells it from earlier ones. */
  dictionary = { scope: '', entries: new Map<string, NodeId>(), isSound: true }
  position = 0
  isBroken = false
  private end = 0
  private readonly text: string

  constructor(
    private readonly parsing: Parsing,
    private readonly model: Model,
  ) {
    this.text = parsing.text
    this.misreadings = new Misreadings(parsing.problems)
  }

  begin({ start, end }: Span): void {
    this.position = start
    this.end = end
    this.isBroken = false
  }

  fail(start: number, end: number, message: string, fixes?: Fixes): void {
    if (!this.isBroken) this.parsing.problems.error('syntax', start, end, message, fixes)
    this.isBroken = true
  }

  /** Calls `readItem` at each item, up to `closer` if there is one and else to the line's end. */
  readItems(closer: Char | typeof NO_CLOSER, readItem: () => void): void {
    const opener = this.position - 1
    for (let comma = -1; ; comma = this.position++) {
      const char = this.peek()
      const isEmpty = this.position === this.end || char === closer || char === Char.Comma
      if (!isEmpty) readItem()
      else if (comma >= 0 || char === Char.Comma) this.failOnEmpty(comma, char)
      if (this.peek() !== Char.Comma && this.position < this.end && this.peek() !== closer)
        this.skipUnexpectedText(closer)
      if (this.position === this.end) {
        if (closer !== NO_CLOSER) this.failOnUnclosed(opener, String.fromCharCode(closer))
        return
      }
      if (this.peek() !== closer) continue
      this.position++
      return
    }
  }

  readRow(readItem: () => void): void {
    this.readItems(NO_CLOSER, readItem)
  }

  readValue(isNested: boolean): void {
    const { tree } = this.parsing
    const char = this.peek()
    const start = this.position
    if (char === Char.Quote || (isNested && char === Char.Apostrophe)) return this.readString(Kind.String)
    if (char !== Char.OpenBracket && char !== Char.OpenBrace) return this.readBare(isNested)
    const isArray = char === Char.OpenBracket
    this.misreadings.report(
      start,
      start + 1,
      isArray
        ? 'The JavaScript decoder cannot read an array as a value.'
        : 'Neither reference decoder can read an object as a value.',
    )
    tree.open(isArray ? Kind.Array : Kind.Object, this.position++)
    if (isArray) this.readItems(Char.CloseBracket, () => this.readValue(true))
    else this.readItems(Char.CloseBrace, () => this.readMember(true))
    tree.close(this.position)
  }

  readMember(isNested: boolean): void {
    const { tree } = this.parsing
    tree.open(Kind.Member, this.position)
    if (this.readName(Kind.Key, 'a value')) this.readValue(isNested)
    tree.close()
  }

  /** Reads `name:`, and tells whether something follows it. */
  readName(kind: Kind, expected: string, fixes?: (name: Span) => Fix[]): boolean {
    const { text } = this
    const start = this.position
    const char = text.charCodeAt(start)
    if (char === Char.Quote || char === Char.Apostrophe) this.readString(kind)
    else this.parsing.tree.leaf(kind, start, (this.position = this.endOfName()))
    const nameEnd = this.position
    const separator = this.peek()
    if (separator === Char.Equals) {
      const equals = { start: this.position, end: this.position + 1, text: ':' }
      this.fail(equals.start, equals.end, 'A name and its value are joined by ":", not "=".', [
        unsafeFix('Change to ":"', equals),
      ])
    }
    const hasSeparator = separator === Char.Colon || separator === Char.Equals
    if (hasSeparator) this.position++
    if (hasSeparator && text.charCodeAt(this.position) === Char.Colon && kind === Kind.Key && fixes)
      this.fail(this.position, ++this.position, 'One colon stands between a column and its type.')
    const next = this.peek()
    if (hasSeparator && this.position < this.end && !isStop(next)) return true
    this.fail(
      start,
      Math.max(nameEnd, start + 1),
      `${quote(text.slice(start, nameEnd))} needs a colon and ${expected} after it.`,
      () => fixes?.({ start, end: nameEnd }) ?? [],
    )
    return false
  }

  /** Where bare text that may be a name ends. */
  endOfName(): number {
    const { text, position } = this
    let end = position
    while (end < this.end && !isStop(text.charCodeAt(end)) && !/[:=\r\n]/.test(text[end]!)) end++
    return skipBlanksBack(text, position, end)
  }

  /** The next character that is no blank, line break or comment. */
  peek(): number {
    const { text } = this
    for (let opensLine = false; this.position < this.end; this.position++) {
      const char = text.charCodeAt(this.position)
      if (char === Char.LineFeed) {
        opensLine = true
        this.misreadings.report(
          this.position - 1,
          this.position,
          'The reference decoders do not join a line that continues on the next.',
        )
      } else if (opensLine && opensComment(text, this.position)) {
        const end = skipBlanksBack(text, this.position, lineEndAt(text, this.position))
        this.parsing.tree.leaf(Kind.Comment, this.position, end)
        this.position = end - 1
      } else if (!isBlank(char) && !(char === Char.Return && text.charCodeAt(this.position + 1) === Char.LineFeed)) {
        return char
      }
    }
    return -1
  }

  private readString(kind: Kind): void {
    const { text, position: start } = this
    const closer = closingQuote(text, start, this.end)
    const isClosed = closer < this.end && text[closer] === text[start]
    this.position = isClosed ? closer + 1 : closer
    let hasEscape = false
    for (let at = start + 1; at < closer && !hasEscape; at++) hasEscape = text.charCodeAt(at) === Char.Backslash
    this.parsing.tree.leaf(kind | Flag.Quoted | (hasEscape || !isClosed ? Flag.Encoded : 0), start, this.position)
    if (!isClosed)
      this.fail(
        start,
        closer,
        'This string is never closed. A string stays on one line, and cannot end in a backslash.',
      )
  }

  private readBare(isNested: boolean): void {
    const { text, position: start } = this
    const end = (this.position = this.endOfBare(isNested))
    if (text.charCodeAt(start) === Char.Hash && end > start + 1 && skipDigits(text, start + 1, end) === end)
      return this.readAlias(start, end)
    const kind = bareKind(text, start, end)
    this.parsing.tree.leaf(kind, start, end)
    if (kind === Kind.Number && end - start > 2 && /e/i.test(text.slice(start, end))) {
      this.misreadings.report(
        start,
        end,
        'The reference decoders cannot read an exponent: one cuts it off, and the other gives a string.',
      )
    }
  }

  /** Bare text has commas only inside brackets of its own, as a link does. */
  private endOfBare(isNested: boolean): number {
    const { text, position } = this
    let [end, depth, opener] = [position, 0, position]
    for (; end < this.end; end++) {
      const char = text.charCodeAt(end)
      if (char === Char.OpenBracket || char === Char.OpenBrace) opener = depth++ === 0 ? end : opener
      else if (depth > 0) depth -= char === Char.CloseBracket || char === Char.CloseBrace ? 1 : 0
      else if (char === Char.Comma || char === Char.LineFeed || (isNested && isStop(char))) break
    }
    if (depth > 0) this.failOnUnclosed(opener, text[opener] === '[' ? ']' : '}')
    return skipBlanksBack(text, position, text.startsWith('\r\n', end - 1) ? end - 1 : end)
  }

  private readAlias(start: number, end: number): void {
    const { dictionary, model } = this
    const node = this.parsing.tree.leaf(Kind.Alias, start, end)
    const name = this.text.slice(start + 1, end)
    const target = dictionary.entries.get(name)
    model.names.add({ category: 'alias', name, node, start: start + 1, end, declares: false }, dictionary.scope)
    if (target !== undefined) return void model.targets.set(node, target)
    if (!dictionary.isSound) return
    const fix = unsafeFix('Quote it as text', { start, end, text: `"#${name}"` })
    this.parsing.problems.error('unresolved-reference', start, end, `No "@dict" above has the entry #${name}.`, [fix])
  }

  private failOnEmpty(previousComma: number, next: number): void {
    if (next === Char.Comma) {
      const { position } = this
      return this.fail(position, position + 1, 'A value is missing before this comma. Write null or "".', [
        unsafeFix('Remove the comma', { start: position, end: position + 1, text: '' }),
        unsafeFix('Write null', insertion(position, 'null')),
      ])
    }
    const comma = { start: previousComma, end: previousComma + 1, text: '' }
    this.fail(comma.start, comma.end, 'No value follows this comma.', [unsafeFix('Remove the comma', comma)])
  }

  private failOnUnclosed(opener: number, closer: string): void {
    this.fail(opener, opener + 1, `This bracket is never closed. End it with "${closer}".`, [
      unsafeFix(`Add "${closer}"`, insertion(this.end, closer)),
    ])
  }

  private skipUnexpectedText(closer: number): void {
    const { text, position: start } = this
    do this.position++
    while (
      this.position < this.end &&
      text.charCodeAt(this.position) !== Char.Comma &&
      text.charCodeAt(this.position) !== closer
    )
    const { tree } = this.parsing
    const previous = tree.size - 1
    tree.leaf(Kind.Error, start, this.position)
    // In `"Tern, "north"` the first string ends at the quote that opens the second.
    const comma =
      tree.has(previous, Flag.Quoted) && tree.end(previous) === start ? tree.source(previous).indexOf(',') : -1
    if (comma > 0 && text[this.position - 1] === '"' && /[,:] ?"$/.test(text.slice(start - 3, start))) {
      const end = tree.start(previous) + comma
      const fix = unsafeFix('Close the string', insertion(end, '"'))
      return this.fail(tree.start(previous), end, 'This string is not closed before the next value.', [fix])
    }
    this.fail(start, this.position, 'A comma must come between two values. Inside a string, write a quote as \\".')
  }
}

function isStop(char: number): boolean {
  return char === Char.Comma || char === Char.CloseBracket || char === Char.CloseBrace
}
