import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { formatDocument } from '../../server/src/document/format-document.js'
import { findPlaceholders } from '../../server/src/document/templates/placeholders.js'
import { lint } from '../../server/src/lint/engine/lint.js'
import { fixAll } from '../../server/src/lint/fixes/fix-all.js'
import { applyEdits } from '../../server/src/syntax/text.js'
import { parse } from '../support/documents.js'
import { check, slipped } from '../support/generators.js'

const HEDL = '%V:2.0\n%NULL:~\n%QUOTE:"\n%S:Boat:[id,name]\n'
const template = (format, text) => parse(format, text, { allowsPlaceholders: true })
const problemsOf = (document) => lint(document).filter(({ severity }) => severity !== 'hint')

const TEMPLATES = [
  ...['N', 'M', 'n+1', '<count>', '{n}', '{{ n }}', '${n}', '*', '3-5', '0..n', '2+', '...', 'N|'].map((count) => [
    'toon',
    `rows[${count}]{id}:\n  1\nsteps[${count}]:\n  - a\ntags[${count}]: a`,
  ]),
  ['toon', '[N]{id,name}:\n  {id},{name}\n  ...'],
  ['toon', 'ports[N:]{depth}:\n  <name>: <depth>\n  <name>: <depth>'],
  ['toon', 'rows[50]{id,name}:\n  1,Ann\n  ...\n  50,Bo\nnext: 1'],
  ['toon', 'rows[50]{id,name}:\n  1,Ann\n  … (49 more)'],
  ['toon', 'rows[50]{id,name}:\n  1,Ann\n  # ... 49 more rows'],
  ['toon', 'rows[9]{id,name,city}:\n  1,Ann,Oslo\n  2,...\n  ...,...,...'],
  ['toon', 'a[9]{id,name}:\n  1,Ann\n  (8 more rows)\nb[9]{id,name}:\n  [more rows]\nc[N]:\n  - a\n  etc.'],
  ['toon', 'feature: [Feature name]\nid: [workflow-id]\nstyle: [e.g., plain, bold]'],
  ['toon', '{table}[{count}]{{{columns}}}:\n  {{{rows}}}'],
  ['toon', 'rows[3]{id,name}:\n  {id},<first, last>'],
  ['toon', 'rows[1]{id,...}:\n  1,Ann,Oslo\nmore[N]{{columns}}:\n  1,2'],
  ['toon', 'rows[N]{id,name}:\n  {% for row in rows %}\n  {{ row.id }},{{ row.name | join(",") }}\n  {% endfor %}'],
  ['toon', 'tags[5]: a,b,...\nall[3]: {{tags}}\nlist: [...]'],
  ['toon', 'steps[4]:\n  - id: 1\n    ...\n  - ...\nuser:\n  ...\n{{rest}}'],
  ['toon', 'sizes[8]{n}:\n  1\n  2\n  3\n  4\n  5\n  6\n  7\n  <n>'],
  ['hedl', `${HEDL}%C:Boat.total=N\n---\n<key>: @Boat:<id>\nboats:@Boat\n |<id>,<name>\n |<id>,{name}\n |...\n ...`],
  ['hjson', '{\n  name: {name}\n  size: { w: <width>, h: ${h} }\n  list: [1, 2, ...]\n  {{key}}: 1\n  ...\n}'],
  ['hjson', 'items: [\n  {{item}}\n  ...\n]\nnote: "a, {b}, c"\nmore: {...}'],
  ['dan', 'name: <name>\nboats: table(id, name) [\n  {id}, {name}\n  ...\n]\n...'],
  ['tonl', 'boats[N]{id:u32,name}:\n  {id},{name}\n  ...'],
  ['aton', '@schema[id:int, name:str]\n\nboats(N):\n  <id>, <name>\n  ...'],
  ['ceson', '{\n  "a": <value>,\n  "b": [1, ...],\n  ...\n}'],
  ['zzson', 'a: {{value}}\nb: [<x>, ...]'],
  ['qjson', 'a: ${x}\nb: {name}\n...'],
  ['tson', '{\n  a: <value>,\n  b: {{b}},\n  ...\n}'],
  ['jsonic', 'a <value>\n...'],
]

