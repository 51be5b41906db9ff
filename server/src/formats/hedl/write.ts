import type { Path } from '../../data/path.js'
import { ExactNumber, isScalarValue, type Data, type DataObject, type List } from '../../data/value.js'
import { heldWhole, isList, isObject } from '../../data/view.js'
import { TextOutput, joinSpelt } from '../../syntax/text-output.js'
import { quote } from '../../syntax/phrases.js'
import type { Writing } from '../format.js'
import { asRootObject } from '../shared/root-object.js'
import { sameColumns } from './columns.js'
import {
  KEY_RULE,
  TYPE_NAME,
  VERSION_1,
  VERSION_2,
  indentWidth,
  nestLine,
  schemaLine,
  versionLines,
} from './dialect.js'
import type { Dialect } from './dialect.js'
import { isExpression, spellQuoted, spellScalar, spellTensor, type Place } from './spelling.js'
import { quoteText } from './strings.js'
import { isMisreadInList } from './values.js'
import { Plan, asReference, isRecords, validKeys, type Table, type WrittenType } from './write-plan.js'

export function writeHedl(value: Data, writing: Writing): string {
  const { version = '2.0' } = writing.options
  if (!/^[12](?:\.|$)/.test(version)) throw new RangeError('The version of HEDL is 1.0 or 2.0.')
  const dialect = version.startsWith('1') ? VERSION_1 : VERSION_2
  // IDs and references are planned over all records, so only other lists can stay views.
  const whole = heldWhole(value, 'Writing this as HEDL', writing, 1.2, (list) => !isRecords(list))
  const root = asRootObject(whole, writing, 'HEDL')
  return new Writer(root, dialect, writing, root !== whole).write()
}

class Writer {
  private readonly plan: Plan
  /** It is held back, since the header declares what it turns out to need. */
  private readonly body: TextOutput
  private readonly aliases: string[] = []
  /** For each type, the types that it has nest rules for. */
  private readonly nests = new Map<WrittenType, Set<WrittenType>>()
  private readonly path: (string | number)[] = []
  private readonly notices = new Set<string>()
  private readonly described = new Set<Table>()
  private readonly unit: string
  private readonly inPair: Place
  private readonly inCell: Place

  constructor(
    private readonly root: DataObject,
    private readonly dialect: Dialect,
    private readonly writing: Writing,
    /** The root is not the data's own, so its key is no part of a path. */
    private readonly isWrapped: boolean,
  ) {
    this.body = new TextOutput({ heapSize: writing.heapSize })
    this.plan = new Plan(root, dialect)
    this.unit = ' '.repeat(indentWidth(dialect))
    this.inPair = { dialect, inCell: false }
    this.inCell = { dialect, inCell: true }
  }

  write(): string {
    const { dialect, plan } = this
    for (const { type, children } of plan.tables) {
      for (const child of children.values()) {
        const nested = this.nests.get(type) ?? new Set()
        if (dialect.isModern || nested.size === 0) this.nests.set(type, nested.add(child.type))
      }
    }
    this.object(this.root, '', true)
    const types = [...new Set(plan.tables.map((table) => table.type))].filter(hasOneSchema)
    const schemas = types.map(({ name, tables }) => schemaLine(name, tables[0]!.columns, dialect))
    const nests = [...this.nests].flatMap(([parent, children]) =>
      [...children].map((child) => nestLine(parent.name, child.name, dialect)),
    )
    for (const notice of this.notices) this.writing.notice(notice)
    return `${[versionLines(dialect), this.aliases, schemas, nests, '---'].flat().join('\n')}\n${this.body.finish()}`
  }

  private lose(reason: string, ...steps: Path): void {
    this.writing.lose([...this.path, ...steps].slice(this.isWrapped ? 1 : 0), reason)
  }

  private object(object: DataObject, indent: string, isLast: boolean): void {
    const keys = [...object.keys()]
    if (isLast && endsEmpty(object)) {
      const sound = keys.findLastIndex((key) => canEnd(object.get(key)!))
      if (sound >= 0 && sound < keys.length - 1) {
        keys.push(keys.splice(sound, 1)[0]!)
        this.notices.add(`A HEDL file cannot end with an empty object, so ${quote(keys.at(-1)!)} has moved to the end.`)
      }
    }
    const names = validKeys(keys)
    for (let index = 0; index < keys.length; index++) {
      this.path.push(keys[index]!)
      if (names[index] !== keys[index]) this.loseKey(names[index]!)
      this.member(names[index]!, object.get(keys[index]!)!, indent, isLast && index === keys.length - 1)
      this.path.pop()
    }
  }

  private loseKey(name: string, ...steps: Path): void {
    this.lose(`A HEDL key has ${KEY_RULE}. This one becomes ${quote(name)}.`, ...steps)
  }

