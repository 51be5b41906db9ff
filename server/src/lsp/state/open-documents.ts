import type { Connection } from 'vscode-languageserver'
import { URI } from 'vscode-uri'
import { ChunkedText } from '../../document/parts/chunked-text.js'
import { rescanMarkdown } from '../../document/parts/markdown-rescan.js'
import { isChecked, isMarkdown, scanMarkdown, type Scan } from '../../document/parts/markdown.js'
import { contentStart } from '../../syntax/text.js'
import { Snapshot, type Origin } from './snapshot.js'
import { Version } from './version.js'
import type { DocumentSettings } from './workspace.js'

/** One version of an open file. */
export interface OpenFile extends Origin {
  /** Its one document, or those of a Markdown file's blocks that are checked. None if Pith does not edit its format. */
  readonly snapshots: readonly Snapshot[]
  readonly languageId: string
  /** Of a Markdown file: all its blocks, those that are ignored or only converted too. */
  readonly markdown?: Scan
}

interface Entry {
  readonly languageId: string
  version: Version
  settings?: Promise<DocumentSettings> | undefined
  /** Of the current version, once someone has asked for it. */
  file?: Promise<OpenFile> | undefined
}

export interface Surroundings extends Pick<Origin, 'largeFiles' | 'reader'> {
  settingsFor(uri: string): Promise<DocumentSettings>
  onDidChange(uri: string): void
}

/** The files that the client has open. */
export class OpenDocuments {
  private readonly entries = new Map<string, Entry>()

  constructor(
    connection: Connection,
    private readonly surroundings: Surroundings,
  ) {
    connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
      this.entries.set(uri, { languageId, version: new Version(version, ChunkedText.of(text)) })
      surroundings.onDidChange(uri)
    })
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
      const entry = this.entries.get(uri)
      if (!entry) return
      const earlier = entry.file
      entry.version = entry.version.advance(version, contentChanges)
      // Each scan of Markdown starts from the one before, so none is left out.
      entry.file = earlier && isMarkdown(entry.languageId, uri) ? this.read(uri, entry, earlier) : undefined
      surroundings.onDidChange(uri)
    })
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      if (this.entries.delete(uri)) surroundings.onDidChange(uri)
    })
  }

  get uris(): string[] {
    return [...this.entries.keys()]
  }

  has(uri: string): boolean {
    return this.entries.has(uri)
  }

  /** The text is taken at once, so an answer is about the version that its request was made for. */
  file(uri: string): Promise<OpenFile> | undefined {
    const entry = this.entries.get(uri)
    return entry && (entry.file ??= this.read(uri, entry))
  }

  /** The same for a text that the client has not opened. */
  async closedFile(uri: string, text: string, isStale: () => boolean): Promise<OpenFile> {
    const { largeFiles, reader } = this.surroundings
    // In an editor, a byte-order mark takes no column.
    const version = new Version(0, ChunkedText.of(text.slice(contentStart(text))))
    const settings = await this.surroundings.settingsFor(uri)
    return readFile({ ...settings, uri, version, largeFiles, reader, isStale }, '')
  }

  forgetSettings(): void {
    for (const [uri, entry] of this.entries) {
      entry.settings = entry.file = undefined
      // A pass that is under way has the old settings, and must not reach the new snapshots.
      entry.version = new Version(entry.version.number, entry.version.text)
      this.surroundings.onDidChange(uri)
    }
  }

  private read(uri: string, entry: Entry, earlier?: Promise<OpenFile>): Promise<OpenFile> {
    const { version, languageId } = entry
    const { largeFiles, reader } = this.surroundings
    const isStale = (): boolean => this.entries.get(uri)?.version !== version
    entry.settings ??= this.surroundings.settingsFor(uri)
    const scanned = earlier?.then(({ markdown }) => markdown).catch(() => undefined)
    return entry.settings.then((settings) =>
      readFile({ ...settings, uri, version, largeFiles, reader, isStale }, languageId, scanned),
    )
  }
}

async function readFile(origin: Origin, languageId: string, scanned?: Promise<Scan | undefined>): Promise<OpenFile> {
  const { uri, version, project, editor } = origin
  const format = project.formatOf(version.text.head, languageId)
  const file = { ...origin, languageId, snapshots: [] }
  if (format && !format.conversionOnly)
    return { ...file, snapshots: [new Snapshot(origin, format, version.text, project.parseOptions(format))] }
  const { path } = URI.parse(uri)
  if (format || !editor.markdown.enabled || !isMarkdown(languageId, path)) return file
  const earlier = await scanned
  const markdown = await (earlier && version.changes
    ? rescanMarkdown(earlier, version.changes, version.text, path)
    : scanMarkdown(version.text.toString(), path))
  const snapshots = markdown.blocks.filter(isChecked).map((block) => Snapshot.ofBlock(origin, block))
  return { ...file, markdown, snapshots }
}
