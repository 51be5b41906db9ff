import { expect } from 'vitest'
import { formatDocument } from '../../server/src/document/format-document.js'
import { parseDocument } from '../../server/src/document/parse-document.js'
import { formatByContent, formatById } from '../../server/src/formats/registry.js'
import { withChosenRepairs } from '../../server/src/lint/fixes/choose.js'
import { applyEdits } from '../../server/src/syntax/text.js'

/** `format` is an id or a Format, here and in every helper. */
export function parse(format, text, options) {
  const found = typeof format === 'string' ? formatByContent(formatById(format), text) : format
  return withChosenRepairs(parseDocument(text, found, options))
}

/** Strips the indentation of a template literal that opens with a line break. Other text is left alone. */
export function dedent(text) {
  if (!text.startsWith('\n')) return text
  const lines = text.replace(/\n *$/, '').split('\n').slice(1)
  const margin = Math.min(...lines.filter((line) => line.trim()).map((line) => /^ */.exec(line)[0].length))
  return lines.map((line) => line.slice(margin)).join('\n')
}

const MARKS = /^ *\^+ [a-z-]+(?: \((?:warning|hint)\))?$/

export function withoutMarks(marked) {
  return dedent(marked)
    .split('\n')
    .filter((line) => !MARKS.test(line))
    .join('\n')
}

/** The text with `^^^ code` under each diagnostic's first line, and `(warning)` or `(hint)` after any that is no error. */
export function withMarks(document, diagnostics) {
  const lines = document.text.split('\n').map((line) => [line])
  for (const { start, end, code, severity } of diagnostics) {
    const { line, character } = document.lines.position(start)
    const width = Math.max(1, Math.min(end, document.lines.line(line).end) - start)
    lines[line].push(
      `${' '.repeat(character)}${'^'.repeat(width)} ${code}${severity === 'error' ? '' : ` (${severity})`}`,
    )
  }
  return lines.flat().join('\n')
}

/** Parses a marked text, and expects exactly the marked diagnostics. */
export function expectDiagnostics(format, marked, options) {
  const document = parse(format, withoutMarks(marked), options)
  expect(withMarks(document, document.diagnostics)).toBe(dedent(marked))
  return document
}

export function errorsOf(document) {
  return document.diagnostics.filter(({ severity }) => severity === 'error')
}

export function expectValue(format, text, value, options) {
  const document = parse(format, dedent(text), options)
  expect(errorsOf(document)).toEqual([])
  expect(document.toValue()).toEqual(value)
}

/** Expects one diagnostic, whose first fix gives `fixed` and leaves no error. */
export function expectFix(format, text, fixed, safety) {
  const document = parse(format, dedent(text))
  expect(document.diagnostics).toHaveLength(1)
  const [fix] = document.diagnostics[0].fixes ?? []
  expect(fix, `no fix for: ${document.diagnostics[0].message}`).toBeDefined()
  expect(applyEdits(document.text, fix.edits)).toBe(dedent(fixed))
  expect(fix.safe ? 'safe' : 'unsafe').toBe(safety)
  expect(errorsOf(parse(format, dedent(fixed)))).toEqual([])
}

/** Expects formatting to give `formatted`, and to leave that as it is. */
export function expectFormatted(format, text, formatted, options) {
  expect(formatDocument(parse(format, dedent(text)), options)).toEqual({
    edits: expect.any(Array),
    text: dedent(formatted),
  })
  expect(formatDocument(parse(format, dedent(formatted)), options).edits).toEqual([])
}