  private member(name: string, value: Data, indent: string, isLast: boolean): void {
    const { body } = this
    const table = isList(value) ? this.plan.lists.get(value) : undefined
    if (table) {
      body.line(`${indent}${name}:${this.dialect.isVersion2 ? '' : ' '}${this.listOpener(table)}`)
      this.rows(table, value as DataObject[], indent + this.unit)
    } else if (!isObject(value) || asReference(value)) {
      body.line(`${indent}${name}: ${this.value(value, this.inPair, undefined)}`)
    } else if (value.size === 0 && isLast) {
      this.lose('A HEDL file cannot end with an empty object, so this becomes null.')
      body.line(`${indent}${name}: ~`)
    } else {
      body.line(`${indent}${name}:`)
      this.object(value, indent + this.unit, isLast)
    }
  }

  private listOpener({ type, columns }: Table): string {
    return `@${type.name}${hasOneSchema(type) ? '' : `[${columns.join(this.dialect.isVersion2 ? ',' : ', ')}]`}`
  }

  private rows(table: Table, records: readonly DataObject[], indent: string): void {
    const { path } = this
    if (records.length > 0 && this.described.size < this.described.add(table).size) this.describe(table)
    for (let index = 0; index < records.length; index++) {
      const record = records[index]!
      path.push(index)
      this.body.line(`${indent}|${this.cells(table, record)}`)
      if (table.children.size > 0) this.children(table, record, indent + this.unit)
      path.pop()
    }
  }

  /** Names what a table's shape changes, once. */
  private describe({ keys, columns, madeUpIds, replacedKey, records, type }: Table): void {
    const names = columns.slice(madeUpIds ? 1 : 0)
    keys.forEach((key, index) => key === names[index] || this.loseKey(names[index]!, 0, key))
    const rule = 'A HEDL row starts with an ID: a string that no other row of its type has.'
    if (replacedKey) this.lose(`${rule} The values of ${quote(replacedKey)} become strings.`, 0, replacedKey)
    else if (madeUpIds) this.lose(`${rule} No key holds one, so the rows get a column ${quote(columns[0]!)}.`)
    else if ([...records[0]!.keys()][0] !== keys[0])
      this.notices.add(`A HEDL row starts with its ID, so ${quote(keys[0]!)} has moved to the front in ${type.name}.`)
  }

  private cells(table: Table, record: DataObject): string {
    const cells = table.madeUpIds ? [spellScalar(table.madeUpIds.get(record)!, this.inCell)!] : []
    for (const key of table.keys) {
      const value = record.get(key)
      this.path.push(key)
      if (value === undefined) this.lose('A HEDL row has a cell for every column, so this missing key becomes null.')
      cells.push(
        cells.length === 0 ? spellScalar(value as string, this.inCell)! : this.value(value ?? null, this.inCell, table),
      )
      this.path.pop()
    }
    return cells.join(',')
  }

  private children(parent: Table, record: DataObject, indent: string): void {
    const { body, unit } = this
    const nested = this.nests.get(parent.type)!
    for (const [key, records] of record) {
      const table = parent.children.get(key)
      if (!table) continue
      const { name } = table.type
      this.path.push(key)
      if (!isRecords(records)) {
        this.lose(
          `In other rows this key holds child rows, and HEDL cannot mix those with another value. It is left out.`,
        )
      } else if (records.length === 0 && !this.dialect.isModern) {
        this.lose('HEDL 1.0 has no empty list of children, so this is left out.')
      } else {
        if (key !== name)
          this.lose(`HEDL keeps child rows under the name of their type, so this key becomes ${quote(name)}.`)
        const isImplied = nested.size === 1 && nested.has(table.type) && records.length > 0
        if (!this.dialect.isModern && !isImplied) body.line(`${indent}${name.toLowerCase()}: @${name}`)
        else if (!isImplied) body.line(`${indent}@${name}#${records.length}:${records.length === 0 ? '|' : ''}`)
        this.rows(table, records, isImplied ? indent : indent + unit)
      }
      this.path.pop()
    }
  }

  /** The text of a pair's value, a cell or a list's item. `table` is that of the row that it is in. */
  private value(value: Data, place: Place, table: Table | undefined): string {
    if (typeof value === 'string') return this.string(value, place)
    if (isScalarValue(value)) return spellScalar(value, place) ?? this.unfitNumber(value as ExactNumber)
    const reference = asReference(value)
    if (reference) {
      const opensList = !place.inCell && !place.inList && TYPE_NAME.test(reference.text.slice(1))
      if (!opensList && this.plan.resolves(reference, table)) return reference.text
      this.lose(`No single row has the ID that ${quote(reference.text)} names, so it becomes text.`)
      return this.nearestString(reference.text, place)
    }
    const array = isList(value) && !place.inList ? this.array(value, place, table) : undefined
    if (array !== undefined) return array
    const holder = place.inList ? 'A HEDL list holds no lists or objects' : 'A HEDL cell holds no object'
    const reason = isList(value) && !place.inList ? 'HEDL 1.0 has only lists of records and of numbers' : holder
    this.lose(`${reason}, so this becomes JSON text.`)
    return this.nearestString(jsonText(value), place)
  }

