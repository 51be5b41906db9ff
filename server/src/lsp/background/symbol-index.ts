import type { SymbolInformation } from 'vscode-languageserver'
import { URI, Utils } from 'vscode-uri'
import { declaredSymbols, symbolMatcher } from '../../features/navigation.js'
import { parseDocument } from '../../document/parse-document.js'
import { formatByContent, formatByFileName } from '../../formats/registry.js'
import type { Host, ListedFile } from '../../project/host.js'
import { contentStart } from '../../syntax/text.js'

/** A folder of data dumps must not hold up a search. A larger file is searched while it is open. */
const LARGEST_FILE = 1_000_000
const MOST_BYTES = 20_000_000

interface Indexed {
  readonly version: string
  readonly symbols: readonly SymbolInformation[]
}

/** The names that the workspace's files declare. A file is parsed again only when it has changed. */
export class SymbolIndex {
  private files = new Map<string, Indexed>()

  async search(
    host: Host,
    folders: readonly string[],
    skippedUris: readonly string[],
    query: string,
    most: number,
  ): Promise<SymbolInformation[]> {
    await this.update(host, folders)
    const skipped = new Set(skippedUris.map((uri) => URI.parse(uri).toString()))
    const matches = symbolMatcher(query)
    return [...this.files]
      .flatMap(([uri, { symbols }]) =>
        skipped.has(uri) ? [] : symbols.filter(({ name, containerName }) => matches(name, containerName)),
      )
      .slice(0, most)
  }

  private async update(host: Host, folders: readonly string[]): Promise<void> {
    const files = new Map<string, Indexed>()
    let bytes = 0
    for (const folder of folders) {
      for (const file of (await host.listFiles?.(folder)) ?? []) {
        if (files.has(file.uri) || file.size > Math.min(LARGEST_FILE, MOST_BYTES - bytes)) continue
        bytes += file.size
        const known = this.files.get(file.uri)
        files.set(file.uri, known?.version === file.version ? known : await index(host, file))
      }
    }
    this.files = files
  }
}

async function index(host: Host, { uri, version }: ListedFile): Promise<Indexed> {
  const fileName = Utils.basename(URI.parse(uri))
  const presumed = formatByFileName(fileName)
  const read = await host.readText(uri).catch(() => undefined)
  if (read === undefined || !presumed) return { version, symbols: [] }
  // In an editor, a byte-order mark takes no column.
  const text = read.slice(contentStart(read))
  const document = parseDocument(text, formatByContent(presumed, text), { fileName })
  return { version, symbols: declaredSymbols(document, uri, '', Infinity) }
}
