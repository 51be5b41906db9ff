import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { highlight, languageIds } from './tokenize.js'

function configurationOf(id) {
  const owner = ['hjson-mindustry', 'zzson', 'qjson'].includes(id) ? 'hjson' : id
  const path = id === 'toon' ? 'language-configuration.json' : `syntaxes/${owner}.language-configuration.json`
  return JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8'))
}

/** What Enter adds to the indentation after a line. A tab stands for the editor's unit. */
function indentationAfter(id, line) {
  const { onEnterRules = [], indentationRules } = configurationOf(id)
  const action = onEnterRules.find(({ beforeText }) => new RegExp(beforeText).test(line))?.action
  if (action) return (action.indent === 'indent' ? '\t' : '') + (action.appendText ?? '')
  return indentationRules && new RegExp(indentationRules.increaseIndentPattern).test(line) ? '\t' : ''
}

const indentations = {
  toon: {
    '\t': ['a:', '  t[2|]{a|b}:', 't[2:]{a}:', '[2]:', '"a:b":', '  - id: 1', '  - t[2]: a,b', '  - [2]:'],
    '\t\t': ['  - a:', '  - t[1]{a,b}:'],
    '': ['a: 1', 'a: see:', '  # note:', 't[2]: a,b', '  1,Tern', '  - x', '  - "a: b"', '  - [2]: a,b'],
  },
  hedl: {
    '\t': ['a:', '  a: # note', 'boats: @Boat', 'boats(2): @Boat[id, berth]'],
    ' ': ['boats:@Boat', ' a:', '   boats: @Boat'],
    '': ['a: 1', 'a: @tern', 'a: @Boat:tern', '|tern,1', ' @Part#2:', '# a:', 'a: """', '%S:Boat:[id]'],
  },
  hjson: { '\t': ['{', 'a: [', '"a#": { # note', 'a: [{'], '': ['a: x {', '# a: {', 'a: {}', 'a: "{"', 'a: 1 // ['] },
  dan: { '\t': ['a {', 'a: { // note', 't: table(a, b) [', 'a: ['], '': ['# a {', 'a: [1]', 'a: "{"', 'a: x ['] },
  tonl: {
    '\t': ['a:', 'a{b,c:u32}:', 't[2]{a}:', '  [0]{a}:', 'Boat: obj'],
    '': ['a: 1', 'a: see:', '# a:', 'a[2]: 1,2'],
  },
  aton: { '\t': ['boats(2):', 'boats+(2):'], '': ['@schema[id:int]', '# boats(2):', '  1, "a"'] },
  'aton-at': { '': ['@a:', '@@BEGIN: a', '@a: {'] },
  honey: { '\t': ['-', '  -'], '': ['- a', '  """', 'a -'] },
  ceson: { '\t': ['cb({', '"a//b": ['], '': ['// {', '"a": "["'] },
  tson: { '\t': ['a: {', 'f: () => (', "'a': [ // note"], '': ['// {', "a: '['"] },
  jsonic: { '\t': ['box (', 'mark { # note'], '': ['box (a 1)', '# box (', 'a "("'] },
}

describe.each(Object.entries(indentations))('Enter in %s', (id, linesByIndentation) => {
  const rows = Object.entries(linesByIndentation).flatMap(([added, lines]) => lines.map((line) => [line, added]))
  it.each(rows)('after %j adds %j', (line, added) => {
    expect(indentationAfter(id, line)).toBe(added)
  })
})

it.each([
  ['hjson', '  }'],
  ['dan', '  ]'],
  ['ceson', '  });'],
  ['tson', '  ),'],
  ['jsonic', '  )'],
])('%s outdents %j, but not a line that only ends so', (id, closer) => {
  const pattern = new RegExp(configurationOf(id).indentationRules.decreaseIndentPattern)
  expect([pattern.test(closer), pattern.test(`a${closer}`)]).toEqual([true, false])
})

// With indentation rules, the editor re-indents pasted and moved lines.
it.each(['toon', 'hedl', 'tonl', 'honey', 'aton-at'])(
  '%s, where indentation is data, has no indentation rules',
  (id) => {
    expect(configurationOf(id).indentationRules).toBeUndefined()
  },
)

it.each(languageIds)('the comments that %s toggles are comments to its grammar', (id) => {
  const { lineComment, blockComment } = configurationOf(id).comments
  const comments = [`${lineComment} 1, "a"`, ...(blockComment ? [blockComment.join(' 1 ')] : [])]
  for (const comment of comments) expect(highlight(id, comment)).toBe(`comment‹${comment}›`)
})

it.each([
  ['hedl', '|sea-tern,@Boat:skua-2,-1.5', ['sea-tern', 'Boat', 'skua-2', '-1.5']],
  ['toon', '- größe[2|]: a|b', ['größe', '2', 'a', 'b']],
  ['jsonic', 'a $w-h', ['a', '$w', 'h']],
])('%s splits %j into words', (id, line, words) => {
  const { pattern, flags } = configurationOf(id).wordPattern
  expect(line.match(new RegExp(pattern, `g${flags}`))).toEqual(words)
})
