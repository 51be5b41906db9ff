import { quoteJson } from '../../data/json-text.js'
import type { Data } from '../../data/value.js'
import type { Writing } from '../format.js'
import { writeInStyle, type Style } from '../shared/json-family/write.js'

const BARE_KEY = /^[^\s\p{C}"'#/,:[\]{}]+$/u
/** Text that the grammar would read as something else. */
const MISREAD = /^$|^[\s"'#,:[\]{}]|\s$|\p{C}|^(?:true|false|null|-?\d[\d.eE+-]*)\s*(?:$|[,\]}#]|\/[/*])/u
/** Text that a person would read as something else: a comment, a separator, or a near miss of a literal. */
const MISLEADING =
  /(?:^|\s)(?:#|\/\/)|\/\*|,$|^[+-]?\.?\d[\w.+-]*$|^[+-]?(?:true|false|null|none|nil|nan|inf|infinity|undefined)$/i
const UNFIT_FOR_BLOCK = /'''|[^\P{C}\n\t]/u

export const HJSON_STYLE: Style = {
  key: (name) => (BARE_KEY.test(name) ? name : quoteJson(name)),
  string: quoteJson,
  stringAtLineEnd(text) {
    if (text.includes('\n') && /\S/.test(text) && !UNFIT_FOR_BLOCK.test(text)) return `'''\n${text}\n'''`
    return MISREAD.test(text) || MISLEADING.test(text) ? quoteJson(text) : text
  },
  omitsCommas: true,
}

export function writeHjson(value: Data, writing: Writing): string {
  const notices = new Set<string>()
  const text = writeInStyle(value, writing, {
    ...HJSON_STYLE,
    key(name) {
      if (name === '__proto__') notices.add('The key "__proto__" is written, but the hjson package loses it.')
      return HJSON_STYLE.key(name)
    },
    number({ text }) {
      if (!Number.isFinite(Number(text))) notices.add('The hjson package reads a number beyond a double as a string.')
      return text
    },
  })
  for (const notice of notices) writing.notice(notice)
  return text
}

/** What ends a bare string in some build of the game. */
export const ENDS_MINDUSTRY_TEXT = /[,\]}#]|\/[/*]/

export function writeMindustry(value: Data, writing: Writing): string {
  return writeInStyle(value, writing, {
    ...HJSON_STYLE,
    stringAtLineEnd: (text) =>
      !text.includes('\n') && ENDS_MINDUSTRY_TEXT.test(text) ? quoteJson(text) : HJSON_STYLE.stringAtLineEnd!(text),
  })
}
