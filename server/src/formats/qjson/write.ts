import { quoteJson } from '../../data/json-text.js'
import type { Data } from '../../data/value.js'
import { isObject } from '../../data/view.js'
import type { Writing } from '../format.js'
import { avoidTrap } from '../shared/json-family/warnings.js'
import { writeInStyle, type Style } from '../shared/json-family/write.js'
import { asRootObject } from '../shared/root-object.js'
import { LARGEST_INTEGER } from './arithmetic.js'
import { ESCAPED_BACKSLASH } from './parse.js'

/** Opens with a letter, so that it is no number, and holds nothing that would end it. */
const PLAIN_TEXT = /^[\p{L}_][^\p{C},:[\]{}#]*$/u
const UNFIT = /\s$|\/[/*]|[^\S ]/
const KEYWORD = /^(?:true|false|on|off|yes|no|null|none|nil|nan|inf|infinity|undefined)$/i

const quoteString = (text: string): string => avoidTrap(quoteJson(text), ESCAPED_BACKSLASH)
const isPlain = (text: string): boolean => PLAIN_TEXT.test(text) && !UNFIT.test(text)

export const QJSON_STYLE: Style = {
  key: (name) => (isPlain(name) ? name : quoteString(name)),
  string: quoteString,
  stringAtLineEnd: (text) => (isPlain(text) && !KEYWORD.test(text) ? text : quoteString(text)),
  // An integer has 64 bits, but a float literal may have any number of digits.
  number: ({ text }) =>
    /^-?\d{19,}$/.test(text) && BigInt(text.replace('-', '')) > LARGEST_INTEGER ? `${text}.0` : text,
  omitsCommas: true,
  omitsRootBraces: true,
}

export function writeQjson(value: Data, writing: Writing): string {
  if (isObject(value)) return value.size === 0 ? '\n' : writeInStyle(value, writing, QJSON_STYLE)
  const root = asRootObject(value, writing, 'qjson', 'value')
  const lose: Writing['lose'] = (path, reason) => writing.lose(path.slice(1), reason)
  return writeInStyle(root, { ...writing, lose }, QJSON_STYLE)
}
