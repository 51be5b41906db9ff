/** Says what is wrong with a line that is no entry, and how to mend it. */
import { unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { quote } from '../../../syntax/phrases.js'
import { insertion, lineEndAt, nextLineStart, type Edit, type Span } from '../../../syntax/text.js'
import { isColonInText } from '../../shared/scan.js'
import { Place } from '../scan.js'
import { isPlainName, quoted } from '../spelling.js'

export interface Verdict {
  readonly message: string
  readonly fixes?: () => Fix[]
}

/** Longer lines get the general message, so that no pattern here has much to search. */
const LONGEST_EXPLAINED = 2_000

const NOT_AN_ENTRY = 'This line is not a pair (key: value), a block (name {) or a table (name: table(a, b) [).'

function replacing(title: string, span: Span, text: string): () => Fix[] {
  return () => [unsafeFix(title, { ...span, text })]
}

/** `span` is the line's content without its comment. */
export function explainLine(text: string, span: Span): Verdict {
  const source = span.end - span.start > LONGEST_EXPLAINED ? '' : text.slice(span.start, span.end)
  const key = /^([^\s:]+)[ \t]*:$/.exec(source)?.[1]
  if (key !== undefined) return explainMissingValue(text, span, key)
  const [, spaced, value] = /^(\w+(?: +\w+)+|'\w+'|“\w+”) *:\s*(\S.*)$/.exec(source) ?? []
  if (spaced && !isColonInText(source, source.indexOf(':'))) {
    const name = spaced.replace(/['“”]/g, '').replace(/ +/g, '_')
    const message = `A key is made of letters, digits and "_", so ${quote(spaced)} is not one.`
    return { message, fixes: replacing(`Change the key to ${quote(name)}`, span, `${name}: ${value}`) }
  }
  const [, word, equals, rest] = /^(\w+)(?:[ \t]*(=)|[ \t])[ \t]*([^\s=].*)$/.exec(source) ?? []
  if (!word) return { message: NOT_AN_ENTRY }
  const message = equals ? 'A pair has ":" between its key and its value, not "=".' : NOT_AN_ENTRY
  return { message, fixes: replacing(`Put a colon after ${quote(word)}`, span, `${word}: ${rest}`) }
}

function explainMissingValue(text: string, { end }: Span, key: string): Verdict {
  const [, blanks = '', hidden] = /^([ \t]*)((?:#|\/\/)\S(?:.*\S)?)/.exec(text.slice(end, lineEndAt(text, end))) ?? []
  const value = hidden && quoted(hidden, Place.Pair)
  if (!value) {
    const message = `${quote(key)} has no value. Write one after the colon, or "" for an empty string.`
    return { message, fixes: replacing('Add an empty string', { start: end, end }, ' ""') }
  }
  const message = `${quote(key)} has no value, since ${quote(hidden)} is a comment. Quote it to make it the value.`
  return {
    message,
    fixes: replacing('Quote the value', { start: end, end: end + blanks.length + hidden.length }, ` ${value}`),
  }
}

/** A line with rows and a `]` below it. `others` are the edits that those lines need. */
export function explainTableHeader(text: string, span: Span, others: readonly Edit[] = []): Verdict {
  const source = span.end - span.start > LONGEST_EXPLAINED ? '' : text.slice(span.start, span.end)
  const below = /^\s+(?=table\(.*\[[ \t]*\r?\n)/.exec(text.slice(span.end, span.end + LONGEST_EXPLAINED))?.[0]
  if (below && source.endsWith(':')) {
    const gap = { start: span.end, end: span.end + below.length }
    return {
      message: "A table's header is on the line of its key.",
      fixes: replacing('Join the header to its key', gap, ' '),
    }
  }
  const [, name, columns] =
    /^(\w+?)(?:[ \t]*[:=][ \t]*|[ \t]+)?(?:table|t[able]{2,5}(?=\())[ \t]*\(?([\w, \t-]+)\)?[ \t]*[[{]?$/i.exec(
      source,
    ) ?? []
  const message = 'The lines from here to "]" need a table header, written as name: table(a, b) [ on a line of its own.'
  if (!columns?.trim()) return { message }
  return {
    message: `A table's header is written as ${name}: table(${columns.trim()}) [`,
    fixes: () => [unsafeFix('Correct the header', { ...span, text: `${name}: table(${columns.trim()}) [` }, ...others)],
  }
}

/** `key:` with lines under it that start with `- `, as in YAML. */
export function explainItems(text: string, { end }: Span, items: readonly Span[]): Verdict {
  const fixes = (): Fix[] => {
    const span = { start: end, end: lineEndAt(text, items.at(-1)!.end) }
    // Comments would be lost, and records are more than one value.
    if (/\s(?:#|\/\/) |\n\s*(?:#|\/\/)|[[\]{}]|\w: /.test(text.slice(span.start, span.end))) return []
    const sources = items.map(({ start }) => text.slice(start + 1, lineEndAt(text, start)).trim())
    const values = sources.map((source) => (/^[^"]*(?:[,#]|\/\/)/.test(source) ? quoted(source, Place.Array) : source))
    if (values.includes(undefined)) return []
    return [unsafeFix('Write an array', { ...span, text: ` [${values.join(', ')}]` })]
  }
  return { message: 'DAN has no "-" items. An array is written as key: [a, b].', fixes }
}

/** Braces around the whole file, as in JSON. */
export function unwrapFixes(text: string, brace: number): Fix[] {
  const closer = text.trimEnd().length - 1
  const opening = { start: 0, end: nextLineStart(text, brace) }
  if (text.slice(opening.start, opening.end).trim() !== '{' || !text.startsWith('\n}', closer - 1)) return []
  const removals = [
    { ...opening, start: brace },
    { start: closer, end: text.length },
  ]
  return [unsafeFix('Remove the braces', ...removals.map((span) => ({ ...span, text: '' })))]
}

/** A line with deeper ones below it. `closer` is what to add after them, if they have none. */
export function explainBlockHeader(name: string, span: Span, closer: () => Edit[]): Verdict {
  const message = `A block opens with "{" after its name, on the same line, as in ${isPlainName(name) ? name : 'name'} {`
  if (!isPlainName(name)) return { message }
  return { message, fixes: () => [unsafeFix('Open the block here', { ...span, text: `${name} {` }, ...closer())] }
}

/** `end` is after the `*` and `/` that close the comment. */
export function explainBlockComment(text: string, { start, end }: Span): Verdict {
  const fixes = (): Fix[] => {
    if (text.slice(end, lineEndAt(text, end)).trim() !== '') return []
    const lines = Array.from(text.slice(start, end).matchAll(/(?:^|\n)[ \t]*(?=\S)/g))
    return [
      unsafeFix(
        'Make each line a comment',
        ...lines.slice(0, 1_000).map((line) => insertion(start + line.index + line[0].length, '# ')),
      ),
    ]
  }
  return { message: 'DAN has no block comments. Start each line of a comment with "#" or "//".', fixes }
}
