/** Warnings and hints on valid text, above all on what the reference decoder reads differently. */
import { Node } from '../../data/node.js'
import { safeFix, unsafeFix, type Fix, type Fixes } from '../../syntax/diagnostic.js'
import { Flag, Kind, isScalar } from '../../syntax/kind.js'
import { unpairedMarks } from '../../syntax/marks.js'
import { quote, shorten } from '../../syntax/phrases.js'
import type { WarningCode } from '../../syntax/problems.js'
import { Char, indentationAt, lineEndingOf, type Span } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { indentUnit } from '../shared/indent-unit.js'
import { Mark, Place, endsLine, findStop } from './scan.js'
import { isPlainKey, isPlainName, quoted } from './spelling.js'

interface Warning extends Span {
  readonly code: WarningCode
  readonly message: string
  readonly fixes: Fixes | undefined
  readonly isDoubt: boolean
}

/** How much of a token a message is worked out from. */
const SAMPLE = 200
/** Bounds the memory that one enormous line can take. */
const MOST_HELD = 10_000

/** Holds warnings until an entry or row ends, since what follows a value can still change how it is read. */
export class Warnings {
  private readonly text: string
  private readonly held: Warning[] = []
  private unit: string | undefined

  constructor(private readonly parsing: Parsing) {
    this.text = parsing.text
  }

  get count(): number {
    return this.held.length
  }

  get hasDoubt(): boolean {
    return this.held.some(({ isDoubt }) => isDoubt)
  }

  /** Forgets the warnings after the first `count`. */
  rewind(count: number): void {
    if (this.held.length > count) this.held.length = count
  }

  flush(): void {
    if (this.held.length === 0) return
    for (const warning of this.held) this.report(warning)
    this.held.length = 0
  }

  add(code: WarningCode, start: number, end: number, message: string, fixes?: Fixes): void {
    this.hold({ code, start, end, message, fixes, isDoubt: false })
  }

  doubt(code: WarningCode, start: number, end: number, message: string, fixes?: Fixes): void {
    this.hold({ code, start, end, message, fixes, isDoubt: true })
  }

  /** `outcome` continues "The reference decoder". */
  misread(start: number, end: number, outcome: string, fixes?: Fixes): void {
    this.add('reference-misread', start, end, `The reference decoder ${outcome}`, fixes)
  }

  /** A line break, and the indentation of the line at `offset` with `levels` more. */
  lineBreak(offset: number, levels: number = 0): string {
    this.unit ??= indentUnit(this.parsing.tree, {})
    return lineEndingOf(this.text) + indentationAt(this.text, offset) + this.unit.repeat(levels)
  }

  /** `seen` holds the marks in the string. */
  quotedString(start: number, end: number, place: Place, seen: number): void {
    const cut = seen & (Mark.Hash | Mark.Slash) ? findStop(this.text, start) : end
    if (cut < end) {
      const marker = this.text.charCodeAt(cut) === Char.Hash ? '#' : '//'
      const outcome = `gives ${this.sample(start, cut)} and drops the rest of the line`
      this.misread(start, end, `takes "${marker}" for a comment even in quotes, so it ${outcome}.`)
    } else if (seen & place & Mark.Comma) {
      this.splitAtCommas(start, end, 'even in quotes')
    }
  }

