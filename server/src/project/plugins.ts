import type { Rule } from '../lint/rule.js'
import { checkPluginRule } from '../lint/engine/settings.js'
import type { Host } from './host.js'

/** The rules of one plugin. It throws, with a message for the user, if the module is missing, fails or is no plugin. */
export async function loadPlugin(host: Host, uri: string, earlier: readonly Rule[]): Promise<Rule[]> {
  const exported = ((await host.importModule?.(uri)) as { default?: unknown } | undefined)?.default
  if (!Array.isArray(exported)) throw new Error('Its default export must be an array of rules.')
  const rules: Rule[] = []
  for (const rule of exported as unknown[]) {
    const fault = checkPluginRule(rule, [...earlier, ...rules])
    if (fault) throw new Error(fault)
    rules.push(rule as Rule)
  }
  return rules
}
