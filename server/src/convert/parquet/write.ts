/** Writes a list of records as Parquet, in two passes: one for the columns' types, and one for the rows. */
import type { SchemaElement } from 'hyparquet-writer'
import { ByteWriter, ParquetWriter } from 'hyparquet-writer'
import { jsonText } from '../../data/json-text.js'
import { ExactNumber, isScalarValue, typeName, type Data, type DataObject, type List } from '../../data/value.js'
import { isList, isObject, onlyMember, weightOf } from '../../data/view.js'
import { reportNonFinite } from '../../formats/shared/json-family/write.js'
import { reorderingNotice } from '../../formats/shared/notices.js'
import { TooLarge, memoryBudget, type Heap } from '../../syntax/memory.js'
import { quote } from '../../syntax/phrases.js'
import { consumeList } from '../convert.js'
import type { ListConsumer } from '../list-conversion.js'
import { Outcome } from '../outcome.js'
import { Shape, fitsDouble } from './shape.js'

/** What a value takes while its group of rows is written, and a column until the end, in bytes. */
const COST = { value: 150, column: 5_000 }
const VALUES_PER_GROUP = 500_000

export interface ByteDraft {
  append(bytes: Uint8Array): void
  clear(): void
}

export class ParquetConversion implements ListConsumer {
  private readonly outcome = new Outcome()
  private readonly path: (string | number)[] = []
  private readonly root: Shape
  private readonly toldJson = new Set<Shape>()
  private readonly groupWeight: number
  private columnCount = 0
  private count = 0
  private isListed = true
  /** From the second pass on. */
  private file: RowGroups | undefined

  constructor(
    private readonly draft: ByteDraft,
    private readonly heap: Heap,
  ) {
    draft.clear()
    this.groupWeight = Math.min(VALUES_PER_GROUP, memoryBudget(heap) / COST.value / 2)
    this.root = new Shape(() => this.checkRoom(++this.columnCount * COST.column))
  }

  /** For data that may be no list. */
  whole(data: Data): Outcome {
    const [key, inner] = onlyMember(data) ?? []
    if (key !== undefined && !isScalarValue(inner!)) {
      this.path.push(key)
      this.lose(
        `Parquet has no name for its table. The key ${quote(key)} is left out. With --path you choose the list, which is no loss.`,
      )
      return this.whole(inner!)
    }
    this.isListed = isList(data)
    if (!this.isListed) this.lose(`Parquet holds only a list of records. This ${typeName(data)} becomes a list of one.`)
    return consumeList(isList(data) ? data : [data], this)
  }

  add(item: Data): void {
    const record = isObject(item) ? item : new Map([['value', item]])
    if (!this.file) return this.root.add(record)
    if (this.isListed) this.path.push(this.count++)
    if (record !== item && this.isListed)
      this.lose(`A row of Parquet is a record. This ${typeName(item)} goes into the column "value".`)
    const { root, file } = this
    file.rows.push(root.type === 'object' ? this.fields(record, root) : [this.stored(item, root)])
    if (file.weight + file.rows.length * this.columnCount >= this.groupWeight) file.flush()
    if (this.isListed) this.path.pop()
  }

  finish(): Outcome | undefined {
    if (this.file) {
      this.file.finish()
      return this.outcome
    }
    const { root } = this
    // Some readers refuse a file without columns, so that of an empty list has one too.
    const columns = root.type !== 'object' ? [['value', root] as const] : [...root.fields]
    this.file = new RowGroups(
      columns.map(([name, shape]) => shape.elements(name.toWellFormed())),
      this.draft,
    )
    return undefined
  }

  private fields(object: DataObject, shape: Shape): unknown[] {
    const keys = object.keys()[Symbol.iterator]()
    return Array.from(shape.fields, ([key, field]) => {
      const member = object.get(key)
      this.path.push(key)
      if (member === undefined) this.lose('Parquet cannot leave a key out of one record. It becomes null.')
      else if (keys.next().value !== key) this.outcome.notice(reorderingNotice('Parquet'))
      this.wellFormed(key)
      const stored = this.stored(member ?? null, field)
      this.path.pop()
      return stored
    })
  }

  /** The value as the library takes it. The fields of an object go by their index. */
  private stored(value: Data, shape: Shape): unknown {
    if (value === null) return null
    this.checkRoom(++this.file!.weight * COST.value)
    switch (shape.type) {
      case 'json':
        return this.asJson(value, shape)
      case 'object':
        return Object.fromEntries(this.fields(value as DataObject, shape).entries())
      case 'array':
        return Array.from((value as List).entries(), ([index, item]) => {
          this.path.push(index)
          const stored = this.stored(item, shape.items!)
          this.path.pop()
          return stored
        })
      case 'string':
        this.file!.weight += weightOf(value, Infinity) >> 2
        return this.wellFormed(value as string)
      case 'boolean':
        return value
      default:
        return this.number(value as ExactNumber, shape)
    }
  }

