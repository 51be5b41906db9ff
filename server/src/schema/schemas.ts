import { URI, Utils } from 'vscode-uri'
import type { Document } from '../document/document.js'
import type { Diagnostic } from '../syntax/diagnostic.js'
import { findAssociation, type Association } from './association.js'
import type { SchemaReader } from './gather.js'
import { resolveUri, type SchemaFile, type SchemaSet } from './schema-set.js'
import { REMOTE_LIMITS, isRemote, readLocal, readRemote, type RemoteLimits, type SchemaHost } from './sources.js'

const MOST_CACHED = 100
/** After a failed download, keystrokes do not try again for this long. */
const RETRY_MILLISECONDS = 60_000

/** Finds, loads and caches schemas. */
export class Schemas {
  private readonly sets = new Map<string, Promise<SchemaSet>>()
  private readonly downloads = new Map<string, Promise<SchemaFile>>()
  private retryAt = Infinity
  /** How many downloads are under way. */
  pendingDownloads = 0
  readonly reader: SchemaReader = {
    read: (uri) => this.read(uri),
    exists: async (uri) => (await this.host.readText(uri)) !== undefined,
  }

  constructor(
    private readonly host: SchemaHost,
    private readonly limits: RemoteLimits = REMOTE_LIMITS,
  ) {}

  /** The document's violations of its schema, or one warning if the schema cannot be used. */
  async validate(document: Document, documentUri: string, configuredSchemaUri?: string): Promise<Diagnostic[]> {
    const association = findAssociation(document, configuredSchemaUri)
    if (!association) return []
    try {
      const set = await this.load(association, documentUri)
      const { findViolations } = await import('./violations.js')
      return await findViolations(document, set)
    } catch (error) {
      return [unusableSchema(association, error)]
    }
  }

  /** It rejects with the reason if the schema or a file that it refers to cannot be had. */
  async load({ location }: Association, documentUri: string): Promise<SchemaSet> {
    if (Date.now() > this.retryAt) this.clear()
    const uri = locate(location, documentUri)
    return remember(this.sets, uri, () => this.gather(uri))
  }

  /** Forgets local files and failures. What was downloaded stays. */
  clear(): void {
    this.sets.clear()
    this.retryAt = Infinity
  }

  private async gather(root: string): Promise<SchemaSet> {
    const { gather } = await import('./gather.js')
    return gather(root, this.reader)
  }

  private async read(uri: string): Promise<SchemaFile> {
    if (!isRemote(uri)) return readLocal(this.host, uri)
    if (!this.host.trusted) throw new Error(`${uri} is only downloaded in a trusted workspace`)
    this.pendingDownloads++
    try {
      return await remember(this.downloads, uri, () => readRemote(this.host, uri, this.limits))
    } catch (error) {
      this.downloads.delete(uri)
      this.retryAt = Date.now() + RETRY_MILLISECONDS
      throw error
    } finally {
      this.pendingDownloads--
    }
  }
}

export function unusableSchema({ start, end }: Association, error: unknown): Diagnostic {
  const reason = (error instanceof Error ? error.message : String(error)).replace(/(?<![.?])$/, '.')
  return { code: 'schema', severity: 'warning', message: `The schema cannot be used: ${reason}`, start, end }
}

/** A location is a URL, or else a file path, which is not percent-encoded and may be a Windows one. */
function locate(location: string, documentUri: string): string {
  if (/^[a-z][a-z\d+.-]+:/i.test(location)) return resolveUri(location, documentUri) ?? location
  const [path = '', fragment] = location.replaceAll('\\', '/').split(/#(?=\/)/)
  const folder = Utils.dirname(URI.parse(documentUri))
  const file = /^[a-z]:\//i.test(path) ? URI.file(path) : Utils.resolvePath(folder, path)
  return file.toString() + (fragment ? `#${fragment}` : '')
}

function remember<T>(cache: Map<string, T>, key: string, make: () => T): T {
  const value = cache.get(key) ?? make()
  cache.delete(key)
  cache.set(key, value)
  if (cache.size > MOST_CACHED) cache.delete(cache.keys().next().value!)
  return value
}
