import type { Path } from '../../data/path.js'
import { ExactNumber, typeName, type Scalar, type Value, type ValueObject } from '../../data/value.js'
import { quote } from '../../syntax/phrases.js'
import type { Writing } from '../format.js'
import { reportNonFinite } from '../shared/json-family/write.js'
import { asRootObject, mendKeys } from '../shared/root-object.js'

const TYPE_NAMES = { string: 'str', number: 'float', boolean: 'bool', null: 'null', array: 'array', object: 'object' }
const NAME_RULE = 'A name in ATON cannot be empty, start with "@" or "#", or hold punctuation or outer blanks.'

export function writeAton(value: Value, writing: Writing): string {
  reportNonFinite(value, writing)
  const root = asRootObject(value, writing, 'ATON')
  const names = mendKeys(root.keys(), mendName, (key, name) =>
    writing.lose([key], `${NAME_RULE} It becomes ${quote(name)}.`),
  )
  return Array.from(root, ([key, member]) =>
    writeTable(names.get(key)!, asRecords(member, [key], writing), [key], writing),
  ).join('\n')
}

export function mendName(name: string): string {
  return name.trim().replace(/^[@#'`<]|\+$|[,:="()[\]{}\n\r]/g, '_') || '_'
}

export function quoteText(text: string): string | undefined {
  return /[\n\r]|\\$/.test(text) ? undefined : `"${text.replaceAll('"', '\\"')}"`
}

export function spellScalar(value: Scalar): string | undefined {
  if (typeof value === 'string') return quoteText(value)
  return value instanceof ExactNumber ? (value.isFinite ? value.text : undefined) : String(value)
}

function asRecords(value: Value, path: Path, writing: Writing): ValueObject[] {
  const isRecord = (item: Value): item is ValueObject => item instanceof Map && item.size > 0
  if (Array.isArray(value) && value.every(isRecord)) return value
  writing.lose(
    path,
    'ATON holds only tables of records, so this becomes one. What is no record goes in a column "value".',
  )
  return (Array.isArray(value) ? value : [value]).map((item) => (isRecord(item) ? item : new Map([['value', item]])))
}

function writeTable(name: string, records: readonly ValueObject[], path: Path, writing: Writing): string {
  const types = new Map<string, string>()
  for (const record of records) for (const [key, cell] of record) types.set(key, widen(types.get(key), cell))
  const columns = mendKeys(types.keys(), mendName, (key, column) =>
    writing.lose(path, `${NAME_RULE} ${quote(key)} becomes ${quote(column)}.`),
  )
  const rows = records.map((record, index) => {
    const cells = Array.from(columns.keys(), (key) => {
      const lose = (reason: string): void => writing.lose([...path, index, key], reason)
      if (!record.has(key)) lose('All records of an ATON table have the same keys, so a missing one becomes null.')
      return spellValue(record.get(key) ?? null, lose)
    })
    return `  ${cells.join(', ')}\n`
  })
  const schema = Array.from(columns, ([key, column]) => `${column}:${types.get(key)}`)
  return `@schema[${schema.join(', ')}]\n${name}(${records.length}):\n${rows.join('')}`
}

/** A column has the type of its first value that is not null, and `int` only if all its numbers are whole. */
export function widen(known: string | undefined, cell: Value): string {
  const type = cell instanceof ExactNumber && /^-?\d+$/.test(cell.text) ? 'int' : TYPE_NAMES[typeName(cell)]
  return known === undefined || known === 'null' || (known === 'int' && type === 'float') ? type : known
}

function spellValue(value: Value, lose: (reason: string) => void): string {
  if (Array.isArray(value)) return `[${value.map((item) => spellValue(item, lose)).join(',')}]`
  if (value instanceof Map) {
    const members = Array.from(
      value,
      ([key, member]) => `${/^\w+$/.test(key) ? key : spellValue(key, lose)}:${spellValue(member, lose)}`,
    )
    return `{${members.join(',')}}`
  }
  const token = spellScalar(value)
  if (token !== undefined || typeof value !== 'string') return token ?? 'null'
  lose(
    'A string in ATON cannot hold a line break or end in a backslash. A line break becomes \\n, and a final backslash gets a space.',
  )
  return quoteText(value.replace(/\r\n?|\n/g, '\\n').replace(/\\$/, '\\ '))!
}
