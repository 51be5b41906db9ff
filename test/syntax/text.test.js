import { expect, it } from 'vitest'
import { flattened } from '../../server/src/syntax/text.js'

it.for(['', 'tern', '\u0001', 'a\u0001b\u0001c'])('flattens %j to the same text', (text) => {
  expect(flattened(text)).toBe(text)
})
