import { describe, it } from 'vitest'
import { zzson } from '../../../server/src/formats/zzson/index.js'
import { expectDiagnostics, expectFix, expectFormatted, expectValue } from '../../support/documents.js'

describe('zzson', () => {
  it.for([
    ['/* a /* b */ */', null],
    ['1,', [1]],
    ['1, 2\n3', [1, 2, 3]],
    ['[,1,,]', [null, 1, null]],
    ['{,-1: +.5,, a-b: 0b11, c: 1_000}', { '-1': 0.5, 'a-b': 3, c: 1000 }],
    ["a: '\\x41\\q\r\n'", { a: 'A\\q\n' }],
  ])('reads %j', ([text, value]) => expectValue(zzson, text, value))

  it('reports each mistake once', () => {
    expectDiagnostics(
      zzson,
      `
      a.b: 1
      ^^^ syntax
      id: 007
          ^^^ syntax
      name: "Tern
            ^^^^^ syntax
      port: "Leith"
      true: [1 2]
      ^^^^ syntax
               ^ nonstandard (warning)
      `,
    )
  })

  it.for([
    ['a: North quay', 'a: "North quay"', 'unsafe'],
    ['a: http://quay.example/x', 'a: "http://quay.example/x"', 'unsafe'],
    ['"\\q"', '"\\\\q"', 'safe'],
    ['"\\u0041b \\u2693a \\ud83d\\ude00"', '"\\x41b \\u2693\\x61 😀"', 'safe'],
    ['{-1: 2}', '{"-1": 2}', 'safe'],
  ])('repairs %j', ([text, fixed, safety]) => expectFix(zzson, text, fixed, safety))

  it('keeps holes when formatting', () => expectFormatted(zzson, 'a:[1,,2],b:x', 'a: [1, , 2], b: x'))
})
