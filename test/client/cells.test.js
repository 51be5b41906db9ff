import { expect, it } from 'vitest'
import { cellFilter, compareCells } from '../../client/src/webviews/cells.js'

it('sorts numbers by value, and text after them', () => {
  const sorted = ['-1e3', '-2', '0.5', '9.5', '12', '9007199254740992', '9007199254740993', 'berth 2', 'Berth 10']
  expect(sorted.toReversed().sort(compareCells)).toEqual(sorted)
})

it.each([
  ['TERN', ['Tern', 'stern']],
  ['= tern', ['Tern']],
  ['> 9.5', ['12']],
  ['>=9.5', ['9.5', '12']],
  ['< 10', ['9.5']],
  ['= 12.0', ['12']],
  ['>= 2025-03', ['Tern', 'stern', '2025-06-01']],
  ['<b>', ['<b>new</b>']],
  ['=', ['']],
])('filters by %j', (query, kept) => {
  const cells = ['Tern', 'stern', '9.5', '12', '', '2024-12-31', '2025-06-01', '<b>new</b>']
  expect(cells.filter(cellFilter(query))).toEqual(kept)
})
