/** A whole file may be indented by another unit. Then its meaning is certain, and one warning is enough. */
import { formatCount } from '../../../syntax/phrases.js'
import type { Edit } from '../../../syntax/text.js'
import type { Parsing } from '../../format.js'

/** `parseWith` reads the whole text anew, and returns how many mistakes of indentation there were. */
export function parseWithLikeliestUnit(parsing: Parsing, expected: string, parseWith: (unit: string) => number): void {
  const mistakes = parseWith(expected)
  if (mistakes === 0) return
  const first = /(?<=\n)(?: +|\t)(?=[^\s#])/.exec(parsing.text)
  if (!first || first[0] === expected) return
  if (parseWith(first[0]) < mistakes) reportUnit(parsing, first.index, first[0], expected)
  else parseWith(expected)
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
