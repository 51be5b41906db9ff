import { existsSync, readFileSync, readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { describe, expect, it } from 'vitest'
import { errorsOf, parse } from './documents.js'
import { assertInvariants } from './invariants.js'

/** Other people's files, which are kept beside the checkout and never in it. */
const CORPUS = fileURLToPath(new URL('../../../shared/corpus/', import.meta.url))

export const hasCorpus = existsSync(CORPUS)

/** `verdict` is `valid` or `invalid`. `expected` is the JSON text of the file's value, where the corpus has one. */
export function corpusFiles(id, verdict) {
  const folder = `${CORPUS}${id}/${verdict}/`
  if (!existsSync(folder)) return []
  const read = (name) => (existsSync(folder + name) ? readFileSync(folder + name, 'utf8') : undefined)
  return readdirSync(folder)
    .filter((name) => !name.endsWith('.json'))
    .map((name) => {
      const stem = name.replace(/\.[^.]+$/, '')
      const readSibling = (sibling) => read(sibling)
      return {
        name,
        text: read(name),
        expected: read(`${stem}.json`) ?? read(`${stem}.model-labelled.json`),
        options: { fileName: name, readSibling },
      }
    })
}

/** The expected values went through JSON, which has no negative zero or infinity. */
const asJson = (value) => JSON.parse(JSON.stringify(value))

/** Every corpus file of a format gets the right verdict and value, and formats safely. */
export function describeCorpus(format) {
  describe.skipIf(!hasCorpus)(`the ${format.name} corpus`, () => {
    it('is there', () => expect(corpusFiles(format.id, 'valid')).not.toEqual([]))

    it.for(corpusFiles(format.id, 'valid'))('accepts $name', ({ text, expected, options }) => {
      const document = parse(format, text, options)
      expect(errorsOf(document)).toEqual([])
      if (expected) expect(asJson(document.toValue())).toEqual(asJson(JSON.parse(expected)))
      assertInvariants(document)
    })

    it.for(corpusFiles(format.id, 'invalid'))('refuses $name', ({ text, options }) => {
      const document = parse(format, text, options)
      expect(errorsOf(document)).not.toEqual([])
      assertInvariants(document)
    })
  })
}
