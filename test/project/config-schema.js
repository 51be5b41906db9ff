// The JSON Schema of pith.config.json, built from the rules and formats. `npx vitest run test/project -u` rewrites it.
import { FORMATS } from '../../server/src/formats/registry.js'
import { RULES } from '../../server/src/lint/rules/index.js'
import { HIGHEST_INDENT_SIZE } from '../../server/src/project/config.js'
import { DEFAULT_LIMITS, HIGHEST_DEPTH_LIMIT } from '../../server/src/syntax/limits.js'
import { BUNDLED_TOKENIZERS, DEFAULT_TOKENIZER } from '../../server/src/tokens/tokenizer.js'

const definition = (name) => ({ $ref: `#/definitions/${name}` })
const count = (description, more) => ({ description, type: 'integer', minimum: 1, ...more })
const object = (properties) => ({ type: 'object', properties, additionalProperties: false })
const strings = (description) => ({ description, type: 'array', items: { type: 'string', minLength: 1 } })

function setting(options) {
  const pair = { type: 'array', items: [definition('severity'), options], minItems: 1, maxItems: 2 }
  return { anyOf: [definition('severity'), pair] }
}

function ruleSchema({ description, severity, options }) {
  const about = { description: `${description} Default: ${severity}.` }
  if (!options) return { ...about, allOf: [definition('ruleWithoutOptions')] }
  const properties = Object.entries(options).map(([name, { description, accepts }]) => [
    name,
    accepts === 'count' ? count(description) : { description, enum: accepts },
  ])
  return { ...about, ...setting(object(Object.fromEntries(properties))) }
}

const indentSize = count('Spaces per level, where the format leaves a choice.', { maximum: HIGHEST_INDENT_SIZE })

function formatSchema({ name, settings }) {
  const about = { description: `Settings for ${name}.` }
  if (!settings) return { ...about, allOf: [definition('format')] }
  const own = Object.entries(settings).map(([key, { description, choices, isList }]) => [
    key,
    isList ? { description, type: 'array', items: { enum: choices } } : { description, enum: choices },
  ])
  return { ...about, ...object({ indentSize, ...Object.fromEntries(own) }) }
}

export const configSchema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'pith.config.json',
  description: 'Applies to the files in its folder and below, in the editor and on the command line.',
  ...object({
    $schema: { description: 'Where this schema is, for editors that do not find it themselves.', type: 'string' },
    rules: {
      description: 'By rule id: "off", a severity, or [severity, options].',
      type: 'object',
      properties: Object.fromEntries(RULES.map((rule) => [rule.id, ruleSchema(rule)])),
      additionalProperties: { description: "A plugin's rule.", ...setting({ type: 'object' }) },
    },
    plugins: strings('Paths of ES modules that export an array of rules. They load only in a trusted workspace.'),
    schemas: {
      description: 'By file pattern, the path or URL of a JSON Schema. The first pattern that matches counts.',
      type: 'object',
      additionalProperties: { type: 'string', minLength: 1 },
    },
    formats: {
      description:
        'By file pattern, the id of a format. The first pattern that matches counts, and wins over detection.',
      type: 'object',
      additionalProperties: { enum: FORMATS.map(({ id }) => id) },
    },
    markdown: {
      description: 'Whether "pith check" and "pith fmt" include the Markdown files in a folder.',
      type: 'boolean',
      default: false,
    },
    tokenizer: {
      description: 'A bundled tokenizer, or the path of a Hugging Face tokenizer.json.',
      default: DEFAULT_TOKENIZER,
      anyOf: [{ enum: BUNDLED_TOKENIZERS }, { type: 'string', pattern: '[\\\\/]|\\.[jJ][sS][oO][nN]$' }],
    },
    ignore: strings('Patterns of files that are neither checked nor formatted. A leading ! takes files back in.'),
    minimumSeverity: {
      description: 'Diagnostics that are less severe than this are not reported.',
      default: 'hint',
      enum: ['hint', 'warning', 'error'],
    },
    maxDiagnostics: count('How many diagnostics are shown per file. The last one says how many more there are.'),
    limits: {
      description: 'Bounds on the work done for one file.',
      ...object({
        fileSize: count('Bytes above which a file gets a "limit" error and is not read.', {
          default: DEFAULT_LIMITS.fileSize,
        }),
        depth: count('Levels of nesting above which a file gets a "limit" error.', {
          default: DEFAULT_LIMITS.depth,
          maximum: HIGHEST_DEPTH_LIMIT,
        }),
        diagnostics: count('How many diagnostics are collected per file. The rest are only counted.', {
          default: DEFAULT_LIMITS.diagnostics,
        }),
      }),
    },
    ...Object.fromEntries(FORMATS.map((format) => [format.id, formatSchema(format)])),
  }),
  definitions: {
    severity: { enum: ['off', 'hint', 'warning', 'error'] },
    ruleWithoutOptions: setting(object({})),
    format: object({ indentSize }),
  },
}
