import { readFileSync } from 'node:fs'
import { runInThisContext } from 'node:vm'
import { countTokens } from 'gpt-tokenizer/encoding/o200k_base'
import { describe, expect, it } from 'vitest'
import plugin from '../../examples/rules.mjs'
import { FORMATS } from '../../server/src/formats/registry.js'
import { lint } from '../../server/src/lint/engine/lint.js'
import { RULES } from '../../server/src/lint/rules/index.js'
import { checkPluginRule } from '../../server/src/lint/engine/settings.js'
import { corpusFiles, hasCorpus } from '../support/corpus.js'
import { parse } from '../support/documents.js'
import { assertFixWorks, assertLintsSoundly } from './invariants.js'
import { rulesDoc } from './rules-doc.js'

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8')
const examples = [...RULES, ...plugin].flatMap((rule) =>
  Object.entries(rule.examples ?? {}).map(([format, example]) => ({ id: rule.id, rule, format, ...example })),
)

describe.for(examples)('the $format example of $id', ({ id, rule, format, bad, good, options = {} }) => {
  const config = { rules: { [id]: ['warning', options] } }
  const findings = (document) =>
    lint(document, config, { plugins: plugin, tokenCount: countTokens(document.text) }).filter(
      ({ code }) => code === id,
    )

  it('is reported, with fixes that work', () => {
    const document = parse(format, bad)
    expect(findings(document)).not.toEqual([])
    for (const diagnostic of RULES.includes(rule) ? findings(document) : []) {
      for (const fix of diagnostic.fixes ?? []) assertFixWorks(document, diagnostic, fix)
    }
  })

  it('is fine once mended', () => {
    const document = parse(format, good)
    expect(findings(document)).toEqual([])
    expect(document.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
  })
})

describe('the docs', () => {
  it('list the rules as they are: run `npm run docs:rules`', () => expect(read('docs/rules.md')).toBe(rulesDoc()))

  it('show a plugin that works', () => {
    const [, source] = /```js\n[^]*?export default ([^]*?)```/.exec(read('docs/writing-a-rule.md'))
    const plugins = runInThisContext(source)
    expect([...plugins, ...plugin].map((rule) => checkPluginRule(rule))).toEqual([undefined, undefined, undefined])
    const found = lint(parse('toon', 'depth: -1\nberths[1]{id,depth}:\n  -1,-4'), {}, { plugins })
    expect(found.map(({ start }) => start)).toEqual([7, 36])
  })
})

describe.skipIf(!hasCorpus)('the corpus', () => {
  const files = FORMATS.flatMap((format) =>
    ['valid', 'invalid'].flatMap((verdict) => corpusFiles(format.id, verdict).map((file) => ({ ...file, format }))),
  )
  it.for(files)('has fixes that work in $name', ({ format, text, options }) => {
    assertLintsSoundly(parse(format, text, options))
  })
})
