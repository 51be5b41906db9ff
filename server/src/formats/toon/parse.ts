import { formatCount } from '../../syntax/phrases.js'
import type { Edit } from '../../syntax/text.js'
import type { Parsing } from '../format.js'
import { restart } from '../shared/restart.js'
import { Parser } from './parser.js'
import { rejectsPipeTable } from './pipe-table.js'
import { decodeToken } from './tokens.js'

export const DEFAULT_INDENT_SIZE = 2

function giveMeaning({ tree, meaning }: Parsing): void {
  meaning.decode = (node) => decodeToken(tree.source(node))
}

export function parseToon(parsing: Parsing): void {
  const { text, options } = parsing
  giveMeaning(parsing)
  const expected = ' '.repeat(options.indentSize ?? DEFAULT_INDENT_SIZE)
  if (rejectsPipeTable(parsing, expected)) return
  const mistakes = parseWithUnit(parsing, expected)
  if (mistakes === 0) return

  // The whole file may be indented by another unit. Then its meaning is certain, and one warning is enough.
  const first = /(?<=\n)(?: +|\t)(?=[^\s#])/.exec(text)
  if (!first || first[0] === expected) return
  if (parseWithUnit(parsing, first[0]) < mistakes) reportUnit(parsing, first.index, first[0], expected)
  else parseWithUnit(parsing, expected)
}

/** Returns how many mistakes of indentation there were. */
function parseWithUnit(parsing: Parsing, unit: string): number {
  restart(parsing)
  const parser = new Parser(parsing, unit)
  parser.readDocument()
  return parser.blocks.mistakes
}

function reportUnit({ text, problems }: Parsing, start: number, unit: string, expected: string): void {
  const spaces = (indent: string): string => formatCount(indent.length, 'space')
  const message =
    `This file is indented by ${unit === '\t' ? 'tabs' : spaces(unit)}, which strict decoders reject ` +
    `when they expect ${spaces(expected)}. Formatting mends it${unit === '\t' ? '' : ', or set "toon.indentSize"'}.`
  problems.warning('indent-size', start, start + unit.length, message, () => {
    const edits: Edit[] = []
    for (const { 0: indent, index } of text.matchAll(unit === '\t' ? /(?<=^|\n)\t+/g : /(?<=^|\n) +/g)) {
      if (indent.length % unit.length > 0) continue
      edits.push({ start: index, end: index + indent.length, text: expected.repeat(indent.length / unit.length) })
    }
    return [{ title: `Indent by ${spaces(expected)}`, safe: true, edits }]
  })
}
