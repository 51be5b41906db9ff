/** Lines that were meant as properties or controls, and openers and closers that do not pair up. */
import { onlyIfAsked, safeFix, unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { insertion, lineEndingOf, lineStartAt, nextLineStart, type Edit, type Span } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { tryDoubtColonInText } from '../shared/lost-colon.js'
import { nearestNames } from '../shared/nearest.js'
import { ROLES, trimmed, type Control, type OpenObject } from './controls.js'

const ATTEMPTED_CONTROL = /^(@{1,3})([a-z]+)([ \t]*[:=][ \t]*|[ \t]+|$)/i
const MOST_PLACES_OFFERED = 3

export class Recovery {
  private readonly text: string
  /** The edits that bring the present run of indented `@` lines to the margin. */
  private outdents: Edit[] | undefined
  /** Openers less closers in the whole file, counted at the first slip. It tells which of the two went wrong. */
  private balance: number | undefined

  constructor(
    private readonly parsing: Parsing,
    private readonly objects: readonly OpenObject[],
  ) {
    this.text = parsing.text
  }

  private get missingClosers(): number {
    const count = (words: string): number =>
      this.text.match(new RegExp(`^\ufeff?@@(?:${words})[ \t]*(?::|$)`, 'gim'))?.length ?? 0
    return (this.balance ??= count('BEGIN|START') - count('END|STOP'))
  }

  /** A misspelt opener or closer is read as one only if the others do not pair up without it. */
  tryReportControl(line: string, start: number): Control | undefined {
    if (!/^@(?:@|BEGIN|START|END|STOP)/.test(line)) return undefined
    const [lead, marks = '', written = '', separator = ''] = ATTEMPTED_CONTROL.exec(line) ?? []
    if (!lead) return undefined
    const label = trimmed(this.text, start + lead.length, start + line.length)
    const name = this.text.slice(label.start, label.end)
    const isKnown = ROLES.has(written.toUpperCase())
    if (isKnown && marks === '@@' && (name === '' || separator.includes(':'))) return undefined
    const meant = marks === '@@' ? meantWord(written) : written
    const role = ROLES.get(meant ?? '')
    const openName = this.objects.at(-1)!.opener?.name
    const opens = role === 'opener' && this.missingClosers < 0
    const closes = role === 'closer' && openName !== undefined && (name || openName) === openName
    if (!opens && !(closes && this.missingClosers > 0)) return undefined
    this.balance = this.missingClosers + (opens ? 1 : -1)
    const word = { start: start + marks.length, end: start + marks.length + written.length }
    const message = opens ? `An object opens with "@@${meant}:" and its name.` : `An object closes with "@@${meant}".`
    const edit = { start, end: start + lead.length, text: `@@${meant}${name && ': '}` }
    const fixes = opens && !name ? [] : [unsafeFix(`Change to "${edit.text.trim()}"`, edit)]
    this.parsing.problems.error('syntax', marks === '@@' ? word.start : start, word.end, message, fixes)
    const end = name ? label.end : word.end
    return { start, end, role, word, label: name ? label : { start: end, end } }
  }

  reportUnknownWord({ start, word, label }: Control): void {
    const { text } = this
    const [lead, written = ''] = /^([a-z]+)[ \t=]*/i.exec(text.slice(word.start, word.end))!
    const meant = meantWord(written)
    const end = word.start + lead.length
    const hasLabel = label.start < label.end
    // With the others in pairs, one more opener or closer would be an error.
    const fixes: Fix[] =
      meant === 'TYPE'
        ? [unsafeFix('Change to "@@TYPE:"', { start: word.start, end, text: end < word.end ? 'TYPE:' : 'TYPE' })]
        : []
    if (hasLabel && (!meant || written === written.toLowerCase()))
      fixes.push(unsafeFix('Make it a property', { start, end: start + 1, text: '' }))
    const message =
      'This control word is ignored. The known ones are BEGIN, START, END, STOP and TYPE, with a colon before a name.'
    this.parsing.problems.doubt('nonstandard', word.start, word.end, message, fixes)
  }

  reportDroppedLine(start: number, end: number): void {
    const message =
      'This line is dropped: a property needs a name and a colon. For text, write \\@; for a comment, put a space after the "@".'
    const [lead, name] = /^(@\w+)(?:[ \t]*[=：][ \t]*|[ \t]+|$)/.exec(this.text.slice(start, end)) ?? []
    const colonFix = name && unsafeFix('Add the colon', { start, end: start + lead!.length, text: `${name}: ` })
    this.parsing.problems.warning('swallowed-text', start, end, message, [
      colonFix || onlyIfAsked(safeFix('Make it a comment', insertion(start, '@ '))),
    ])
  }

  /** A property's colon may be doubled, or lost so that one in the value stands in for it. */
  checkColon(key: Span, colon: number, end: number): void {
    const { text } = this
    if (text[colon + 1] === ':' && /^\s?$/.test(text.slice(colon + 2, Math.min(end, colon + 3))))
      return this.reportDoubledColon(colon)
    tryDoubtColonInText(this.parsing, key, colon)
  }

  private reportDoubledColon(colon: number): void {
    const message = 'This second colon is part of the value. Remove it, or put a blank before it.'
    this.parsing.problems.warning('swallowed-text', colon + 1, colon + 2, message, [
      unsafeFix('Remove the colon', { start: colon + 1, end: colon + 2, text: '' }),
      onlyIfAsked(safeFix('Put a blank before it', insertion(colon + 1, ' '))),
    ])
  }

  /** One `name: text` between lines that start with "@" has lost its own. In a longer text it is only text. */
  checkForLostMark(start: number, end: number, value: Span | undefined): void {
    const { text } = this
    const next = text[nextLineStart(text, end)] ?? '@'
    if (!'@\r\n'.includes(next) || !/^[a-z_]\w*: +\S/.test(text.slice(start, Math.min(end, start + 100)))) return
    const above = lineStartAt(text, Math.max(0, start - 1))
    if (above < start && (text[above] !== '@' || (value && value.start === value.end))) return
    const outcome = value ? 'part of the value above it' : 'a comment'
    const message = `This line is ${outcome}, since a property starts with "@".`
    this.parsing.problems.warning('swallowed-text', start, end, message, [
      unsafeFix('Add the "@"', insertion(start, '@')),
    ])
  }

  checkForIndentedData(lineStart: number, { start, end }: Span): void {
    if (!/^@(?:\w+:|@[a-z])/i.test(this.text.slice(start, end))) return
    if (!this.outdents) {
      const isCloser = /^@@(?:END|STOP)/i.test(this.text.slice(start, end))
      if (isCloser && this.objects.length === 1) return
      const message = 'An indented line is a comment here, so this is no data. Start it at the margin.'
      const fix = { title: 'Remove the indentation', safe: false, edits: (this.outdents = []) }
      this.parsing.problems.warning('swallowed-text', start, end, message, [fix])
    }
    this.outdents.push({ start: lineStart, end: start, text: '' })
  }

  endIndentedRun(): void {
    this.outdents = undefined
  }

  /** A closer that names the object around the open one shows that the open one lacks its own. */
  tryReportForgottenCloser({ start, label }: Control): boolean {
    const { objects, text } = this
    const object = objects.at(-1)!
    const { opener } = object
    const name = text.slice(label.start, label.end)
    if (!opener || !name || name === opener.name || name !== objects.at(-2)?.opener?.name || this.missingClosers <= 0)
      return false
    this.balance = this.missingClosers - 1
    const message = `${quote(opener.name)} is still open where ${quote(name)} ends. Close it with "@@END".`
    this.parsing.problems.error('syntax', opener.start, opener.end, message, () => this.closingFixes(object, start))
    return true
  }

  /** Where no object is open, or the closer repeats the name of one that has just been closed. */
  tryReportSurplusCloser({ start, end, label }: Control): boolean {
    const { text } = this
    const { tree, problems } = this.parsing
    const { opener, membersByName } = this.objects.at(-1)!
    const name = text.slice(label.start, label.end)
    const namesake = membersByName.get(name)?.at(-1)
    const closedBefore =
      namesake !== undefined && tree.kind(namesake + 2) === Kind.Object ? tree.end(namesake) : undefined
    if (opener && (closedBefore === undefined || name === opener.name || this.missingClosers >= 0)) return false
    this.balance = this.missingClosers + 1
    const fixes = [unsafeFix('Remove the line', { start, end: nextLineStart(text, start), text: '' })]
    const reopening = closedBefore === undefined ? start : nextLineStart(text, closedBefore)
    if (reopening < start)
      fixes.unshift(
        unsafeFix(`Open another ${quote(name)}`, insertion(reopening, `@@BEGIN: ${name}${lineEndingOf(text)}`)),
      )
    problems.error('syntax', start, end, opener ? `No ${quote(name)} is open here.` : 'No object is open here.', fixes)
    return true
  }

  checkLabel({ label }: Control, { opener }: OpenObject): void {
    const name = this.text.slice(label.start, label.end)
    if (!opener || name === '' || name === opener.name) return
    const ownLabel = { start: opener.end - opener.name.length, end: opener.end }
    this.parsing.problems.error(
      'syntax',
      label.start,
      label.end,
      `The open object is ${quote(opener.name)}, not ${quote(name)}.`,
      [
        // The closer's label is no data, so that is the one to change, unless the opener's has a slip in it.
        opener.name.includes(name) && /[^\w .-]/.test(opener.name)
          ? unsafeFix(`Name it ${quote(name)}`, { ...ownLabel, text: opener.name.startsWith(':') ? ` ${name}` : name })
          : unsafeFix(`Change to ${quote(opener.name)}`, { ...label, text: opener.name }),
      ],
    )
  }

  /** At the end of the file. */
  reportUnclosed(): void {
    const { objects, text } = this
    for (const object of objects) {
      if (!object.opener) continue
      const { name, start, end } = object.opener
      const message = `${quote(name)} is never closed, so it takes in the rest of the file. Close it with "@@END".`
      this.parsing.problems.doubt('nonstandard', start, end, message, () =>
        object === objects.at(-1) ? this.closingFixes(object, text.length) : [],
      )
    }
  }

  /** It may end at `last`, or before an object in it. One of its own name is the next record. */
  private closingFixes({ opener, membersByName }: OpenObject, last: number): Fix[] {
    const { text } = this
    const { tree } = this.parsing
    const ending = lineEndingOf(text)
    const closeAt = (offset: number, title: string): Fix =>
      unsafeFix(title, insertion(offset, `${text[offset - 1] === '\n' ? '' : ending}@@END: ${opener!.name}${ending}`))
    const closeBefore = (member: NodeId): Fix =>
      closeAt(tree.start(member), `Close it before ${quote(tree.source(member + 1))}`)
    const inner = [...membersByName.values()].map(([first]) => first!).filter((id) => tree.kind(id + 2) === Kind.Object)
    const nextRecord = inner.find((member) => tree.source(member + 1) === opener!.name)
    if (nextRecord !== undefined) return [closeBefore(nextRecord)]
    const atEnd = closeAt(last, last === text.length ? 'Close it at the end of the file' : 'Close it')
    return [atEnd, ...inner.slice(0, MOST_PLACES_OFFERED).map(closeBefore)]
  }
}

function meantWord(written: string): string | undefined {
  const word = written.toUpperCase()
  return ROLES.has(word) ? word : nearestNames(written, ROLES.keys())[0]
}
