import fc from 'fast-check'
import Papa from 'papaparse'
import { describe, expect, it } from 'vitest'
import { fromJson, toJson } from '../../support/conversions.js'
import { expectDiagnostics, expectValue, parse } from '../../support/documents.js'
import { check, trickyText } from '../../support/generators.js'

const BOATS = '[{"id":1,"name":"Tern","moored":true},{"id":2,"name":"Skua","moored":false}]'

describe('reading', () => {
  it.for([
    ['commas', 'id,name,moored\n1,Tern,true\n2,Skua,false\n'],
    ['a BOM and CRLF', '\ufeffid,name,moored\r\n1,Tern,TRUE\r\n2,"Skua",FALSE'],
    ['mixed line ends', 'id,name,moored\r\n1,Tern,true\n2,Skua,false\r\n'],
    ['lone CRs', 'id,name,moored\r1,Tern,true\r2,Skua,false\r'],
    ['semicolons', 'id;name;moored\n1;Tern;true\n2;Skua;false'],
    ['tabs', 'id\tname\tmoored\n1\tTern\ttrue\n2\tSkua\tfalse'],
    ['a sep= line', 'sep=^\r\nid^name^moored\r\n1^Tern^true\r\n2^Skua^false'],
    ['empty rows', '\n,,\nid,name,moored\n\n1,Tern,true\n,,\n2,Skua,false\n,,\n\n'],
    ['empty columns', ',id,name,moored,,\n,1,Tern,true,,\n,2,Skua,false,,'],
    ['blanks after commas', 'id, name, moored\n1, Tern, true\n2, Skua, false'],
  ])('takes %s', ([, text]) => {
    expect(toJson('csv', text)).toMatchObject({ text: BOATS, losses: [], notices: [] })
  })

  it.for(['Boats\n', 'Boats,,\n,,\n', 'Boats, March\n\n'])('leaves out the title %j, and says so', (title) => {
    const { text, notices } = toJson('csv', `${title}id,name,moored\n1,Tern,true\n2,Skua,false`)
    expect([text, notices]).toEqual([BOATS, [expect.stringMatching(/^Line 1: "Boats.* title/)]])
  })

  it('keeps codes and quoted digits as text, and every digit of a number', () => {
    expect(toJson('csv', 'zip,n,q,e\n01067,12345678901234567890,"7",\n10115,1.50,"",null').text).toBe(
      '[{"zip":"01067","n":12345678901234567890,"q":"7","e":null},{"zip":"10115","n":1.50,"q":"","e":null}]',
    )
  })

  it('takes quotes around every cell for no mark of text, and says so', () => {
    expect(toJson('csv', '"id","zip","note"\n"1","01067",""\n"","",""\n"2","10115","a ""b"""')).toMatchObject({
      text: '[{"id":1,"zip":"01067","note":null},{"id":2,"zip":"10115","note":"a \\"b\\""}]',
      notices: [expect.stringContaining('Every cell has quotes')],
    })
  })

  it('stops at a row of absurd width', () => {
    expect(parse('csv', 'a,'.repeat(200_000)).diagnostics).toMatchObject([{ code: 'limit' }])
  })

  it('refuses a fenced table', () => {
    expect(parse('csv', '```csv\na,b\n1,2\n```').diagnostics).toMatchObject([{ code: 'syntax', start: 0, end: 6 }])
  })

  it('reads quoted line breaks and quotes', () => {
    expectValue('csv', 'a,b\r\n"x\r\ny","say ""hi"""\r\n', [{ a: 'x\r\ny', b: 'say "hi"' }])
  })

  it('keeps the order of columns, and __proto__', () => {
    expect(toJson('csv', '10,2,__proto__\na,b,c').text).toBe('[{"10":"a","2":"b","__proto__":"c"}]')
  })

  it('names --decimal for a decimal comma, and follows it', () => {
    const text = 'name;length\nTern;9,5\nSkua;1.234,50\nGull;1.200'
    expect(toJson('csv', text).notices).toEqual([
      expect.stringMatching(/^Line 2: "9,5".*--decimal "," to read it as 9.5/),
    ])
    const lengths = parse('csv', text, { decimal: ',' }).toValue()
    expect(lengths.map(({ length }) => length)).toEqual([9.5, 1234.5, 1200])
    expectValue('csv', 'a,b\n"1,234.5",2.5', [{ a: 1234.5, b: 2.5 }], { decimal: '.' })
  })

  it('names --from-delimiter where two would do, and follows it', () => {
    expect(toJson('csv', 'a,b;c\nx,y;z').notices).toEqual([expect.stringContaining('--from-delimiter')])
    expectValue('csv', 'a,b;c\nx,y;z', [{ 'a,b': 'x,y', c: 'z' }], { delimiter: ';' })
  })

  it('reports each mistake where it is', () => {
    expectDiagnostics(
      'csv',
      `
      id,name,id
              ^^ duplicate-key
      1,Tern,2,spare
               ^^^^^ row-width
      2,Skua
      ^^^^^^ row-width (warning)
      3,Gull,4
      4,"Auk,5
        ^ syntax
      `,
    )
  })

  it('reads what the library writes', () => {
    const rows = fc.array(fc.record({ id: fc.nat(), note: trickyText }), { minLength: 1 })
    const holds = (value) => {
      const text = Papa.unparse(value, { newline: '\n', quotes: (cell) => typeof cell === 'string' })
      fc.pre(!/"'+[=+\-@\t\r]/.test(text))
      expect(parse('csv', text).toValue()).toEqual(value)
    }
    check(fc.property(rows, holds))
  })

  it('reads TSV with and without quoting', () => {
    expectValue('tsv', 'a\tb\n"x\ty"\t1,5', [{ a: 'x\ty', b: '1,5' }])
    expectValue('tsv', 'a\tb\n"Tern" sails\t2', [{ a: '"Tern" sails', b: 2 }])
  })
})

describe('writing', () => {
  it('quotes only what needs it', () => {
    expect(fromJson('[{"a":"x,y","b":"7","c":7,"d":null,"e":"","f":"Tern"}]', 'csv')).toMatchObject({
      text: 'a,b,c,d,e,f\n"x,y","7",7,,"",Tern\n',
      losses: [],
    })
  })

  it('keeps a formula as text, unless told not to', () => {
    const json = '[{"=a":"=1+1","b":-5}]'
    expect(fromJson(json, 'csv')).toMatchObject({
      text: `"'=a",b\n"'=1+1",-5\n`,
      losses: [],
      notices: [expect.stringContaining('--no-escape-formulas')],
    })
    expect(fromJson(json, 'csv', { escapeFormulas: false })).toMatchObject({
      text: '=a,b\n=1+1,-5\n',
      losses: [],
      notices: [],
    })
  })

  it('does not make a table of quadratic size', () => {
    const { text, losses } = fromJson(
      JSON.stringify(Array.from({ length: 5_000 }, (_, n) => ({ [`k${n}`]: n }))),
      'csv',
    )
    expect([text.length < 200_000, losses]).toEqual([
      true,
      [{ path: '', reason: expect.stringContaining('too many different keys') }],
    ])
  })

  it('names what a table cannot hold', () => {
    const { text, losses } = fromJson('{"boats":[{"id":1,"crew":["a"]},{"id":2}]}', 'csv')
    expect(text).toBe('id,crew\n1,"[""a""]"\n2,\n')
    expect(losses.map(({ path }) => path)).toEqual(['boats', 'boats[0].crew', 'boats[1].crew'])
  })
})
