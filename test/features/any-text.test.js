import { readFileSync, readdirSync } from 'node:fs'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { columnActions } from '../../server/src/features/tables/column-actions.js'
import { completions } from '../../server/src/features/completion/index.js'
import { foldingRanges } from '../../server/src/features/folding.js'
import { inlayHints } from '../../server/src/features/inlay-hints.js'
import { links } from '../../server/src/features/links.js'
import { definition, highlights } from '../../server/src/features/navigation.js'
import { outline } from '../../server/src/features/outline.js'
import { prepareRename, rename } from '../../server/src/features/rename.js'
import { selectionRange } from '../../server/src/features/selection-ranges.js'
import { semanticTokens } from '../../server/src/features/semantic-tokens.js'
import { tableList, tableView } from '../../server/src/features/tables/table-view.js'
import { formatByFileName } from '../../server/src/formats/registry.js'
import { bySpan } from '../../server/src/syntax/text.js'
import { parse } from '../support/documents.js'
import { check, slipped } from '../support/generators.js'
import { decodeTokens } from './support.js'

const EXAMPLES = new URL('../../examples/', import.meta.url)
const names = readdirSync(EXAMPLES).filter((name) => formatByFileName(name) && !formatByFileName(name).conversionOnly)

/** An editor throws away a whole answer that breaks one of these rules. */
function expectWellFormedAnswers(document, offset) {
  const { lines } = document
  const holds = (outer, inner) =>
    lines.offset(outer.start) <= lines.offset(inner.start) && lines.offset(inner.end) <= lines.offset(outer.end)
  const cursor = lines.range({ start: offset, end: offset })

  const symbols = outline(document)
  for (const { name, range, selectionRange: selected, children = [] } of symbols) {
    expect(name.trim() !== '' && holds(range, selected) && children.every((child) => holds(range, child.range))).toBe(
      true,
    )
    symbols.push(...children)
  }
  expect(foldingRanges(document).every(({ startLine, endLine }) => startLine < endLine && endLine < lines.count)).toBe(
    true,
  )
  for (let step = selectionRange(document, offset), inner = cursor; step; inner = step.range, step = step.parent)
    expect(holds(step.range, inner)).toBe(true)

  let reached = 0
  for (const { line, character, length } of decodeTokens(semanticTokens(document, { columns: true }).data)) {
    const start = lines.line(line).start + character
    expect(start >= reached && length > 0 && start + length <= lines.line(line).end).toBe(true)
    reached = start + length
  }
  expect(
    inlayHints(document, document.root, { alignment: true, columnNames: offset % 2 === 0 }).every(
      ({ label }) => label !== '',
    ),
  ).toBe(true)
  expect(links(document).every(({ target }) => /^https?:/i.test(target))).toBe(true)
  for (const { title } of tableList(document)) {
    const { columns, rows } = tableView(document, title)
    expect(rows.every((row) => row.length === columns.length)).toBe(true)
  }

  for (const {
    textEdit: { range },
  } of completions(document, offset, { snippets: true }).items)
    expect(holds(range, cursor) && range.start.line === range.end.line).toBe(true)
  expect(holds(prepareRename(document, offset)?.range ?? cursor, cursor)).toBe(true)
  const places = [definition(document, offset), ...highlights(document, offset).map(({ range }) => range)]
  expect(places.every((range) => !range || holds(lines.range(document.root), range))).toBe(true)
  for (const edits of [
    rename(document, offset, 'gull'),
    ...columnActions(document, { start: offset, end: offset }).map((action) => action.edits()),
  ]) {
    if (typeof edits === 'string') expect(edits).not.toBe('')
    else
      expect(edits.toSorted(bySpan).every((edit, index, all) => index === 0 || all[index - 1].end <= edit.start)).toBe(
        true,
      )
  }
}

it.each(names)('answers well anywhere in a mistyped %s', (name) => {
  const texts = slipped(fc.constant(readFileSync(new URL(name, EXAMPLES), 'utf8')), 3)
  const property = fc.property(texts, fc.nat(), (text, place) => {
    const document = parse(formatByFileName(name).id, text)
    expectWellFormedAnswers(document, document.lines.offset(document.lines.position(place % (text.length + 1))))
  })
  check(property, 100)
})
