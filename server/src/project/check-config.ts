/** Turns what a user wrote into a `Config`. What is wrong is reported and left out, so that its default applies. */
import { closest, distance } from 'fastest-levenshtein'
import { formatPath, type Path } from '../data/path.js'
import { isPlainObject } from '../data/value.js'
import type { Format } from '../formats/format.js'
import { FORMATS } from '../formats/registry.js'
import { PARSER_ERROR_CODES } from '../lint/engine/parser-errors.js'
import type { Rule } from '../lint/rule.js'
import { RULES } from '../lint/rules/index.js'
import { checkRuleSetting } from '../lint/engine/settings.js'
import { HIGHEST_DEPTH_LIMIT } from '../syntax/limits.js'
import { formatNumber, quote, shorten } from '../syntax/phrases.js'
import { BUNDLED_TOKENIZERS } from '../tokens/tokenizer.js'
import { HIGHEST_INDENT_SIZE, isTokenizerPath, type Config } from './config.js'
import { isValidPattern } from './patterns.js'

const SEVERITY_SETTINGS: readonly string[] = ['error', 'warning', 'hint', 'off']

/** `part` tells whether the key at `path` is at fault, or its value. */
export type Report = (path: Path, part: 'key' | 'value', message: string) => void

/** Gives the value with its broken parts left out, or undefined if nothing of it can be used. */
type Check = (value: unknown, path: Path, report: Report) => unknown

export function checkConfig(value: unknown, report: Report): Config {
  return (fields(configChecks())(value, [], report) as Config | undefined) ?? {}
}

/** Settings cannot name plugins, and in an editor `markdown` is a group of its own settings. */
const PROJECT_ONLY: readonly string[] = ['plugins', 'markdown']

/** An editor's settings hold keys of its own, and fill unset ones with null. */
export function checkEditorSettings(value: unknown, report: Report): Config {
  const checks = configChecks()
  const shared = Object.entries(isPlainObject(value) ? value : {}).filter(
    ([key, setting]) => Object.hasOwn(checks, key) && !PROJECT_ONLY.includes(key) && setting !== null && setting !== '',
  )
  // Lua has one kind of table, so Neovim sends an empty object as an empty array.
  const given = shared.filter(([, setting]) => !Array.isArray(setting) || setting.length > 0)
  return checkConfig(Object.fromEntries(given), report)
}

/** The rules of the plugins that are loaded. Unless they are `all` that were named, an unknown id may be a rule too. */
export interface Plugins {
  readonly rules: readonly Rule[]
  readonly all: boolean
}

/** Checks rule ids and options, which has to wait for the plugins. */
export function checkRules(config: Config, plugins: Plugins, report: Report): Config {
  if (!config.rules) return config
  const checkRule: Check = (setting, path) => {
    const id = String(path.at(-1))
    const unknown = unknownRuleMessage(id, plugins.rules)
    if (unknown) return plugins.all ? report(path, 'key', `${nameOf(path)}: ${unknown}`) : undefined
    const fault = checkRuleSetting(id, setting, plugins.rules)
    return fault ? report(path, 'value', `${nameOf(path)}: ${fault}`) : setting
  }
  return { ...config, rules: entries(checkRule)(config.rules, ['rules'], report) as Config['rules'] }
}

/** Undefined if there is a rule with that id. */
export function unknownRuleMessage(id: string, plugins: readonly Rule[]): string | undefined {
  const fault = checkRuleSetting(id, 'off', plugins)
  if (!fault || PARSER_ERROR_CODES.has(id)) return fault
  const ids = [...RULES, ...plugins].map((rule) => rule.id)
  return `${fault} ${suggestion(id, ids) ?? `The rules are ${ids.join(', ')}.`}`
}

/** `Did you mean "x"?`, if one of the names is near enough to be meant. */
function suggestion(name: string, names: readonly string[]): string | undefined {
  const nearest = closest(name, names)
  const isNear = names.length > 0 && distance(name.toLowerCase(), nearest.toLowerCase()) <= Math.max(1, name.length / 3)
  return isNear ? `Did you mean ${quote(nearest)}?` : undefined
}

