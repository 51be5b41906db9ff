import { describe, expect, it } from 'vitest'
import { displayWidth } from '../../server/src/features/tables/display-width.js'
import { alignView } from '../../server/src/features/tables/alignment.js'
import { inlayHints } from '../../server/src/features/inlay-hints.js'
import { semanticTokens } from '../../server/src/features/semantic-tokens.js'
import { cellRange, tableList, tableView } from '../../server/src/features/tables/table-view.js'
import { toon } from '../../server/src/formats/toon/index.js'
import { applyEdits, insertion } from '../../server/src/syntax/text.js'
import { dedent, parse } from '../support/documents.js'
import { FLEET, decodeTokens, longTable, sliceOf } from './support.js'

const ALIGN = { alignment: true, columnNames: false }
const linesSpan = ({ lines }, first, last) => ({ start: lines.line(first).start, end: lines.line(last).end })

function colors(document, span) {
  return decodeTokens(semanticTokens(document, { columns: true }, span).data).map(
    ({ line, character, length, type }) =>
      `${document.text.substr(document.lines.line(line).start + character, length)}=${type}`,
  )
}

/** The text as an editor shows it, with a dot for each space of a hint. */
function shown(format, text, switches = ALIGN) {
  const document = parse(format, dedent(text))
  const hints = inlayHints(document, document.root, switches)
  return applyEdits(
    document.text,
    hints.map(({ position, label }) => insertion(document.lines.offset(position), label.replaceAll(' ', '·'))),
  )
}

describe('column colours', () => {
  it('are the same for a column and its header, and absent from a surplus cell', () => {
    expect(colors(parse('toon', 't[2]{a,g{b,c}}:\n  1,"x,y",3\n  4,5,6,7')).join(' ')).toBe(
      'a=0 b=1 c=2 1=0 "x,y"=1 3=2 4=0 5=1 6=2',
    )
  })

  it('follow each type through child rows', () => {
    const document = parse('hedl', FLEET)
    expect(colors(document, linesSpan(document, 3, 3))).toEqual(['id=0', 'name=1', 'skipper=2'])
    expect(colors(document, linesSpan(document, 16, 18)).join(' ')).toBe(
      'jib=0 12=1 auk=0 "tern of Auk"=1 @Crew:ada=2 storm=0 8=1 spare=0 30=1',
    )
  })

  it('cover just the range that was asked for', () => {
    const document = parse('toon', longTable(50_000))
    expect(colors(document, linesSpan(document, 40_001, 40_001))).toEqual(['40000=0', 'port2=1', '12=2'])
  })
})

describe('alignment', () => {
  it('puts rows under their header', () => {
    expect(shown('toon', 't[2]{id,name,x}:\n  1,Kittiwake,3\n  200,Auk,4')).toBe(
      't[2]{id,·name,·····x}:\n  ···1,··Kittiwake,3\n  ···200,Auk,······4',
    )
  })

  it('does not push rows far aside for a long header', () => {
    expect(shown('toon', 'boats_that_stay_all_winter[2]{id,name}:\n  1,a\n  200,b')).toBe(
      'boats_that_stay_all_winter[2]{id,name}:\n  1,··a\n  200,b',
    )
  })

  it('pads before a tab', () => {
    expect(shown('toon', 't[2\t]{a\tb\tc}:\n  1\tlong\tx\n  200\ty\tz')).toBe(
      't[2\t]{a\tb\tc}:\n  1··\tlong\tx\n  200\ty···\tz',
    )
  })

  it('adds nothing to a table that is aligned already', () => {
    const text = 'boats_that_stay_all_winter: table(a, b) [\n  1,   x\n  200, y\n]'
    expect(shown('dan', text)).toBe(text)
  })

  it('lets a very long cell overflow', () => {
    const long = 'x'.repeat(80)
    expect(shown('toon', `[3]{a,b}:\n  ${long},1\n  y,2\n  zz,3`)).toBe(`[3]{a,·b}:\n  ··${long},1\n  ··y,·2\n  ··zz,3`)
  })

  it('aligns parents and children apart, and leaves inline rows alone', () => {
    expect(shown('hedl', FLEET)).toContain(
      ' |tern,Tern,·········@Crew:tern\n  |main,40\n  |jib,·12\n |auk,·"tern of Auk",@Crew:ada # for sale\n  @Sail#2:|storm,8|spare,30',
    )
  })

  it('agrees with the header far down a table whose cells grow', () => {
    const document = parse('toon', `t[20000]{n,x}:\n${Array.from({ length: 20_000 }, (_, n) => `  ${n},x\n`).join('')}`)
    const columnOfX = (line) => {
      const span = linesSpan(document, line, line)
      const padding = inlayHints(document, span, ALIGN).reduce((sum, { label }) => sum + label.length, 0)
      return document.text.slice(span.start, span.end).lastIndexOf('x') + padding
    }
    expect([1, 999, 19_999].map(columnOfX)).toEqual(Array(3).fill(columnOfX(0)))
  })

  describe('of a view', () => {
    const view = (text, line, earlier = [], tabSize = 4) => {
      const range = { start: { line, character: 0 }, end: { line, character: 99 } }
      return alignView(parse('toon', text), range, { withHeader: true, tabSize }, earlier)
    }
    const rows = Array.from({ length: 5_000 }, (_, n) => (n === 2_001 ? '  Kittiwake,1\n' : '  Auk,1\n'))
    const table = `[5000]{a,b}:\n${rows.join('')}`

    it('widens the header for a long cell in view, and stays that wide', () => {
      expect(view(table, 1).paddings).toEqual([
        [0, 9, 2],
        [1, 2, 5],
      ])
      const { paddings, tables } = view(table, 2_002)
      expect(paddings).toEqual([
        [0, 9, 8],
        [2_002, 2, 5],
      ])
      expect(view(table, 1, tables).paddings).toEqual([
        [0, 9, 8],
        [1, 2, 5],
        [1, 6, 6],
      ])
    })

    it('pads no row of a table that would get wider than the editor wraps', () => {
      const document = parse('toon', '[2]{a,b}:\n  Kittiwake,1\n  Auk,a long remark')
      const range = document.lines.range(document.root)
      const paddings = (widest) => alignView(document, range, { withHeader: true, tabSize: 4, widest }, []).paddings
      expect(paddings(27)).toEqual(paddings(undefined))
      expect(paddings(26)).toEqual([])
    })

    it('allows for tabs, which drawn padding does not move', () => {
      // On screen the header's names start at 6 and 8, and the cells at 2 and 4.
      expect(view('[1\t]{a\tb}:\n  1\t2', 1).paddings).toEqual([[1, 2, 4]])
    })
  })

  it('does not depend on what is in view', () => {
    const onLine = (first, last) => {
      const document = parse('toon', longTable(3_000))
      return inlayHints(document, linesSpan(document, first, last), ALIGN).filter(
        ({ position }) => position.line === 995,
      )
    }
    expect(onLine(995, 995)).not.toEqual([])
    expect([onLine(0, 995), onLine(995, 2_000)]).toEqual([onLine(995, 995), onLine(995, 995)])
  })

  it.each([
    ['tern', 4],
    ['港湾', 4],
    ['e\u0301', 1],
    ['⛵', 2],
    ['👨‍👩‍👧', 2],
    ['🇳🇴', 2],
    ['❤️', 2],
    ['1️⃣', 2],
    ['ｱ', 1],
    ['a\u200bb', 2],
  ])('counts %s as %i wide', (text, width) => {
    expect(displayWidth(text, 0, text.length, 50)).toBe(width)
  })
})

