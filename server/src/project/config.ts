import { isPlainObject } from '../data/value.js'
import type { Format, ParseOptions } from '../formats/format.js'
import { FORMATS } from '../formats/registry.js'
import type { LintConfig } from '../lint/rule.js'
import type { Limits } from '../syntax/limits.js'

export const CONFIG_FILE_NAME = 'pith.config.json'
export const HIGHEST_INDENT_SIZE = 16

export interface FormatSettings {
  readonly indentSize?: number
  readonly version?: string
  readonly extensions?: ParseOptions['extensions']
}

/** The content of `pith.config.json`. Paths and patterns are relative to the folder that holds it. */
export interface Config extends LintConfig {
  readonly $schema?: string
  /** Paths of ES modules whose default export is an array of rules. */
  readonly plugins?: readonly string[]
  /** By file pattern, the path or URL of a JSON Schema. The first pattern that matches counts. */
  readonly schemas?: Readonly<Record<string, string>>
  /** By file pattern, the id of a format. The first pattern that matches counts, and wins over detection. */
  readonly formats?: Readonly<Record<string, string>>
  /** Whether a folder on the command line includes its Markdown files. */
  readonly markdown?: boolean
  /** A bundled tokenizer's name, or the path of a `tokenizer.json`. */
  readonly tokenizer?: string
  /** Patterns of files that are neither checked nor formatted. */
  readonly ignore?: readonly string[]
  readonly limits?: Partial<Limits>
  /** Under a format's id, its `FormatSettings`. */
  readonly [formatId: string]: unknown
}

export function formatSettings(config: Config, format: Format): FormatSettings {
  const own = (config[format.id] as FormatSettings | undefined) ?? {}
  const { indentSize } = (config[format.dialectOf ?? format.id] as FormatSettings | undefined) ?? {}
  return indentSize === undefined ? own : { indentSize, ...own }
}

export function settingsByFormat(config: Config): Record<string, FormatSettings> {
  return Object.fromEntries(FORMATS.map((format) => [format.id, formatSettings(config, format)]))
}

/** `over` wins key by key, also inside `rules`, `schemas`, `limits` and a format's settings. */
export function mergeConfigs(under: Config, over: Config): Config {
  const merged: Record<string, unknown> = { ...under, ...over }
  for (const [key, value] of Object.entries(over)) {
    const lower = under[key]
    if (isPlainObject(lower) && isPlainObject(value)) merged[key] = { ...lower, ...value }
  }
  return merged
}

/** A tokenizer setting is a path if it looks like one, and otherwise a name. */
export function isTokenizerPath(tokenizer: string): boolean {
  return /[\\/]|\.json$/i.test(tokenizer)
}
