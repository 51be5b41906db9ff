/** Checks what callers of the library pass. A wrong option throws a `RangeError` that names it, before any work is done. */
import { ExactNumber, isPlainObject, type Value } from './data/value.js'
import { HJSON_EXTENSIONS } from './formats/format.js'
import { isUsableDelimiter } from './formats/shared/delimited/detect.js'
import { checkPluginRule, checkRuleSetting } from './lint/engine/settings.js'
import type { Rule } from './lint/rule.js'
import { RULES } from './lint/rules/index.js'
import { DEFAULT_LIMITS } from './syntax/limits.js'
import { shorten } from './syntax/phrases.js'

/** Throws unless `value` is right for the option called `name`. */
type Check = (value: unknown, name: string) => void

function must(wanted: string, isRight: (value: unknown) => boolean): Check {
  return (value, name) => {
    if (!isRight(value)) throw new RangeError(`${name} must be ${wanted}, not ${describe(value)}.`)
  }
}

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shorten(value))
  if (typeof value === 'function') return 'a function'
  return typeof value === 'object' && value !== null
    ? Array.isArray(value)
      ? 'this array'
      : 'this object'
    : String(value)
}

export const aString: Check = must('a string', (value) => typeof value === 'string')
export const aBoolean: Check = must('true or false', (value) => typeof value === 'boolean')
export const aFunction: Check = must('a function', (value) => typeof value === 'function')
export const anObject: Check = must('an object', isPlainObject)
export const aCount: Check = must(
  'a whole number from 1 up',
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= 1),
)

export function oneOf(...choices: readonly unknown[]): Check {
  return must(choices.map(describe).join(' or '), (value) => choices.includes(value))
}

export function listOf(check: Check): Check {
  return (value, name) => {
    must('an array', Array.isArray)(value, name)
    for (const [index, item] of (value as unknown[]).entries()) check(item, `${name}[${index}]`)
  }
}

/** Every option may be left out. One that is not known is let through, since callers share objects between functions. */
export function optionsOf(checks: Readonly<Record<string, Check>>): (options: unknown, name?: string) => void {
  return (options, name) => {
    if (options === undefined) return
    anObject(options, name ?? 'The options')
    for (const [key, check] of Object.entries(checks)) {
      const value = (options as Record<string, unknown>)[key]
      if (value !== undefined) check(value, name ? `${name}.${key}` : key)
    }
  }
}

/** Far beyond any use, and low enough that the deepest line still fits in a string. */
const HIGHEST_INDENT = 10_000

const indentSize = must(
  `a whole number from 1 to ${HIGHEST_INDENT}`,
  (value) => Number.isInteger(value) && (value as number) >= 1 && (value as number) <= HIGHEST_INDENT,
)
const delimiter = must(
  'one character, and not a quote or a line break',
  (value) => typeof value === 'string' && isUsableDelimiter(value),
)

export const checkParseOptions = optionsOf({
  indentSize,
  limits: optionsOf(Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, aCount]))),
  fileName: aString,
  readSibling: aFunction,
  delimiter,
  decimal: oneOf('.', ','),
  extensions: listOf(oneOf(...HJSON_EXTENSIONS)),
  allowsPlaceholders: aBoolean,
  header: aBoolean,
  text: listOf(aString),
  heapSize: aCount,
  onProgress: aFunction,
})

export const checkFormatOptions = optionsOf({
  indentSize,
  editorIndent: must('spaces or tabs', (value) => typeof value === 'string' && /^[ \t]*$/.test(value)),
  insertFinalNewline: aBoolean,
})

export const checkConvertOptions = optionsOf({
  indentSize,
  delimiter,
  compact: aBoolean,
  version: must('a version such as "1.0"', (value) => typeof value === 'string' && /^\d+(?:\.\d+)?$/.test(value)),
  escapeFormulas: aBoolean,
  wrap: aString,
  onProgress: aFunction,
})

export const checkQueryOptions = optionsOf({ to: aString, select: listOf(aString), sort: aString })

export const checkSchemaOptions = optionsOf({
  to: oneOf('json-schema', 'typescript'),
  as: oneOf('data', 'schema'),
  name: aString,
})

const checkLintConfig = optionsOf({
  rules: anObject,
  minimumSeverity: oneOf('hint', 'warning', 'error'),
  maxDiagnostics: aCount,
})

/** A setting for a rule that is not known is let through: a configuration may name plugins that the caller leaves out. */
export function checkLintOptions(config: { rules?: object } | undefined, plugins: readonly Rule[] = []): void {
  checkLintConfig(config)
  listOf(anObject)(plugins, 'rules')
  for (const [index, rule] of plugins.entries()) {
    const fault = checkPluginRule(rule, plugins.slice(0, index))
    if (fault) throw new RangeError(fault)
  }
  for (const [id, setting] of Object.entries(config?.rules ?? {})) {
    const isKnown = [...RULES, ...plugins].some((rule) => rule.id === id)
    const fault = isKnown && setting !== undefined && checkRuleSetting(id, setting, plugins)
    if (fault) throw new RangeError(`rules.${id}: ${fault}`)
  }
}

export const checkFixOptions = optionsOf({ unsafe: aBoolean, config: (config) => checkLintOptions(config as object) })

export const checkShrinkOptions = optionsOf({ tokenizer: aString })

export const checkSetOptions = optionsOf({ delete: aBoolean, all: aBoolean })

/** Plain data, in which a number may also be a BigInt or an `ExactNumber`, and an object a Map. */
export function toExactValue(value: unknown, name: string, around: readonly unknown[] = []): Value {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value
  if (typeof value === 'number' || typeof value === 'bigint') return new ExactNumber(String(value))
  if (value instanceof ExactNumber) return value
  if (around.includes(value)) throw new RangeError(`${name} holds itself.`)
  const inner = (part: unknown, step: unknown): Value =>
    toExactValue(part, `${name}[${describe(step)}]`, [...around, value])
  if (Array.isArray(value)) return Array.from(value, inner)
  const isBare = isPlainObject(value) && [null, Object.prototype].includes(Object.getPrototypeOf(value) as object)
  must('data that JSON can hold', () => isBare || value instanceof Map)(value, name)
  const members: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value as object)
  return new Map(members.map(([key, member]) => [String(key), inner(member, key)]))
}
