import { URI, Utils } from 'vscode-uri'
import type { PlainValue } from '../data/value.js'
import type { Document } from '../document/document.js'
import type { Diagnostic } from '../syntax/diagnostic.js'
import { findAssociation, type Association } from './association.js'
import { isMetaSchema, resolveUri, visitSchemas, withoutFragment, type SchemaSet } from './schema-set.js'
import { REMOTE_LIMITS, fetchRemote, isRemote, readLocal, type RemoteLimits, type SchemaHost } from './sources.js'

const MOST_FILES_IN_A_SET = 200
const MOST_CACHED = 100
/** After a failed download, keystrokes do not try again for this long. */
const RETRY_MILLISECONDS = 60_000

let lastSerial = 0

/** Finds, loads and caches schemas. */
export class Schemas {
  private readonly sets = new Map<string, Promise<SchemaSet>>()
  private readonly downloads = new Map<string, Promise<PlainValue>>()
  private retryAt = Infinity
  /** How many downloads are under way. */
  pendingDownloads = 0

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
    const files = new Map<string, PlainValue>()
    const known = new Set<string>()
    // `id` is what references call a file, and `nearby` is the same reference taken from where its referrer really is.
    const wanted: { id: string; nearby?: string; referrer?: string }[] = [{ id: withoutFragment(root) }]
    for (const { id, nearby = id, referrer } of wanted) {
      if (known.has(id) || isMetaSchema(id)) continue
      if (files.size === MOST_FILES_IN_A_SET) throw new Error(`it refers to more than ${MOST_FILES_IN_A_SET} files`)
      // A local schema often has a public `$id`, while the files that it refers to lie beside it.
      const isLocalCopy = nearby !== id && !isRemote(nearby) && (await this.host.readText(nearby)) !== undefined
      const source = isLocalCopy ? nearby : id
      if (referrer && isRemote(referrer) && !isRemote(source))
        throw new Error(`${referrer} may not refer to a local file`)
      const schema = await this.read(source)
      files.set(id, schema)
      known.add(id)
      visitSchemas(schema, id, ({ $ref }, base) => {
        known.add(base)
        if (typeof $ref !== 'string' || $ref.startsWith('#')) return
        const [target, beside] = [base, source].map((from) => resolveUri(withoutFragment($ref), from))
        if (target) wanted.push({ id: target, nearby: beside, referrer: source })
      })
    }
    return { serial: ++lastSerial, root, files }
  }

  private async read(uri: string): Promise<PlainValue> {
    if (!isRemote(uri)) return readLocal(this.host, uri)
    if (!this.host.trusted) throw new Error(`${uri} is only downloaded in a trusted workspace`)
    this.pendingDownloads++
    try {
      return await remember(this.downloads, uri, () => fetchRemote(uri, this.limits))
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
