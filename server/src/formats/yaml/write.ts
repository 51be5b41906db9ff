import type * as Yaml from 'yaml'
import { jsonText } from '../../data/json-text.js'
import { ExactNumber, isScalarValue, type Value } from '../../data/value.js'
import type { Writing } from '../format.js'
import { reportNonFinite } from '../shared/json-family/write.js'

const DEEPEST_BLOCK = 200

const NOT_FINITE: Record<string, string> = { Infinity: '.inf', '-Infinity': '-.inf', NaN: '.nan' }

const exactNumbers: Yaml.ScalarTag = {
  tag: 'tag:yaml.org,2002:float',
  default: true,
  identify: (value) => value instanceof ExactNumber,
  resolve: (text) => new ExactNumber(text),
  stringify: ({ value }) => spellNumber((value as ExactNumber).text),
}

export function writeYaml(value: Value, writing: Writing): string {
  const { stringify } = require('yaml') as typeof Yaml
  // The library recurses too much for the deepest data. JSON is YAML too.
  if (isDeeperThan(value, DEEPEST_BLOCK)) return writeAsJson(value, writing)
  const text = stringify(value, {
    customTags: (tags) => [exactNumbers, ...tags],
    // Readers of YAML 1.1 take a bare `no` for false, and `1:30` for 90.
    compat: 'yaml-1.1',
    aliasDuplicateObjects: false,
    indent: Math.max(writing.options.indentSize ?? 2, 1),
    lineWidth: 0,
  })
  // The library puts these in double quotes but leaves them raw, which other readers refuse.
  return text.replace(/[\x7f-\x9f]/g, (char) => `\\x${char.charCodeAt(0).toString(16)}`)
}

function writeAsJson(value: Value, writing: Writing): string {
  reportNonFinite(value, writing)
  return `${jsonText(value)}\n`
}

function isDeeperThan(value: Value, depth: number): boolean {
  if (isScalarValue(value)) return false
  for (const inner of value.values()) if (depth === 0 || isDeeperThan(inner, depth - 1)) return true
  return false
}

/** YAML 1.1 wants a dot before an exponent, and a sign in it. */
function spellNumber(text: string): string {
  return NOT_FINITE[text] ?? text.replace(/^(-?\d+)(?=[eE])/, '$1.0').replace(/[eE](?=\d)/, '$&+')
}
