import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { convert } from '../../server/src/convert/convert.js'
import { columnActions } from '../../server/src/features/tables/column-actions.js'
import { rename } from '../../server/src/features/rename.js'
import { FORMATS } from '../../server/src/formats/registry.js'
import { Kind } from '../../server/src/syntax/kind.js'
import { applyEdits } from '../../server/src/syntax/text.js'
import { dedent, errorsOf, parse } from '../support/documents.js'
import { check, records } from '../support/generators.js'
import { FLEET, longTable, parseAt } from './support.js'

const outcome = (document, edits) =>
  typeof edits === 'string' ? `refused: ${edits}` : applyEdits(document.text, edits)

function titles(format, marked) {
  const { document, offset } = parseAt(format, marked)
  return columnActions(document, { start: offset, end: offset }).map(({ title }) => title)
}

function act(format, marked, title) {
  const { document, offset } = parseAt(format, marked)
  const action = columnActions(document, { start: offset, end: offset }).find((found) => found.title.includes(title))
  return outcome(document, action.edits())
}

function renamed(format, marked, name) {
  const { document, offset } = parseAt(format, marked)
  return outcome(document, rename(document, offset, name))
}

describe('the actions on offer', () => {
  it('are those that make sense for the column', () => {
    expect(titles('toon', 't[2]{a,b}:\n  ‸1,2\n  3,4')).toEqual([
      'Sort rows by "a", ascending',
      'Sort rows by "a", descending',
      'Move column "a" right',
      'Delete column "a"',
    ])
    expect(titles('toon', 't[1]{‸a}:\n  1')).toEqual([])
    expect(titles('toon', 'a: ‸1')).toEqual([])
  })

  it('leave the column of IDs in its place', () => {
    expect(titles('hedl', FLEET.replace('[id,name', '[‸id,name'))).toEqual([])
    expect(titles('hedl', FLEET.replace('[id,name', '[id,‸name'))).toEqual([
      'Move column "name" right',
      'Delete column "name"',
    ])
  })
})

describe('deleting', () => {
  it('takes one delimiter with each cell, and keeps comments', () => {
    expect(act('dan', 't: table(a, ‸b, c) [\n  1, "x, y", 3 # one\n  4\n]', 'Delete')).toBe(
      't: table(a, c) [\n  1, 3 # one\n  4\n]',
    )
    expect(act('toon', 't[2:|]{a|‸b}:\r\n  k: 1|2\r\n  l: 3|4\r\n', 'Delete')).toBe(
      't[2:|]{a}:\r\n  k: 1\r\n  l: 3\r\n',
    )
  })

  it('takes a whole group, and a group with its last column', () => {
    expect(act('toon', 't[1]{id,‸at{x,y},z}:\n  1,2,3,4', 'Delete')).toBe('t[1]{id,z}:\n  1,4')
    expect(act('toon', 't[1]{id,at{x}}:\n  1,‸2', 'Delete')).toBe('t[1]{id}:\n  1')
  })

  it('quotes a cell that would become a comment', () => {
    expect(act('toon', 't[1]{‸id,color}:\n  1,#f00', 'Delete')).toBe('t[1]{color}:\n  "#f00"')
  })

  it('reaches every table of a type, inline children too', () => {
    expect(act('hedl', FLEET.replace('main,40', 'main,‸40'), 'Delete')).toBe(FLEET.replace(/,(area|40|12|8|30)\b/g, ''))
  })

  it('works beside an error, but not where a row would be lost', () => {
    expect(act('toon', 'oops\nt[1]{a,‸b}:\n  1,2', 'Delete')).toBe('oops\nt[1]{a}:\n  1')
    expect(act('toon', 't[3]{a,‸b}:\n  1,2', 'Delete')).toBe('t[3]{a}:\n  1')
    expect(act('toon', 't[2]{‸a,b}:\n  1,2\n  3', 'Delete')).toMatch(/^refused: Nothing was changed/)
  })
})

describe('moving', () => {
  it('passes a whole group', () => {
    expect(act('toon', 't[1]{‸id,at{x,y},z}:\n  1,2,3,4', 'right')).toBe('t[1]{at{x,y},id,z}:\n  2,3,1,4')
    expect(act('toon', 't[1]{id,at{x,y}}:\n  1,2,‸3', 'left')).toBe('t[1]{id,at{y,x}}:\n  1,3,2')
  })

  it('keeps dittos, and a header that is written twice', () => {
    const text = (columns, first, second) =>
      `%VERSION: 1.0\n%STRUCT: T: [id, ${columns}]\n---\nt: @T[id, ${columns}]\n  |p, ${first}\n  |q, ${second}\n`
    expect(act('hedl', text('a, b', '1, ‸2', '^, 3'), 'left')).toBe(text('b, a', '2, 1', '3, ^'))
  })

  it('refuses where a short row would gain a value', () => {
    expect(act('dan', 't: table(‸a, b) [\n  1\n]', 'right')).toMatch(/^refused: .*line 2 .* has 1 cell/)
  })
})

