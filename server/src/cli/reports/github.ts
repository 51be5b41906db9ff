/** Workflow commands, which GitHub Actions shows as annotations. */
import type { Io, Output } from '../io.js'
import { printable } from '../terminal.js'
import { portablePath, sourceRoot } from './paths.js'
import { entriesOf, type Entry, type Report } from './report.js'

const COMMANDS = { error: 'error', warning: 'warning', hint: 'notice' }

export function githubReport(output: Output, io: Io): Report {
  const root = io.env.GITHUB_WORKSPACE ?? sourceRoot(io)
  return {
    add({ name, path }, text, diagnostics) {
      const file = (path && portablePath(root, path)) ?? name
      output.write(entriesOf(file, text, diagnostics).map(annotation).join(''))
    },
  }
}

function annotation({ file, line, column, endLine, endColumn, severity, code, message }: Entry): string {
  // GitHub takes columns only for an annotation on one line.
  const place = line === endLine ? { line, endLine, col: column, endColumn } : { line, endLine }
  const properties = Object.entries({ file, ...place, title: code }).map(
    ([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`,
  )
  return `::${COMMANDS[severity]} ${properties.join(',')}::${escape(message, /[%\r\n]/g)}\n`
}

function escape(text: string, reserved: RegExp): string {
  return printable(text.replace(reserved, encodeURIComponent))
}
