import { existsSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { MARKDOWN_LANGUAGES } from '../../server/src/document/parts/markdown.js'
import { formatByFileName, formatById } from '../../server/src/formats/registry.js'
import { DEFAULT_SETTINGS } from '../../server/src/lsp/protocol.js'
import { DEFAULT_LIMITS } from '../../server/src/syntax/limits.js'

const { activationEvents, contributes } = JSON.parse(readFileSync('package.json', 'utf8'))
const ids = contributes.languages.map(({ id }) => id)
const settings = contributes.configuration.properties

it('gives every language an activation event, a grammar, a Markdown fence and the shared defaults', () => {
  const languageEvents = [...ids, ...MARKDOWN_LANGUAGES, 'plaintext'].map((id) => `onLanguage:${id}`)
  // The continuous check of the workspace must start with no file open.
  expect(activationEvents).toEqual([...languageEvents, 'onStartupFinished'])
  expect(contributes.grammars.flatMap(({ language }) => language ?? [])).toEqual(ids)
  expect(contributes.grammars.flatMap(({ embeddedLanguages = {} }) => Object.values(embeddedLanguages))).toEqual(ids)
  expect(Object.keys(contributes.configurationDefaults)).toContain(ids.map((id) => `[${id}]`).join(''))
})

it('agrees with the registry on names and extensions', () => {
  for (const { id, aliases, extensions = [] } of contributes.languages) {
    expect(aliases).toEqual([formatById(id).name])
    for (const extension of extensions) expect(formatByFileName(`boats${extension}`).id).toBe(id)
  }
})

it('names only files that exist', () => {
  const paths = [
    ...contributes.languages.flatMap(({ configuration, icon }) => [configuration, icon.light, icon.dark]),
    ...contributes.grammars.map(({ path }) => path),
    ...contributes.walkthroughs.flatMap(({ steps }) => steps.flatMap(({ media }) => Object.values(media.image))),
  ]
  expect(paths.filter((path) => !existsSync(path))).toEqual([])
})

it('declares the defaults that the server has', () => {
  for (const [group, values] of Object.entries({ ...DEFAULT_SETTINGS, limits: DEFAULT_LIMITS })) {
    for (const [name, value] of Object.entries(values)) expect(settings[`pith.${group}.${name}`].default).toBe(value)
  }
})

it('describes every setting and command in docs/editor.md', () => {
  const page = readFileSync('docs/editor.md', 'utf8')
  const names = [...Object.keys(settings), ...contributes.commands.map(({ command }) => command)]
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([])
  expect(Object.values(settings).filter(({ markdownDescription }) => !markdownDescription)).toEqual([])
})
