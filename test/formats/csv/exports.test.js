/** Files as databases, spreadsheets and people write them. */
import { describe, expect, it } from 'vitest'
import { toJson } from '../../support/conversions.js'
import { errorsOf, parse } from '../../support/documents.js'

function read(text, options, id = 'csv') {
  const { text: json, notices } = toJson(id, text, options)
  return { rows: JSON.parse(json), notices }
}
const column = (text, options) => read(text, options).rows.map((row) => Object.values(row).at(-1))
const notice = (words) => [expect.stringContaining(words)]

describe("a cell's type comes from its column", () => {
  it.for([
    [['ABQ', '0E0', '0E8', '100']],
    [['1e5', 'a1f', '250']],
    [['Actb', '2310009E13']],
    [['3.9', '3.10', '3.11.2']],
    [['10115', '01067', '1.5']],
  ])('keeps %j as text', ([cells]) => {
    expect(read(`code\n${cells.join('\n')}`)).toEqual({ rows: cells.map((code) => ({ code })), notices: [] })
  })

  it('keeps numbers where the writer has put quotes on the text that looks like them', () => {
    expect(column('a\nABQ\n1e5\n"0E0"\n3.10\n3.11.2')).toEqual(['ABQ', 1e5, '0E0', 3.1, '3.11.2'])
  })

  it('keeps numbers beside marks for missing values, and in a column of their own', () => {
    expect(read('a,b\n9.50,1E5\nN/A,0E0')).toEqual({
      rows: [
        { a: 9.5, b: 1e5 },
        { a: 'N/A', b: 0 },
      ],
      notices: [],
    })
  })

  it('names --text where plain numbers stand among text', () => {
    expect(read('berth\nB4\n12')).toEqual({ rows: [{ berth: 'B4' }, { berth: 12 }], notices: notice('--text "berth"') })
    expect(read('berth\nB4\n"7"\n12').notices).toEqual([])
  })

  it('follows --text, and tells of a name that is no column', () => {
    expect(read('a,b,c\n3.10,true,1\n,null,2', { text: ['a', 'b', 'd'] })).toEqual({
      rows: [
        { a: '3.10', b: 'true', c: 1 },
        { a: null, b: 'null', c: 2 },
      ],
      notices: notice('"d", but there is no such column'),
    })
    expect(column('"name","zip"\n"Tern","10115"', { text: ['zip'] })).toEqual(['10115'])
  })
})

describe('the decimal mark', () => {
  it.for([
    ['Stadt;Einwohner\nHof;45.100\nBerlin;3.677.472\nAu;950', ['45.100', '3.677.472', '950'], [45100, 3677472, 950]],
    ['Tiefe;Preis\n9,5;1.200\n3;2.500', ['1.200', '2.500'], [1200, 2500]],
  ])('is not guessed where %j shows the other convention', ([text, asText, asNumbers]) => {
    expect([column(text), read(text).notices]).toEqual([asText, notice('--decimal ","')])
    expect(column(text, { decimal: ',' })).toEqual(asNumbers)
  })

  it('is a point where the column proves it, or where an address only looks grouped', () => {
    expect(column('a;b\n9,5;1.250\n3;0.5')).toEqual([1.25, 0.5])
    expect(read('host,ms\n192.168.100.200,1.250')).toEqual({
      rows: [{ host: '192.168.100.200', ms: 1.25 }],
      notices: [],
    })
  })

  it('is in doubt between semicolons', () => {
    expect(read('a;b\nx;45.100')).toEqual({ rows: [{ a: 'x', b: 45.1 }], notices: notice('--decimal ","') })
  })
})

it.for(['"id", "name"\n1, "Smith, John"\n2, Doe', 'id ;\t"name" \r\n1 ;  "Smith, John"  \r\n2 ; Doe\r\n'])(
  'takes blanks around the quotes of %j',
  (text) => {
    expect(read(text).rows).toEqual([
      { id: 1, name: 'Smith, John' },
      { id: 2, name: 'Doe' },
    ])
  },
)

it('keeps a quote after a blank that does not enclose its cell', () => {
  expect(column('a,b\n1, "big" boat\n2, 12" hull')).toEqual([' "big" boat', ' 12" hull'])
})

describe('a first row of data', () => {
  it.for([
    '1,Anna,Oslo\n2,Tom,Leeds',
    'Anna;2024-01-05\nTom;2023-11-30',
    'anna@example.org,Oslo\ntom@example.org,Leeds',
  ])('in %j draws a notice', (text) => {
    expect(read(text).notices).toEqual(notice('--no-header'))
    const { rows, notices } = read(text, { header: false })
    expect([rows.length, Object.keys(rows[0]).slice(0, 2), notices]).toEqual([2, ['column1', 'column2'], []])
  })

  it('is named where it repeats a cell', () => {
    expect(errorsOf(parse('csv', '1,1,Anna\n2,3,Tom'))).toMatchObject([
      { message: expect.stringContaining('--no-header') },
    ])
  })

  it('is not seen in years or in quoted names', () => {
    expect(read('port,2023,2024\nLeith,5,7').notices).toEqual([])
    expect(read('"10",b\n5,7').notices).toEqual([])
  })
})

it.for([
  'name\nSmith, John\nDoe, Jane',
  'full name\nSmith,John\nDoe,Jane',
  'place\nLeith, Edinburgh, UK\nOslo, Viken, NO',
])('takes the header of %j for no title', (text) => {
  expect(errorsOf(parse('csv', text)).map(({ code }) => code)).toEqual(['row-width', 'row-width'])
})

it.for(['Boats\nname,port\nTern,Leith', 'Boats of March 2024\nName,Port\nTern,Leith'])(
  'finds the title of %j',
  (text) => {
    const { rows, notices } = read(text)
    expect([Object.values(rows[0]), notices]).toEqual([['Tern', 'Leith'], notice('title')])
  },
)

describe('TSV', () => {
  it.for([',', ';'])('that has %j is split there, with a notice', (delimiter) => {
    expect(read(`id${delimiter}name\n1${delimiter}Tern`, {}, 'tsv')).toEqual({
      rows: [{ id: 1, name: 'Tern' }],
      notices: notice('--from-delimiter tab'),
    })
  })

  it('keeps commas in one column, and between tabs', () => {
    expect(read('name\nSmith, John\nDoe, Jane', {}, 'tsv').rows).toEqual([
      { name: 'Smith, John' },
      { name: 'Doe, Jane' },
    ])
    expect(read('a,b\tc\nx,y\tz', {}, 'tsv')).toEqual({ rows: [{ 'a,b': 'x,y', c: 'z' }], notices: [] })
  })
})

it.for(['\r\n', '\n'])('keeps the line breaks in a cell where rows end in %j', (end) => {
  expect(column(`a${end}"x\r\ny\nz\r"${end}`)).toEqual(['x\r\ny\nz\r'])
})
