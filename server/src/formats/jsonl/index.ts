import { jsonText } from '../../data/json-text.js'
import { typeName, type Value } from '../../data/value.js'
import { Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { contentStart, lineEndAt, nextLineStart, skipBlanks } from '../../syntax/text.js'
import type { Format, Parsing, Writing } from '../format.js'
import { parseJsonSpan } from '../shared/json-family/json.js'
import { reportNonFinite } from '../shared/json-family/write.js'

const LINES_PER_REPORT = 10_000

export const jsonl: Format = {
  id: 'jsonl',
  name: 'JSON Lines',
  extensions: ['.jsonl', '.ndjson'],
  conversionOnly: true,
  parse: parseJsonLines,
  duplicates: { keys: 'warning' },
  write: writeJsonLines,
  splitList: (text) => ({ header: () => '', items: text }),
}

function parseJsonLines(parsing: Parsing): void {
  const { tree, options, problems } = parsing
  // Where no line ends in LF, they end in CR.
  const text = parsing.text.includes('\n') ? parsing.text : parsing.text.replaceAll('\r', '\n')
  const opener = /^\s*[[{](?=[ \t\r]*\n)/.exec(text)?.[0].length
  if (opener && /[\]}]$/.test(text.trimEnd())) {
    const message = 'This is JSON over several lines, but JSON Lines has one whole value per line. Use --from json.'
    return problems.error('syntax', opener - 1, opener, message)
  }
  tree.open(Kind.Array, contentStart(text))
  for (let start = contentStart(text), line = 1; start < text.length; start = nextLineStart(text, start), line++) {
    const end = lineEndAt(text, start)
    const first = skipBlanks(text, start, end)
    if (text.startsWith('//', first) || text.startsWith('#', first))
      problems.error('syntax', first, end, 'JSON Lines has no comments.')
    else if (first < end) parseJsonSpan(parsing, start, end)
    if (line % LINES_PER_REPORT === 0) options.onProgress?.(end / text.length)
  }
  tree.close(text.length)
}

function writeJsonLines(value: Value, writing: Writing): string {
  reportNonFinite(value, writing)
  // Joining flattens each line, which would otherwise be kept as a tree of its many pieces.
  return itemsOf(value, writing)
    .map((item) => [jsonText(item), '\n'].join(''))
    .join('')
}

function itemsOf(value: Value, writing: Writing): Value[] {
  if (Array.isArray(value)) return value
  const [[key, list] = []] = value instanceof Map && value.size === 1 ? value : []
  if (key !== undefined && Array.isArray(list)) {
    writing.lose([key], `JSON Lines has no name for its list. The key ${quote(key)} is left out.`)
    return list
  }
  writing.lose([], `JSON Lines holds only a list. This ${typeName(value)} becomes a list of one.`)
  return [value]
}
