import { describe, expect, it } from 'vitest'
import { fix, format, lint, parse } from '../../../server/src/index.js'
import { SLIPS } from './slips.js'

const complaints = (text) => lint(parse(text, 'toon')).filter(({ severity }) => severity !== 'hint')
const repaired = (text) => fix(parse(text, 'toon'), { unsafe: true })

describe.for(SLIPS)('%j', ([text, mistakes, data]) => {
  it('draws one diagnostic per mistake, and is not formatted', () => {
    expect(complaints(text)).toHaveLength(mistakes)
    expect(format(parse(text, 'toon'))).toBe(text)
  })

  it('is repaired to the data, also after safe fixes, which never end clean with other data', () => {
    const safe = fix(parse(text, 'toon'))
    if (complaints(safe.text).length === 0) expect(safe.document.toValue()).toEqual(data)
    for (const { document, remaining } of [repaired(text), repaired(safe.text)]) {
      expect([document.toValue(), remaining]).toEqual([data, []])
    }
  })
})

it.for([
  ['a record, or a host and its port', 'l[2]:\n  - id:1\n  - id:2'],
  ['a row, or one that is commented out', 't[]{id,name}:\n  1,Ann\n  #2,Bob\n  3,Cy'],
  ['a count above a line that cannot be read', 'tags[]: a,b\nc,d'],
  ['a column that the header may lack', 't[2]{a,b}:\n  x,5,"k"\n  y,6,"l"'],
  ['a cell that nobody wrote', 't[1]{a,b}:\n  1'],
  ['rows without fields', 'users[2]:\n  1,Ann\n  2,Bo'],
  ['a note on what to fill in', 'owner: [your name]'],
  ['a comment in the place of a value', 'Chunk:   # one piece'],
  ['a list under a sentence', 'for each boat in the harbour:\n  - count the lines'],
  ['the end of a sentence', 'note: the tide turns at six and then\nagain at noon.'],
  ['a quote that would part two braces', 't[1]{field,form}:\n  defects{a,b,c}"'],
  ['talk around the data', 'Here is the data you asked for\na: 1\nLet me know if you need more.'],
  ['a long document around a sample', `${'Some words on the sample.\n'.repeat(40)}\`\`\`toon\na: 1\n\`\`\``],
])('offers a fix, but leaves it to a person: %s', ([, text]) => {
  expect(complaints(text)[0].fixes[0].tentative).toBe(true)
  expect(repaired(text).text).toBe(text)
})

it.for([
  'a:1\nb:x y',
  'l[2]:\n  - id:1\n    n:x\n  - id:2\n    n:y',
  'l[2]:\n  - first name: Ann\n  - first name: Bo',
  'url: https://example.org/a\nat: 09:30',
  'page: [[Home]]\ndone: [x]\nlink: [a](b)\nname: {name}',
  'phase_{n}:\n  a: 1',
  't[1]{a,b}:\n  [x],[y]',
])('has no doubt about %j', (text) => expect(complaints(text)).toEqual([]))

it('takes a run of prose, or of rows without a header, for one mistake', () => {
  expect(complaints('a: 1\nThe tide turns at six,\nand again at noon.\nb: 2')).toHaveLength(1)
  expect(complaints('users:\n  id,name\n  1,Ann\n  2,Bo')).toHaveLength(1)
})

it('formats around a doubt, whether or not its rule is on', () => {
  const text = '# pith-disable\na:   1\nl[1]:\n  -   https://example.org\nb:2'
  expect(format(parse(text, 'toon'))).toBe('# pith-disable\na: 1\nl[1]:\n  - https://example.org\nb: 2')
})

it('keeps safe fixes out of a doubt whose rule is off', () => {
  const document = parse('l[2]:\n  - https://example.org/a\n  - https://example.org/b', 'toon')
  expect(fix(document, { config: { rules: { 'swallowed-text': 'off' } } })).toMatchObject({ applied: 0, remaining: [] })
})
