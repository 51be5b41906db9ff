// Writes Hjson and its relatives, in the styles that people use. Pith's writers are not involved.
import { isObject, isTable } from './documents.js'
import { unmarked } from './slips.js'

const always = () => true

function braceFormat(slips, data, random, { rootBraces, quotesKeys, commas, needsQuotes, otherData }) {
  const scalar = (place, value, needs) =>
    otherData?.test(value) ? slips.quoted(place, value, { canLoseBoth: false }) : slips.scalar(place, value, needs)
  const unit = random.pick(['  ', '  ', '    ', '\t'])
  const keyOf = (key) => `${quotesKeys ? slips.quoted('a key', key) : key}${slips.mark('of a pair', ':')} `
  const joinLines = (items) =>
    items
      .map((item, at) => item + (commas && at < items.length - 1 ? slips.mark('at the end of a line', ',') : ''))
      .join('\n')
  const members = (object, indent) =>
    joinLines(Object.entries(object).map(([key, value]) => indent + keyOf(key) + print(value, indent, 'a value')))

  const inlineRecord = (record) => {
    const pairs = Object.entries(record).map(([key, value]) => keyOf(key) + scalar('a value in a line', value, always))
    const text = pairs.map((pair, at) => (at > 0 ? `${slips.mark('between pairs', ',')} ` : '') + pair).join('')
    return slips.enclose('a record in a line', '{}', ` ${text} `)
  }
  const list = (values, outer) => {
    const indent = outer + unit
    const isInline = random.chance(0.45)
    if (isInline && !isTable(values)) {
      const { text } = slips.cells('an item', values, { delimiter: ', ', needsQuotes: always, alwaysQuoted: true })
      return slips.enclose('a list in a line', '[]', text)
    }
    const item = (value) => (isInline ? inlineRecord(value) : print(value, indent, 'a list item'))
    const items = values.map(item)
    const hyphenated = items.map((text) => `${indent}- ${unmarked(text)}`).join(commas ? ',\n' : '\n')
    // A hyphen before a number is its sign, or could be.
    const canHyphenate = typeof values[0] === 'string' || isInline
    const body = slips.at('all items', joinLines(items.map((text) => indent + text)), {
      hyphenated: canHyphenate && hyphenated,
    })
    return slips.enclose('a list', '[]', `\n${body}\n${outer}`)
  }
  const print = (value, outer, place) => {
    if (Array.isArray(value)) return list(value, outer)
    if (!isObject(value)) return scalar(place, value, needsQuotes)
    const name = { 'a value': 'an object', 'a list item': 'a record' }[place] ?? place
    return slips.enclose(name, '{}', `\n${members(value, outer + unit)}\n${outer}`)
  }
  return rootBraces ? print(data, '', 'the file') : members(data, '')
}

function quoteless(slips, data, random, mustQuote) {
  const likeJson = random.chance(0.3)
  return braceFormat(slips, data, random, {
    rootBraces: mustQuote.rootBraces && random.chance(0.6),
    quotesKeys: likeJson && random.chance(0.4),
    commas: likeJson && random.chance(0.7),
    needsQuotes: (text) => likeJson || mustQuote.text.test(text),
    otherData: mustQuote.otherData,
  })
}

export const hjson = (slips, data, random) => quoteless(slips, data, random, { rootBraces: true, text: /#/ })
export const mindustry = (slips, data, random) =>
  quoteless(slips, data, random, { rootBraces: true, text: /[#,]|\/\// })
/** Without its quotes, a timestamp is a number that an author could well mean. */
export const qjson = (slips, data, random) =>
  quoteless(slips, data, random, { rootBraces: false, text: /[#,:]/, otherData: /^\d{4}-.*Z$/ })

const quoting = (style) => (slips, data, random) =>
  braceFormat(slips, data, random, { rootBraces: true, needsQuotes: always, ...style })

export const ceson = quoting({ quotesKeys: true, commas: true })
export const zzson = quoting({ quotesKeys: false, commas: false })
export const tson = quoting({ quotesKeys: false, commas: true })

export function jsonic(slips, data) {
  const block = (object, outer) =>
    Object.entries(object)
      .map(([key, value]) => {
        if (isObject(value))
          return `${outer}${key} ${slips.enclose('an object', '()', `\n${block(value, `${outer}  `)}\n${outer}`)}`
        // It has no booleans, no signs, and no list of one item.
        if (typeof value === 'boolean' || value < 0) object[key] = value = String(value)
        if (Array.isArray(value) && value.length === 1) object[key] = value = value[0]
        if (!Array.isArray(value)) return `${outer}${key} ${slips.scalar('a value', value, always)}`
        return `${outer}${key} ${slips.cells('an item', value, { delimiter: ', ', needsQuotes: always, alwaysQuoted: true }).text}`
      })
      .join('\n')
  return block(data, '')
}
