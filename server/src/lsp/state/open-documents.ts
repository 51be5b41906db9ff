import type { Connection } from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import type { Document } from '../../document/document.js'
import type { Format, ParseOptions } from '../../formats/format.js'
import { parseDocument } from '../../document/parse-document.js'
import { flattened } from '../../syntax/text.js'
import type { Input } from '../background/jobs.js'
import type { Snapshot } from './requests.js'
import { applyChanges } from './text-changes.js'
import type { DocumentSettings } from './workspace.js'

interface Entry {
  readonly text: TextDocument
  settings?: Promise<DocumentSettings> | undefined
  /** Of the current version, once someone has asked for it. */
  snapshot?: Promise<Snapshot | undefined> | undefined
}

/** The documents that the client has open. Only those in a format that Pith edits have snapshots. */
export class OpenDocuments {
  private readonly entries = new Map<string, Entry>()

  constructor(
    connection: Connection,
    private readonly settingsFor: (uri: string) => Promise<DocumentSettings>,
    private readonly onDidChange: (uri: string) => void,
  ) {
    connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
      this.entries.set(uri, { text: TextDocument.create(uri, languageId, version, text) })
      onDidChange(uri)
    })
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
      const entry = this.entries.get(uri)
      if (!entry) return
      applyChanges(entry.text, contentChanges, version)
      entry.snapshot = undefined
      onDidChange(uri)
    })
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      if (this.entries.delete(uri)) onDidChange(uri)
    })
  }

  get uris(): string[] {
    return [...this.entries.keys()]
  }

  has(uri: string): boolean {
    return this.entries.has(uri)
  }

  /** The text is taken at once, so an answer is about the version that its request was made for. */
  snapshot(uri: string): Promise<Snapshot | undefined> | undefined {
    const entry = this.entries.get(uri)
    if (!entry || entry.snapshot) return entry?.snapshot
    const [text, version] = [flattened(entry.text.getText()), entry.text.version]
    const isStale = (): boolean => this.entries.get(uri)?.snapshot !== snapshot
    entry.settings ??= this.settingsFor(uri)
    const snapshot = entry.settings.then((settings) => takeSnapshot(uri, version, text, entry, settings, isStale))
    return (entry.snapshot = snapshot)
  }

  forgetSettings(): void {
    for (const [uri, entry] of this.entries) {
      entry.settings = entry.snapshot = undefined
      this.onDidChange(uri)
    }
  }
}

function takeSnapshot(
  uri: string,
  version: number,
  text: string,
  entry: Entry,
  settings: DocumentSettings,
  isStale: () => boolean,
): Snapshot | undefined {
  const format = settings.project.formatOf(text, entry.text.languageId)
  if (!format || format.conversionOnly) return undefined
  const options = settings.project.parseOptions(format)
  let document: Document | undefined
  return {
    uri,
    version,
    ...settings,
    isStale,
    input: toInput(uri, text, format, options),
    get document(): Document {
      return (document ??= parseDocument(text, format, options))
    },
  }
}

export function toInput(
  uri: string,
  text: string,
  format: Format,
  { readSibling: _read, onProgress: _progress, ...options }: ParseOptions,
): Input {
  return { uri, text, format: format.id, options }
}
