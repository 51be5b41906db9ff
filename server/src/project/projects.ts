import { URI, Utils } from 'vscode-uri'
import { isMarkdown } from '../document/parts/markdown.js'
import type { Format, FormatOptions, ParseOptions } from '../formats/format.js'
import { formatByFileName, formatById, formatOfFile } from '../formats/registry.js'
import type { Rule } from '../lint/rule.js'
import { DEFAULT_TOKENIZER } from '../tokens/tokenizer.js'
import { checkEditorSettings, checkRules, type Report } from './check-config.js'
import { readConfigFile, unplacedProblem, type ConfigFile, type ConfigProblem } from './config-file.js'
import { formatSettings, isTokenizerPath, mergeConfigs, type Config } from './config.js'
import { EditorConfigs } from './editorconfig.js'
import { Homes } from './homes.js'
import type { Host } from './host.js'
import { Patterns } from './patterns.js'
import { siblingReader } from './siblings.js'
import { folderOf, parentOf, pathBelow, resolveReference } from './uris.js'

/** The `uri` of a problem in the editor's settings, which have no file. */
export const EDITOR_SETTINGS_URI = 'pith:settings'

/** All that the configuration says about one document. */
export interface Settings {
  /** The nearest `pith.config.json` over the editor's settings, without their broken parts. */
  readonly config: Config
  readonly configUri?: string | undefined
  readonly plugins: Rule[]
  /** Where another thread can load `plugins` from. */
  readonly pluginUris: readonly string[]
  readonly problems: readonly ConfigProblem[]
  readonly isIgnored: boolean
  readonly schemaUri?: string | undefined
  /** A bundled tokenizer's name, or the absolute URI of a `tokenizer.json`. */
  readonly tokenizer: string
  /**
   * The document's format, by the first of these that has a say: the setting `formats`, the editor's language, where
   * the file lies, and its extension. With `text`, formats that share an extension are told apart.
   */
  formatOf(text?: string, languageId?: string): Format | undefined
  parseOptions(format: Format): ParseOptions
  /** What to format with, besides the parse options. It reads `.editorconfig` files on first use. */
  formatOptions(): Promise<FormatOptions>
}

/** Settings, and the folder that their paths and patterns are relative to. */
interface Layer {
  readonly config: Config
  readonly folder: URI | undefined
}

/** Finds the configuration of documents. Each folder is looked at once, and each plugin loaded once. */
export class Projects {
  private readonly nearestByFolder = new Map<string, Promise<ConfigFile | undefined>>()
  private patterns = new Patterns()
  private homes: Homes
  private editorConfigs: EditorConfigs

  /** `overrides` win over every configuration, as a command's flags do. */
  constructor(
    private readonly host: Host,
    private readonly overrides: Config = {},
  ) {
    this.homes = new Homes(host)
    this.editorConfigs = new EditorConfigs(host)
  }

  /** Call it when a configuration, a plugin or trust changes. */
  clear(): void {
    this.nearestByFolder.clear()
    this.patterns = new Patterns()
    this.homes = new Homes(this.host)
    this.editorConfigs = new EditorConfigs(this.host)
  }

  /** Tells by their names which files in a folder Pith checks. It is much quicker than their settings. */
  async fileFilter(folderUri: string): Promise<(name: string) => boolean> {
    const folder = URI.parse(folderUri)
    const file = await this.nearestConfigFile(folder)
    return (name) => {
      const configured = file?.config.formats && this.configuredFormat(Utils.joinPath(folder, name), [file])
      const format = configured ?? formatByFileName(name)
      if (format) return !format.conversionOnly
      return (this.overrides.markdown ?? file?.config.markdown ?? false) && isMarkdown('', name)
    }
  }

