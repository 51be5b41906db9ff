import type { Diagnostic, Severity } from '../../syntax/diagnostic.js'
import { Lines } from '../../syntax/lines.js'
import { contentStart } from '../../syntax/text.js'
import type { InputFile } from '../inputs.js'

/** Takes the diagnostics of one file after another. */
export interface Report {
  add(input: InputFile, text: string, diagnostics: readonly Diagnostic[]): void
  finish?(): void
}

/** An item of `--format json`. Lines and columns count from 1, columns in UTF-16 units, and the end is exclusive. */
export interface Entry {
  readonly file: string
  readonly line: number
  readonly column: number
  readonly endLine: number
  readonly endColumn: number
  readonly severity: Severity
  readonly code: string
  readonly message: string
}

export function entriesOf(file: string, text: string, diagnostics: readonly Diagnostic[], known?: Lines): Entry[] {
  if (diagnostics.length === 0) return []
  const lines = known ?? new Lines(text)
  const place = (offset: number): [line: number, column: number] => {
    const { line, character } = lines.position(offset)
    // No editor shows a byte-order mark, so it takes no column.
    return [line + 1, Math.max(character - (line === 0 ? contentStart(text) : 0), 0) + 1]
  }
  return diagnostics.map(({ start, end, severity, code, message }) => {
    const [[line, column], [endLine, endColumn]] = [place(start), place(end)]
    return { file, line, column, endLine, endColumn, severity, code, message }
  })
}
