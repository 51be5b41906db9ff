import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { expectFormatted, parse } from '../../support/documents.js'
import { check, slipped } from '../../support/generators.js'
import { assertInvariants } from '../../support/invariants.js'
import { v1, v2 } from './support.js'

const example = readFileSync(new URL('../../../examples/fleet.hedl', import.meta.url), 'utf8')

const untidy = v1(`
    %STRUCT:  Boat(2):[ id,  name ,mate ]
  %STRUCT: Trip: [id,kg]
  %NEST: Boat>Trip
  %ALIAS: %home:"North"#c
  ---


  port:   # the quay
      # its name
    name :   Skerry  Haven
    site: a.org/#top
    notice:  """
      Keep   clear  


    """
    at: [ [1,2] , [3,4] ]
  boats(2):   @Boat
    |[1]tern , %home , ~
      | t1 , [ 1 , 2 ]
    # the last
    | skua,^,@tern
`)

const tidy = v1(`
  %STRUCT: Boat (2): [id, name, mate]
  %STRUCT: Trip: [id, kg]
  %NEST: Boat > Trip
  %ALIAS: %home: "North" #c
  ---

  port: # the quay
    # its name
    name: Skerry  Haven
    site: a.org/#top
    notice: """
      Keep   clear  


    """
    at: [[1, 2], [3, 4]]
  boats(2): @Boat
    |[1] tern,%home,~
      |t1,[1,2]
    # the last
    |skua,^,@tern
`)

it('spaces 1.0 as is customary, and leaves block strings alone', () => expectFormatted('hedl', untidy, tidy))

it('keeps CRLF', () => expectFormatted('hedl', untidy.replaceAll('\n', '\r\n'), tidy.replaceAll('\n', '\r\n')))

it('follows the first list of columns in 1.0', () => {
  expectFormatted('hedl', v1('%STRUCT: A: [id,v]\n---\nl: @B[id, v]'), v1('%STRUCT: A: [id,v]\n---\nl: @B[id,v]'))
})

it('spaces 2.0 tightly', () => {
  expectFormatted(
    'hedl',
    v2('%S: A : [id, v]\n%N:A > A\n---\nk: ( a,b )\nl: @A\n |a, ( x , y )\n  @A#2:|b , 1 | c,2  # c'),
    v2('%S:A:[id,v]\n%N:A>A\n---\nk: (a, b)\nl:@A\n |a,(x,y)\n  @A#2:|b,1|c,2 # c'),
  )
})

it('keeps the space that stops a first cell from being a count', () => {
  expectFormatted('hedl', v1('---\nl: @A[id]\n  | [2] a'), v1('---\nl: @A[id]\n  | [2] a'))
})

it('has a clean example', () => {
  expect(parse('hedl', example).diagnostics).toEqual([])
  expectFormatted('hedl', example, example)
})

it('holds its invariants after slips of the hand', () => {
  check(
    fc.property(slipped(fc.constantFrom(example, untidy, tidy), 3), (text) => assertInvariants(parse('hedl', text))),
    600,
  )
})

it('does not take the first or last character of an item for punctuation', () => {
  expectFormatted('hedl', v2('---\na: (x:,  ]x[, y:)\n'), v2('---\na: (x:, ]x[, y:)\n'))
})