describe('sorting', () => {
  const sorted = (cells, direction) =>
    act('toon', `t[${cells.length}]{‸a}:\n  ${cells.join('\n  ')}`, direction)
      .split('\n  ')
      .slice(1)

  it('puts numbers by exact value, then text in natural order, then blanks', () => {
    const ascending = ['-1', '9', '10', '9007199254740992', '9007199254740993', 'auk', 'Berth 2', 'berth 10']
    expect(sorted(['null', ...ascending.toReversed()], 'ascending')).toEqual([...ascending, 'null'])
    expect(sorted(['null', ...ascending], 'descending')).toEqual([...ascending.toReversed(), 'null'])
  })

  it('keeps equal rows in order, and keys with their rows', () => {
    expect(act('toon', 't[3:]{‸a}:\n  x: 1\n  y: 2\n  z: 1', 'descending')).toBe('t[3:]{a}:\n  y: 2\n  x: 1\n  z: 1')
    expect(act('toon', 't[2]{‸a}:\n  1\n  2', 'ascending')).toBe('refused: The rows are already in ascending order.')
  })

  it('moves comments and child rows with their row', () => {
    expect(act('hedl', FLEET.replace('|auk', '|‸auk'), 'ascending')).toContain(
      dedent(`
        boats:@Boat
         |auk,"tern of Auk",@Crew:ada # for sale
          @Sail#2:|storm,8|spare,30
         # the oldest
         |tern,Tern,@Crew:tern
          |main,40
          |jib,12
        flagship
      `),
    )
  })

  it('moves the comments of child rows that have no header', () => {
    const children = (rows) => FLEET.replace('  |main,40\n  |jib,12', rows)
    expect(act('hedl', children('  # new\n  |main,‸40 # torn\n  |jib,12'), 'ascending')).toBe(
      children('  |jib,12\n  # new\n  |main,40 # torn'),
    )
  })

  it('sorts rows that share a line', () => {
    expect(act('hedl', FLEET.replace('storm,8', 'storm,‸8'), 'descending')).toBe(
      FLEET.replace('|storm,8|spare,30', '|spare,30|storm,8'),
    )
  })

  it('writes out only the dittos that would change their meaning', () => {
    const text = (...rows) => `%VERSION: 1.0\n---\nt: @T[id, port]\n${rows.map((row) => `  |${row}\n`).join('')}`
    expect(act('hedl', text('‸d, Oban', 'a, ^', 'b, ^', 'c, Mull'), 'ascending')).toBe(
      text('a, Oban', 'b, ^', 'c, Mull', 'd, Oban'),
    )
  })

  it('gives a long table one edit', () => {
    const document = parse('toon', longTable(5_000))
    const edits = columnActions(document, { start: 12, end: 12 })[1].edits()
    expect(edits).toHaveLength(1)
    expect(parse('toon', applyEdits(document.text, edits)).toValue().tides).toEqual(
      document.toValue().tides.toReversed(),
    )
  })
})

describe('renaming', () => {
  it('quotes the name as the format needs, and changes one column only', () => {
    expect(renamed('toon', 'id: 1\nt[1]{id,at{‸id}}:\n  id,2', 'home port')).toBe(
      'id: 1\nt[1]{id,at{"home port"}}:\n  id,2',
    )
    expect(renamed('hedl', FLEET.replace('[id,area', '[id,‸area'), 'size')).toBe(FLEET.replace('area', 'size'))
  })

  it('refuses a taken or impossible name', () => {
    expect(renamed('toon', 't[1]{‸a,b}:\n  1,2', 'b')).toBe('refused: There is already a column named "b".')
    expect(renamed('hedl', FLEET.replace('[id,area', '[id,‸area'), 'Sail area')).toBe(
      'refused: "Sail area" cannot be the name of a column in HEDL.',
    )
  })
})

describe.each(FORMATS.filter((format) => 'rowSyntax' in format).map((format) => [format.id, format]))(
  'any table in %s',
  (_, format) => {
    it('keeps all other data through every edit', () => {
      let done = 0
      const unordered = (rows) => rows.map((row) => JSON.stringify(row, Object.keys(row).sort())).sort()
      const property = fc.property(records, fc.nat(), (rows, pick) => {
        const withIds = rows.map((row, index) => ({ ref: `r${index}`, ...row }))
        const document = parse(format, convert(parse('json', JSON.stringify({ boats: withIds })), format).text)
        const columns = [...document.nodes(Kind.Column)]
        const column = columns[pick % columns.length]
        const before = document.toValue().boats
        if (!column || !Array.isArray(before) || !before.every((row) => column.name in row)) return
        for (const action of columnActions(document, column)) {
          const edits = action.edits()
          if (typeof edits === 'string') continue
          const result = parse(format, applyEdits(document.text, edits))
          const after = result.toValue().boats
          expect(errorsOf(result)).toEqual([])
          if (action.title.startsWith('Sort')) expect(unordered(after)).toEqual(unordered(before))
          else if (action.title.startsWith('Move')) expect(after).toEqual(before)
          else expect(after).toEqual(before.map(({ [column.name]: _deleted, ...rest }) => rest))
          done++
        }
      })
      check(property, 150)
      expect(done).toBeGreaterThan(50)
    })
  },
)

describe('a HEDL count by column', () => {
  const fleet = (columns, note, cells) =>
    `%V:2.0\n%NULL:~\n%QUOTE:"\n%S:Boat:[${columns}]\n%S:Sail:[id,rig]\n%C:Boat.total=1\n${note}%C:Sail.rig:main=0\n---\nboats:@Boat\n |${cells}\n`

  it('follows a rename', () => {
    expect(renamed('hedl', fleet('id,r‸ig', '%C:Boat.rig:sloop=1\n', 'tern,sloop'), 'kind')).toBe(
      dedent(fleet('id,kind', '%C:Boat.kind:sloop=1\n', 'tern,sloop')),
    )
  })

  it.each([
    ['%C:Boat.rig:sloop=1\n', ''],
    ['%C:Boat.rig:sloop=1 # Counted in May\n', '# Counted in May\n'],
  ])('goes with its column: %j', (note, rest) => {
    expect(act('hedl', fleet('id,r‸ig', note, 'tern,sloop'), 'Delete')).toBe(dedent(fleet('id', rest, 'tern')))
  })
})
