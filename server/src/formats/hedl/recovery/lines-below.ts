/** Repairs for what stands below a key, as in YAML, and belongs on the key's line. `colonEnd` is where that line ends. */
import { unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { indentationAt, lineEndAt, nextLineStart, type Edit } from '../../../syntax/text.js'
import type { Model } from '../model.js'
import { quoteText } from '../strings.js'

/** The starts of the lines from `line` on that start with `opening`. */
function* linesWith(text: string, line: number, opening: string): Generator<number> {
  for (; text.startsWith(opening, line); line = nextLineStart(text, line)) yield line
}

/** The rows move out by the level that their type stood in. */
export function joiningFixes({ text, dialect }: Model, colonEnd: number, type: number): Fix[] {
  if (text.slice(colonEnd, type).trim() !== '') return []
  const indent = indentationAt(text, type)
  const level = indent.length - indentationAt(text, colonEnd - 1).length
  const edits: Edit[] = [{ start: colonEnd, end: type, text: dialect.isVersion2 ? '' : ' ' }]
  for (const start of linesWith(text, nextLineStart(text, type), `${indent} `))
    edits.push({ start, end: start + Math.max(0, level), text: '' })
  return [{ title: 'Join the type to its key', safe: false, edits }]
}

export function listFixes({ text, dialect }: Model, colonEnd: number, hyphen: number): Fix[] {
  const opening = `${indentationAt(text, hyphen)}- `
  const lines = [...linesWith(text, hyphen + 2 - opening.length, opening)]
  const sources = lines.map((start) => text.slice(start + opening.length, lineEndAt(text, start)).trim())
  // Comments would be lost, and records are more than one value.
  const isUnfit =
    text.slice(colonEnd, hyphen).trim() !== '' || sources.some((source) => /\s# |^\w+:(?: |$)/.test(source))
  if (!dialect.isModern || isUnfit || lines.length === 0) return []
  const items = sources.map((source) => (/^[^"]*[,#()[]/.test(source) ? quoteText(source, false) : source))
  const edit = { start: colonEnd, end: lineEndAt(text, lines.at(-1)!), text: ` (${items.join(', ')})` }
  return [unsafeFix('Write it as a list', edit)]
}
