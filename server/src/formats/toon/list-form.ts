/** Which of its three forms a list takes when it is written. */
import { isScalarValue, type Data, type List } from '../../data/value.js'
import { isObject } from '../../data/view.js'

export interface Field {
  readonly name: string
  /** Present if the field is a group. */
  readonly fields?: readonly Field[] | undefined
}

/** Scalars on the header's line, items after hyphens, or a table with these fields. */
export type Form = 'inline' | 'items' | readonly Field[]

export function formOf(items: List, allowsTable: boolean, allowsGroups: boolean): Form {
  const fields = allowsTable ? tableFields(items, allowsGroups) : undefined
  return fields ?? (items.length > 0 && items.every(isScalarValue) ? 'inline' : 'items')
}

/** The columns of records that all have the same keys, each holding scalars or, in a group, such records in turn. */
export function tableFields(records: Iterable<Data>, allowsGroups: boolean): readonly Field[] | undefined {
  let fields: readonly Field[] | undefined
  for (const record of records) {
    if (fields ? !fits(record, fields) : !(fields = fieldsOf(record, allowsGroups))) return undefined
  }
  return fields
}

function fieldsOf(record: Data, allowsGroups: boolean): Field[] | undefined {
  if (!isObject(record) || record.size === 0) return undefined
  const fields: Field[] = []
  for (const [name, cell] of record) {
    const group = allowsGroups ? fieldsOf(cell, true) : undefined
    if (!group && !isScalarValue(cell)) return undefined
    fields.push({ name, fields: group })
  }
  return fields
}

/** Whether the value is a record with just these fields, or without `fields` a scalar. */
export function fits(value: Data, fields: readonly Field[] | undefined): boolean {
  if (!fields) return isScalarValue(value)
  if (!isObject(value) || value.size !== fields.length) return false
  for (const field of fields) {
    const cell = value.get(field.name)
    if (cell === undefined || !fits(cell, field.fields)) return false
  }
  return true
}
