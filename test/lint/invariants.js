/** What lint and its fixes must keep to for any text. Plain assertions, so that the fuzzer can use them too. */
import assert from 'node:assert/strict'
import { sameValue } from '../../server/src/data/value.js'
import { parseEdited } from '../../server/src/document/parse-document.js'
import { collectFindings } from '../../server/src/lint/engine/findings.js'
import { offsetAfter } from '../../server/src/lint/fixes/excerpt.js'
import { fixAll } from '../../server/src/lint/fixes/fix-all.js'
import { RULES } from '../../server/src/lint/rules/index.js'
import { isError } from '../../server/src/syntax/diagnostic.js'
import { applyEdits, bySpan } from '../../server/src/syntax/text.js'
import { assertSoundDiagnostics, commentsOf } from '../support/invariants.js'

/** Each costs a parse. */
const MOST_DIAGNOSTICS_FIXED = 12

const findingsOf = (document) => collectFindings(document, {}, {}).diagnostics
const errorCount = (document) => document.diagnostics.filter(isError).length

/** The fix adds no error and takes its diagnostic away. A safe one keeps the data and the comments. */
export function assertFixWorks(document, diagnostic, fix) {
  const { code, message } = diagnostic
  const name = `${code}: the fix "${fix.title}"`
  const fixed = parseEdited(document, fix.edits)
  assert(errorCount(fixed) <= errorCount(document), `${name} adds an error`)
  const alike = (either) => findingsOf(either).filter((other) => other.code === code && other.message === message)
  const [from, to] = [diagnostic.start, diagnostic.end].map((offset) => offsetAfter(fix.edits.toSorted(bySpan), offset))
  const left = alike(fixed)
  const isInPlace = ({ start, end }) => start <= to && from <= end
  // Mending an error can bring to light a finding that is just like the one that was fixed.
  const hasHelped = left.length < alike(document).length || errorCount(fixed) < errorCount(document)
  assert(hasHelped || !left.some(isInPlace), `${name} leaves its diagnostic`)
  if (fix.safe && errorCount(document) === 0) assertSameContent(document, fixed, name)
}

function assertSameContent(document, fixed, name) {
  assert(sameValue(document.toExactValue(), fixed.toExactValue()), `${name} is safe but changes the data`)
  assert(commentsOf(fixed).length >= commentsOf(document).length, `${name} is safe but drops a comment`)
}

export function assertLintsSoundly(document) {
  // Straight from the rules, since the engine would hide their faults from users.
  for (const rule of RULES) {
    if (rule.formats?.includes(document.format.id) === false) continue
    const report = ({ fixes, ...finding }) =>
      assertSoundDiagnostics(document.text, [{ ...finding, fixes: typeof fixes === 'function' ? fixes() : fixes }])
    rule.check?.({ document, options: {}, report })
  }
  for (const diagnostic of findingsOf(document).slice(0, MOST_DIAGNOSTICS_FIXED)) {
    for (const fix of diagnostic.fixes ?? []) assertFixWorks(document, diagnostic, fix)
  }
  for (const unsafe of [false, true]) {
    const { document: fixed, edits, applied } = fixAll(document, {}, { unsafe })
    assert.equal(applyEdits(document.text, edits), fixed.text)
    if (applied === 0) continue
    assert(errorCount(fixed) <= errorCount(document), 'fixing all adds an error')
    if (!unsafe && errorCount(document) === 0) assertSameContent(document, fixed, 'fixing all')
    assert.equal(fixAll(fixed, {}, { unsafe }).applied, 0, 'fixing all is not stable')
  }
}
