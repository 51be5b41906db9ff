/** What users build on. Adding to a list here is a promise for good; changing or removing an entry breaks someone. */
import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { COMMANDS } from '../server/src/cli/commands.js'
import { TARGETS, targetById } from '../server/src/convert/targets.js'
import { FORMATS } from '../server/src/formats/registry.js'
import * as library from '../server/src/index.js'
import { PARSER_ERROR_CODES } from '../server/src/lint/engine/parser-errors.js'
import { configSchema } from './project/config-schema.js'
import { startClient } from './support/lsp-client.js'

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8')
const manifest = JSON.parse(read('package.json'))
const words = (text) => text.trim().split(/\s+/)
const expectNames = (names, expected) => expect(new Set(names)).toEqual(new Set(words(expected)))
const missingFrom = (object, names) => words(names).filter((name) => !(name in object))
const numbered = (enumeration) => Object.fromEntries(Object.entries(enumeration).filter(([name]) => isNaN(name)))

const EDITED_FORMATS = 'toon hedl hjson hjson-mindustry dan tonl aton aton-at honey ceson zzson qjson tson jsonic'
const ALL_FORMATS = `${EDITED_FORMATS} toon-packed json jsonc jsonl yaml csv tsv xml`

describe('the library', () => {
  const document = library.parse('boats[2]{id}:\n  tern', 'toon')

  it('has its name and entry points', () => {
    expect(manifest).toMatchObject({ name: 'pith-lsp', bin: { pith: 'dist/cli.js' } })
    expectNames(Object.keys(manifest.exports), '. ./prettier ./vite ./webpack ./package.json')
  })

  it('exports these values and types', () => {
    expectNames(
      Object.keys(library),
      'parse lint fix format convert countTokens query set shrink schema EditRefused PathError Kind Flag ExactNumber SourceHasErrors',
    )
    const declarations = ['index', 'document', 'rule'].map((name) => read(`server/src/published/${name}.d.ts`))
    const types = declarations.join('').match(/(?<=^export (?:type|interface) )\w+/gm)
    expectNames(
      types,
      `Document Node Path PlainValue Value ParseOptions FormatOptions ConvertOptions Converted Loss
       Diagnostic Fix Severity Edit Span Rule RuleContext Finding LintConfig Match Queried Fixed FixOptions QueryOptions SetOptions ShrinkOptions Shrunk Edited Generated SchemaOptions`,
    )
  })

  it('keeps the members that the docs promise', () => {
    expect(missingFrom(document, 'text diagnostics toValue toExactValue root nodes nodeAt lines format')).toEqual([])
    expect(missingFrom(document.lines, 'position')).toEqual([])
    expect(missingFrom(document.format.spelling, 'key scalar quoted')).toEqual([])
    const members =
      'kind start end source text name value path index parent children values columns column rowCount toValue'
    expect(missingFrom(document.root, members)).toEqual([])
  })

  it('keeps the shapes of its results', () => {
    const [diagnostic] = library.lint(document)
    expect(missingFrom(diagnostic, 'code severity message start end fixes')).toEqual([])
    expect(missingFrom(diagnostic.fixes[0], 'title safe edits')).toEqual([])
    expectNames(Object.keys(diagnostic.fixes[0].edits[0]), 'start end text')
    const converted = library.convert(library.parse('{"a":[1]}', 'json'), 'csv')
    expect(missingFrom(converted, 'text losses lossCount notices')).toEqual([])
    expect(missingFrom(converted.losses[0], 'path reason')).toEqual([])
  })

  it('gives a rule this context', () => {
    let context
    library.lint(document, {}, [
      { id: 'probe', description: 'Probes.', severity: 'hint', check: (given) => void (context = given) },
    ])
    expect(missingFrom(context, 'document Kind options report')).toEqual([])
  })

  it('keeps the numbers of kinds and flags, which compiled plugins hold', () => {
    const kinds = words(`Root Object Array Table String Number Boolean Null Reference Alias Ditto Expression
      Member Row Column Key Name Count Directive Comment Error`)
    expect(numbered(library.Kind)).toEqual(Object.fromEntries(kinds.map((name, number) => [name, number])))
    expect(numbered(library.Flag)).toEqual({
      Quoted: 256,
      Encoded: 512,
      Derived: 1024,
      Keyed: 2048,
      Id: 4096,
      Absent: 8192,
      Private: 65536,
    })
  })
})

