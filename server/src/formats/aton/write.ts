import type { Path } from '../../data/path.js'
import { ExactNumber, typeName, type Data, type DataObject, type Scalar } from '../../data/value.js'
import { isList, isObject } from '../../data/view.js'
import { TextOutput, joinSpelt } from '../../syntax/text-output.js'
import { quote } from '../../syntax/phrases.js'
import type { Writing } from '../format.js'
import { reportNonFinite } from '../shared/json-family/write.js'
import { asRootObject, mendKeys } from '../shared/root-object.js'

const TYPE_NAMES = { string: 'str', number: 'float', boolean: 'bool', null: 'null', array: 'array', object: 'object' }
const NAME_RULE = 'A name in ATON cannot be empty, start with "@" or "#", or hold punctuation or outer blanks.'

export function writeAton(value: Data, writing: Writing): string {
  reportNonFinite(value, writing)
  const root = asRootObject(value, writing, 'ATON')
  const nameOf = mendKeys(root, mendName, (key, name) => writing.lose([key], `${NAME_RULE} It becomes ${quote(name)}.`))
  const output = new TextOutput(writing)
  let isFirst = true
  for (const [key, member] of root) {
    if (!isFirst) output.line('')
    writeTable(nameOf(key), member, [key], writing, output)
    isFirst = false
  }
  return output.finish()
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

function isRecord(item: Data): item is DataObject {
  return isObject(item) && item.size > 0
}

function asRecord(item: Data): DataObject {
  return isRecord(item) ? item : new Map([['value', item]])
}

function writeTable(name: string, value: Data, path: Path, writing: Writing, output: TextOutput): void {
  if (!isList(value) || !value.every(isRecord)) {
    const reason = 'ATON holds only tables of records, so this becomes one. What is no record goes in a column "value".'
    writing.lose(path, reason)
  }
  const items = isList(value) ? value : [value]
  const types = new Map<string, string>()
  for (const item of items) for (const [key, cell] of asRecord(item)) types.set(key, widen(types.get(key), cell))
  const columnOf = mendKeys(types, mendName, (key, column) =>
    writing.lose(path, `${NAME_RULE} ${quote(key)} becomes ${quote(column)}.`),
  )
  const schema = Array.from(types, ([key, type]) => `${columnOf(key)}:${type}`)
  output.line(`@schema[${schema.join(', ')}]\n${name}(${items.length}):`)
  for (const [index, item] of items.entries()) {
    const record = asRecord(item)
    const cells = Array.from(types.keys(), (key) => {
      const lose = (reason: string): void => writing.lose([...path, index, key], reason)
      if (!record.has(key)) lose('All records of an ATON table have the same keys, so a missing one becomes null.')
      return spellValue(record.get(key) ?? null, lose)
    })
    output.line(`  ${cells.join(', ')}`)
  }
}

/** A column has the type of its first value that is not null, and `int` only if all its numbers are whole. */
export function widen(known: string | undefined, cell: Data): string {
  const type = cell instanceof ExactNumber && /^-?\d+$/.test(cell.text) ? 'int' : TYPE_NAMES[typeName(cell)]
  return known === undefined || known === 'null' || (known === 'int' && type === 'float') ? type : known
}

function spellValue(value: Data, lose: (reason: string) => void): string {
  if (isList(value)) return `[${joinSpelt(value, ',', (item) => spellValue(item, lose))}]`
  if (isObject(value)) {
    const name = (key: string): string => (/^\w+$/.test(key) ? key : spellValue(key, lose))
    return `{${joinSpelt(value, ',', ([key, member]) => `${name(key)}:${spellValue(member, lose)}`)}}`
  }
  const token = spellScalar(value)
  if (token !== undefined || typeof value !== 'string') return token ?? 'null'
  lose(
    'A string in ATON cannot hold a line break or end in a backslash. A line break becomes \\n, and a final backslash gets a space.',
  )
  return quoteText(value.replace(/\r\n?|\n/g, '\\n').replace(/\\$/, '\\ '))!
}
