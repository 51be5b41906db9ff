/** A data file as an ES module, for any bundler. */
import { URI } from 'vscode-uri'
import { isPlainObject, type PlainValue } from '../data/value.js'
import { parseDocument } from '../document/parse-document.js'
import { lint } from '../lint/engine/lint.js'
import { nodeHost } from '../node/host.js'
import { currentSettings } from '../node/settings.js'
import type { Host } from '../project/host.js'
import { isError, type Diagnostic } from '../syntax/diagnostic.js'
import { formatNumber } from '../syntax/phrases.js'
import { contentStart } from '../syntax/text.js'

/** The line counts from 1 and the column from 0, as bundlers have them. The message starts with the place. */
export interface Problem {
  readonly message: string
  readonly line: number
  readonly column: number
}

/** `error` stands for all errors, and lists the first few. */
export type DataModule = { readonly code: string; readonly warnings: readonly Problem[] } | { readonly error: Problem }

const MOST_LISTED = 10
const DISK = nodeHost(() => false)

/** `source` is the file read as UTF-8. `watch` hears of the other files that the result depends on. */
export async function toDataModule(source: string, path: string, watch: (path: string) => void): Promise<DataModule> {
  const settings = await currentSettings(path, watching(watch))
  const text = /[\0\ufffd]/.test(source) ? await readAgain(path, source) : source
  const format = settings.formatOf(text)
  if (!format) throw new Error(`${path} is in no format that Pith knows. Name one under "formats" in pith.config.json.`)
  const document = parseDocument(text, format, settings.parseOptions(format))
  const describe = ({ start, message, code }: Diagnostic): Problem => {
    const { line, character } = document.lines.position(start)
    const column = Math.max(character - (line === 0 ? contentStart(text) : 0), 0)
    return { message: `${path}:${line + 1}:${column + 1}: ${message} [${code}]`, line: line + 1, column }
  }

  const errors = document.diagnostics.filter(isError)
  if (errors.length > 0) {
    const listed = errors.slice(0, MOST_LISTED).map(describe)
    const more = errors.length > MOST_LISTED ? [`… and ${formatNumber(errors.length - MOST_LISTED)} more.`] : []
    return { error: { ...listed[0]!, message: [...listed.map(({ message }) => message), ...more].join('\n') } }
  }
  // Here Pith is the reader, so what another one would make of the file does not matter.
  const rules = { 'reference-misread': 'off', ...settings.config.rules } as const
  const config = { ...settings.config, rules, minimumSeverity: 'warning', maxDiagnostics: MOST_LISTED } as const
  const warnings = settings.isIgnored ? [] : lint(document, config).map(describe)
  return { code: `export default ${expressionFor(document.toValue())};\n`, warnings }
}

function watching(watch: (path: string) => void): Host {
  const seen = (uri: string, text: string | undefined): string | undefined => {
    if (text !== undefined) watch(URI.parse(uri).fsPath)
    return text
  }
  return {
    trusted: false,
    readText: async (uri) => seen(uri, await DISK.readText(uri)),
    readTextNow: (uri) => seen(uri, DISK.readTextNow?.(uri)),
  }
}

/** A bundler has garbled a file that is not UTF-8. Pith reads UTF-16, and refuses the rest. */
async function readAgain(path: string, source: string): Promise<string> {
  try {
    return (await DISK.readText(URI.file(path).toString())) ?? source
  } catch (cause) {
    throw new Error(`${path} cannot be read. ${(cause as Error).message}`, { cause })
  }
}

/** Engines parse JSON faster than code, but it has no Infinity, NaN or -0. */
function expressionFor(value: PlainValue): string {
  let isJson = true
  const json = JSON.stringify(value, (_, inner: unknown) => {
    if (typeof inner === 'number' && (!Number.isFinite(inner) || Object.is(inner, -0))) isJson = false
    return inner
  })
  return isJson ? `/* @__PURE__ */ JSON.parse(${JSON.stringify(json)})` : literalFor(value)
}

function literalFor(value: PlainValue): string {
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : String(value)
  if (Array.isArray(value)) return `[${value.map(literalFor).join()}]`
  if (!isPlainObject(value)) return JSON.stringify(value)
  // As a computed key, `__proto__` is a key like any other.
  return `{${Object.entries(value)
    .map(([key, inner]) => `[${JSON.stringify(key)}]:${literalFor(inner)}`)
    .join()}}`
}
