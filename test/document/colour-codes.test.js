import { expect, it } from 'vitest'
import { applyEdits } from '../../server/src/syntax/text.js'
import { parse } from '../support/documents.js'

const green = (text) => `\x1b[0;32m${text}\x1b[0m`

it.for([
  ['json', (paint) => `${paint('{')}\n  ${paint('"id"')}: ${paint('1')}\n}`],
  ['jsonl', (paint) => `{"id":${paint('1')}}\n{"id":${paint('2')}}`],
  ['toon', (paint) => `${paint('boats')}[2]{id}:\n  ${paint('1')}\n  2`],
  ['hjson', (paint) => `{\n  ${paint('id')}: 1\n}`],
  ['xml', (paint) => `${paint('<a>')}1</a>`],
  ['csv', (paint) => `a,b\n"x"${paint('')},1`],
])('names them once in %s, and removes them', ([id, sample]) => {
  const text = sample(green)
  const { diagnostics } = parse(id, text)
  expect(diagnostics).toMatchObject([{ start: text.indexOf('\x1b'), message: expect.stringContaining('colour codes') }])
  expect(applyEdits(text, diagnostics[0].fixes[0].edits)).toBe(sample((plain) => plain))
})

it('still reports the other errors, where they are', () => {
  const text = `[${green('1')},\n${green('2')}, oops]`
  expect(parse('json', text).diagnostics.map(({ start }) => start)).toEqual([1, text.indexOf('oops')])
})
