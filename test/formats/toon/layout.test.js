import { expect, it } from 'vitest'
import { formatDocument } from '../../../server/src/document/format-document.js'
import { expectFormatted, parse } from '../../support/documents.js'

it.for([
  [
    'padding',
    'a :   1  \nt[1]{ a , g{ b } }:  \n  1 ,  "x y"\nk[2]:a , b',
    'a: 1\nt[1]{a,g{b}}:\n  1,"x y"\nk[2]: a,b',
  ],
  [
    'keyed rows and items',
    'k[1:]{a,b}:\n  n :1, 2\nl[2]:\n  -   a:  1\n  -  [1]:  x',
    'k[1:]{a,b}:\n  n: 1,2\nl[2]:\n  - a: 1\n  - [1]: x',
  ],
  ['another unit', 'l[1]:\n    - a:\n            b: 1\n        c: 2', 'l[1]:\n  - a:\n      b: 1\n    c: 2'],
  [
    'blank lines',
    '\r\n\r\na: 1\r\n\r\n\r\nt[2]{a}:\r\n  1\r\n\r\n  2\r\n\r\nb: 2\r\n\r\n',
    'a: 1\r\n\r\nt[2]{a}:\r\n  1\r\n  2\r\n\r\nb: 2\r\n',
  ],
  [
    'comments',
    ' # top\nt[2]{a}:\n  1\n# between\n  2\n   # below\n# next\nb: 1',
    '# top\nt[2]{a}:\n  1\n  # between\n  2\n  # below\n# next\nb: 1',
  ],
  [
    'around a BOM and odd numbers',
    '\ufeffk[3]:  1.10, 007, 12345678901234567890',
    '\ufeffk[3]: 1.10,007,12345678901234567890',
  ],
  ['empty cells between tabs', 'k[3\t]: a \t\t b', 'k[3\t]: a\t\tb'],
])('formats %s', ([, text, formatted]) => expectFormatted('toon', text, formatted))

it('takes indentSize, and never the indentation of the editor', () => {
  expectFormatted('toon', 'a:\n  b: 1', 'a:\n    b: 1', { indentSize: 4 })
  expectFormatted('toon', 'a:\n  b: 1', 'a:\n  b: 1', { editorIndent: '\t' })
})

it('adds a final line break only on request', () => {
  expectFormatted('toon', 'a: 1', 'a: 1\n', { insertFinalNewline: true })
})

it('leaves a document with a syntax error alone', () => {
  expect(formatDocument(parse('toon', 'a:   1\nb'))).toEqual({ edits: [], text: 'a:   1\nb', refusal: 'syntax' })
})

it('edits only the blanks that change', () => {
  expect(formatDocument(parse('toon', 'a:   1\nb: 2')).edits).toEqual([{ start: 3, end: 5, text: '' }])
})
