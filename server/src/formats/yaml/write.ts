import type * as Yaml from 'yaml'
import { ExactNumber, type Value } from '../../data/value.js'
import type { Writing } from '../format.js'

const NOT_FINITE: Record<string, string> = { Infinity: '.inf', '-Infinity': '-.inf', NaN: '.nan' }

const exactNumbers: Yaml.ScalarTag = {
  tag: 'tag:yaml.org,2002:float',
  default: true,
  identify: (value) => value instanceof ExactNumber,
  resolve: (text) => new ExactNumber(text),
  stringify: ({ value }) => spellNumber((value as ExactNumber).text),
}

export function writeYaml(value: Value, { options }: Writing): string {
  const { stringify } = require('yaml') as typeof Yaml
  return stringify(value, {
    customTags: (tags) => [exactNumbers, ...tags],
    // Readers of YAML 1.1 take a bare `no` for false, and `1:30` for 90.
    compat: 'yaml-1.1',
    aliasDuplicateObjects: false,
    indent: Math.max(options.indentSize ?? 2, 1),
    lineWidth: 0,
  })
}

/** YAML 1.1 wants a dot before an exponent, and a sign in it. */
function spellNumber(text: string): string {
  return NOT_FINITE[text] ?? text.replace(/^(-?\d+)(?=[eE])/, '$1.0').replace(/[eE](?=\d)/, '$&+')
}
