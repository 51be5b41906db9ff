import type { Connection } from 'vscode-languageserver'
import { URI } from 'vscode-uri'
import { ChunkedText } from '../../document/parts/chunked-text.js'
import { blockOptions, findBlocks, isChecked, isMarkdown, type Block } from '../../document/parts/markdown.js'
import { Snapshot, type Origin } from './snapshot.js'
import { Version } from './version.js'
import type { DocumentSettings } from './workspace.js'

/** One version of an open file. */
export interface OpenFile extends Origin {
  /** Its one document, or those of a Markdown file's blocks that are checked. None if Pith does not edit its format. */
  readonly snapshots: readonly Snapshot[]
  /** All the blocks of a Markdown file, those that are ignored or only converted too. */
  readonly blocks: readonly Block[]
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
      entry.version = entry.version.advance(version, contentChanges)
      entry.file = undefined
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
    if (!entry || entry.file) return entry?.file
    const { version } = entry
    const { largeFiles, reader } = this.surroundings
    const isStale = (): boolean => this.entries.get(uri)?.file !== file
    entry.settings ??= this.surroundings.settingsFor(uri)
    const file = entry.settings.then((settings) =>
      readFile(entry, { ...settings, uri, version, largeFiles, reader, isStale }),
    )
    return (entry.file = file)
  }

  forgetSettings(): void {
    for (const [uri, entry] of this.entries) {
      entry.settings = entry.file = undefined
      // A pass that is under way has the old settings, and must not reach the new snapshots.
      entry.version = new Version(entry.version.number, entry.version.text)
      this.surroundings.onDidChange(uri)
    }
  }
}

async function readFile({ languageId }: Entry, origin: Origin): Promise<OpenFile> {
  const { uri, version, project, editor } = origin
  const format = project.formatOf(version.text.head, languageId)
  if (format && !format.conversionOnly)
    return {
      ...origin,
      blocks: [],
      snapshots: [new Snapshot(origin, format, version.text, project.parseOptions(format))],
    }
  const { path } = URI.parse(uri)
  const holdsBlocks = !format && editor.markdown.enabled && isMarkdown(languageId, path)
  const blocks = holdsBlocks ? await findBlocks(version.text.toString(), path) : []
  const snapshots = blocks
    .filter(isChecked)
    .map(
      (block) =>
        new Snapshot(origin, block.format, block.text, blockOptions(block, project.parseOptions(block.format))),
    )
  return { ...origin, blocks, snapshots }
}