  escapes(start: number, end: number): void {
    const body = this.text.slice(start + 1, end - 1)
    const found = /\\["nt]/.exec(body)
    // In a Windows path, a backslash that stays is what the author wants.
    if (!found || /^(?:[A-Za-z]:|\.{0,2}|%\w+%)\\[^"]*$/.test(body)) return
    const at = start + 1 + found.index
    this.add('ambiguous-scalar', at, at + 2, `DAN has no escapes, so ${found[0]} is a backslash and another character.`)
  }

  splitAtCommas(start: number, end: number, where: string): void {
    const pieces = this.text.slice(start, Math.min(end, start + SAMPLE)).split(',', 4)
    const shown = pieces.map((piece, index) => (index < 3 ? `‹${shorten(piece.trim())}›` : '…')).join(' ')
    this.misread(start, end, `splits at every comma, ${where}, so it gives several values for this one: ${shown}.`)
  }

  oddBreak(start: number, end: number): void {
    this.misread(start, end, 'drops this pair, since its value holds a lone CR or a Unicode line separator.')
  }

  /** Bare text whose first or last character is unusual. */
  oddEdges(start: number, end: number, place: Place): void {
    const source = this.text.slice(start, end)
    const quoteIt = (): Fix[] => this.quoteFix(start, end, place)
    if (source.endsWith('{') && endsLine(this.text, end)) {
      const outcome = 'opens a block at every line that ends in "{", so it gives no value here. Quote the text.'
      this.misread(start, end, outcome, quoteIt)
    } else if (source.trim() !== source) {
      const outcome = `trims no-break and other unusual spaces, so it reads this as ${quote(source.trim())}.`
      const removal = unsafeFix('Remove the spaces', { start, end, text: source.trim() })
      this.misread(start, end, outcome, /^\s*[^\s"[{]/.test(source) ? [removal] : [])
    } else if (/^(?:'.*'|“.*”|‘.*’)$/s.test(source)) {
      const kind = source.startsWith("'") ? 'single' : 'curly'
      const text = quoted(source.slice(1, -1), place)
      const fixes = text ? [unsafeFix('Use straight double quotes', { start, end, text })] : []
      this.doubt(
        'nonstandard',
        start,
        end,
        `Only " quotes a string, so these ${kind} quotes are part of the value.`,
        fixes,
      )
    }
  }

  nullWord(start: number, end: number): void {
    const message = 'DAN has no null, so this is the string "null". Quote it, or leave the value out.'
    this.add('ambiguous-scalar', start, end, message, this.quoteFix(start, end, Place.Pair))
  }

  /** Spellings of numbers on which DAN's decoders disagree. */
  disputedNumber(start: number, end: number, isNumber: boolean): void {
    const [own, other] = isNumber ? ['a number', 'a string'] : ['a string', 'a number']
    const message = `${this.sample(start, end)} is read as ${own}, but DAN's Python decoder reads it as ${other}.`
    this.add('ambiguous-scalar', start, end, message)
  }

  /** A string that opens like an array or object. */
  bracketedText(start: number, end: number, place: Place): void {
    const { text } = this
    const isArray = text.charCodeAt(start) === Char.OpenBracket
    const lead = `is one string, not ${isArray ? 'an array' : 'an object'}`
    const quoteIt = (): Fix[] => this.quoteFix(start, end, place)
    if (findStop(text, start, place & Mark.Comma) < end) {
      const outcome = `ends this at ${this.sample(start, findStop(text, start, place & Mark.Comma))}`
      this.doubt('reference-misread', start, end, `The reference decoder ${outcome}, though it ${lead}.`)
    } else if (/\s/.test(text[end - 1]!) || (text[end - 1] === '{' && endsLine(text, end))) {
      this.oddEdges(start, end, place)
    } else if (isArray && text.charCodeAt(end - 1) === Char.CloseBracket) {
      const message = `The reference decoder gives an array of what is between the outer brackets, though this ${lead}.`
      this.doubt('reference-misread', start, end, message, quoteIt)
    } else if (text.charCodeAt(end - 1) === Char.Comma) {
      let comma = end - 1
      while (/[, \t]/.test(text[comma - 1]!)) comma--
      const removal = unsafeFix('Remove the comma', { start: comma, end, text: '' })
      this.doubt('nonstandard', start, end, `With the comma after it, this ${lead}. Remove the comma.`, [removal])
    } else {
      this.add('nonstandard', start, end, `This ${lead}. Quote it if that is meant.`, quoteIt)
    }
  }

  /** After an empty item the comma is not removable, since that item would go with it. */
  trailingComma(at: number, extra: string, isRemovable: boolean): void {
    const removal = safeFix('Remove the comma', { start: at, end: at + 1, text: '' })
    this.misread(at, at + 1, `gives ${extra} for a trailing comma.`, isRemovable ? [removal] : [])
  }

  arrayOfLines(array: NodeId): void {
    const node = new Node(this.parsing, array)
    const outcome = 'reads an array only on one line. It gives the rest of this line as a string, and loses the items.'
    this.misread(node.start, node.start + 1, outcome, () => {
      const items = Array.from(node.children())
      if (!items.every((item) => isScalar(item.kind) && /^[^[{]/.test(item.source))) return []
      const text = `[${items.map((item) => item.source).join(', ')}]`
      return [safeFix('Put the array on one line', { start: node.start, end: node.end, text })]
    })
  }

  /** `isBlock` means that no colon stands before it. */
  inlineObject(object: NodeId, isBlock: boolean): void {
    const node = new Node(this.parsing, object)
    const outcome = isBlock
      ? 'drops a block that is written on one line.'
      : `has no objects on one line, so it gives ${this.sample(node.start, node.end)} as text.`
    this.misread(node.start, node.end, outcome, () => this.blockFix(node))
  }

  /** The key of a pair or table. */
  pairKey(start: number, end: number, colon: number): void {
    const source = this.text.slice(start, end)
    const name = source.startsWith('"') ? source.slice(1, -1) : source
    if (name === '__proto__') return this.protoKey(start, end)
    if (isPlainKey(name)) {
      const [fault, title] = name === source ? ['a blank before its colon', 'blank'] : ['a quoted key', 'quotes']
      const fix = safeFix(`Remove the ${title}`, { start, end: colon, text: name })
      return this.misread(start, colon, `drops an entry with ${fault}.`, [fix])
    }
    const text = name.replace(/\W+/g, '_')
    const fixes = /[^\W_]/.test(text)
      ? [unsafeFix(`Rename the key to ${quote(text)}`, { start, end: colon, text })]
      : []
    this.misread(start, end, 'drops this entry, since it knows only keys of A-Z, a-z, 0-9 and _.', fixes)
  }

  /** The name of a block or column. */
  name(key: NodeId): void {
    const { start, end, text: name, source } = new Node(this.parsing, key)
    if (this.parsing.tree.has(key, Flag.Quoted)) {
      const fixes = isPlainName(name) ? [safeFix('Remove the quotes', { start, end, text: name })] : []
      this.misread(start, end, `keeps the quotes in this name, and gives ${this.sample(start, end)}.`, fixes)
    } else if (name === '__proto__') {
      this.protoKey(start, end)
    } else if (/^[([]|[[{]$/.test(source) && unpairedMarks(source).length > 0) {
      this.doubt('swallowed-text', start, end, `A bracket that is never closed is part of the name ${quote(name)}.`)
    } else if (source.trim() !== source) {
      this.oddEdges(start, end, Place.Column)
    }
  }

  private hold(warning: Warning): void {
    if (this.held.length < MOST_HELD) this.held.push(warning)
    else this.report(warning)
  }

  private report({ code, start, end, message, fixes, isDoubt }: Warning): void {
    const { problems } = this.parsing
    if (isDoubt) problems.doubt(code, start, end, message, fixes)
    else problems.add(code === 'ambiguous-scalar' ? 'hint' : 'warning', code, start, end, message, fixes)
  }

  private protoKey(start: number, end: number): void {
    this.misread(start, end, 'loses the key "__proto__" and its value.')
  }

  private blockFix(object: Node): Fix[] {
    const owner = object.parent
    if (owner?.kind !== Kind.Member || !isPlainName(owner.name ?? '')) return []
    const members = Array.from(object.children())
    const isSimple = ({ name, value, source }: Node): boolean =>
      value !== undefined && isScalar(value.kind) && isPlainKey(name ?? '') && !/#|\/\/|[[{]$|table\(/.test(source)
    if (!members.every(isSimple)) return []
    const lines = members.map((member) => `${this.lineBreak(owner.start, 1)}${member.name}: ${member.value!.source}`)
    const text = `${owner.name} {${lines.join('')}${this.lineBreak(owner.start)}}`
    return [safeFix('Write it as a block of lines', { start: owner.start, end: object.end, text })]
  }

  private quoteFix(start: number, end: number, place: Place): Fix[] {
    const text = quoted(this.text.slice(start, end), place)
    return text ? [safeFix('Quote the text', { start, end, text })] : []
  }

  /** Angle quotes, because the text often has a `"` of its own. */
  private sample(start: number, end: number): string {
    return `‹${shorten(this.text.slice(start, Math.min(end, start + SAMPLE)).trim())}›`
  }
}
