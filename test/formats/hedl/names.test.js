import { describe, expect, it } from 'vitest'
import { applyEdits } from '../../../server/src/syntax/text.js'
import { parse } from '../../support/documents.js'
import { v2 } from './support.js'

const text = v2(`
  %A:%home:"North"
  %A:%spare:"South" # for later
  %S:Boat:[id,port,mate]
  %S:Crew:[id,boat]
  %S:Net:[id]
  %N:Boat>Crew
  %N:Crew>Net
  %C:Net.total=0
  ---
  boats:@Boat
   |tern,%home,"@tern"
    @Crew#2:|tern,@Boat:tern|cook,@tern
   |skua,%home,@tern
  best: @skua
`)
const { meaning, tree } = parse('hedl', text)
const { names } = meaning
const at = (needle, shift = 0) => names.at(text.indexOf(needle) + shift)
const renamed = (occurrence, name) => applyEdits(text, names.rename(occurrence, name))

describe('names', () => {
  it('finds what is under the cursor, sigil included', () => {
    expect(at('@Boat\n')).toMatchObject({ category: 'type', name: 'Boat', declares: false })
    expect(at('%home')).toMatchObject({ category: 'alias', name: 'home', declares: true })
    expect(at('@Boat:tern', 2)).toMatchObject({ category: 'type', name: 'Boat' })
    expect(at('@Boat:tern', 7)).toMatchObject({ category: 'id', scope: 'Boat', name: 'tern' })
    expect(at('@skua')).toMatchObject({ category: 'id', scope: 'Boat', name: 'skua' })
    expect(at('North')).toBeUndefined()
  })

  it('renames an ID within its type only', () => {
    expect(renamed(at('tern'), 'gull')).toBe(
      text.replace('|tern,%', '|gull,%').replace('Boat:tern', 'Boat:gull').replace('%home,@tern', '%home,@gull'),
    )
  })

  it('renames types and aliases everywhere', () => {
    expect(renamed(at('Boat'), 'Ship')).toBe(text.replaceAll('Boat', 'Ship'))
    expect(renamed(at('%home,'), '%base')).toBe(text.replaceAll('%home', '%base'))
  })

  it.for([
    ['tern', 'skua', 'Another Boat'],
    ['tern', '7up', 'cannot be an ID'],
    ['tern', 'true', 'not read as a string'],
    ['skua', 'cook', 'ambiguous'],
    ['cook', 'skua', 'ambiguous'],
    ['skua', 'Skua', 'would open a list'],
    ['Boat', 'Crew', 'already'],
    ['Boat', 'boat', 'cannot name a type'],
    ['%home', 'spare', 'already'],
  ])('refuses to rename %s to %s', ([old, name, reason]) => expect(names.rename(at(old), name)).toContain(reason))

  it('leads from a bare reference to the one other type that has its ID', () => {
    const crossed = v2('---\na:@A[id]\n |x\nb:@B[id,v]\n |y,@x')
    const found = parse('hedl', crossed).meaning.names
    expect(found.declaration(found.at(crossed.length))).toMatchObject({ scope: 'A', start: crossed.indexOf('x') })
  })

  it('removes what is unused, and keeps comments', () => {
    const unused = [...names.unused('type'), ...names.unused('alias')]
    expect(unused.map(({ declaration }) => declaration.name)).toEqual(['Net', 'spare'])
    expect(
      applyEdits(
        text,
        unused.flatMap(({ removal }) => removal()),
      ),
    ).toBe(text.replace(/.*Net.*\n/g, '').replace('%A:%spare:"South" ', ''))
  })

  it('does not call a type unused where it is only misspelt', () => {
    const found = parse('hedl', v2('%S:Boat:[id]\n%S:Net:[id]\n---\nl:@Baot')).meaning.names
    expect(Array.from(found.unused('type'), ({ declaration }) => declaration.name)).toEqual(['Net'])
  })

  it('explains directives', () => {
    expect(meaning.explain(tree.at(text.indexOf('%N:') + 1))).toContain('children')
  })
})

describe('suggestions', () => {
  const labels = (typed, limit = 20) =>
    parse('hedl', typed.replace('‸', ''))
      .meaning.suggest(typed.indexOf('‸'), limit)
      .map(({ label }) => label)

  it.for([
    [' |gull,%‸', ['home', 'spare']],
    [' |gull,~,@Crew:‸', ['tern', 'cook']],
    [' |gull,~,@sk‸', ['skua']],
    [' |gull,~,@‸', ['Boat', 'Crew', 'tern', 'skua', 'gull', 'Crew:tern', 'Crew:cook']],
    ['  @‸', ['Crew']],
    ['nets: @Ne‸', ['Net']],
    ['cook: @coo‸', ['Crew:cook']],
    [' |gull,"a, @‸', []],
    ['# see: @‸', []],
    ['mail: quay@‸', []],
  ])('%s', ([line, expected]) => expect(labels(text.replace('best: @skua', line))).toEqual(expected))

  it('gives the directives of the version, less those that stand once already', () => {
    expect(labels(v2('%‸\n---'))).toEqual(['%S', '%N', '%A', '%C', '%MODE', '%PROMPT'])
    expect(labels('%VERSION: 1.0\n%‸')).toEqual(['%STRUCT', '%NEST', '%ALIAS'])
    expect(labels('‸')).toContain('%V')
  })

  it('gives types in a nest rule, up to the limit', () => {
    expect(labels(text.replace('Crew>Net', 'Crew>‸'), 2)).toEqual(['Boat', 'Crew'])
  })
})
