/** Repairs of the slips that every format has: one bracket, quote, colon or delimiter too few or too many. */
import type { Node } from '../../data/node.js'
import type { Document } from '../../document/document.js'
import { findMaskedText } from '../../document/swallowed/text.js'
import { unsafeFix, type Diagnostic, type Fix, type Swallowed } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { nameOfMark, unpairedMarks } from '../../syntax/marks.js'
import { quote } from '../../syntax/phrases.js'
import { lineEndAt, lineStartAt, skipBlanks, skipBlanksBack, type Edit } from '../../syntax/text.js'
import { movedLineBreaks } from './line-breaks.js'
import { substitutions } from './substitutions.js'

const LONGEST_LINE = 1_000
/** Past this many places for one mark, none of them could be clearly the right one. */
const MOST_PLACES = 40
const SLIP_CODES: ReadonlySet<string> = new Set(['syntax', 'row-width', 'count-mismatch', 'swallowed-text'])

const DOUBLED = /([[\]{}()",:|\t])(?<!\1.)(?=\1(?!\1))|^-(?=-)|^@(?=@[a-z@])/g
const BEFORE_TEXT = /(?<=^|^- |[,:|\t[{(] *)(?=[^\s,|"])/g
const AFTER_TEXT = /(?<=[^\s"]|\\")(?=$| *[,|\t\]})]|:(?: |$))/g
const BEFORE_WORD = /(?<=^|[\s,:|[{(\]})])(?=\S)|(?<=\w)(?=\d+\W{0,2}[\])])/g
const AFTER_WORD = /(?<=\S)(?=$|[\s,:|[{(\]})])/g
const AFTER_KEY = /(?<=^(?:- )?[a-z_][\w.-]*)(?= *["[{]| +[^\s:=]+(?: \S+){0,4}$)/g
const BESIDE_QUOTE = /(?<=[^\s,|:[\\])(?=")|(?<=")(?=[^\s,|\]])|(?<=") +(?=[^\s,|#/])|(?<=[^\s,|:]) +(?=")/g
const AFTER_LITERAL = /(?<=[[,:] ?(?:-?\d[\d.]*|true|false|null))(?= +(?:"|[\w-]+: |-?\d|true|false|null))/g
const BETWEEN_WORDS = /(?<=[^\s,|:])(?: +|; *)(?=[^\s,|])/g
const BETWEEN_KINDS =
  /(?<=\p{L})(?!(?<=\b\p{L})\d+ )(?=-?\d|true|false|null|[#@$~])|(?<=\d|true|false|null)(?=[\p{L}#@$~/])|(?<=\p{Ll})(?=\p{Lu})/gu

export function generalCandidates(document: Document, doubt: Diagnostic): Fix[] {
  const { text, format } = document
  if (format.conversionOnly || !(SLIP_CODES.has(doubt.code) || doubt.doubted)) return []
  const start = skipBlanks(text, lineStartAt(text, doubt.start))
  const end = skipBlanksBack(text, start, lineEndAt(text, start))
  if (end - start > LONGEST_LINE) return []
  const line = new Line(text.slice(start, end), start)
  const list = document.nodeAt(doubt.start).closest(Kind.Table, Kind.Array, Kind.Object)
  const delimiter = list && delimiterOf(document, list)
  const isMiscounted = doubt.code === 'row-width' || doubt.code === 'count-mismatch'
  return [
    ...maskedBy(document, doubt).flatMap(({ fixes }) => fixes()),
    ...line.removals(DOUBLED),
    ...pairings(line),
    ...substitutions(document, { start, end }),
    ...(doubt.code === 'syntax' && !/^[^"]*:|^\S+ ?\[\d+\W?\]/.test(line.source)
      ? line.insertions(':', AFTER_KEY)
      : []),
    ...(list?.kind === Kind.Table ? line.removals(/^[-*] +/g) : line.insertions(',', AFTER_LITERAL)),
    ...(delimiter ? [...line.insertions(delimiter, BESIDE_QUOTE), ...tabsAsDelimiters(line, delimiter)] : []),
    ...(delimiter && isMiscounted ? line.insertions(delimiter, BETWEEN_WORDS) : []),
    ...(delimiter && doubt.code === 'row-width' ? line.insertions(delimiter, BETWEEN_KINDS) : []),
    ...(doubt.code === 'row-width' ? movedLineBreaks(document, doubt) : []),
    ...(delimiter && isMiscounted ? line.removals(/[,|]$|(?<=^|^\||: )[,|]/g) : []),
  ]
}

/** What the format alone finds wrong with the text under an error may be the error's cause. */
function maskedBy(document: Document, doubt: Diagnostic): Swallowed[] {
  return findMaskedText(document).filter(({ start, end }) => start < doubt.start && doubt.end <= end)
}

function delimiterOf({ format }: Document, list: Node): string | undefined {
  if (list.kind === Kind.Table || list.child(Kind.Count)) return format.rowSyntax?.(list).delimiter
  return list.kind === Kind.Array ? ',' : undefined
}

/** Gives a lone bracket or quote its other half, or takes it away. */
function pairings(line: Line): Fix[] {
  const { source } = line
  return unpairedMarks(source.replaceAll('"""', '')).flatMap(([opener, closer]) => {
    if (opener === closer)
      return [...line.insertions('"', AFTER_TEXT), ...line.insertions('"', BEFORE_TEXT), ...line.removals(/"/g)]
    return source.split(opener).length > source.split(closer).length
      ? [...line.insertions(closer, AFTER_WORD), ...line.removals(new RegExp(`\\${opener}`, 'g'))]
      : [...line.insertions(opener, BEFORE_WORD), ...line.removals(new RegExp(`\\${closer}`, 'g'))]
  })
}

function tabsAsDelimiters(line: Line, delimiter: string): Fix[] {
  const edits = delimiter === '\t' ? [] : line.edits(/\t/g, delimiter)
  return edits.length > 0 ? [unsafeFix(`Replace each tab with a ${nameOfMark(delimiter)}`, ...edits)] : []
}

/** The text of one line, which starts at `start`. */
class Line {
  constructor(
    readonly source: string,
    private readonly start: number,
  ) {}

  /** One fix for each match. */
  removals(marks: RegExp): Fix[] {
    return this.edits(marks, '').map((edit) =>
      unsafeFix(`Remove the ${nameOfMark(this.source[edit.start - this.start]!)} ${this.placeOf(edit)}`, edit),
    )
  }

  /** One fix for each match, which the mark takes the place of. */
  insertions(mark: string, places: RegExp): Fix[] {
    return this.edits(places, mark).map((edit) => unsafeFix(`Add a ${nameOfMark(mark)} ${this.placeOf(edit)}`, edit))
  }

  edits(pattern: RegExp, text: string): Edit[] {
    const matches = [...this.source.matchAll(pattern)]
    return (matches.length > MOST_PLACES ? [] : matches).map(({ index, 0: found }) => ({
      start: this.start + index,
      end: this.start + index + found.length,
      text,
    }))
  }

  private placeOf({ start }: Edit): string {
    const at = start - this.start
    const before = /[^\s,|]*[\s,|]*$/.exec(this.source.slice(Math.max(0, at - 30), at))![0].trim()
    return before ? `after ${quote(before.toWellFormed())}` : 'at the start of the line'
  }
}
