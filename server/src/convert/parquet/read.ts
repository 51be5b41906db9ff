/** Reads a Parquet file as a list of records, a run of rows at a time. */
import { parquetMetadataAsync, parquetScan, parquetSchema } from 'hyparquet'
import type { AsyncBuffer, FileMetaData, RowGroup, SchemaElement, SchemaTree } from 'hyparquet'
import { compressors } from 'hyparquet-compressors'
import { jsonText } from '../../data/json-text.js'
import type { Value } from '../../data/value.js'
import { TooLarge, memoryBudget, type Heap } from '../../syntax/memory.js'
import type { ListConsumer } from '../list-conversion.js'
import { Outcome, type Findings } from '../outcome.js'
import { leafOf, type Reporter } from './values.js'

/** What a value takes after the library has read it, in bytes, besides its own text. */
const COST_OF_VALUE = 150
const LARGEST_RUN = 200 * 2 ** 20

/** The file is damaged, or uses something that cannot be read. */
export class NotParquet extends Error {}

export async function readParquet(file: AsyncBuffer, consumer: ListConsumer, heap: Heap): Promise<Findings> {
  const metadata = await readMetadata(file)
  const schema = new Schema(parquetSchema(metadata))
  const options = { file, metadata: schema.forLibrary(metadata), compressors, parsers: PARSERS, utf8: false }
  for (;;) {
    const reading = schema.startPass()
    const scan = await unlessDamaged(() => parquetScan(options))
    for (const [rowStart, rowEnd] of runsOf(metadata.row_groups, heap)) {
      const columns: ArrayLike<unknown>[] = []
      for (const column of schema.columnIds)
        columns.push(await unlessDamaged(() => scan.readColumn({ column, rowStart, rowEnd })))
      if (columns.some(({ length }) => length !== rowEnd - rowStart)) throw damaged('A column has too few values.')
      for (let row = rowStart; row < rowEnd; row++) consumer.add(schema.record(row, columns, row - rowStart))
    }
    const written = consumer.finish()?.findings()
    if (!written) continue
    const { losses, lossCount, notices } = reading.findings()
    return {
      losses: [...losses, ...written.losses],
      lossCount: lossCount + written.lossCount,
      notices: [...notices, ...written.notices],
    }
  }
}

async function readMetadata(file: AsyncBuffer): Promise<FileMetaData> {
  const magic = async (start: number): Promise<string> => new TextDecoder().decode(await file.slice(start, start + 4))
  const [first, last] = [await magic(0), await magic(Math.max(file.byteLength - 4, 0))]
  if (last === 'PARE') throw new NotParquet('This Parquet file is encrypted.')
  if (first !== 'PAR1') throw new NotParquet('This is not a Parquet file, which starts with "PAR1".')
  if (last !== 'PAR1')
    throw new NotParquet('This Parquet file has no footer. It was cut short, or is still being written.')
  return unlessDamaged(() => parquetMetadataAsync(file, { geoparquet: false }))
}

async function unlessDamaged<Result>(read: () => Promise<Result>): Promise<Result> {
  try {
    return await read()
  } catch (error) {
    throw damaged(`${error instanceof Error ? error.message : String(error)}.`)
  }
}

function damaged(cause: string): NotParquet {
  return new NotParquet(`This Parquet file is damaged, or has a form that Pith cannot read: ${cause}`)
}

/** A large group of rows is read in several runs, but a nested column of it may have to be decoded whole for each. */
function* runsOf(groups: readonly RowGroup[], heap: Heap): Generator<[start: number, end: number]> {
  const budget = memoryBudget(heap)
  let start = 0
  for (const group of groups) {
    let cost = 0
    for (const { meta_data: column, offset_index_offset: index } of group.columns) {
      const own = Number(column?.num_values ?? 0) * COST_OF_VALUE + Number(column?.total_uncompressed_size ?? 0)
      if (own > 2 * budget && !index && column!.path_in_schema.length > 1)
        throw new TooLarge('Reading this Parquet', heap)
      cost += own
    }
    const end = start + Number(group.num_rows)
    const step = Math.ceil((end - start) / Math.max(1, Math.ceil(cost / Math.min(budget / 2, LARGEST_RUN))))
    for (; start < end; start = Math.min(start + step, end)) yield [start, Math.min(start + step, end)]
  }
}

const UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

const PARSERS = {
  timestampFromNanoseconds: (nanoseconds: bigint) => nanoseconds,
  stringFromBytes(bytes: Uint8Array): string | Uint8Array {
    try {
      return UTF8.decode(bytes)
    } catch {
      return bytes
    }
  },
}

type Read = (stored: unknown) => Value
/** A group as the library gives it, by the index of each field. */
type Stored = Readonly<Record<number, unknown>>

/**
 * The library gets a bare schema, with numbers for names, and so gives what is stored. Its objects would reorder keys
 * such as `2`, and lose `__proto__` and the keys of a map that are not text.
 */
