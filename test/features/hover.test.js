import { expect, it } from 'vitest'
import { hover } from '../../server/src/features/hover.js'
import { escapeMarkdown, inlineCode, toPlainText } from '../../server/src/features/escape-markdown.js'
import { dedent, parse } from '../support/documents.js'

function hoverAt(format, marked) {
  const text = dedent(marked)
  return hover(parse(format, text.replace('‸', '')), text.indexOf('‸'))?.paragraphs.join('\n')
}
const shown = (format, marked) => toPlainText(hoverAt(format, marked))

const HEDL =
  '%VERSION: 1.0\n%STRUCT: Boat: [id, berth]\n%ALIAS: %far: "9"\n---\nboats: @Boat\n  |tern,%far\n  |skua,^\nflagship: @Boat:skua'
const inHedl = (before) =>
  shown(
    'hedl',
    HEDL.replace(before.replace('‸', ''), () => before),
  )

it.for([
  ['toon', 'boats[2]{id,berth}:\n  a,1\n  b,‸12345678901234567890'],
  ['dan', 'boats: table(id, berth) [\n  a, 1\n  b, ‸12345678901234567890\n]'],
  ['hjson', 'boats: [{}, { ‸berth: 12345678901234567890 }]'],
  ['hedl', '%VERSION: 1.0\n---\nboats: @B[id,berth]\n  |a,1\n  |b,‸12345678901234567890.5'],
])('shows the path, the type and every digit in %s', ([format, marked]) => {
  expect(shown(format, marked)).toMatch(/^boats\[1\]\.berth · number\n12345678901234567890/)
})

it('shows a table, a column and a cell of a group', () => {
  expect(shown('toon', 'bo‸ats[1]{id,at{x,y}}:\n  a,1,2')).toBe('boats · table of 1 row and 3 columns\nid, at.x, at.y')
  expect(shown('toon', 'boats[1]{id,at{x,‸y}}:\n  a,1,2')).toBe('boats[].at.y · column of 1 row')
  expect(shown('toon', 'ports[1:]{id,at{x,y}}:\n  "far north": a,1,‸"\\u0041"')).toBe(
    'ports["far north"].at.y · string\n"A"',
  )
})

it('follows references, aliases and dittos, and explains directives', () => {
  expect(inHedl('@Boat:sk‸ua')).toMatch('flagship · reference to boats[1]\nid: "skua"\nberth: 9')
  expect(inHedl(',%f‸ar')).toMatch('boats[0].berth · alias, number\n9')
  expect(inHedl(',‸^')).toMatch('boats[1].berth · ditto, number\n9')
  expect(inHedl('%ST‸RUCT')).toMatch(/column/)
})

it('has nothing to say on a comment or between lines', () => {
  expect(hoverAt('toon', '# no‸te\na: 1')).toBeUndefined()
  expect(hoverAt('toon', 'a: 1\n‸\nb: 1')).toBeUndefined()
})

it('keeps document text from becoming Markdown', () => {
  expect(hoverAt('toon', '"`[a](b)": ‸"```\\n![c](d)"')).toBe('``["`[a](b)"]`` · string\n````text\n```\n![c](d)\n````')
  expect(inlineCode('`a\nb')).toBe('`` `a b ``')
  expect(escapeMarkdown('[a](https://b) *c*')).toBe('\\[a\\](https\\://b) \\*c\\*')
})
