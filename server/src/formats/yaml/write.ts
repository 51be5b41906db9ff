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

/** The library leaves these raw. Readers refuse them, or take them for line breaks or a byte-order mark. */
const NEEDS_ESCAPE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g

/** Text that the library leaves bare, but readers of YAML 1.1 refuse or take for a date. */
const MISREAD_BY_1_1 = /^=$|^[^\n]*\t[^\n]*$|^\d{4}-\d\d?-\d\d?[Tt ]/

const escapedStrings: Yaml.ScalarTag = {
  tag: 'tag:yaml.org,2002:str',
  default: true,
  identify: (value) =>
    typeof value === 'string' &&
    (value.search(NEEDS_ESCAPE) >= 0 || MISREAD_BY_1_1.test(value) || isIndentedText(value)),
  resolve: (text) => text,
  stringify: ({ value }) => escapeRest(JSON.stringify(value)),
}

/** As a block, the library gives it the wrong indentation indicator at the root, and where a level is not two spaces. */
function isIndentedText(text: string): boolean {
  return /^\n* /.test(text) && text.includes('\n')
}

function escapeRest(json: string): string {
  return json.replace(NEEDS_ESCAPE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

export function writeYaml(value: Value, writing: Writing): string {
  const { stringify } = require('yaml') as typeof Yaml
  // The library recurses too much for the deepest data. JSON is YAML too.
  if (isDeeperThan(value, DEEPEST_BLOCK)) return writeAsJson(value, writing)
  return stringify(value, {
    customTags: (tags) => [exactNumbers, escapedStrings, ...tags],
    // Readers of YAML 1.1 take a bare `no` for false, and `1:30` for 90.
    compat: 'yaml-1.1',
    aliasDuplicateObjects: false,
    indent: Math.max(writing.options.indentSize ?? 2, 1),
    lineWidth: 0,
  })
}

function writeAsJson(value: Value, writing: Writing): string {
  reportNonFinite(value, writing)
  return `${escapeRest(jsonText(value))}\n`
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
