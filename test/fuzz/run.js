// Mutates the project's samples in every format, and prints each kind of fault once, with the smallest input found.
// Once a fault is mended, its line belongs in kept-inputs.jsonl.
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { importBundled } from '../lint/import-bundled.js'

function refuse(reason) {
  console.error(`${reason}\nUsage: npm run fuzz -- [--seconds N] [--seed N] [--format ID]`)
  process.exit(2)
}

function readArguments() {
  const options = { seconds: { type: 'string' }, seed: { type: 'string' }, format: { type: 'string' } }
  try {
    const { seconds = 60, seed = Date.now() % 1e9, format } = parseArgs({ options }).values
    return { seconds: Number(seconds), seed: Number(seed), format }
  } catch (error) {
    return refuse(error.message)
  }
}

const { seconds, seed, format } = readArguments()
if (!(seconds > 0) || !Number.isInteger(seed)) refuse('The seconds must be above zero, and the seed a whole number.')
const { FORMATS, fuzzer } = await importBundled(new URL('fuzz.js', import.meta.url))
const formats = FORMATS.filter(({ id }) => format === undefined || id === format)
if (formats.length === 0)
  refuse(`There is no format "${format}". Choose from ${FORMATS.map(({ id }) => id).join(', ')}.`)

console.log(`Fuzzing for ${seconds} s with --seed ${seed}`)
const examples = fileURLToPath(new URL('../../examples', import.meta.url))
const fuzzers = formats.map((each) => fuzzer(each, examples, seed))
let [inputs, faults] = [0, 0]
for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; inputs++) {
  const fault = fuzzers[inputs % fuzzers.length]()
  if (!fault) continue
  faults++
  const { error, ...input } = fault
  const story = error.code === 'ERR_ASSERTION' ? error.message : error.stack
  const visible = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  console.log(`\n${story.split('\n', 4).join('\n')}\n${JSON.stringify(input).replace(/[^ -~]/g, visible)}`)
}
console.log(`\nInputs: ${inputs}. Formats: ${formats.length}. Kinds of fault: ${faults}.`)
process.exitCode = faults > 0 ? 1 : 0
