import assert from 'node:assert/strict'
import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { Script, createContext } from 'node:vm'
import fc from 'fast-check'
import { fromPlain, sameValue } from '../../server/src/data/value.js'
import { parseDocument } from '../../server/src/document/parse-document.js'
import { shrink as shrinkDocument } from '../../server/src/features/shrink/shrink.js'
import { FORMATS, formatByContent, formatByFileName } from '../../server/src/formats/registry.js'
import { RULES } from '../../server/src/lint/rules/index.js'
import { applyEdits } from '../../server/src/syntax/text.js'
import { assertLintsSoundly } from '../lint/invariants.js'
import { jsonObject } from '../support/generators.js'
import { assertInvariants } from '../support/invariants.js'
import { mutate, seededRandom, shrink } from './mutate.js'

export { FORMATS }

/** The inputs are a few kilobytes and take milliseconds, so this is no measure of speed. */
const HANG_MILLISECONDS = 10_000
const SHRINK_MILLISECONDS = 20_000
const GENERATED_SAMPLES = 12

// Only a script's timeout can stop a loop that never yields.
const watched = createContext({})
const runWatched = new Script('job()')

/** The error that a text causes, if any. */
export function faultOf(format, text) {
  watched.job = () => {
    const document = parseDocument(text, format)
    document.toValue()
    assertInvariants(document)
    assertLintsSoundly(document)
    assertShrinksSoundly(document)
  }
  try {
    runWatched.runInContext(watched, { timeout: HANG_MILLISECONDS })
    return undefined
  } catch (error) {
    return error
  }
}

/** Counting characters is quicker than a real tokenizer, and lets more rewrites through. */
function assertShrinksSoundly(document) {
  const { text, edits } = shrinkDocument(document, { name: 'characters', count: ({ length }) => length })
  assert.equal(applyEdits(document.text, edits), text, 'the edits of shrinking give another text')
  const shrunk = parseDocument(text, document.format)
  assert(sameValue(shrunk.toExactValue(), document.toExactValue()), 'shrinking changes the data')
}

/** The same for every input with the same fault. */
function kindOf({ message }) {
  return message
    .split('\n')[0]
    .replace(/the fix "(\w+).*"/, 'the fix "$1…"')
    .replace(/\d+/g, 'N')
}

/** The example files, the rules' examples, and what the format's writer makes of every example and of random data. */
function samplesOf(format, examplesFolder, seed) {
  const examples = readdirSync(examplesFolder)
    .filter(formatByFileName)
    .map((name) => {
      const text = readFileSync(join(examplesFolder, name), 'utf8')
      return parseDocument(text, formatByContent(formatByFileName(name), text))
    })
  const own = examples.filter((example) => example.format === format).map(({ text }) => text)
  // People paste one format into a file of another.
  const foreign = examples.map(({ text }) => text)
  const ofRules = RULES.map((rule) => rule.examples?.[format.id]).filter(Boolean)
  const values = [
    ...examples.map((example) => example.toExactValue()),
    ...fc.sample(jsonObject, { seed, numRuns: GENERATED_SAMPLES }).map(fromPlain),
  ]
  const variants = [{}, ...(format.variants ?? []).map(({ options }) => options)]
  const written = values.map((value, at) =>
    format.write(value, { options: variants[at % variants.length], lose() {}, notice() {} }),
  )
  // The examples alone have comments and the format's rarer constructs, so they get half of the turns.
  return [...written.flatMap(() => own), ...ofRules.flatMap(({ bad, good }) => [bad, good]), ...written, ...foreign]
}

/** Gives a function that tries one more input. It returns a fault, with the input shrunk, if that is of a new kind. */
export function fuzzer(format, examplesFolder, seed) {
  const samples = samplesOf(format, examplesFolder, seed)
  const random = seededRandom(seed)
  const knownKinds = new Set()
  return () => {
    const input = mutate(samples, random)
    const error = faultOf(format, input)
    if (!error || knownKinds.has(kindOf(error))) return undefined
    const kind = kindOf(error)
    knownKinds.add(kind)
    const deadline = Date.now() + SHRINK_MILLISECONDS
    const failsAlike = (smaller) => Date.now() < deadline && kindOf(faultOf(format, smaller) ?? new Error()) === kind
    const text = shrink(input, failsAlike)
    return { format: format.id, text, error: faultOf(format, text) ?? error }
  }
}
