import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { JsonTextSink, jsonText } from '../../../server/src/data/json-text.js'
import { ExactNumber, fromPlain } from '../../../server/src/data/value.js'
import { walk } from '../../../server/src/data/walk.js'
import { json } from '../../../server/src/formats/json/index.js'
import { readJsonValue } from '../../../server/src/formats/shared/json-family/json.js'
import { errorsOf, expectDiagnostics, expectFix, parse } from '../../support/documents.js'
import { check, jsonValue, slipped } from '../../support/generators.js'
import { assertInvariants } from '../../support/invariants.js'

const texts = fc.tuple(jsonValue, fc.constantFrom(0, 2)).map(([value, indent]) => JSON.stringify(value, null, indent))

function builtIn(text) {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

describe('reading JSON', () => {
  it('agrees with JSON.parse, whole and after slips', () => {
    const agrees = (text) => {
      const document = parse(json, text)
      expect(errorsOf(document).length > 0 ? undefined : document.toValue()).toEqual(builtIn(text))
      assertInvariants(document)
    }
    check(fc.property(fc.oneof(texts, slipped(texts, 3)), agrees), 1000)
  })

  it('reports separate mistakes separately', () => {
    expectDiagnostics(
      json,
      `
      {
        "crew": [1, 2,
                ^ syntax
        "name": 'Tern',
                ^^^^^^ syntax
        "berth": {
          "quay": True,
                  ^^^^ syntax
          "depth": 4
          "free": false,
          ^^^^^^ syntax
                       ^ syntax
        }
      }
      `,
    )
  })

  it.for([
    ['[1, 2,]', '[1, 2]', 'safe'],
    ['{a: 1}', '{"a": 1}', 'safe'],
    ["['a\\'\"']", '["a\'\\""]', 'safe'],
    ['[1\n2]', '[1,\n2]', 'safe'],
    ['[1,\u00a02]', '[1, 2]', 'safe'],
    ['{"a" 1}', '{"a": 1}', 'unsafe'],
    ['{"a" = 1}', '{"a": 1}', 'unsafe'],
    ['[None]', '[null]', 'unsafe'],
    ['[.5]', '[0.5]', 'unsafe'],
    ['[007]', '["007"]', 'unsafe'],
    ['[“Tern”]', '["Tern"]', 'unsafe'],
    ['["C:\\data\\tides"]', '["C:\\\\data\\\\tides"]', 'unsafe'],
    ['["Tern]', '["Tern"]', 'unsafe'],
    ['{"a":[1,2}', '{"a":[1,2]}', 'unsafe'],
    ['{"a":[1,2},"b":3}', '{"a":[1,2],"b":3}', 'unsafe'],
    ['{"a": [{"b": 1,', '{"a": [{"b": 1}]}', 'unsafe'],
    ['["a": 1]', '[{ "a": 1 }]', 'unsafe'],
    ['[1]]', '[1]', 'unsafe'],
    ['[\n  {\n    "a": 1\n  {\n    "a": 2\n  }\n]', '[\n  {\n    "a": 1\n  },\n  {\n    "a": 2\n  }\n]', 'unsafe'],
  ])('repairs %j', ([text, fixed, safety]) => expectFix(json, text, fixed, safety))

  it('reads a lone value for other formats', () => {
    expect(readJsonValue(' [12345678901234567890] ')).toEqual([new ExactNumber('12345678901234567890')])
    for (const text of ['', '[1', '1 2', 'tern', '['.repeat(2000)]) expect(readJsonValue(text)).toBeUndefined()
  })
})

describe('writing JSON', () => {
  it('equals JSON.stringify, from a value and from a walk', () => {
    const equals = (value, indent) => {
      const expected = JSON.stringify(value, null, indent)
      const sink = new JsonTextSink(indent)
      walk(parse(json, expected), sink)
      expect([jsonText(fromPlain(value), indent), sink.text]).toEqual([expected, expected])
    }
    check(fc.property(jsonValue, fc.constantFrom(0, 2, 4), equals))
  })

  it('keeps digits and key order, and names non-finite numbers as losses', () => {
    const value = readJsonValue('{"10":1.10,"2":[],"__proto__":12345678901234567890}')
    value.get('2').push(new ExactNumber('-Infinity'))
    const lost = []
    const text = json.write(value, { options: { compact: true }, lose: (path) => lost.push(path) })
    expect(text).toBe('{"10":1.10,"2":[null],"__proto__":12345678901234567890}')
    expect(lost).toEqual([['2', 0]])
  })
})
