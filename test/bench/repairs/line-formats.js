// Writes the formats that are made of lines and rows, in the styles that people use. Pith's writers are not involved.
import { isObject, isTable } from './documents.js'

const lines = (object, print) =>
  Object.entries(object)
    .map(([key, value]) => print(key, value))
    .join('\n')

function tableRows(slips, records, style) {
  const options = { ...style, counted: true, compared: records.length > 1 }
  return records.map((record) => slips.cells('a cell', Object.values(record), options))
}

/** TOON and TONL differ in little that these documents show. */
function countedFormat(slips, data, { delimiter, needsQuotes, inCount, columnDelimiter, hyphenates, listsFields }) {
  const colon = (place) => slips.mark(place, ':')
  const count = (place, { length }, options) =>
    inCount ? slips.enclose('a count', '[]', `${length}${inCount}`) : slips.count(place, length, '[]', options)
  const fields = (object) => slips.enclose('columns', '{}', slips.columns(Object.keys(object), columnDelimiter))
  const block = (object, outer) =>
    lines(object, (key, value) => {
      const [head, indent] = [outer + key, `${outer}  `]
      if (isTable(value)) {
        const rows = slips.rows(tableRows(slips, value, { delimiter, needsQuotes }), { outer, indent })
        return `${head}${count('of a table', value)}${fields(value[0])}${colon('after a header')}\n${rows}`
      }
      if (isObject(value))
        return `${head}${listsFields ? fields(value) : ''}${colon('of an object')}\n${block(value, indent)}`
      if (!Array.isArray(value)) return `${head}${colon('of a pair')} ${slips.scalar('a value', value, needsQuotes)}`
      if (hyphenates()) {
        const items = value.map(
          (item) => `${slips.mark('of an item', '-')} ${slips.scalar('a list item', item, needsQuotes)}`,
        )
        return `${head}${count('of a list', value)}${colon('of a list')}\n${slips.indented('items', items, { outer, indent })}`
      }
      const { text } = slips.cells('an item', value, { delimiter, needsQuotes, counted: true })
      return `${head}${count('of a list', value, { whole: false })}${colon('of a list')} ${text}`
    })
  return block(data, '')
}

export function toon(slips, data, random) {
  const delimiter = random.chance(0.15) ? '|' : ','
  return countedFormat(slips, data, {
    delimiter,
    columnDelimiter: delimiter,
    inCount: delimiter === ',' ? '' : delimiter,
    needsQuotes: (text) => /:|^#/.test(text) || text.includes(delimiter),
    hyphenates: () => random.chance(0.4),
  })
}

