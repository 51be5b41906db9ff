import { describe, expect, it } from 'vitest'
import { ExactNumber, sameValue } from '../../../server/src/data/value.js'
import { qjson } from '../../../server/src/formats/qjson/index.js'
import { errorsOf, expectDiagnostics, expectFix, expectFormatted, expectValue, parse } from '../../support/documents.js'

describe('qjson', () => {
  it.for([
    ['-7 / 2', -3],
    ['1 + 2 * 3 | 0x_10', 23],
    ['0-~010', 9],
    ['0.1 + 0.2', 0.3],
    ['1h 2m 3', 3723],
    ['2 * 1h + 5', 7205],
    ['-1h 30m', -1800],
    ['1970-01-02T01:00:00.500+01:00', 86_400.5],
    ['Off', false],
    ['oN', 'oN'],
    ['~1', '~1'],
    ['\n `\\r\\n # c\n x`\\\n `', 'x`\r\n'],
  ])('reads %j', ([text, value]) => expectValue(qjson, `k: ${text}`, { k: value }))

  it.for(['08', '1__0', '1 % 0', '1.5 & 1', '1h * 2', '(1', '2030-02-30T', '1969-12-31T', '9223372036854775808'])(
    'refuses %j',
    (text) => expect(errorsOf(parse(qjson, `k: ${text}\nl: 1`))).toHaveLength(1),
  )

  it('explains a calculation', () => {
    const document = parse(qjson, 'wait: 2m')
    expect(document.meaning.explain(document.nodeAt(7).id)).toBe('Comes to 120 seconds.')
  })

  it('reports each mistake once', () => {
    expectDiagnostics(
      qjson,
      `
      size: 12 km
            ^^^^^ syntax
      day: 2030-01-02
           ^^^^^^^^^^ ambiguous-scalar (warning)
      wait: 1h + 1 * 2
            ^^^^^^^^^^ reference-misread (warning)
      ids: [1, 2,]
                ^ syntax
      `,
    )
  })

  it.for([
    ['a: http://quay.example', 'a: "http://quay.example"', 'unsafe'],
    ['{a: 1}', 'a: 1', 'safe'],
    ['a: "x\\\\y"', 'a: "x\\u005cy"', 'safe'],
    ['a:\n `\n x`', 'a:\n `\\n\n x`', 'unsafe'],
    ['a:\n `\\n\n\n x`', 'a:\n `\\n\n \n x`', 'unsafe'],
  ])('repairs %j', ([text, fixed, safety]) => expectFix(qjson, text, fixed, safety))

  it('moves a string in backticks as a whole', () => {
    expectFormatted(qjson, 'a :\n`\\n\n x\n\n`\nb:1+ 2', 'a:\n  `\\n\n   x\n  \n  `\nb: 1+ 2')
  })

  it('writes long integers in full, and names a root that is no object as a loss', () => {
    const long = new ExactNumber('-12345678901234567890')
    const lost = []
    const text = qjson.write([long], { options: {}, lose: (path) => lost.push(path) })
    expect(sameValue(parse(qjson, text).toExactValue(), new Map([['value', [long]]]))).toBe(true)
    expect(lost).toEqual([[]])
  })
})
