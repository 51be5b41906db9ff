import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import oniguruma from 'vscode-oniguruma'
import textmate from 'vscode-textmate'

const folder = new URL('../../syntaxes/', import.meta.url)

export const languageIds =
  'toon hedl hjson hjson-mindustry dan tonl aton aton-at honey ceson zzson qjson tson jsonic'.split(' ')

export const rawGrammars = readdirSync(folder)
  .filter((file) => file.endsWith('.tmLanguage.json'))
  .map((file) => JSON.parse(readFileSync(new URL(file, folder), 'utf8')))

// Stands in for VS Code's Markdown grammar: a quote strips its prefix from each line, and other fences are opaque.
const markdownHost = {
  scopeName: 'text.html.markdown',
  patterns: [
    { name: 'markup.quote.markdown', begin: '(^|\\G)> ?', while: '(^|\\G)> ?', patterns: [{ include: '$self' }] },
    { name: 'markup.fenced_code.block.markdown', begin: '^(`{3,}).*', end: '^\\1$' },
  ],
}

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')))

const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => [...rawGrammars, markdownHost].find((grammar) => grammar.scopeName === scope),
  getInjections: (scope) => (scope === markdownHost.scopeName ? ['markdown.pith.codeblock'] : []),
})

const grammars = { markdown: await registry.loadGrammar(markdownHost.scopeName) }
for (const id of languageIds) grammars[id] = await registry.loadGrammar(`source.${id}`)

/** Gives the tokens of each line, and the scopes and rules that are still open after the last. */
export function tokenize(id, text) {
  let state = textmate.INITIAL
  const lines = text
    .replace(/^\uFEFF/, '')
    .split(/\r\n|\r|\n/)
    .map((line) => {
      const { tokens, ruleStack } = grammars[id].tokenizeLine(line, state)
      state = ruleStack
      return tokens.map(({ startIndex, endIndex, scopes }) => ({ text: line.slice(startIndex, endIndex), scopes }))
    })
  return { lines, openScopes: state.contentNameScopesList.getScopeNames(), openRules: state.depth - 1 }
}

const shortNames = [
  ['invalid', 'invalid'],
  ['comment', 'comment'],
  ['constant.character.escape', 'escape'],
  ['support.type.property-name.field', 'field'],
  ['support.type.property-name', 'key'],
  ['constant.numeric.length', 'count'],
  ['constant.numeric', 'number'],
  ['constant', 'constant'],
  ['string.unquoted', 'bare'],
  ['string', 'string'],
  ['keyword', 'keyword'],
  ['storage', 'keyword'],
  ['entity.name.function', 'function'],
  ['entity.other.attribute-name', 'rule'],
  ['entity.name', 'type'],
  ['support.type', 'type'],
  ['variable', 'name'],
]

function shortName(scopes) {
  const embedded = scopes.findLastIndex((scope) => scope.startsWith('meta.embedded'))
  const own = scopes.slice(embedded + 1)
  return shortNames.find(([prefix]) => own.some((scope) => scope.startsWith(`${prefix}.`)))?.[1]
}

/** Shows text as a theme would colour it: `key‹id›: number‹7›`. Punctuation and blanks stay as they are. */
export function highlight(id, text) {
  return tokenize(id, text)
    .lines.map((tokens) => {
      const runs = []
      for (const token of tokens.filter((token) => token.text !== '')) {
        const name = shortName(token.scopes)
        if (runs.length > 0 && runs.at(-1).name === name) runs.at(-1).text += token.text
        else runs.push({ name, text: token.text })
      }
      return runs.map((run) => (run.name ? `${run.name}‹${run.text}›` : run.text)).join('')
    })
    .join('\n')
}
