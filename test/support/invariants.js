/** What must hold for any text in any format. Plain assertions, so that the fuzzer can use them outside vitest. */
import assert from 'node:assert/strict'
import { sameValue } from '../../server/src/data/value.js'
import { formatDocument } from '../../server/src/document/format-document.js'
import { parseDocument } from '../../server/src/document/parse-document.js'
import { Kind } from '../../server/src/syntax/kind.js'
import { bySpan } from '../../server/src/syntax/text.js'

export function assertSoundTree({ tree, text }) {
  for (let id = 1; id < tree.size; id++) {
    const parent = tree.parent(id)
    const next = tree.after(id)
    const sound =
      tree.start(parent) <= tree.start(id) &&
      tree.start(id) <= tree.end(id) &&
      tree.end(id) <= Math.min(tree.end(parent), text.length) &&
      (next === tree.size || tree.end(id) <= tree.start(next)) &&
      (tree.kind(id) !== Kind.Member || (next > id + 1 && tree.kind(id + 1) === Kind.Key))
    if (!sound) assert.fail(`${Kind[tree.kind(id)]} at ${tree.start(id)}..${tree.end(id)} is out of place`)
  }
}

export function assertSoundDiagnostics(text, diagnostics) {
  const inRange = ({ start, end }) => Number.isInteger(start) && 0 <= start && start <= end && end <= text.length
  for (const diagnostic of diagnostics) {
    assert(inRange(diagnostic), `out of range: ${diagnostic.message}`)
    for (const fix of diagnostic.fixes ?? []) {
      const edits = fix.edits.toSorted(bySpan)
      assert(
        edits.every((edit, index) => inRange(edit) && (index === 0 || edits[index - 1].end <= edit.start)),
        `bad edits: ${fix.title}`,
      )
    }
  }
}

export function commentsOf(document) {
  return Array.from(document.nodes(Kind.Comment), (comment) => comment.source.replace(/\n[ \t]+/g, '\n'))
}

/** Formatting changes only blanks, keeps data and comments, needs no rescue by its own safety check, and is stable. */
export function assertFormatsSafely(document) {
  const { text, refusal } = formatDocument(document)
  assert.notEqual(refusal, 'unsafe', 'the layout would have changed the data')
  const formatted = parseDocument(text, document.format, document.options)
  assert.equal(text.replace(/[\s\0-\x1f]/g, ''), document.text.replace(/[\s\0-\x1f]/g, ''))
  assert(sameValue(formatted.toExactValue(), document.toExactValue()), 'formatting changed the data')
  assert.deepEqual(commentsOf(formatted), commentsOf(document))
  assert.equal(formatDocument(formatted).text, text, 'formatting is not stable')
}

export function assertInvariants(document) {
  assertSoundTree(document)
  assertSoundDiagnostics(document.text, document.diagnostics)
  assertFormatsSafely(document)
}
