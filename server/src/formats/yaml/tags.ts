/** What the tags of YAML's core schema ask of a scalar, where the library gives up and leaves its text. */
import { ExactNumber, type Scalar } from '../../data/value.js'
import { toJsonSpelling } from '../shared/scalars.js'

const PREFIX = 'tag:yaml.org,2002:'

/** `!!int` for the tag that it stands for. */
export function shortTag(tag: string): string {
  return tag.replace(PREFIX, '!!')
}

/** What each tag's node must be, as a message says it. */
export const CORE_TAGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '!!str': 'text',
    '!!int': 'a whole number',
    '!!float': 'a number',
    '!!bool': 'true or false',
    '!!null': 'null',
    '!!map': 'a mapping',
    '!!seq': 'a list',
  }),
)

/** Undefined if the text is not of that type. Whoever writes a tag may mean YAML 1.1's spellings too. */
export function scalarAs(tag: string, text: string): Scalar | undefined {
  if (tag === '!!str') return text
  if (tag === '!!null') return /^(?:~|null|)$/i.test(text) ? null : undefined
  if (tag === '!!bool') return /^(?:true|yes|on)$/i.test(text) || (/^(?:false|no|off)$/i.test(text) ? false : undefined)
  const isWhole = /^[+-]?(?:\d[\d_]*|0b[01][01_]*|0o[0-7][0-7_]*|0x[\da-fA-F][\da-fA-F_]*)$/.test(text)
  const isNumber =
    tag === '!!int' ? isWhole : tag === '!!float' && /^[+-]?(?:\d[\d_]*(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)
  return isNumber ? new ExactNumber(toJsonSpelling(text)) : undefined
}
