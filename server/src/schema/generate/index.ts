/** A JSON Schema or TypeScript types, for data or for a schema. */
import { SourceHasErrors } from '../../convert/convert.js'
import { jsonText } from '../../data/json-text.js'
import { fromPlain, isPlainObject, type PlainValue } from '../../data/value.js'
import type { Document } from '../../document/document.js'
import type { Generated, SchemaOptions } from '../../published/index.js'
import { isError } from '../../syntax/diagnostic.js'
import { isStandardMetaSchema } from '../drafts.js'
import { gather, type SchemaReader } from '../gather.js'
import { link } from '../link.js'
import { inferSchema } from './infer.js'
import { typeScriptFor } from './typescript.js'

/** Where a schema lies, and how to get the files that it refers to. */
export interface Surroundings {
  readonly uri: string
  readonly reader: SchemaReader
}

const NO_FILES: Surroundings = {
  uri: 'file:///schema',
  reader: {
    read: (uri) =>
      Promise.reject(new Error(`it refers to ${uri.replace('file:///', '')}, and the library reads no files`)),
    exists: async () => false,
  },
}

/** Throws `SourceHasErrors`, and a `RangeError` with the reason if a schema is not valid or not alone. */
export async function generate(
  documents: readonly Document[],
  options: SchemaOptions,
  surroundings: Surroundings = NO_FILES,
): Promise<Generated> {
  const errors = documents.map(({ diagnostics }) => diagnostics.filter(isError)).find(({ length }) => length > 0)
  if (errors) throw new SourceHasErrors(errors)
  const contents = documents.map((document) => contentOf(document, options))
  const given = contents.find(({ isSchema }) => isSchema)
  if (given && documents.length > 1)
    throw new RangeError(`${given.fileName ?? 'A document'} is a schema. Give one schema, or only data.`)
  const schema = given ? given.value : inferSchema(contents.map(({ value }) => value))
  if (options.to !== 'typescript') return { schema, text: `${jsonText(fromPlain(schema), 2)}\n` }
  const name = options.name ?? contents[0]!.fileName?.replace(/(?:\.schema)?\.[^.]*$/i, '') ?? ''
  return { schema, text: await typesOf(schema, name, surroundings) }
}

async function typesOf(schema: PlainValue, name: string, { uri, reader }: Surroundings): Promise<string> {
  const root = new URL(uri).href
  const read: SchemaReader['read'] = async (file) =>
    file === root ? { schema, base: root, source: root } : reader.read(file)
  try {
    const linked = link(await gather(root, { ...reader, read }, true), true)
    if (linked.faults.length > 0) throw new Error(linked.faults[0])
    return typeScriptFor(linked, name)
  } catch (cause) {
    throw new RangeError(`The schema cannot be used: ${(cause as Error).message.replace(/\.?$/, '.')}`, { cause })
  }
}

function contentOf(
  document: Document,
  { as, to }: SchemaOptions,
): { value: PlainValue; isSchema: boolean; fileName: string | undefined } {
  const { fileName } = document.options
  const translated = as === 'data' ? undefined : document.format.toJsonSchema?.(document)
  if (translated !== undefined) return { value: translated, isSchema: true, fileName }
  const value = document.toValue()
  if (as || !isPlainObject(value)) return { value, isSchema: as === 'schema', fileName }
  const namesDraft = typeof value.$schema === 'string' && isStandardMetaSchema(value.$schema)
  // Nobody asks for the schema of a schema, so a likeness counts only where types are wanted.
  const isSchema =
    namesDraft || /\.schema\.[^.]+$/i.test(fileName ?? '') || (to === 'typescript' && looksLikeSchema(value))
  return { value, isSchema, fileName }
}

function looksLikeSchema(value: Record<string, PlainValue>): boolean {
  const holdsSchemas = (members: PlainValue | undefined): boolean =>
    isPlainObject(members) &&
    Object.values(members).every((inner) => isPlainObject(inner) || typeof inner === 'boolean')
  if (value.type === 'array') return isPlainObject(value.items)
  return holdsSchemas(value.$defs) || (value.type === 'object' && holdsSchemas(value.properties))
}