export function tonl(slips, data, random) {
  const delimiter = random.pick([',', ',', ', ', '|'])
  const body = countedFormat(slips, data, {
    delimiter,
    columnDelimiter: ',',
    needsQuotes: (text) => /[:#]/.test(text) || text.includes(delimiter[0]),
    hyphenates: () => false,
    listsFields: random.chance(0.5),
  })
  return `#version 1.0\n${delimiter === '|' ? '#delimiter |\n' : ''}${body}`
}

export function hedl(slips, data, random) {
  const isShort = random.chance(0.5)
  const [unit, blank] = isShort ? [' ', ''] : ['  ', ' ']
  const delimiter = random.chance(0.3) ? ', ' : ','
  const header = isShort ? ['%V:2.0', '%NULL:~', '%QUOTE:"'] : [`%VERSION${slips.mark('of a directive', ':')} 1.0`]
  const needsQuotes = (text) => /[,#]/.test(text)
  const table = (key, records, outer) => {
    const type = key[0].toUpperCase() + key.slice(1, -1)
    const columns = slips.enclose('columns', '[]', slips.columns(Object.keys(records[0]), `,${blank}`))
    const isInline = random.chance(0.3)
    const colon = () => slips.mark('of a directive', ':') + blank
    if (!isInline) header.push(`${isShort ? '%S' : '%STRUCT'}${colon()}${type}${colon()}${columns}`)
    const cells = tableRows(slips, records, { delimiter, needsQuotes })
    const rows = slips.rows(cells, { outer, indent: outer + unit, opener: '|' })
    return `${slips.mark('after a header', ':')}${blank}@${type}${isInline ? columns : ''}\n${rows}`
  }
  const list = (items) => {
    const isTensor = typeof items[0] === 'number'
    const { text } = slips.cells('an item', items, { delimiter: ', ', needsQuotes })
    return slips.enclose('a list', isTensor ? '[]' : '()', text)
  }
  const block = (object, outer) =>
    lines(object, (key, value) => {
      if (isTable(value)) return outer + key + table(key, value, outer)
      if (isObject(value)) return `${outer}${key}${slips.mark('of an object', ':')}\n${block(value, outer + unit)}`
      // Lists of text came with version 1.1.
      if (Array.isArray(value) && !isShort && typeof value[0] === 'string') object[key] = value = value[0]
      const text = Array.isArray(value) ? list(value) : slips.scalar('a value', value, needsQuotes)
      return `${outer}${key}${slips.mark('of a pair', ':')} ${text}`
    })
  const body = block(data, '')
  return `${header.join('\n')}\n---\n${body}`
}

export function dan(slips, data, random) {
  const quotesAll = random.chance(0.3)
  const style = { delimiter: ', ', needsQuotes: (text) => quotesAll || /[,#]|\/\//.test(text) }
  const block = (object, outer) =>
    lines(object, (key, value) => {
      const indent = `${outer}  `
      if (isObject(value))
        return `${outer}${key} ${slips.enclose('a block', '{}', `\n${block(value, indent)}\n${outer}`)}`
      const head = `${outer}${key}${slips.mark(isTable(value) ? 'after a header' : 'of a pair', ':')} `
      if (isTable(value)) {
        const columns = slips.enclose('columns', '()', slips.columns(Object.keys(value[0]), ', '))
        const rows = slips.rows(tableRows(slips, value, style), { outer, indent, indentHasMeaning: false })
        return `${head}table${columns} ${slips.enclose('rows', '[]', `\n${rows}\n${outer}`)}`
      }
      if (!Array.isArray(value)) return head + slips.scalar('a value', value, style.needsQuotes)
      return head + slips.enclose('a list', '[]', slips.cells('an item', value, style).text)
    })
  return block(data, '')
}

export function aton(slips, data, random) {
  const quotesAll = random.chance(0.7)
  const style = { delimiter: ', ', needsQuotes: (text) => quotesAll || /[,#]|: /.test(text) }
  const typeOf = (value) =>
    ({ string: 'str', boolean: 'bool' })[typeof value] ?? (Number.isInteger(value) ? 'int' : 'float')
  const table = ([key, records]) => {
    const columns = Object.entries(records[0]).map(
      ([name, value]) => name + slips.mark('of a type', ':') + typeOf(value),
    )
    const rows = slips.rows(tableRows(slips, records, style), { outer: '', indent: '  ', indentHasMeaning: false })
    const header = key + slips.count('of a table', records.length, '()') + slips.mark('after a header', ':')
    return `@schema${slips.enclose('columns', '[]', slips.columns(columns, ', '))}\n${header}\n${rows}`
  }
  return Object.entries(data)
    .map(table)
    .join(random.pick(['\n', '\n\n']))
}

/** It has only text, and a list is a repeated name, so the data is changed to what it can hold. */
export function atonAt(slips, data) {
  const control = (word, key) =>
    `@${slips.mark('of a control line', '@')}${word}${slips.mark('of a control line', ':')} ${key}`
  const block = (object) =>
    lines(object, (key, value) => {
      const items = [value].flat().map((item) => (isObject(item) ? item : String(item)))
      object[key] = items.length > 1 ? items : items[0]
      const print = (item, at) => {
        if (!isObject(item)) return `${slips.mark('of a pair', '@')}${key}${slips.mark('of a pair', ':')} ${item}`
        // Nothing is indented, so only the next record shows where one ends or begins.
        const begin = slips.at('before a record', `${control('BEGIN', key)}\n`, { 'lost opener': at > 0 && '' })
        const end = slips.at('after a record', `\n${control('END', key)}`, {
          'lost closer': at < items.length - 1 && '',
        })
        return begin + block(item) + end
      }
      return items.map(print).join('\n')
    })
  return block(data)
}

export function honey(slips, data, random) {
  const gap = random.pick(['\n', '\n\n'])
  const quotesSome = random.chance(0.4)
  const scalar = (place, value) => slips.scalar(place, value, (text) => quotesSome && /[,:#]/.test(text))
  // An only key above its unindented value is text of two lines, and an only record without its hyphen is an object.
  const block = (value, outer, indent, canUnindent) => {
    const deeper = (inner) => block(inner, indent, `${indent}  `, Object.keys(value).length > 1)
    if (isTable(value))
      return value
        .map((item) => `${indent}${slips.mark('of a record', '-', { canLose: value.length > 1 })}\n${deeper(item)}`)
        .join(gap)
    if (isObject(value)) {
      return Object.entries(value)
        .map(([key, inner]) => `${indent}${key}\n${deeper(inner)}`)
        .join(gap)
    }
    if (!Array.isArray(value))
      return slips.indented('a value', [scalar('a value', value)], { outer, indent, canUnindent })
    if (typeof value[0] === 'number' && random.chance(0.5)) {
      return indent + slips.enclose('a list', '[]', slips.cells('an item', value, { delimiter: ', ' }).text)
    }
    // Without its hyphen, an only item is plain text.
    const hyphen = () =>
      slips.at('of an item', '- ', { 'lost hyphen': value.length > 1 && '', 'doubled hyphen': '-- ' })
    const items = value.map((item) => hyphen() + scalar('a list item', item))
    return slips.indented('items', items, { outer, indent, canUnindent })
  }
  return block(data, '', '')
}
