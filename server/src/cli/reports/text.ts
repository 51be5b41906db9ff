import type { Piece } from '../../convert/pieces.js'
import type { Diagnostic, Fix } from '../../syntax/diagnostic.js'
import { Lines } from '../../syntax/lines.js'
import { contentStart } from '../../syntax/text.js'
import type { InputFile } from '../inputs.js'
import type { Io, Output } from '../io.js'
import { ExitCode, type Session } from '../session.js'
import type { Source } from '../source.js'
import { painterFor, printable } from '../terminal.js'
import { excerptOf } from './excerpt.js'
import { entriesOf, type Report } from './report.js'

/** A fix can take a parse of the whole file to find, so only the first diagnostics of a small file name theirs. */
const MOST_WITH_FIXES = 20
const LONGEST_WITH_FIXES = 200_000

export function textReport(output: Output, io: Io, namesFixes: boolean = false, linesBefore: number = 0): Report {
  const paint = painterFor(output, io)
  return {
    add(input, text, diagnostics) {
      if (diagnostics.length === 0) return
      const lines = new Lines(text)
      const blocks = entriesOf(input.name, text, diagnostics, lines).map((entry, index) => {
        const { file, column, severity, code, message } = entry
        const line = linesBefore + entry.line
        const diagnostic = diagnostics[index]!
        const place = paint('bold', `${printable(file)}:${line}:${column}:`)
        const rows = [
          `${place} ${paint(severity, `${severity}:`)} ${printable(message)} ${paint('dim', `[${printable(code)}]`)}`,
        ]
        const margin = ' '.repeat(String(line).length + 2)
        // The empty span at the start stands for the whole file.
        if (diagnostic.end > 0) {
          const { start, end } = lines.line(entry.line - 1)
          const excerpt = excerptOf(text, { start: Math.max(start, contentStart(text)), end }, diagnostic)
          const mark = ' '.repeat(excerpt.indent) + paint(severity, '^'.repeat(excerpt.width))
          rows.push(`${paint('dim', `  ${line} |`)} ${excerpt.line}`, `${paint('dim', `${margin} |`)} ${mark}`)
        }
        const fix = namesFixes && index < MOST_WITH_FIXES && text.length <= LONGEST_WITH_FIXES && diagnostic.fixes?.[0]
        if (fix) rows.push(paint('dim', `${margin} = ${howToApply(fix)}: ${printable(fix.title)}`))
        return `${rows.join('\n')}\n\n`
      })
      output.write(blocks.join(''))
    },
  }
}

function howToApply({ safe, tentative }: Fix): string {
  return tentative ? 'possible fix' : safe ? '--fix' : '--fix --unsafe-fixes'
}

const MOST_ERRORS_IN_PASSING = 100

/** Shows the errors that keep a command from its work on a source. */
export function reportErrors(
  { input, text }: Source<InputFile>,
  errors: readonly Diagnostic[],
  session: Session,
): void {
  reportErrorsIn(input, [{ text, errors, linesBefore: 0 }], session)
}

/** The same, for a source that was read in pieces. */
export function reportErrorsIn(input: InputFile, pieces: readonly Piece[], session: Session): void {
  let room = MOST_ERRORS_IN_PASSING
  for (const { text, errors, linesBefore } of pieces) {
    textReport(session.io.stderr, session.io, false, linesBefore).add(input, text, errors.slice(0, Math.max(room, 0)))
    room -= errors.length
  }
  if (room < 0) {
    session.tell(`${input.name} has more errors than these ${MOST_ERRORS_IN_PASSING}.`)
  }
  session.raise(ExitCode.Findings)
}
