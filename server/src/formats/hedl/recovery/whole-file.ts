/** Mistakes that concern the whole file: no separator, another unit of indentation, control characters. */
import { safeFix, unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { formatCount } from '../../../syntax/phrases.js'
import { insertion, lineEndingOf, lineStartAt, nextLineStart, type Edit } from '../../../syntax/text.js'
import type { Unit } from '../blocks.js'
import { indentWidth } from '../dialect.js'
import { LineCursor } from '../line-cursor.js'
import { Model } from '../model.js'
import { passBlockString } from '../survey.js'

export function reportMissingSeparator(model: Model, line: LineCursor): void {
  const { text, headerEnd } = model
  const ending = lineEndingOf(text)
  const edit = insertion(headerEnd, `${text[headerEnd - 1] === '\n' ? '' : ending}---${ending}`)
  const end = line.done ? text.trimEnd().length : line.end
  const start = line.done ? text.lastIndexOf('\n', end - 1) + 1 : line.start
  model.fail(start, end, 'A line with "---" must end the header, before any data.', [safeFix('Add the "---"', edit)])
}

/** One error for a file that is indented evenly, but not as its version wants. */
export function reportUnit(model: Model, bodyStart: number, unit: Unit): void {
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
export function reportControlCharacters({ text, problems, mutedLines }: Model): void {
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