class Schema implements Reporter {
  readonly columnIds: string[]
  private outcome = new Outcome()
  private readonly path: (string | number)[] = []
  private readonly fields: readonly (readonly [name: string, read: Read])[]

  constructor(private readonly root: SchemaTree) {
    this.columnIds = root.children.map((_, index) => String(index))
    this.fields = this.fieldsOf(root)
  }

  forLibrary(metadata: FileMetaData): FileMetaData {
    const schema: SchemaElement[] = []
    const leaves: string[][] = []
    const add = ({ element, children }: SchemaTree, path: string[], isBinary: boolean): void => {
      const { type, type_length, repetition_type, num_children } = element
      const isText = children.length === 0 && !isBinary && leafOf(element).isText
      schema.push({
        name: path.at(-1) ?? '',
        type,
        type_length,
        repetition_type,
        num_children,
        converted_type: isText ? 'UTF8' : undefined,
      })
      if (children.length === 0) leaves.push(path)
      for (const [index, child] of children.entries())
        add(child, [...path, String(index)], isBinary || element.logical_type?.type === 'VARIANT')
    }
    add(this.root, [], false)
    const row_groups = metadata.row_groups.map((group) => ({
      ...group,
      columns: group.columns.map((chunk, index) => ({
        ...chunk,
        meta_data: chunk.meta_data && { ...chunk.meta_data, path_in_schema: leaves[index] ?? [] },
      })),
    }))
    return { ...metadata, schema, row_groups }
  }

  startPass(): Outcome {
    return (this.outcome = new Outcome())
  }

  record(row: number, columns: readonly ArrayLike<unknown>[], at: number): Value {
    this.path[0] = row
    return this.object(this.fields, (index) => columns[index]![at])
  }

  lose(reason: string): void {
    this.outcome.losses.add([...this.path], reason)
  }

  notice(message: string): void {
    this.outcome.notice(message)
  }

  private fieldsOf({ children }: SchemaTree): Schema['fields'] {
    return children.map((child) => [child.element.name, this.field(child)])
  }

  private field(node: SchemaTree): Read {
    const read = this.content(node)
    if (node.element.repetition_type === 'REPEATED') return this.list(read)
    return (stored) => (stored === null || stored === undefined ? null : read(stored))
  }

  private content(node: SchemaTree): Read {
    const { element, children } = node
    const [repeated] = children
    if (!repeated) {
      const { decode } = leafOf(element)
      return (stored) => decode(stored as never, this)
    }
    const kind = element.logical_type?.type ?? element.converted_type
    const isWrapper = children.length === 1 && repeated.element.repetition_type === 'REPEATED'
    if (isWrapper && kind === 'LIST') return this.listInside(element.name, repeated)
    if (isWrapper && kind?.startsWith('MAP') && repeated.children.length === 2) return this.map(repeated)
    const fields = this.fieldsOf(node)
    return (stored) => this.object(fields, (index) => (stored as Stored)[index])
  }

  /** Older writers leave out the level between a list and its items. */
  private listInside(name: string, repeated: SchemaTree): Read {
    const isItem = repeated.children.length !== 1 || ['array', `${name}_tuple`].includes(repeated.element.name)
    const item = isItem ? this.content(repeated) : this.field(repeated.children[0]!)
    const read = this.list(isItem ? item : (stored) => item((stored as Stored)[0]))
    return (stored) => read((stored as Stored)[0])
  }

  private list(read: Read): Read {
    return (stored) => Array.from(stored as ArrayLike<unknown>, (item, index) => this.within(index, read, item))
  }

  private map({ children }: SchemaTree): Read {
    const [readKey, readValue] = children.map((child) => this.field(child)) as [Read, Read]
    return (stored) => {
      const object = new Map<string, Value>()
      for (const entry of (stored as Stored)[0] as Stored[]) {
        const key = readKey(entry[0])
        if (typeof key !== 'string') this.notice('The keys of a map become text.')
        this.set(object, typeof key === 'string' ? key : jsonText(key), readValue, entry[1])
      }
      return object
    }
  }

  private object(fields: Schema['fields'], storedAt: (index: number) => unknown): Value {
    const object = new Map<string, Value>()
    for (let index = 0; index < fields.length; index++)
      this.set(object, fields[index]![0], fields[index]![1], storedAt(index))
    return object
  }

  private set(object: Map<string, Value>, key: string, read: Read, stored: unknown): void {
    const { size } = object
    object.set(key, this.within(key, read, stored))
    if (object.size === size)
      this.outcome.losses.add([...this.path, key], 'This key is repeated. The last value is kept.')
  }

  private within(step: string | number, read: Read, stored: unknown): Value {
    this.path.push(step)
    const value = read(stored)
    this.path.pop()
    return value
  }
}
