import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { describe, expect, it } from 'vitest'
import { formatById } from '../../server/src/formats/registry.js'
import { FORMATS, faultOf, fuzzer } from './fuzz.js'

const examples = fileURLToPath(new URL('../../examples', import.meta.url))
const kept = readFileSync(new URL('kept-inputs.jsonl', import.meta.url), 'utf8')
  .split('\n')
  .filter(Boolean)
  .map((line) => JSON.parse(line))

const faultsOf = (format, inputs) => Array.from({ length: inputs }, fuzzer(format, examples, 1)).filter(Boolean)

describe('fuzzing', () => {
  it.for(FORMATS)('finds no fault in $name', (format) => expect(faultsOf(format, 75)).toEqual([]))

  it.for(kept)('finds no fault in the kept $format input $text', ({ format, text }) => {
    expect(faultOf(formatById(format), text)).toBeUndefined()
  })

  it('finds a planted fault, and shrinks its input', () => {
    const toon = formatById('toon')
    const parse = (parsing) => {
      if (parsing.text.includes('\0')) throw new Error('planted')
      toon.parse(parsing)
    }
    const next = fuzzer({ ...toon, parse }, examples, 1)
    let fault
    for (let tries = 0; tries < 5000 && fault?.error.message !== 'planted'; tries++) fault = next()
    expect(fault).toMatchObject({ text: '\0', error: { message: 'planted' } })
  })
})