describe.for(TEMPLATES)('%s %j', ([format, text]) => {
  it('draws no error or warning, and is left as it is', () => {
    const document = template(format, text)
    expect(problemsOf(document).map(({ message }) => message)).toEqual([])
    expect(fixAll(document, {}, { unsafe: true }).document.text).toBe(text)
    expect(formatDocument(document)).toEqual({ edits: [], text })
  })
})

describe('a real mistake beside a placeholder', () => {
  it.for([
    ['toon', 'rows[N]{id,name}:\n  {id},{name},{extra}\n  ...', 'row-width'],
    ['toon', 'rows[N]{id,name}\n  {id},{name}', 'syntax'],
    ['toon', 'rows[N]{id,id}:\n  ...', 'duplicate-key'],
    ['toon', 'rows[N]{id}:\n  ...\nname: "{name}', 'syntax'],
    ['toon', 'rows[1]{id}:\n  1\n  2\n  ...', 'count-mismatch'],
    ['toon', 'a[3]{id}:\n  1\nb[N]{id}:\n  ...', 'count-mismatch'],
    ['toon', 'a[3]{id,name}:\n  1,{name}', 'count-mismatch'],
    ['toon', 'a[2]: wait..., go\nb[3]: x', 'count-mismatch'],
    ['toon', 'name {name}\nb: 1', 'syntax'],
    ['toon', 'tags: [red]\nname: {name}', 'nonstandard'],
    ['toon', 'tags: [red, green]\nname: [Your name]', 'nonstandard'],
    ['hjson', '{\n  a: [Red green]\n}', 'syntax'],
    ['toon', 'a[]{id}:\n  {id}', 'syntax'],
    ['toon', 'f(x): 1\nf(x): 2', 'duplicate-key'],
    ['toon', 'a[1]{type}:\n  Map<a,b>', 'row-width'],
    ['hjson', '{\n  a: {name}\n  b: [x]\n}', 'syntax'],
    ['hedl', `${HEDL}---\nboats:@Boat\n |<id>,<name>,x`, 'row-width'],
  ])('is reported in %s %j', ([format, text, code]) => {
    expect(problemsOf(template(format, text)).map((found) => found.code)).toEqual([code])
  })

  it("is named and mended in the author's words", () => {
    const text = 'rows[N]{id,name}\n  {id},<name>\n  ...'
    expect(fixAll(template('toon', text)).document.text).toBe(text.replace('}\n', '}:\n'))
    const [{ fixes }] = lint(template('toon', 't[N]{name}:\n  <last>, <first>'))
    expect(fixes[0].title).toContain('<last>, <first>')
    expect(fixes[0].edits.map(({ text }) => text).join('')).toContain('"<last>, <first>"')
  })
})

it('has its placeholders as data, and is formatted around them', () => {
  expect(template('hjson', 'a: [<x>, {y}]').toValue()).toEqual({ a: ['<x>', '{y}'] })
  const { text } = formatDocument(template('toon', 'rows[N]{id, name}:\n  {id},  {name}\n  ...\nb:   1'))
  expect(text).toBe('rows[N]{id,name}:\n  {id},{name}\n  ...\nb: 1')
})

it('is an error in a file, the same for any count', () => {
  const errorOf = (count) => parse('toon', `rows[${count}]{id}:\n  1`).diagnostics.map(({ message }) => message)
  expect(errorOf('N')).toHaveLength(1)
  for (const count of ['M', '<count>', '{n}', '{{n}}', '${n}', '...']) expect(errorOf(count)).toEqual(errorOf('N'))
})

it('never loses a placeholder to a fix or to formatting', () => {
  const named = (text) => findPlaceholders(text, () => false).map(({ source }) => source.replace(/^[-|\s]+|,$/g, ''))
  const slips = fc
    .constantFrom(...TEMPLATES)
    .chain(([format, text]) => fc.tuple(fc.constant(format), slipped(fc.constant(text))))
  check(
    fc.property(slips, ([format, text]) => {
      const document = template(format, text)
      const fixes = lint(document).flatMap((found) => found.fixes ?? [])
      const formatted = formatDocument(document)
      expect(formatted.refusal).not.toBe('unsafe')
      for (const result of [formatted.text, ...fixes.map(({ edits }) => applyEdits(text, edits))]) {
        for (const source of named(text)) expect(result).toContain(source)
        expect(result).not.toMatch(text.includes('9') ? /[\ua000-\ua48c]/ : /[\ua000-\ua48c]|\[9+\]/)
      }
    }),
    200,
  )
})