function configChecks(): Record<string, Check> {
  return {
    $schema: text('a path or URL'),
    rules: entries(ruleSetting),
    plugins: list(text('the path of an ES module')),
    schemas: byPattern(text('the path or URL of a schema')),
    formats: byPattern(formatId),
    markdown: (value, path, report) =>
      typeof value === 'boolean' ? value : mismatch('true or false', value, path, report),
    tokenizer: text(
      `${BUNDLED_TOKENIZERS.map(quote).join(', ')} or the path of a tokenizer.json`,
      (name) => (BUNDLED_TOKENIZERS as readonly string[]).includes(name) || isTokenizerPath(name),
    ),
    ignore: list(text('a file pattern', isValidPattern)),
    minimumSeverity: oneOf(SEVERITY_SETTINGS.filter((severity) => severity !== 'off')),
    maxDiagnostics: wholeNumber(),
    limits: fields({ fileSize: wholeNumber(), depth: wholeNumber(HIGHEST_DEPTH_LIMIT), diagnostics: wholeNumber() }),
    ...Object.fromEntries(FORMATS.map((format) => [format.id, formatSettings(format)])),
  }
}

function ruleSetting(value: unknown, path: Path, report: Report): unknown {
  const severity = oneOf(SEVERITY_SETTINGS)
  if (!Array.isArray(value)) return severity(value, path, report)
  if (value.length === 0 || value.length > 2) return mismatch('a severity, or [severity, options]', value, path, report)
  if (severity(value[0], [...path, 0], report) === undefined) return undefined
  if (value.length === 1 || isPlainObject(value[1])) return value
  mismatch('an object of options', value[1], [...path, 1], report)
  return value[0]
}

function formatSettings({ settings = {} }: Format): Check {
  const own = Object.entries(settings).map(
    ([key, { choices, isList }]) => [key, isList ? list(oneOf(choices)) : oneOf(choices)] as const,
  )
  return fields({ indentSize: wholeNumber(HIGHEST_INDENT_SIZE), ...Object.fromEntries(own) })
}

function formatId(value: unknown, path: Path, report: Report): unknown {
  if (typeof value !== 'string') return mismatch('the id of a format', value, path, report)
  const ids = FORMATS.map(({ id }) => id)
  if (ids.includes(value)) return value
  const advice = suggestion(value, ids) ?? `The formats are ${ids.join(', ')}.`
  return report(path, 'value', `${nameOf(path)}: There is no format ${quote(value)}. ${advice}`)
}

function byPattern(check: Check): Check {
  return entries((value, path, report) => {
    const pattern = String(path.at(-1))
    if (isValidPattern(pattern)) return check(value, path, report)
    return report(path, 'key', `${quote(pattern)} in ${nameOf(path.slice(0, -1))} is not a file pattern.`)
  })
}

function fields(checks: Record<string, Check>): Check {
  return entries((value, path, report) => {
    const key = String(path.at(-1))
    if (Object.hasOwn(checks, key)) return checks[key]!(value, path, report)
    const keys = Object.keys(checks)
    const advice = suggestion(key, keys) ?? `The settings here are ${keys.join(', ')}.`
    return report(path, 'key', `There is no setting ${nameOf(path)}. ${advice}`)
  })
}

function entries(check: Check): Check {
  return (value, path, report) => {
    if (!isPlainObject(value)) return mismatch('an object', value, path, report)
    const checked = Object.entries(value).map(([key, entry]) => [key, check(entry, [...path, key], report)] as const)
    return Object.fromEntries(checked.filter(([, entry]) => entry !== undefined))
  }
}

function list(check: Check): Check {
  return (value, path, report) => {
    if (!Array.isArray(value)) return mismatch('an array', value, path, report)
    return value.map((item, index) => check(item, [...path, index], report)).filter((item) => item !== undefined)
  }
}

function text(expected: string, accepts: (text: string) => boolean = (given) => given !== ''): Check {
  return (value, path, report) =>
    typeof value === 'string' && accepts(value) ? value : mismatch(expected, value, path, report)
}

function oneOf(choices: readonly string[]): Check {
  const expected = `${choices.slice(0, -1).map(quote).join(', ')} or ${quote(choices.at(-1)!)}`
  return text(expected, (given) => choices.includes(given))
}

function wholeNumber(highest: number = Infinity): Check {
  const expected = `a whole number ${highest === Infinity ? 'of at least 1' : `from 1 to ${formatNumber(highest)}`}`
  return (value, path, report) =>
    typeof value === 'number' && Number.isInteger(value) && value >= 1 && value <= highest
      ? value
      : mismatch(expected, value, path, report)
}

function mismatch(expected: string, value: unknown, path: Path, report: Report): void {
  report(path, 'value', `${nameOf(path)} must be ${expected}, but is ${shorten(String(JSON.stringify(value)))}.`)
}

function nameOf(path: Path): string {
  return path.length === 0 ? 'The content' : `"${shorten(formatPath(path), 80)}"`
}