it('names the column before each cell', () => {
  expect(shown('toon', 't[1]{id,at{x}}:\n  1,2,3', { columnNames: true, alignment: false })).toBe(
    't[1]{id,at{x}}:\n  id:1,at.x:2,3',
  )
})

it('colours keys for a format whose grammar cannot', () => {
  expect(colors(parse({ ...toon, keysNeedColoring: true }, 'port:\n  name: Oban'))).toEqual(['port=7', 'name=7'])
})

it('shows the defaults that a row leaves out, and gives later cells their own columns', () => {
  const withDefaults = {
    ...toon,
    parse(parsing) {
      parsing.meaning.omittedCells = () => [['rig', '"sloop"']]
      toon.parse(parsing)
    },
  }
  const text = 't[1]{id,rig,berth}:\n  1,A4'
  expect(shown(withDefaults, text, { columnNames: true })).toBe('t[1]{id,rig,berth}:\n  id:1,berth:A4rig:·"sloop"')
  expect(colors(parse(withDefaults, text)).slice(3)).toEqual(['1=0', 'A4=2'])
  expect(tableView(parse(withDefaults, text), 't').rows).toEqual([['1', 'sloop', 'A4']])
})

describe('the grid', () => {
  it('lists tables by path, and child tables never crowd out the others', () => {
    expect(tableList(parse('hedl', FLEET)).map(({ title }) => title)).toEqual([
      'crew',
      'boats',
      'boats[0].Sail',
      'boats[1].Sail',
    ])
    const boats = Array.from({ length: 900 }, (_, index) => ` |b${index},x,~\n  |s${index},1\n`).join('')
    const many = parse('hedl', `${FLEET.split('---')[0]}---\nboats:@Boat\n${boats}crew:@Crew\n |ada,cook\n`)
    expect(tableList(many)).toHaveLength(500)
    expect(tableList(many).at(-1).title).toBe('crew')
  })

  it('shows keys, decoded text and gaps, and finds each cell', () => {
    const document = parse('toon', '[2:]{a,g{b}}:\n  north: "x\\ty",null\n  south: 1')
    expect(tableView(document, '(root)')).toEqual({
      title: '(root)',
      columns: ['(key)', 'a', 'g.b'],
      rows: [
        ['north', 'x\ty', 'null'],
        ['south', '1', ''],
      ],
    })
    expect(
      [
        [0, 0],
        [0, 2],
        [1, 2],
      ].map((cell) => sliceOf(document, cellRange(document, '(root)', ...cell))),
    ).toEqual(['north', 'null', ''])
    expect([
      tableView(document, 'gone'),
      cellRange(document, '(root)', 2, 0),
      cellRange(document, '(root)', 0, 3),
    ]).toEqual([null, null, null])
  })

  it('shows a list of records, with a column for each key', () => {
    const document = parse('toon', 'l[2]:\n  - id: 1\n  - tags[2]: a,b\n    id: 2\nmixed[2]:\n  - 1\n  - id: 2')
    expect(tableList(document).map(({ title }) => title)).toEqual(['l'])
    expect(tableView(document, 'l')).toMatchObject({
      columns: ['id', 'tags'],
      rows: [
        ['1', ''],
        ['2', '[2]: a,b'],
      ],
    })
    expect(cellRange(document, 'l', 1, 0).start).toEqual({ line: 3, character: 8 })
  })

  it('shows what aliases and dittos stand for', () => {
    const document = parse('hedl', '%VERSION: 1.0\n%ALIAS: %home: "Oban"\n---\nt: @T[id, port]\n  |a, %home\n  |b, ^\n')
    expect(tableView(document, 't').rows).toEqual([
      ['a', 'Oban'],
      ['b', 'Oban'],
    ])
  })
})
