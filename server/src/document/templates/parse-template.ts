/**
 * Reads a text that shows a shape. Each placeholder gives way to a stand-in of the same length, so the ordinary parser
 * reads the rest as usual, and the tree then fits the original text.
 */
import { isError } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { NO_NODE } from '../../syntax/tree.js'
import { Document } from '../document.js'
import { findPlaceholders, type Placeholder } from './placeholders.js'
import { StandIns, type Style } from './stand-ins.js'
import { markAsTemplate } from './template.js'

type Parse = (text: string) => Document

/** `plain` is the text as `parse` reads it. */
export function readAsTemplate(plain: Document, parse: Parse): Document {
  const { text, format, diagnostics } = plain
  if (diagnostics.some(({ code }) => code === 'limit')) return plain
  const placeholders =
    diagnostics.length > 0 ? confirmedPlaceholders(plain, parse) : findPlaceholders(text, () => false)
  if (placeholders.length === 0) return plain
  if (diagnostics.length === 0) {
    markAsTemplate(plain, placeholders, text)
    return plain
  }

  // Whether a value needs quotes, and whether a line holds a value or entries, depends on the format and the place.
  const readings: Document[] = []
  for (const lineComment of [format.lineComment, undefined]) {
    for (const quotesValues of [false, true]) {
      readings.push(readWithStandIns(text, placeholders, { lineComment, quotesValues }, parse))
      if (readings.at(-1)!.diagnostics.length === 0) return readings.at(-1)!
    }
  }
  return readings.reduce((best, next) => (weight(next) < weight(best) ? next : best))
}

/** Text such as the `(x)` of `f(x): 1` is no placeholder, unless the parser takes a number there for a count. */
function confirmedPlaceholders(plain: Document, parse: Parse): Placeholder[] {
  const { text, format } = plain
  const candidates = findPlaceholders(text)
  const style = { lineComment: format.lineComment, quotesValues: false }
  const { tree } = candidates.some(({ kind }) => kind === 'count')
    ? parse(new StandIns(text, candidates, style).text)
    : plain
  return findPlaceholders(text, ({ kind, start, end }) => {
    if (kind === 'count') return tree.kind(tree.lastFrom(start)) === Kind.Count && tree.tokenAt(start) !== NO_NODE
    const id = plain.tree.lastFrom(start)
    return plain.tree.kind(id) === Kind.String && plain.tree.start(id) === start && plain.tree.end(id) === end
  })
}

function readWithStandIns(text: string, placeholders: readonly Placeholder[], style: Style, parse: Parse): Document {
  const standIns = new StandIns(text, placeholders, style)
  const { format, options, tree, meaning, diagnostics, omitted } = parse(standIns.text)
  tree.replaceText(text)
  for (const { start, end } of standIns.quoted) {
    const id = tree.lastFrom(start)
    if (tree.start(id) === start && tree.end(id) === end) tree.removeFlags(id, Flag.Quoted | Flag.Encoded)
  }
  const template = markAsTemplate({ tree, meaning }, placeholders, standIns.text)
  const real = diagnostics
    .filter((found) => !template.explains(found.code, found))
    .map((found) => standIns.restore(found))
  return new Document(text, format, options, tree, meaning, real, omitted)
}

function weight({ diagnostics }: Document): number {
  return diagnostics.length + diagnostics.filter(isError).length
}
