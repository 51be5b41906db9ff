// npm run bench [-- SECTION…]: prints each measure beside its peer's, taken in the same run.
import { cpus, totalmem } from 'node:os'

const SECTIONS = [
  'parsing',
  'typing',
  'editor',
  'lenses',
  'start',
  'scaling',
  'background',
  'memory',
  'check',
  'limits',
  'conversion',
  'repairs',
]
// Arguments that start with -- are for the sections.
const named = process.argv.slice(2).filter((argument) => !argument.startsWith('--'))
const chosen = named.length > 0 ? named : SECTIONS
const unknown = chosen.find((name) => !SECTIONS.includes(name))
if (unknown) {
  console.error(`There is no section "${unknown}". The sections are ${SECTIONS.join(', ')}.`)
  process.exit(2)
}

await import('../../esbuild.mjs')
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`)
for (const name of chosen) await (await import(`./${name}.js`)).default()