  async settingsFor(uri: string, editorSettings?: unknown, workspaceFolderUri?: string): Promise<Settings> {
    const document = URI.parse(uri)
    const ownFolder = folderOf(document)
    const workspace = workspaceFolderUri === undefined ? undefined : URI.parse(workspaceFolderUri)
    const file = await this.nearestConfigFile(ownFolder ?? workspace)
    const plugins = file?.plugins ?? []

    const problems = [...(file?.problems ?? [])]
    const editor = { config: readEditorSettings(editorSettings, file, problems), folder: workspace ?? ownFolder }
    const layers: Layer[] = file ? [file, editor] : [editor]
    const config = mergeConfigs(mergeConfigs(editor.config, file?.config ?? {}), this.overrides)
    const fileName = Utils.basename(document)
    const readSibling = siblingReader(this.host, uri)
    const configured = this.configuredFormat(document, layers)
    const dialect = configured ? undefined : await this.homes.dialectOf(document)
    return {
      config,
      configUri: file?.uri,
      plugins,
      pluginUris: file?.pluginUris ?? [],
      problems,
      isIgnored: ownFolder !== undefined && this.isIgnored(document, layers),
      schemaUri: this.schemaOf(document, layers),
      tokenizer: tokenizerOf(layers),
      formatOf: (text, languageId) => configured ?? detectFormat(fileName, dialect, text, languageId),
      formatOptions: async () => ({ editorConfig: await this.editorConfigs.indentOf(document) }),
      parseOptions: (format) => ({ ...formatSettings(config, format), limits: config.limits, fileName, readSibling }),
    }
  }

  private nearestConfigFile(folder: URI | undefined): Promise<ConfigFile | undefined> {
    if (!folder) return Promise.resolve(undefined)
    const key = folder.toString()
    let nearest = this.nearestByFolder.get(key)
    if (!nearest) {
      nearest = readConfigFile(this.host, folder).then((file) => file ?? this.nearestConfigFile(parentOf(folder)))
      this.nearestByFolder.set(key, nearest)
    }
    return nearest
  }

  private isIgnored(document: URI, layers: readonly Layer[]): boolean {
    const layer = layers.find(({ config }) => config.ignore)
    return layer !== undefined && this.patterns.ignores(layer.config.ignore!, pathIn(layer, document))
  }

  private configuredFormat(document: URI, layers: readonly Layer[]): Format | undefined {
    for (const layer of layers) {
      for (const [pattern, id] of Object.entries(layer.config.formats ?? {})) {
        if (this.patterns.matches(pattern, pathIn(layer, document))) return formatById(id)
      }
    }
    return undefined
  }

  private schemaOf(document: URI, layers: readonly Layer[]): string | undefined {
    for (const layer of layers) {
      for (const [pattern, reference] of Object.entries(layer.config.schemas ?? {})) {
        if (!this.patterns.matches(pattern, pathIn(layer, document))) continue
        // `orders.*` is not meant for the examples in `orders.md`, though `*.md` is.
        if (isMarkdown('', document.path) && !isMarkdown('', pattern)) continue
        const schema = resolveReference(reference, layer.folder)
        // `orders.*` also matches `orders.schema.hjson`, which is not meant to describe itself.
        if (schema !== document.toString()) return schema
      }
    }
    return undefined
  }
}

function detectFormat(fileName: string, dialect?: Format, text?: string, languageId: string = ''): Format | undefined {
  const language = formatById(languageId)
  // Editors with no file type for a format often lend it that of JSON or YAML, and none can see where a file lies.
  const chosen = language?.conversionOnly || language?.id === dialect?.dialectOf ? undefined : language
  const presumed = chosen ?? dialect ?? formatByFileName(fileName)
  return presumed && text !== undefined ? formatOfFile(presumed, text) : presumed
}

function readEditorSettings(settings: unknown, file: ConfigFile | undefined, problems: ConfigProblem[]): Config {
  if (!settings) return {}
  const report: Report = (_path, _part, message) => {
    problems.push(unplacedProblem(EDITOR_SETTINGS_URI, `The editor's "pith" settings: ${message}`))
  }
  const plugins = { rules: file?.plugins ?? [], all: file?.knowsAllRules ?? true }
  return checkRules(checkEditorSettings(settings, report), plugins, report)
}

/** Outside the layer's folder, only patterns for a bare name can match. */
function pathIn({ folder }: Layer, document: URI): string {
  return (folder && pathBelow(folder, document)) ?? Utils.basename(document)
}

function tokenizerOf(layers: readonly Layer[]): string {
  const layer = layers.find(({ config }) => config.tokenizer)
  const tokenizer = layer?.config.tokenizer ?? DEFAULT_TOKENIZER
  return (isTokenizerPath(tokenizer) && resolveReference(tokenizer, layer?.folder)) || tokenizer
}
