import { expect } from 'vitest'
import { lint } from '../../server/src/lint/engine/lint.js'
import { applyEdits } from '../../server/src/syntax/text.js'
import { dedent, parse, withMarks, withoutMarks } from '../support/documents.js'
import { assertFixWorks } from './invariants.js'

/** Lints a marked text, and expects exactly the marked diagnostics, each with fixes that work. */
export function expectLint(format, marked, config) {
  const document = parse(format, withoutMarks(marked))
  const diagnostics = lint(document, config)
  expect(withMarks(document, diagnostics)).toBe(dedent(marked))
  for (const diagnostic of diagnostics)
    for (const fix of diagnostic.fixes ?? []) assertFixWorks(document, diagnostic, fix)
  return diagnostics
}

/** Expects one diagnostic, and gives the text after each of its fixes. */
export function fixedTexts(format, text) {
  const document = parse(format, text)
  const diagnostics = lint(document)
  expect(diagnostics).toHaveLength(1)
  return (diagnostics[0].fixes ?? []).map((fix) => {
    assertFixWorks(document, diagnostics[0], fix)
    return applyEdits(text, fix.edits)
  })
}

export function codesOf(format, text, config, extras) {
  return lint(parse(format, text), config, extras).map(({ code }) => code)
}

/** `count` lines, each made from its index. */
export function lines(count, make) {
  return Array.from({ length: count }, (_, index) => make(index)).join('\n')
}
