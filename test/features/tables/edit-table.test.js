import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { editTable } from '../../../server/src/features/tables/edit-table.js'
import { tableList, tableView } from '../../../server/src/features/tables/table-view.js'
import { convert } from '../../../server/src/index.js'
import { applyEdits } from '../../../server/src/syntax/text.js'
import { errorsOf, parse } from '../../support/documents.js'
import { check, trickyText } from '../../support/generators.js'
import { FLEET } from '../support.js'

function edited(format, text, edit, title = tableList(parse(format, text))[0].title) {
  const edits = editTable(parse(format, text), title, edit)
  return typeof edits === 'string' ? `refused: ${edits}` : applyEdits(text, edits)
}
const setCell = (row, column, text) => ({ kind: 'setCell', row, column, text })
const addRow = (row) => ({ kind: 'addRow', row })
const deleteRow = (row) => ({ kind: 'deleteRow', row })
const addColumn = (column) => ({ kind: 'addColumn', column })
const deleteColumn = (column) => ({ kind: 'deleteColumn', column })

const BOATS = 't[2]{id,name}:\n  # oldest\n  1,Tern\n  2,Skua\n'
const LIGHTS = 't[2:]{at{x,y}}:\n  a: 1,2\n  b: 3,4\n'
const RECORDS = 't: [\n  {\n    a: 1 # one\n    b: x\n  }\n  {\n    a: 2\n  }\n]\n'

// prettier-ignore
it.each([
  ['quotes text', 'toon', BOATS, setCell(0, 'name', 'a, b'), BOATS.replace('Tern', '"a, b"')],
  ['keeps digits as text in a column of text', 'toon', BOATS, setCell(0, 'name', '12'), BOATS.replace('Tern', '"12"')],
  ['takes a number in a column of numbers', 'toon', BOATS, setCell(1, 'id', '9007199254740993'), BOATS.replace('2,S', '9007199254740993,S')],
  ['takes quotes for text', 'toon', BOATS, setCell(1, 'id', '"7"'), BOATS.replace('2,S', '"7",S')],
  ['empties a number to null', 'toon', BOATS, setCell(1, 'id', ''), BOATS.replace('2,S', 'null,S')],
  ['stays a table', 'toon', BOATS, setCell(1, 'id', '[1]'), BOATS.replace('2,S', '"[1]",S')],
  ['adds a row above the comment of the next', 'toon', BOATS, addRow(0), 't[3]{id,name}:\n  null,null\n  # oldest\n  1,Tern\n  2,Skua\n'],
  ['deletes a row, and keeps its comment', 'toon', BOATS, deleteRow(0), 't[1]{id,name}:\n  # oldest\n  2,Skua\n'],
  ['adds a column', 'toon', BOATS, addColumn('home port'), 't[2]{id,name,"home port"}:\n  # oldest\n  1,Tern,null\n  2,Skua,null\n'],
  ['adds a column to a table without rows', 'toon', 't[0]{a}:\n', addColumn('b'), 't[0]{a,b}:\n'],
  ['adds the first row', 'toon', 't[0]{a}:\nz: 1\n', addRow(0), 't[1]{a}:\n  null\nz: 1\n'],
  ['deletes a column', 'toon', BOATS, deleteColumn('id'), 't[2]{name}:\n  # oldest\n  Tern\n  Skua\n'],
  ['works beside an error', 'toon', `${BOATS}oops\n`, setCell(0, 'id', '5'), `${BOATS.replace('1,T', '5,T')}oops\n`],
  ['renames a keyed row', 'toon', LIGHTS, setCell(0, '(key)', 'c d'), LIGHTS.replace('a:', '"c d":')],
  ['changes a cell in a group', 'toon', LIGHTS, setCell(1, 'at.y', '5'), LIGHTS.replace('4', '5')],
  ['adds a keyed row in its place', 'toon', LIGHTS, addRow(1), 't[3:]{at{x,y}}:\n  a: 1,2\n  new: null,null\n  b: 3,4\n'],
  ['fills a key that a record lacks', 'hjson', RECORDS, setCell(1, 'b', 'y'), RECORDS.replace('a: 2\n', 'a: 2\n    b: y\n')],
  ['takes text in place of a list', 'hjson', 't: [{a: [1]}]', setCell(0, 'a', 'x, y'), 't: [{a: "x, y"}]'],
  ['deletes a key from the records', 'hjson', RECORDS, deleteColumn('b'), RECORDS.replace('    b: x\n', '')],
])('%s', (_, format, text, edit, expected) => {
  expect(edited(format, text, edit)).toBe(expected)
})

