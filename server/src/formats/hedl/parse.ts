import { safeFix, unsafeFix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { skipBlanks } from '../../syntax/text.js'
import type { Parsing } from '../format.js'
import { restart } from '../shared/restart.js'
import { BodyReader } from './body.js'
import { checkCounts } from './counts.js'
import { indentWidth } from './dialect.js'
import { HeaderReader } from './header.js'
import { LineCursor } from './line-cursor.js'
import { meaningOf } from './meaning.js'
import { Model } from './model.js'
import { reportControlCharacters, reportMissingSeparator, reportUnit } from './recovery/whole-file.js'
import { References } from './references.js'
import { survey, type BodyStyle, type Survey } from './survey.js'
import { reportWidths } from './recovery/widths.js'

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
  checkCounts(model)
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
