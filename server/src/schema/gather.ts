/** Reads a schema and every file that it needs. */
import { isPlainObject } from '../data/value.js'
import { isStandardMetaSchema } from './drafts.js'
import { link, type Linked } from './link.js'
import { Resources } from './resources.js'
import { resolveUri, withoutFragment, type SchemaFile, type SchemaSet } from './schema-set.js'
import { isRemote } from './sources.js'

export interface SchemaReader {
  /** It rejects with the reason if the file cannot be had. */
  read(uri: string): Promise<SchemaFile>
  exists(localUri: string): Promise<boolean>
}

const MOST_FILES_IN_A_SET = 200

let lastSerial = 0

/** It rejects with the reason if a file cannot be had. */
export async function gather(root: string, reader: SchemaReader, withDefinitions?: boolean): Promise<SchemaSet> {
  const files = new Map<string, SchemaFile>()
  const read = async (uri: string, referrer?: string): Promise<SchemaFile> => {
    if (files.size >= MOST_FILES_IN_A_SET) throw new Error(`it refers to more than ${MOST_FILES_IN_A_SET} files`)
    if (referrer && isRemote(referrer) && !isRemote(uri)) throw new Error(`${referrer} may not refer to a local file`)
    if (!isStandardMetaSchema(uri)) return reader.read(uri)
    return { schema: (await import('./meta-schemas.js')).metaSchemaAt(uri), base: uri, source: uri }
  }
  const add = async (uri: string, file: SchemaFile): Promise<void> => {
    files.set(uri, file)
    const named = isPlainObject(file.schema) ? file.schema.$schema : undefined
    const meta = typeof named === 'string' ? withoutFragment(named) : ''
    if (!URL.canParse(meta) || isStandardMetaSchema(meta) || files.has(meta)) return
    // A meta-schema of its own can only switch keywords off, so a schema is of use without it.
    const metaFile = await read(meta, file.source).catch(() => undefined)
    if (metaFile) files.set(meta, metaFile)
  }

  await add(withoutFragment(root), await read(withoutFragment(root)))
  const findMissing = (): Linked['missing'] => link({ root, files }, withDefinitions).missing
  for (let missing = findMissing(); missing.size > 0; missing = findMissing()) {
    const known = new Resources(files)
    for (const [uri, { reference, from }] of missing) {
      // It may be the `$id` of something in a file that was just read.
      if (known.has(uri)) continue
      const { source } = from.file
      // A local schema often has a public `$id`, while the files that it refers to lie beside it.
      const nearby = resolveUri(withoutFragment(reference), source) ?? uri
      const isLocalCopy = nearby !== uri && !isRemote(nearby) && (await reader.exists(nearby))
      const file = isLocalCopy ? { ...(await read(nearby, source)), base: uri } : await read(uri, source)
      await add(uri, file)
      known.add(uri, file)
    }
  }
  return { serial: ++lastSerial, root, files }
}
