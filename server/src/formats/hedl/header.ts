/** Reads the directives, up to the `---`. */
import { safeFix, unsafeFix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import {
  Char,
  insertion,
  lineEndingOf,
  nextLineStart,
  skipBlanks,
  skipBlanksBack,
  type Span,
} from '../../syntax/text.js'

import { NOT_FOUND, findChar } from '../shared/scan.js'
import { readAliasDeclaration, readCount, readNest, readSchema } from './declarations.js'
import { directiveNamed, isExtension, type Directive, type DirectiveKind } from './directives.js'
import type { LineCursor } from './line-cursor.js'
import type { Model } from './model.js'
import { reportMissingHeader, reportMissingLines, reportUnknownDirective } from './recovery/header.js'

const NAME = /%([\w-]*)/y

/** The name of the directive at `start`, without its `%`. */
export function directiveNameAt(text: string, start: number): string | undefined {
  NAME.lastIndex = start
  return NAME.exec(text)?.[1]
}

export class HeaderReader {
  private readonly text: string
  private readonly seen = new Set<DirectiveKind>()
  private first: Span | undefined
  private version: Span | undefined
  /** A line that could not be read may be the one that seems to be missing. */
  private brokenLines = 0
  private followsFailure = false

  constructor(
    private readonly model: Model,
    private readonly line: LineCursor,
  ) {
    this.text = model.text
  }

  /** Reads the lines before `model.headerEnd`. Returns false if there are none, and the header is reported missing. */
  read(hasSeparator: boolean): boolean {
    const { model, line } = this
    for (; !line.done && line.start < model.headerEnd; line.advance()) {
      line.takeComments(model.tree)
      const comment = line.commentStart(line.start)
      this.first ??= { start: line.lineStart, end: line.end }
      const failures = model.failures
      this.readDirective(line.start, skipBlanksBack(this.text, line.start, comment))
      this.followsFailure = model.failures > failures
      if (this.followsFailure) model.noteBrokenDirective(line.start, line.end)
      line.takeComment(model.tree, comment)
    }
    line.takeComments(model.tree)
    const { seen, first, version, brokenLines } = this
    if (first || hasSeparator) reportMissingLines(model, line, { seen, first, version, brokenLines })
    else reportMissingHeader(model, line)
    return this.first !== undefined
  }

  private readDirective(start: number, end: number): void {
    const { model, text } = this
    const name = directiveNameAt(text, start)
    const directive = directiveNamed(name ?? '')
    if (name === undefined || !(directive || isExtension(name))) return this.reportUnknown(name, start, end)
    const nameEnd = start + 1 + name.length
    const hasColon = text.charCodeAt(nameEnd) === Char.Colon
    const payload = skipBlanks(text, hasColon ? nameEnd + 1 : nameEnd, end)
    const failures = model.failures
    if (
      !hasColon &&
      findChar(text, Char.Colon, nameEnd, Math.min(end, nameEnd + 5)) !== NOT_FOUND &&
      payload === nameEnd
    ) {
      // The name goes on, with a character that no name has.
      return this.reportUnknown(name, start, end)
    }
    model.tree.open(Kind.Directive, start)
    model.tree.leaf(Kind.Key, start, nameEnd)
    if (!hasColon) {
      const edit = { start: nameEnd, end: payload, text: name === directive?.short ? ':' : ': ' }
      const fixes = nameEnd < payload ? [safeFix('Add the colon', edit)] : []
      model.fail(start, nameEnd, 'A colon must follow the name of a directive.', fixes)
      model.muteThrough(end)
    } else if (name !== directive?.short) {
      this.checkLongName(directive, start, nameEnd, payload, end)
    }
    if (directive) this.checkPlace(directive, start, nameEnd)
    else model.problems.warning('nonstandard', start, nameEnd, 'This is an extension. Parsers skip the whole line.')
    if (directive && !this.readPayload(directive, payload, end)) {
      model.skip(payload, end)
      if (end - payload > 4) this.brokenLines++
      const span = payload < end ? { start: payload, end } : { start, end }
      if (model.failures === failures) model.fail(span.start, span.end, `Write this as in ${example(directive, name)}.`)
    }
    model.tree.close(end)
  }

  private reportUnknown(name: string | undefined, start: number, end: number): void {
    this.brokenLines++
    reportUnknownDirective(this.model, name, { start, end }, this.followsFailure)
  }

  private checkLongName(
    directive: Directive | undefined,
    start: number,
    colon: number,
    payload: number,
    end: number,
  ): void {
    const { model, text } = this
    if (directive?.inVersion1 && model.dialect.isVersion2) {
      const short = `%${directive.short}`
      model.fail(start, colon, `The reference parser rejects this name in HEDL 2.0, where it is ${short}.`, [
        safeFix(`Change to ${short}`, { start, end: payload, text: `${short}:` }),
      ])
    } else if (text.charCodeAt(colon + 1) !== Char.Space && payload < end) {
      model.fail(colon, colon + 1, `A space must follow the colon of ${text.slice(start, colon)}.`, [
        safeFix('Add the space', insertion(colon + 1, ' ')),
      ])
      model.muteThrough(end)
    }
  }

  private checkPlace({ kind, isSingle }: Directive, start: number, end: number): void {
    const { model, text, line, first } = this
    const whole = { start: line.lineStart, end: nextLineStart(text, start), text: '' }
    if (isSingle && this.seen.has(kind)) {
      const message = `The reference parser takes ${text.slice(start, end)} only once.`
      model.problems.error('conflicting-declaration', start, end, message, [unsafeFix('Remove this line', whole)])
    } else if (kind === 'version' && first!.start < line.lineStart && this.brokenLines === 0) {
      const moved = insertion(first!.start, text.slice(line.start, line.end) + lineEndingOf(text))
      model.fail(start, end, 'The version must be the first directive.', [safeFix('Move it to the top', moved, whole)])
    } else if (model.dialect.isVersion2 && (kind === 'null' || kind === 'quote')) {
      const isLate = [...this.seen].some((other) => other !== 'version' && other !== 'null')
      const message = 'By the specification, a header starts with %V, %NULL and %QUOTE, in that order.'
      if (isLate) model.problems.warning('nonstandard', start, end, message)
    }
    if (kind === 'version') this.version ??= { start, end: line.end }
    this.seen.add(kind)
  }

  private readPayload({ kind }: Directive, start: number, end: number): boolean {
    const { model } = this
    if (start === end) return false
    if (kind === 'schema') return readSchema(model, start, end)
    if (kind === 'nest') return readNest(model, start, end)
    if (kind === 'alias') return readAliasDeclaration(model, start, end)
    if (kind === 'count') return readCount(model, start, end)
    const payload = this.text.slice(start, end)
    if (kind === 'mode') return /^(?:strict|lenient)$/i.test(payload)
    if (kind === 'prompt') return /^".*"$/s.test(payload)
    return kind === 'version' ? this.readVersion(payload, start, end) : this.readCharacter(kind, payload, start, end)
  }

  private readVersion(version: string, start: number, end: number): boolean {
    const { model } = this
    if (!/^(?:0|[1-9]\d{0,8})\.(?:0|[1-9]\d{0,8})$/.test(version)) {
      const text = model.dialect.isVersion2 ? '2.0' : '1.0'
      if (version.length > 6) this.brokenLines++
      const fixes = version.length > 6 ? [] : [unsafeFix(`Change to ${text}`, { start, end, text })]
      model.fail(start, end, 'A version is two whole numbers without leading zeros, such as 2.0.', fixes)
    } else if (parseInt(version) > 2) {
      model.problems.warning('nonstandard', start, end, `HEDL ${version} is not known. The file is read as 2.0.`)
    }
    return true
  }

  private readCharacter(kind: DirectiveKind, character: string, start: number, end: number): boolean {
    const { model, text } = this
    if (/^"[ \t]*#/.test(character)) {
      const comment = text.indexOf('#', start)
      const moved = insertion(this.line.lineStart, text.slice(comment, end) + lineEndingOf(text))
      model.fail(comment, end, 'The quote hides this comment, and the reference parser rejects the line.', [
        safeFix('Move the comment above', moved, { start: start + 1, end, text: '' }),
      ])
      return true
    }
    if (!/^.$/u.test(character)) return false
    if (kind === 'null') model.dialect = { ...model.dialect, nullText: character }
    if (character === (kind === 'null' ? '~' : '"')) return true
    const message =
      kind === 'null'
        ? 'The specification allows only ~ for null. The reference parser takes this one, though not inside (…) lists.'
        : 'The specification allows only " for quotes, and the reference parser still reads strings by that.'
    model.problems.warning('nonstandard', start, end, message)
    return true
  }
}

function example({ kind, short }: Directive, name: string): string {
  const examples: Record<DirectiveKind, string> = {
    version: '2.0',
    null: '~',
    quote: '"',
    schema: 'Boat: [id, name]',
    nest: 'Boat > Crew',
    alias: '%home: "North quay"',
    count: 'Boat.total=4',
    mode: 'strict',
    prompt: '"Answer briefly."',
  }
  return name === short ? `%${name}:${examples[kind].replace(/ (?!quay)/g, '')}` : `%${name}: ${examples[kind]}`
}
