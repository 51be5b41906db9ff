import fc from 'fast-check'
import Hjson from 'hjson'
import { expect, it } from 'vitest'
import { parse } from '../../support/documents.js'
import { check } from '../../support/generators.js'
import { assertInvariants } from '../../support/invariants.js'

const VALUES = [
  ...'0xfF 0X1 -0x1 0x 0x1g 0x1, Inf inf +Inf -inf INF nan NaN Nan Infinity -0 "0x1" 7'.split(' '),
  ...'2030-01-02 2030-13-02 2030-02-30 2030-01-02T03:04:05Z 2030-01-02T03:04:05.6+02:00'.split(' '),
  '0x1 # note',
  '0x1  ',
]

const withoutDates = (value) => (value instanceof Date ? value.toISOString() : value)

it('reads optional values as the hjson package does', () => {
  const agrees = (extensions, values) => {
    const text = `{\n${values.map((value, index) => `k${index}: ${value}\n`).join('')}}`
    const expected = Hjson.parse(text, { dsf: extensions.map((name) => Hjson.dsf[name]()) })
    const document = parse('hjson', text, { extensions })
    expect(Object.values(document.toValue())).toEqual(Object.values(expected).map(withoutDates))
    assertInvariants(document)
  }
  check(fc.property(fc.subarray(['hex', 'math', 'date']), fc.array(fc.constantFrom(...VALUES)), agrees), 300)
})

it('keeps every digit of a hexadecimal number', () => {
  const document = parse('hjson', 'a: 0xffffffffffffffff', { extensions: ['hex'] })
  expect(document.toExactValue().get('a').text).toBe('18446744073709551615')
})