it('has these commands and flags on the command line', () => {
  const spell = ([name, { short, choices, value, multiple }]) =>
    [short && `-${short}`, `--${name}`, choices?.join('|') ?? (value && 'VALUE'), multiple && '...']
      .filter(Boolean)
      .join(' ')
  const flags = Object.entries(COMMANDS).map(([name, command]) => [name, Object.entries(command.flags).map(spell)])
  const source = [
    '--from VALUE',
    '--from-delimiter VALUE',
    '--decimal .|,',
    '--no-header',
    '--text VALUE ...',
    '--encoding VALUE',
  ]
  expect(Object.fromEntries(flags)).toEqual({
    check: [
      '--fix',
      '--unsafe-fixes',
      '--strict',
      '--disable VALUE ...',
      '--format text|json|github|sarif',
      '--markdown',
      '--toon-version 3|4',
      '--from VALUE',
    ],
    fmt: ['--check', '--markdown', '--from VALUE'],
    convert: [
      '--to VALUE',
      '-o --output VALUE',
      '--lossy',
      '--wrap VALUE',
      '--stream',
      '--delimiter VALUE',
      '--indent-size VALUE',
      '--compact',
      '--hedl-version 1.0|2.0',
      '--toon-version 3|4',
      '--no-escape-formulas',
      '--path VALUE',
      ...source,
    ],
    tokens: ['--compare', '--toon-version 3|4', '--tokenizer VALUE', '--format text|json', '--path VALUE', ...source],
    query: ['--select VALUE ...', '--sort VALUE', '--limit VALUE', '--to VALUE', '--lossy', ...source],
    set: ['--delete', '--all', '--toon-version 3|4', '--from VALUE'],
    shrink: ['--check', '--tokenizer VALUE', '--markdown', '--toon-version 3|4', '--from VALUE'],
    schema: ['--to json-schema|typescript', '--as data|schema', '--name VALUE', ...source],
    mcp: ['--trusted'],
    lsp: ['--stdio'],
  })
})

it('has these formats and conversion targets', () => {
  expectNames(
    FORMATS.map(({ id }) => id),
    ALL_FORMATS,
  )
  expectNames(
    [...TARGETS.map(({ id }) => id), 'jsonc'].filter(targetById),
    `${ALL_FORMATS} toon-tab toon-pipe hedl-1 json-compact`,
  )
})

describe('the editor', () => {
  const { commands, configuration, languages } = manifest.contributes

  it('has these languages, commands and settings', () => {
    expectNames(
      languages.map(({ id }) => id),
      EDITED_FORMATS,
    )
    expectNames(
      commands.map(({ command }) => command),
      `pith.convertTo pith.copyAs pith.pasteAs pith.previewAsJson pith.compareTokens pith.openAsTable pith.query pith.restartServer
       pith.checkWorkspace pith.createSchema pith.getStarted pith.openTour`,
    )
    expectNames(
      [configuration].flat().flatMap(({ properties }) => Object.keys(properties)),
      `pith.codeLens.enabled pith.codeLens.baseline pith.statusBar.enabled pith.columnColors.enabled
       pith.inlayHints.columnNames pith.inlayHints.alignment pith.tokenizer pith.rules pith.schemas
       pith.minimumSeverity pith.maxDiagnostics pith.toon.indentSize
       pith.counts.followRows pith.checkWorkspace.continuously pith.markdown.enabled
       pith.limits.fileSize pith.limits.depth pith.limits.diagnostics pith.trace.server`,
    )
  })

  it('has these kinds of code action', async () => {
    const { capabilities } = await startClient()
    expectNames(
      capabilities.codeActionProvider.codeActionKinds,
      'quickfix refactor.extract.schema refactor.rewrite source.fixAll.pith source.pith.updateCounts source.pith.shrink source.pith.formatBlocks',
    )
  })
})

describe('the configuration', () => {
  const { properties } = configSchema

  it('has these keys', () => {
    expectNames(
      Object.keys(properties),
      `$schema rules plugins schemas formats markdown tokenizer ignore minimumSeverity maxDiagnostics limits ${ALL_FORMATS}`,
    )
    expectNames(Object.keys(properties.limits.properties), 'fileSize depth diagnostics')
  })

  it('has these rule ids', () => {
    expectNames(
      Object.keys(properties.rules.properties),
      `ambiguous-scalar blank-line column-type count-mismatch duplicate-key empty-list id-naming indent-size
       invisible-character newer-syntax nonstandard prefer-table reference-misread row-width schema swallowed-text token-budget
       type-mismatch unevaluated unqualified-kv-ref unresolved-reference unsafe-integer unused-alias unused-schema`,
    )
  })
})

it('has these codes for errors that no setting changes', () => {
  expectNames(
    PARSER_ERROR_CODES.keys(),
    'syntax limit encoding merge-conflict duplicate-id invalid-id conflicting-declaration',
  )
})
