import { safeFix, unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { formatCount, quote, shorten } from '../../syntax/phrases.js'
import { insertion, lineEndingOf, lineStartAt, nextLineStart, skipBlanks, type Edit } from '../../syntax/text.js'
import { NO_NODE } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { reportCountMismatch } from '../shared/counts.js'
import { restart } from '../shared/restart.js'
import type { Unit } from './blocks.js'
import { BodyReader } from './body.js'
import { indentWidth } from './dialect.js'
import { HeaderReader } from './header.js'
import { LineCursor } from './line-cursor.js'
import { meaningOf } from './meaning.js'
import { Model } from './model.js'
import { References } from './references.js'
import { passBlockString, survey, type BodyStyle, type Survey } from './survey.js'
import { reportWidths } from './widths.js'

export function parseHedl(parsing: Parsing): void {
  const { text, problems } = parsing
  const found = survey(text)
  const [first, second] = found.styles
  const attempt = (style: BodyStyle): number => {
    restart(parsing)
    read(parsing, found, style)
    return problems.errorCount + (problems.omitted.get('syntax') ?? 0)
  }
  // The reading with fewer errors wins. The second always has one, for the line that made it a rival.
  const errors = attempt(first!)
  if (second && errors > 1 && attempt(second) > errors) attempt(first!)
}

function read(parsing: Parsing, { headerEnd, hasSeparator }: Survey, { dialect, unit }: BodyStyle): void {
  const { text, tree } = parsing
  const model = new Model(parsing)
  const references = new References(model)
  Object.assign(parsing.meaning, meaningOf(model, references))
  model.dialect = dialect
  model.headerEnd = headerEnd
  reportControlCharacters(model)
  // With no other line end than CR, the text is one line, and nothing else in it can be judged.
  if (!text.includes('\n') && /\r./.test(text)) return model.skip(0, text.length)

  const line = new LineCursor(text)
  const hasHeader = new HeaderReader(model, line).read(hasSeparator)
  let bodyStart = line.done ? text.length : line.start
  tree.open(Kind.Object, bodyStart)
  if (hasSeparator) bodyStart = readSeparator(model, line)
  else if (hasHeader) reportMissingSeparator(model, line)
  if (unit.isTab || unit.width !== indentWidth(dialect)) reportUnit(model, bodyStart, unit)
  new BodyReader(model, line, unit).read(bodyStart)
  line.takeComments(tree)
  reportWidths(model)
  references.check()
  if (!model.hasUnplacedRows) reportStaleCounts(model)
}

/** Returns where its line ends. */
function readSeparator(model: Model, line: LineCursor): number {
  const { text } = model
  const { lineStart, start, end } = line
  const isSound =
    start === lineStart &&
    text.startsWith('---', start) &&
    /^[ #]?$/.test(text.slice(start + 3, Math.min(start + 4, end)))
  const dashes = isSound ? start + 3 : start + /^[^#]*?(?=[ \t]?#|$)/.exec(text.slice(start, end))![0].length
  if (!isSound) {
    const fix = /^[-–—\s]+$/.test(text.slice(start, dashes)) ? safeFix : unsafeFix
    model.noteUnread(start, dashes)
    model.fail(lineStart, dashes, 'The header ends with "---": three hyphens at the start of a line.', [
      fix('Change to "---"', { start: lineStart, end: dashes, text: '---' }),
    ])
  }
  // Any text may follow, and means nothing.
  line.takeComment(model.tree, skipBlanks(text, dashes, end))
  line.advance()
  return end
}

function reportMissingSeparator(model: Model, line: LineCursor): void {
  const { text, headerEnd } = model
  const ending = lineEndingOf(text)
  const edit = insertion(headerEnd, `${text[headerEnd - 1] === '\n' ? '' : ending}---${ending}`)
  const end = line.done ? text.trimEnd().length : line.end
  const start = line.done ? text.lastIndexOf('\n', end - 1) + 1 : line.start
  model.fail(start, end, 'A line with "---" must end the header, before any data.', [safeFix('Add the "---"', edit)])
}

/** One error for a file that is indented evenly, but not as its version wants. */
function reportUnit(model: Model, bodyStart: number, unit: Unit): void {
  const { text, dialect } = model
  const width = indentWidth(dialect)
  const indented = function* (): Generator<Edit> {
    const from = text.lastIndexOf('\n', bodyStart - 1) + 1
    for (const line = new LineCursor(text, from); !line.done; line.advance()) {
      const { lineStart, start } = line
      const levels = Math.round((start - lineStart) / unit.width)
      if (start > lineStart) yield { start: lineStart, end: start, text: ' '.repeat(levels * width) }
      passBlockString(text, line)
    }
  }
  const [first] = indented()
  const has = unit.isTab ? 'tabs' : formatCount(unit.width, 'space')
  const rule = dialect.isModern ? 'The 2.0 reference parser takes only 1 space' : 'HEDL 1.0 takes 2 spaces'
  const fixes = (): Fix[] => [{ title: `Indent by ${formatCount(width, 'space')}`, safe: true, edits: [...indented()] }]
  if (first) model.fail(first.start, first.end, `This file is indented by ${has}. ${rule} for each level.`, fixes)
}

/** One error for each line that has any, comments and strings included. */
function reportControlCharacters({ text, problems, mutedLines }: Model): void {
  // One class of characters is searched much faster than an alternative.
  const hasLoneReturn = text.includes('\r') && /\r(?!\n)/.test(text)
  const control = hasLoneReturn ? /[\0-\x08\x0b\x0c\x0e-\x1f]|\r(?!\n)/g : /[\0-\x08\x0b\x0c\x0e-\x1f]/g
  for (let found = control.exec(text); found; found = control.exec(text)) {
    const span = { start: found.index, end: found.index + 1 }
    const end = (control.lastIndex = nextLineStart(text, found.index))
    mutedLines.push({ start: lineStartAt(text, found.index), end })
    if (found[0] === '\r') {
      problems.error('syntax', span.start, span.end, 'A line ends with LF or CRLF, not with CR alone.', () => {
        const edit = { start: span.start, end, text: text.slice(span.start, end).replace(/\r(?!\n)/g, '\n') }
        return [unsafeFix('Change it to LF', edit)]
      })
    } else {
      const code = found[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')
      const message = `HEDL allows no control character but the tab, and this is U+${code}.`
      problems.error('syntax', span.start, span.end, message, [unsafeFix('Remove it', { ...span, text: '' })])
    }
  }
}

function reportStaleCounts({ tree, problems, countHints, totals }: Model): void {
  const ofTypes = totals
    .filter(({ type }) => type.declaration !== NO_NODE)
    .map(({ count, type }) => ({ count, owner: quote(type.name), noun: 'row', actual: type.rowCount }))
  for (const { count, ...hint } of [...ofTypes, ...countHints]) {
    const declared = tree.source(count)
    if (Number(declared) === hint.actual) continue
    const span = { start: tree.start(count), end: tree.end(count) }
    // The count after a key cannot be zero.
    if (hint.actual === 0 && tree.start(tree.parent(count)) === span.start - 1) {
      const fix = unsafeFix('Remove the count', { start: span.start - 1, end: span.end + 1, text: '' })
      const message = `This list declares ${shorten(declared)}, but has no rows. It may be cut short; if not, remove the count.`
      problems.warning('count-mismatch', span.start, span.end, message, [{ ...fix, updatesCount: true }])
    } else {
      reportCountMismatch(problems, { ...hint, count: span, declared, severity: 'warning' })
    }
  }
}