it('knows the IDs, references, child rows and shared headers of HEDL', () => {
  const fleet = (title, edit) => edited('hedl', FLEET, edit, title)
  expect(fleet('crew', addRow(2))).toBe(FLEET.replace('cook\n', 'cook\n |new,~\n'))
  expect(fleet('boats', setCell(0, 'skipper', '@Crew:ada'))).toBe(FLEET.replace('@Crew:tern', '@Crew:ada'))
  expect(fleet('boats', setCell(0, 'name', '~'))).toBe(FLEET.replace(',Tern,', ',~,'))
  expect(fleet('boats', setCell(0, 'skipper', '@Crew:bob'))).toMatch(/^refused: .*"bob"/)
  expect(fleet('crew', deleteRow(1))).toMatch(/^refused: .*"ada"/)
  expect(fleet('crew', deleteColumn('id'))).toMatch(/^refused: This column names the rows/)
  expect(fleet('boats[0].Sail', addColumn('age'))).toBe(FLEET.replace('area]', 'area,age]').replace(/,\d+/g, '$&,~'))
  const oneSail = FLEET.replace('  |jib,12\n', '')
  expect(edited('hedl', oneSail, deleteRow(0), 'boats[0].Sail')).toBe(oneSail.replace('  |main,40\n', ''))
})

it('says why it changes nothing', () => {
  expect(edited('toon', 't[1]{a,b}:\n  1\n', setCell(0, 'a', '2'))).toMatch(/^refused: .*Correct it first/)
  expect(edited('toon', BOATS, addColumn('id'))).toMatch(/^refused: There is already a column/)
  expect(edited('toon', LIGHTS, setCell(0, '(key)', 'b'))).toMatch(/^refused: There is already a row/)
  expect(edited('toon', BOATS, deleteRow(2))).toBe('refused: The row is gone.')
  expect(edited('hjson', 't: [{a: 1}]\nt: [{a: 2}]', setCell(0, 'a', '3'))).toMatch(/^refused: .*repeated/)
  expect(edited('hjson', 't: [{a: [\n1\n2\n]}]', setCell(0, 'a', '[ 1 2 3 ]'))).toMatch(/^refused: .*too large/)
})

describe.each(['toon', 'hedl', 'dan', 'tonl', 'aton', 'hjson', 'zzson', 'qjson', 'ceson'])('%s', (format) => {
  const boats = [1, 2, 3].map((number) => ({ id: `b${number}`, name: `Boat ${number}`, crew: number }))
  const { text } = convert(parse('json', JSON.stringify({ boats })), format)
  const rowsAfter = (source, edit) => {
    const result = edited(format, source, edit)
    expect(result).not.toMatch(/^refused/)
    const document = parse(format, result)
    expect(errorsOf(document)).toEqual([])
    return [result, tableView(document, 'boats')]
  }

  it('adds and deletes rows and columns, and comes back to its text', () => {
    for (const row of [0, 1, 3]) {
      const [longer, { rows }] = rowsAfter(text, addRow(row))
      expect(rows.toSpliced(row, 1).map(([id]) => id)).toEqual(['b1', 'b2', 'b3'])
      expect(rowsAfter(longer, deleteRow(row))[0]).toBe(text)
    }
    const [wider, { columns }] = rowsAfter(text, addColumn('berth'))
    expect(columns).toEqual(['id', 'name', 'crew', 'berth'])
    expect(rowsAfter(wider, setCell(0, 'berth', 'A4'))[1].rows[0][3]).toBe('A4')
    expect(rowsAfter(wider, setCell(0, 'berth', '4'))[1].rows[0][3]).toBe('4')
    expect(rowsAfter(wider, deleteColumn('berth'))[0]).toBe(text)
    const emptied = [0, 0, 0].reduce((source) => edited(format, source, deleteRow(0)), text)
    expect(parse(format, emptied).toValue()).toEqual({ boats: [] })
  })

  it('shows in a cell what was typed there, or refuses', () =>
    check(
      fc.property(trickyText, (typed) => {
        fc.pre(!/^\s*(?:".*"|null|~)\s*$/s.test(typed))
        const result = edited(format, text, setCell(1, 'name', typed))
        if (result.startsWith('refused')) expect(result).toMatch(/cannot hold|would not read/)
        else expect(parse(format, result).toValue().boats).toEqual(boats.with(1, { ...boats[1], name: typed }))
      }),
      30,
    ))
})
