import { expect, it } from 'vitest'
import { expectDiagnostics, expectFix, expectValue, parse } from '../support/documents.js'

it('names a merge conflict once, and reads our side', () => {
  const document = expectDiagnostics(
    'toon',
    `
    t[2]{a,b}:
      1,2
    <<<<<<< HEAD
    ^^^^^^^^^^^^ merge-conflict
      3,4
    ||||||| base
      3,0
    =======
      3,5
    >>>>>>> tides
    x
    ^ syntax
  `,
  )
  expect(document.toValue()).toEqual({
    t: [
      { a: 1, b: 2 },
      { a: 3, b: 4 },
    ],
  })
})

it.for([
  ['hjson', '[\r\n', '1', ']'],
  ['dan', '', 'a: 1', ''],
  ['hedl', '%VERSION: 1.0\r\n---\r\n', 'a: 1', ''],
])('names each conflict in %s', ([format, before, line, after]) => {
  const conflict = (text) => `<<<<<<< ours\r\n${text}\r\n=======\r\n${text}\r\n>>>>>>> theirs\r\n`
  const { diagnostics } = parse(format, before + conflict(line) + conflict(line.replace('a', 'b')) + after)
  expect(diagnostics.map(({ code }) => code)).toEqual(['merge-conflict', 'merge-conflict'])
})

it('leaves markers and fences inside a string alone', () => {
  const text = '<<<<<<< a\n=======\n>>>>>>> b\n```\nc\n```'
  expectValue('hjson', `note:\n'''\n${text}\n'''`, { note: text })
})

it('unwraps a fence in any format, closed or not', () => {
  expectFix('hjson', '```hjson\n{ a: 1 }\n```', '{ a: 1 }\n', 'safe')
  expectFix('json', '```json\n[1]\n```', '[1]\n', 'safe')
  expectFix('yaml', '```yaml\na: 1\n```', 'a: 1\n', 'safe')
  expectFix('dan', '\ufeff```\r\na: 1', '\ufeffa: 1', 'safe')
})

it('names lines that end in CR alone, whether or not the text passes for one line', () => {
  expectFix('toon', 'a: 1\rb: 2\r', 'a: 1\nb: 2\n', 'unsafe')
  expectFix('toon', 't[1]{a}:\r  1\r', 't[1]{a}:\n  1\n', 'unsafe')
  expectFix('dan', '# note\ra: 1\r', '# note\na: 1\n', 'unsafe')
})
