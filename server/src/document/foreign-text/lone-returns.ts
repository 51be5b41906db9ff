/** A file whose lines end in CR alone looks fine in an editor, and is one long line to every format here. */
import { unsafeFix, withFixes, type Diagnostic } from '../../syntax/diagnostic.js'

export function endsLinesInReturns(text: string): boolean {
  return !text.includes('\n') && text.indexOf('\r') !== text.lastIndexOf('\r')
}

export function returnsDiagnostic(text: string, isError: boolean): Diagnostic {
  const start = text.indexOf('\r')
  const message = 'The lines of this file end in CR alone, which does not end a line here. Save it with LF or CRLF.'
  const kind = isError
    ? ({ code: 'syntax', severity: 'error' } as const)
    : ({ code: 'nonstandard', severity: 'warning' } as const)
  return withFixes({ ...kind, message, start, end: start + 1 }, () => [
    unsafeFix('End the lines in LF', { start, end: text.length, text: text.slice(start).replaceAll('\r', '\n') }),
  ])
}
