import { describe, it } from 'vitest'
import { ceson } from '../../../server/src/formats/ceson/index.js'
import { expectDiagnostics, expectFix, expectFormatted, expectValue } from '../../support/documents.js'

describe('CESON', () => {
  it.for([
    ['x = 1;', 1],
    ['export default ["a=b"];\n// end', ['a=b']],
    ['cb({ // ok\n"k": "a" +\n// between\n"b"\n+ "c",\n});', { k: 'abc' }],
  ])('reads %j', ([text, value]) => expectValue(ceson, text, value))

  it('checks the place of each addition', () => {
    expectDiagnostics(
      ceson,
      `
      [
        1, // no
           ^^^^^ syntax
        "a" + "b",
            ^ syntax
        {"a": 1,},
               ^ syntax
        [1,]
          ^ reference-misread (warning)
      ] // yes
      `,
    )
  })

  it.for([
    ['[\n  1 // no\n]', '[\n  // no\n  1\n]'],
    ['x = [1, // no\n2]', 'x = [1,\n// no\n2]'],
    ['/* no */ 1', '/* no */\n1'],
    ['["a"\n+\n"b"]', '["a"\n+ "b"]'],
    ['# no\n1', '// no\n1'],
  ])('repairs %j', ([text, fixed]) => expectFix(ceson, text, fixed, 'safe'))

  it('formats within the rules', () => {
    expectFormatted(
      ceson,
      'cb({"a":1\n, // c\n"b":"x" +\n"y",\n});',
      'cb({\n  "a": 1\n  , // c\n  "b": "x" +\n    "y",\n});',
    )
  })
})
