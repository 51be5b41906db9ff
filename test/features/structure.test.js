import { describe, expect, it } from 'vitest'
import { foldingRanges } from '../../server/src/features/folding.js'
import { links } from '../../server/src/features/links.js'
import { MOST_SYMBOLS, outline } from '../../server/src/features/outline.js'
import { selectionRange } from '../../server/src/features/selection-ranges.js'
import { dedent, parse } from '../support/documents.js'
import { FLEET, longTable, parseAt, sliceOf } from './support.js'

const names = (symbols) =>
  symbols.flatMap(({ name, children }) => (children?.length ? [name, names(children)] : [name]))
const folds = (format, text, limit) =>
  foldingRanges(parse(format, dedent(text)), limit).map(
    ({ startLine, endLine, kind }) => `${startLine}-${endLine}${kind ? ` ${kind}` : ''}`,
  )

describe('the outline', () => {
  it('has keys and records, and no blank name', () => {
    const document = parse('toon', 'port:\n  "": 1\n  " ": 2\nbroken line\nlist[3]:\n  - 1\n  - id: 2\n  - [1]: 3')
    expect(names(outline(document))).toEqual(['port', ['""', '" "'], 'list', ['1', ['id'], '2']])
  })

  it('has one symbol for a table, whatever its length', () => {
    const [table, ...others] = outline(parse('toon', longTable(20_000)))
    expect(table).toMatchObject({
      name: 'tides',
      detail: '20,000 rows: id, port, height',
      range: { end: { line: 20_000 } },
    })
    expect([table.children, others]).toEqual([undefined, []])
    expect(names(outline(parse('toon', '[1]{a}:\n  1')))).toEqual(['(root)'])
  })

  it('has directives', () => {
    expect(names(outline(parse('hedl', FLEET)))).toEqual(
      expect.arrayContaining(['%S:Boat', '%A:%mate', 'crew', 'boats', 'flagship']),
    )
  })

  it('drops the deepest symbols first', () => {
    const symbols = outline(parse('hjson', `list: [\n${'{ a: 1 }\n'.repeat(9_000)}]\nlast: 1`))
    expect(symbols.map(({ name }) => name)).toEqual(['list', 'last'])
    expect(names(symbols).flat(9)).toHaveLength(MOST_SYMBOLS)
  })
})

describe('folding', () => {
  it('folds blocks, items, tables and runs of comments', () => {
    expect(folds('toon', '# a\n# b\nport:\n  list[1]:\n    - a: 1\n      b: "]"\nt[1]{a}:\n  ]')).toEqual([
      '0-1 comment',
      '2-5',
      '3-5',
      '4-5',
      '6-7',
    ])
    expect(folds('hedl', FLEET)).toEqual(['0-7', '9-11', '12-18', '14-16', '17-18'])
  })

  it('leaves a closing bracket in view', () => {
    expect(folds('dan', 'a {\n  t: table(x) [\n    1\n  ]\n}')).toEqual(['0-3', '1-2'])
    expect(folds('hjson', "{\n  a: [\n    1, 2]\n  b:\n    '''\n    x\n    '''\n}")).toEqual(['0-6', '1-2', '3-6'])
  })

  it('folds a root only if it has an opener', () => {
    expect(folds('hjson', 'a: 1\nb: 2,')).toEqual([])
    expect(folds('hjson', '{\n  a: 1\n  b: 2')).toEqual(['0-2'])
    expect(folds('jsonic', 'a (\n  b 1\n)\nc 2')).toEqual(['0-1'])
  })

  it('keeps the outermost ranges within a limit', () => {
    expect(folds('toon', 'a:\n  b:\n    c: 1\nd:\n  e: 1', 2)).toEqual(['0-2', '3-4'])
  })
})

it('widens a selection from the text in quotes to the document', () => {
  const { document, offset } = parseAt('toon', 'a: 1\nt[1]{x,y}:\n  1,"No‸rth"\n')
  const texts = []
  for (let step = selectionRange(document, offset); step; step = step.parent) texts.push(sliceOf(document, step.range))
  expect(texts).toEqual([
    'North',
    '"North"',
    '1,"North"',
    '[1]{x,y}:\n  1,"North"',
    't[1]{x,y}:\n  1,"North"',
    document.text.trim(),
    document.text,
  ])
})

describe('links', () => {
  const found = (format, text) => {
    const document = parse(format, text)
    return links(document).map(({ range, target }) => [sliceOf(document, range), target])
  }
  const twice = (url) => [url, url]

  it('end with their cell, and leave out the punctuation of prose', () => {
    expect(
      found(
        'toon',
        '# (see https://example.org/a).\nt[1]{n,a,b}:\n  1,http://example.org/b,"https://example.org/c_(d)."',
      ),
    ).toEqual(['https://example.org/a', 'http://example.org/b', 'https://example.org/c_(d).'].map(twice))
  })

  it('are decoded, and only for the web', () => {
    expect(found('hjson', 'a: "https:\\/\\/example.org\\/x"\nb: file:///etc\nc: http://')).toEqual([
      ['https:\\/\\/example.org\\/x', 'https://example.org/x'],
    ])
  })
})