  private number(number: ExactNumber, shape: Shape): number | bigint {
    const { type } = shape
    if (type === 'int64' || type === 'uint64') return BigInt(number.text)
    if (type === 'double' && /[eE]|\.\d*0$/.test(number.text))
      this.outcome.respelt(this.path, number.text, String(Number(number.text)))
    if (type === 'decimal') {
      const { negative, digits, exponent } = number.parts
      return BigInt(`${negative ? '-' : ''}0${digits}`) * 10n ** (exponent + BigInt(shape.scale))
    }
    if (!fitsDouble(number))
      this.lose(
        'No type of Parquet holds all the numbers of this column exactly. This one is rounded to a 64-bit float.',
      )
    return Number(number.text)
  }

  private asJson(value: Data, shape: Shape): string {
    if (this.toldJson.size < this.toldJson.add(shape).size)
      this.lose(`${shape.whyJson} All of its values become JSON text.`)
    reportNonFinite(value, this.outcome.writing(this.heap), [...this.path])
    const text = jsonText(value, 0, this.heap)
    this.file!.weight += text.length >> 7
    return text
  }

  private wellFormed(text: string): string {
    if (!text.isWellFormed()) this.lose('Parquet cannot hold half of a surrogate pair. It becomes U+FFFD.')
    return text.toWellFormed()
  }

  private checkRoom(bytes: number): void {
    if (bytes > memoryBudget(this.heap)) throw new TooLarge('Writing this as Parquet', this.heap)
  }

  private lose(reason: string): void {
    this.outcome.losses.add(() => [...this.path], reason)
  }
}

/**
 * The library works with a schema that has numbers for names and plain text for JSON, and learns the real one at the
 * end. It would take `__proto__` for a prototype, and round the numbers in JSON.
 */
class RowGroups {
  readonly rows: unknown[][] = []
  /** About how many values the rows hold. */
  weight = 0
  private readonly bytes = new ByteWriter()
  private readonly writer: ParquetWriter
  private readonly schema: SchemaElement[]
  /** The real path of each column that holds values. */
  private readonly leaves: string[][] = []

  constructor(
    private readonly columns: readonly SchemaElement[][],
    private readonly draft: ByteDraft,
  ) {
    this.schema = [{ name: 'schema', num_children: columns.length }, ...columns.flat()]
    const standIn: SchemaElement[] = []
    const add = (index: number, path: string[] | undefined): void => {
      const element = this.schema[standIn.length]!
      const own = path ? [...path, element.name] : []
      const asText = element.converted_type === 'JSON' && ({ converted_type: 'UTF8', logical_type: undefined } as const)
      standIn.push({ ...element, ...asText, name: String(index) })
      if (element.type) this.leaves.push(own)
      for (let child = 0; child < (element.num_children ?? 0); child++) add(child, own)
    }
    add(0, undefined)
    this.writer = new ParquetWriter({ writer: this.bytes, schema: standIn })
  }

  flush(): void {
    const rows = this.rows.splice(0)
    const columnData = this.columns.map((_, index) => ({ name: String(index), data: rows.map((row) => row[index]) }))
    if (rows.length > 0) void this.writer.write({ columnData, rowGroupSize: rows.length })
    this.weight = 0
    this.handOn()
  }

  finish(): void {
    this.flush()
    this.writer.schema = this.schema
    for (const { columns } of this.writer.row_groups)
      for (const [index, column] of columns.entries()) column.meta_data!.path_in_schema = this.leaves[index]!
    void this.writer.finish()
    if (this.writer.row_groups.length === 0) mendEmptyFooter(new Uint8Array(this.bytes.buffer, 0, this.bytes.index))
    this.handOn()
  }

  private handOn(): void {
    this.draft.append(new Uint8Array(this.bytes.buffer, 0, this.bytes.index))
    this.bytes.index = 0
  }
}

/** The library declares an empty list of row groups without the type of its items, which strict readers refuse. */
function mendEmptyFooter(footer: Uint8Array): void {
  // In Thrift's compact protocol: a count of zero rows, and then an empty list without a type, or of structs.
  const [wrong, right] = [Uint8Array.of(0x16, 0, 0x19, 0), Uint8Array.of(0x16, 0, 0x19, 0x0c)]
  const at = footer.findIndex((_, start) => wrong.every((byte, index) => footer[start + index] === byte))
  if (at >= 0) footer.set(right, at)
}
