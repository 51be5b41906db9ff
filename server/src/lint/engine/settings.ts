import type { Severity } from '../../syntax/diagnostic.js'
import { formatList, quote } from '../../syntax/phrases.js'
import { PARSER_ERROR_CODES } from './parser-errors.js'
import type { LintConfig, Rule, RuleOption, RuleOptions } from '../rule.js'
import { RULES } from '../rules/index.js'

/** From the least severe to the most. */
const LEVELS: readonly unknown[] = ['off', 'hint', 'warning', 'error']
const LEVEL_ADVICE = '"off", "hint", "warning" or "error"'

export function rank(severity: Severity | 'off'): number {
  return LEVELS.indexOf(severity)
}

/** What the configuration says about a code. Without a severity, the default holds. */
export function settingOf(config: LintConfig, code: string): { severity?: Severity | 'off'; options: RuleOptions } {
  const setting = config.rules && Object.hasOwn(config.rules, code) ? config.rules[code] : undefined
  const [severity, options = {}] = Array.isArray(setting) ? (setting as unknown[]) : [setting]
  if (!LEVELS.includes(severity) || !isRecord(options)) return { options: {} }
  return { severity: severity as Severity | 'off', options }
}

export function isShown(severity: Severity | 'off', config: LintConfig): severity is Severity {
  return severity !== 'off' && rank(severity) >= rank(config.minimumSeverity ?? 'hint')
}

/** What is wrong with one entry of a configuration's `rules`, as a sentence. Undefined if nothing is. */
export function checkRuleSetting(id: string, setting: unknown, plugins: readonly Rule[] = []): string | undefined {
  const rule = [...RULES, ...plugins].find((known) => known.id === id)
  if (!rule) {
    if (PARSER_ERROR_CODES.has(id)) return `${quote(id)} is an error that cannot be turned off or changed.`
    return `There is no rule ${quote(id)}.`
  }
  const [severity, options = {}, ...surplus] = Array.isArray(setting) ? (setting as unknown[]) : [setting]
  if (!LEVELS.includes(severity)) return `The severity must be ${LEVEL_ADVICE}.`
  if (!isRecord(options) || surplus.length > 0) return 'Give a severity and one object of options: ["warning", { … }].'
  // A plugin that does not list its options reads them as it likes.
  const known = rule.options ?? (RULES.includes(rule) ? {} : undefined)
  return known && checkOptions(known, options, severity !== 'off')
}

function checkOptions(known: Record<string, RuleOption>, options: RuleOptions, isOn: boolean): string | undefined {
  const names = Object.keys(known)
  const unknown = Object.keys(options).find((name) => !names.includes(name))
  if (unknown !== undefined) {
    return `There is no option ${quote(unknown)}. This rule has ${names.length > 0 ? formatList(names) : 'none'}.`
  }
  for (const [name, { accepts, required }] of Object.entries(known)) {
    const value = options[name]
    const wanted = accepts === 'count' ? 'a whole number above zero' : `one of ${formatList(accepts.map(quote))}`
    const fits = accepts === 'count' ? Number.isInteger(value) && Number(value) > 0 : accepts.includes(value as string)
    if (value === undefined && required && isOn) return `The option ${quote(name)} is needed: ${wanted}.`
    if (value !== undefined && !fits) return `The option ${quote(name)} must be ${wanted}.`
  }
  return undefined
}

/** Why a plugin's export is not a rule, as a sentence. Undefined if it is one. `others` are the plugin rules so far. */
export function checkPluginRule(rule: unknown, others: readonly Rule[] = []): string | undefined {
  if (!isRecord(rule)) return 'A rule must be an object with an id, a description, a severity and a check.'
  const { id, severity, check, formats } = rule
  if (typeof id !== 'string' || !/^[\w@][\w@/.-]*$/.test(id))
    return 'A rule needs an id without blanks, such as "no-todo".'
  if (PARSER_ERROR_CODES.has(id) || [...RULES, ...others].some((known) => known.id === id)) {
    return `The rule id ${quote(id)} is taken.`
  }
  if (!LEVELS.includes(severity)) return `The severity of the rule ${quote(id)} must be ${LEVEL_ADVICE}.`
  if (typeof check !== 'function') return `The rule ${quote(id)} needs a "check" function.`
  if (formats !== undefined && !Array.isArray(formats)) return `The "formats" of the rule ${quote(id)} must be a list.`
  return undefined
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
