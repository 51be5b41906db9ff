/** Lines that the header lacks, and lines in it that are no directives. */
import { safeFix, unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { quote } from '../../../syntax/phrases.js'
import { contentStart, insertion, lineEndingOf, type Span } from '../../../syntax/text.js'
import { nearestNames } from '../../shared/nearest.js'
import { versionLines } from '../dialect.js'
import { DIRECTIVES, directiveNamed, type DirectiveKind } from '../directives.js'
import type { LineCursor } from '../line-cursor.js'
import type { Model } from '../model.js'

const NAMES = DIRECTIVES.flatMap(({ long, short }) => [long, short]).filter((name) => name !== undefined)

/** A line of the header that is no known directive. `followsFailure` means that the line above had an error. */
export function reportUnknownDirective(
  model: Model,
  name: string | undefined,
  { start, end }: Span,
  followsFailure: boolean,
): void {
  const { text } = model
  model.skip(start, end)
  if (name === undefined) {
    const isDirective = directiveNamed(/^[A-Z]+(?=:)/.exec(text.slice(start, end))?.[0] ?? '')
    const message = 'Only directives, which start with "%", and comments stand above the "---".'
    // The remainder of a broken directive, or a run of data above the separator, is one mistake.
    if (followsFailure && !isDirective) model.muteThrough(end)
    return model.fail(start, end, message, isDirective ? [unsafeFix('Add the "%"', insertion(start, '%'))] : [])
  }
  const nameEnd = start + /^.[^\s:]*/.exec(text.slice(start, end))![0].length
  const known = model.dialect.isModern
    ? '%V, %NULL, %QUOTE, %S, %N, %A, %C, %MODE, %PROMPT and %X-…'
    : '%VERSION, %STRUCT, %NEST and %ALIAS'
  model.fail(start, nameEnd, `${quote(text.slice(start, nameEnd))} is not a directive. There are ${known}.`, () => [
    ...colonFixes(text.slice(start + 1, nameEnd), start + 1),
    ...(text[nameEnd] === ':'
      ? renameFixes(model, text.slice(start + 1, nameEnd), { start: start + 1, end: nameEnd })
      : []),
  ])
}

/** Without its colon, a short name runs into what it declares, as in `%SBoat`. */
function colonFixes(name: string, start: number): Fix[] {
  return NAMES.filter(
    (known) => name.startsWith(known) && /^(?:[A-Z][a-z]|[^A-Za-z])/.test(name.slice(known.length)),
  ).map((known) => unsafeFix(`Add a colon after %${known}`, insertion(start + known.length, ':')))
}

function renameFixes(model: Model, name: string, span: Span): Fix[] {
  const nearest = nearestNames(name, NAMES).filter((other) => other.length > 1 || other === name.toUpperCase())
  return nearest.slice(0, 1).map((other) => {
    const text = model.dialect.isVersion2 ? (directiveNamed(other)?.short ?? other) : other
    return unsafeFix(`Change to %${text}`, { ...span, text })
  })
}

/** What a header turned out to have. */
export interface HeaderLines {
  readonly seen: ReadonlySet<DirectiveKind>
  readonly first: Span | undefined
  readonly version: Span | undefined
  readonly brokenLines: number
}

export function reportMissingLines(
  model: Model,
  line: LineCursor,
  { seen, first, version, brokenLines }: HeaderLines,
): void {
  const { text } = model
  const kinds: DirectiveKind[] = ['version', 'null', 'quote']
  const missing = versionLines(model.dialect).filter((_, index) => !seen.has(kinds[index]!))
  if (missing.length <= brokenLines) return
  model.errors.mutedUntil = 0
  const ending = lineEndingOf(text)
  const span = version ?? first ?? { start: line.lineStart, end: line.end }
  const nullLine = /(?<=^|\n)[ \t]*%NULL:[^\r\n]*/.exec(text.slice(0, model.headerEnd))
  const edit = version
    ? insertion(nullLine ? nullLine.index + nullLine[0].length : version.end, ending + missing.join(ending))
    : insertion(span.start, missing.join(ending) + ending)
  const message = version
    ? `HEDL 2.0 requires ${missing.join(' and ')} after the version.`
    : `A HEDL file starts with its version, as in ${missing[0]}.`
  model.fail(span.start, span.end, message, [safeFix(`Add ${missing.join(' and ')}`, edit)])
}

export function reportMissingHeader(model: Model, line: LineCursor): void {
  const { text } = model
  const lines = [...versionLines(model.dialect), '---']
  const top = contentStart(text)
  const span = line.done ? { start: top, end: top } : line
  const ending = lineEndingOf(text)
  model.fail(span.start, span.end, `A HEDL file starts with a header: the lines ${lines.join(', ')}.`, [
    safeFix('Add the header', insertion(line.done ? top : line.lineStart, lines.join(ending) + ending)),
  ])
}