  private array(array: List, place: Place, table: Table | undefined): string | undefined {
    // A tensor's numbers are floats, which would round a long integer.
    const hasLongInteger = array.some((item) => item instanceof ExactNumber && /^-?\d{16,19}$/.test(item.text))
    const tensor = hasLongInteger && this.dialect.isModern ? undefined : spellTensor(array, place)
    if (tensor !== undefined || !this.dialect.isModern) return tensor
    const inList = { ...place, inList: true }
    const spellItem = (item: Data, index: number): string => {
      this.path.push(index)
      const text = this.value(item, inList, table)
      this.path.pop()
      return text
    }
    return `(${joinSpelt(array, place.inCell ? ',' : ', ', spellItem, this.writing)})`
  }

  private unfitNumber({ text }: ExactNumber): string {
    const isFinite = Number.isFinite(Number(text))
    this.lose(
      isFinite
        ? 'A HEDL integer has at most 64 bits, so this becomes a float.'
        : 'HEDL has no such number, so this becomes null.',
    )
    return isFinite ? `${text}.0` : '~'
  }

  private string(text: string, place: Place): string {
    if (isExpression(text, place)) return text
    const spelt = spellScalar(text, place) ?? (place.inCell || place.inList ? undefined : this.awkwardPairValue(text))
    if (spelt?.startsWith('"') && !spelt.startsWith('"""\n')) {
      if (text.includes('""')) this.notices.add("HEDL's reference parser reads two quotes in a row as one.")
      if (place.inList && isMisreadInList(text))
        this.notices.add("HEDL's reference parser ignores the quotes of a list's item that looks like another type.")
    }
    if (spelt !== undefined) return spelt
    if (place.inList && place.inCell)
      this.lose('A list in a HEDL row cannot hold text that needs quotes, so this is simplified.')
    else if (text.includes('\n') && !place.inCell && !place.inList)
      this.lose('A HEDL block string always starts with a line break and cannot hold """ or control characters.')
    else this.lose('HEDL cannot hold the control characters of this text here, so they are replaced.')
    return this.nearestString(text, place)
  }

  /** Text of several lines is a block string. Text that starts with a quote would open one, so it goes in an alias. */
  private awkwardPairValue(text: string): string | undefined {
    if (/[\0-\x08\x0b-\x1f]/.test(text)) return undefined
    if (text.includes('\n')) return text.startsWith('\n') && !/"""|"$/.test(text) ? `"""${text}"""` : undefined
    const name = `%text_${this.aliases.length + 1}`
    const value = quoteText(text, false)
    this.aliases.push(this.dialect.isVersion2 ? `%A:${name}:${value}` : `%ALIAS: ${name}: ${value}`)
    return name
  }

  private nearestString(text: string, place: Place): string {
    if (place.inList && place.inCell) {
      const words = text.replace(/[^\p{L}\p{N}_.-]+/gu, ' ').trim()
      return spellScalar(words, place) ?? `_${words}`
    }
    const clean = text.replaceAll('\r\n', '\n').replace(/[\0-\x08\x0b-\x1f]/g, '\ufffd')
    if (place.inList) return spellQuoted(clean.replaceAll('\n', ' '), place)!
    if (!clean.includes('\n') || place.inCell) return spellScalar(clean, place) ?? this.awkwardPairValue(clean)!
    return `"""\n${clean
      .replace(/^\n/, '')
      .replace(/""(?=")/g, '"" ')
      .replace(/"$/, '" ')}"""`
  }
}

function hasOneSchema({ tables }: WrittenType): boolean {
  return tables.length === 1 || tables.every((table) => sameColumns(table.columns, tables[0]!.columns))
}

function endsEmpty(object: DataObject): boolean {
  const last = [...object.values()].at(-1)
  return last !== undefined && !canEnd(last)
}

/** Whether a file can end with this value, if its keys are put in another order. */
function canEnd(value: Data): boolean {
  if (!isObject(value)) return true
  for (const member of value.values()) if (canEnd(member)) return true
  return false
}

function jsonText(value: Data): string {
  if (value instanceof ExactNumber) return value.text
  if (isScalarValue(value)) return JSON.stringify(value)
  if (isList(value)) return `[${joinSpelt(value, ',', jsonText)}]`
  return `{${joinSpelt(value, ',', ([key, member]) => `${JSON.stringify(key)}:${jsonText(member)}`)}}`
}
