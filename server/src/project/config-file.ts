import { Utils, type URI } from 'vscode-uri'
import type { Node } from '../data/node.js'
import type { Path } from '../data/path.js'
import type { Document } from '../document/document.js'
import { parseDocument } from '../document/parse-document.js'
import { formatById } from '../formats/registry.js'
import type { Rule } from '../lint/rule.js'
import { isError } from '../syntax/diagnostic.js'
import { Kind } from '../syntax/kind.js'
import type { Range } from '../syntax/lines.js'
import { bySpan, type Span } from '../syntax/text.js'
import { checkConfig, checkRules, type Report } from './check-config.js'
import { CONFIG_FILE_NAME, type Config } from './config.js'
import type { Host } from './host.js'
import { loadPlugin } from './plugins.js'
import { resolveReference } from './uris.js'

/** A mistake in a configuration. The message names the file and the key. */
export interface ConfigProblem extends Span {
  readonly uri: string
  readonly message: string
  /** The span as lines and columns, since the file need not be open. */
  readonly range: Range
}

export interface ConfigFile {
  readonly uri: string
  readonly folder: URI
  readonly config: Config
  readonly plugins: Rule[]
  /** Of the modules that `plugins` came from. */
  readonly pluginUris: readonly string[]
  /** False if the file may name a plugin that is not loaded. */
  readonly knowsAllRules: boolean
  readonly problems: readonly ConfigProblem[]
}

/** The configuration in `folder` itself, with its plugins. Undefined if there is none. It never throws. */
export async function readConfigFile(host: Host, folder: URI): Promise<ConfigFile | undefined> {
  const uri = Utils.joinPath(folder, CONFIG_FILE_NAME).toString()
  const defaults = { uri, folder, config: {}, plugins: [], pluginUris: [], knowsAllRules: false }
  let text: string | undefined
  try {
    text = await host.readText(uri)
  } catch (error) {
    return { ...defaults, problems: [unplacedProblem(uri, `${CONFIG_FILE_NAME} cannot be read. ${messageOf(error)}`)] }
  }
  if (text === undefined) return undefined

  const document = parseDocument(text, formatById('json')!)
  const problemAt = ({ start, end }: Span, message: string): ConfigProblem => {
    return { uri, message: `${CONFIG_FILE_NAME}: ${message}`, start, end, range: document.lines.range({ start, end }) }
  }
  const problems = document.diagnostics.filter(isError).map((error) => problemAt(error, error.message))
  if (problems.length > 0) return { ...defaults, problems }

  const report: Report = (path, part, message) => void problems.push(problemAt(spanOf(document, path, part), message))
  const written = document.toValue()
  const config = checkConfig(written, report)
  const plugins: Rule[] = []
  const named = (written as Config | null)?.plugins ?? []
  const pluginUris: string[] = []
  for (const path of host.trusted && host.importModule ? (config.plugins ?? []) : []) {
    try {
      const pluginUri = resolveReference(path, folder)!
      plugins.push(...(await loadPlugin(host, pluginUri, plugins)))
      pluginUris.push(pluginUri)
    } catch (error) {
      const message = `The plugin ${JSON.stringify(path)} in "plugins" cannot be loaded. ${messageOf(error)}`
      report(['plugins', named.indexOf(path)], 'value', message)
    }
  }
  const knowsAllRules = pluginUris.length === named.length
  const checked = checkRules(config, { rules: plugins, all: knowsAllRules }, report)
  return { uri, folder, config: checked, plugins, pluginUris, knowsAllRules, problems: problems.sort(bySpan) }
}

export function unplacedProblem(uri: string, message: string): ConfigProblem {
  const top = { line: 0, character: 0 }
  return { uri, message, start: 0, end: 0, range: { start: top, end: top } }
}

function spanOf(document: Document, path: Path, part: 'key' | 'value'): Span {
  let value = document.root.value ?? document.root
  let key: Node | undefined
  for (const step of path) {
    const member = [...value.children(Kind.Member)].findLast((child) => child.name === step)
    const inner = typeof step === 'number' ? [...value.values()][step] : member?.value
    if (!inner) break
    key = member?.child(Kind.Key)
    value = inner
  }
  return part === 'key' && key ? key : value
}

function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n', 1)[0]!
}
