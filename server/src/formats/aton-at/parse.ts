import { tokenText, type Walk } from '../../data/meaning.js'
import { safeFix, unsafeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import {
  Char,
  contentStart,
  insertion,
  lineEndAt,
  lineEndingOf,
  nextLineStart,
  type Edit,
  type Span,
} from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { readJsonValue } from '../shared/json-family/json.js'
import { nearestFixes, nearestNames } from '../shared/nearest.js'
import { TYPES, addValue, decodeValue, type ValueType } from './values.js'

const OPENS = 'Opens an object, which is stored under the name that follows.'
const CLOSES = 'Closes the open object. A label, if there is one, must be the name that opened it.'
const EXPLANATIONS: Record<string, string> = {
  BEGIN: OPENS,
  START: OPENS,
  END: CLOSES,
  STOP: CLOSES,
  TYPE: 'Sets how later properties of this name are read, at any depth: as String, Number, Integer or JSON.',
}

interface OpenObject {
  readonly node: NodeId
  /** The `@@BEGIN` line and its name. The root has neither. */
  readonly opener?: Span & { readonly name: string }
  readonly membersByName: Map<string, NodeId[]>
}

/** A property whose text may go on. `value` is without its outer whitespace. */
interface OpenProperty {
  readonly type: ValueType
  value: Span
  /** Comment lines since the property began. */
  readonly comments: Span[]
}

export function parseAtonAt(parsing: Parsing): void {
  new Parser(parsing).readDocument()
}

class Parser {
  private readonly text: string
  private readonly objects: OpenObject[] = []
  private readonly types = new Map<string, ValueType>()
  /** For objects that use a name more than once, which makes an array. */
  private readonly repeats = new Map<NodeId, OpenObject['membersByName']>()
  private property: OpenProperty | undefined
  /** The edits that bring the present run of indented `@` lines to the margin. */
  private outdents: Edit[] | undefined
  /** Openers less closers in the whole file, counted at the first slip. It tells which of the two went wrong. */
  private balance: number | undefined

  constructor(private readonly parsing: Parsing) {
    const { tree, meaning } = parsing
    this.text = parsing.text
    meaning.decode = (node) => decodeValue(tree, node)
    meaning.emit = (node, walk) => this.emit(node, walk)
    meaning.explain = (node) =>
      tree.kind(node) === Kind.Directive ? EXPLANATIONS[tree.source(node + 1).toUpperCase()] : undefined
    meaning.pathSteps = (node) => {
      const name = tree.kind(node) === Kind.Member ? tokenText(parsing, node + 1) : undefined
      const namesakes = name === undefined ? undefined : this.repeats.get(tree.parent(node))?.get(name)
      return namesakes && namesakes.length > 1 ? [name!, namesakes.indexOf(node)] : undefined
    }
  }

  readDocument(): void {
    const { text, objects } = this
    const { tree, problems } = this.parsing
    objects.push({ node: tree.open(Kind.Object, contentStart(text)), membersByName: new Map() })
    for (let start = contentStart(text); start < text.length; start = nextLineStart(text, start))
      this.readLine(start, lineEndAt(text, start))
    this.closeProperty()
    for (const { opener } of objects) {
      if (!opener) continue
      const ending = lineEndingOf(text)
      const closer = `${text.endsWith('\n') ? '' : ending}@@END${ending}`
      const message = `${quote(opener.name)} is never closed, so it takes in the rest of the file. Close it with "@@END".`
      problems.warning(
        'nonstandard',
        opener.start,
        opener.end,
        message,
        opener === objects.at(-1)!.opener
          ? [safeFix('Close it at the end of the file', insertion(text.length, closer))]
          : [],
      )
    }
  }

  private readLine(start: number, end: number): void {
    const { text, property } = this
    if (text.charCodeAt(start) !== Char.At) {
      const content = this.trimmed(start, end)
      if (content.start === content.end) return
      // Without its indentation, free text could start with "@" and mean something.
      if (!property) return this.readFreeText(start, content)
      property.value = {
        start: property.value.start < property.value.end ? property.value.start : content.start,
        end: content.end,
      }
      return
    }
    this.outdents = undefined
    const line = text.slice(start, end)
    const colon = line.indexOf(':')
    if (/^@+(?:\s|$)|^@@@/.test(line)) return this.addComment(this.trimmed(start, end))
    if (/^@@[a-z]/i.test(line)) return this.readControl(this.trimmed(start, end))
    if (colon > 1 && line[1] !== '@') return this.openProperty(start, start + colon, end)
    this.addComment(this.trimmed(start, end))
    const message =
      'This line is dropped: a property needs a name and a colon. For text, write \\@; for a comment, put a space after the "@".'
    const [lead, name] = /^(@\w+)(?:[ \t]*=[ \t]*|[ \t]+|$)/.exec(line) ?? []
    const colonFix = name && unsafeFix('Add the colon', { start, end: start + lead!.length, text: `${name}: ` })
    const commentFix = { ...safeFix('Make it a comment', insertion(start, '@ ')), safe: !colonFix }
    this.parsing.problems.warning(
      'swallowed-text',
      start,
      end,
      message,
      colonFix ? [colonFix, commentFix] : [commentFix],
    )
  }

  private readFreeText(lineStart: number, { start, end }: Span): void {
    this.addComment({ start: lineStart, end })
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

  private get missingClosers(): number {
    const count = (words: string): number =>
      this.text.match(new RegExp(`^\ufeff?@@(?:${words})[ \t]*(?::|$)`, 'gim'))?.length ?? 0
    return (this.balance ??= count('BEGIN|START') - count('END|STOP'))
  }

  private addComment(comment: Span): void {
    if (this.property) this.property.comments.push(comment)
    else this.parsing.tree.leaf(Kind.Comment, comment.start, comment.end)
  }

  private openProperty(start: number, colon: number, end: number): void {
    this.closeProperty()
    const key = this.trimmed(start + 1, colon)
    const name = this.openMember(start, key)
    if (key.end < colon) {
      const blank = { start: key.end, end: colon, text: '' }
      this.parsing.problems.warning(
        'reference-misread',
        key.end,
        colon,
        'The reference decoder keeps this blank in the name.',
        [safeFix('Remove it', blank)],
      )
    }
    const value = this.trimmed(colon + 1, end)
    this.property = {
      type: this.types.get(name) ?? 'string',
      value: value.start < value.end ? value : { start: colon + 1, end: colon + 1 },
      comments: [],
    }
  }

  private closeProperty(): void {
    const { property, parsing } = this
    if (!property) return
    const { type, value, comments } = property
    this.property = undefined
    for (const comment of comments) if (comment.start < value.start) this.addComment(comment)
    addValue(
      parsing,
      type,
      value,
      comments.filter(({ start }) => value.start < start && start < value.end),
    )
    parsing.tree.close()
    for (const comment of comments) if (comment.start >= value.end) this.addComment(comment)
  }

  private openMember(start: number, key: Span): string {
    const { tree } = this.parsing
    const { node, membersByName } = this.objects.at(-1)!
    const name = this.text.slice(key.start, key.end)
    const member = tree.open(Kind.Member, start)
    tree.leaf(Kind.Key, key.start, key.end)
    const namesakes = membersByName.get(name)
    if (namesakes) {
      namesakes.push(member)
      tree.addFlag(node, Flag.Derived)
      this.repeats.set(node, membersByName)
    } else {
      membersByName.set(name, [member])
    }
    return name
  }

  private readControl(line: Span): void {
    const { text } = this
    const { tree } = this.parsing
    this.closeProperty()
    const source = text.slice(line.start, line.end)
    const colon = source.includes(':') ? line.start + source.indexOf(':') : line.end
    const word = this.trimmed(line.start + 2, colon)
    const label = this.trimmed(Math.min(colon + 1, line.end), line.end)
    const explanation = EXPLANATIONS[text.slice(word.start, word.end).toUpperCase()]
    if (explanation === OPENS) return this.openObject(line, label)
    const openerEnd = explanation ? undefined : this.reportUnknownWord(word)
    if (openerEnd) return this.openObject(line, colon < line.end ? label : { start: openerEnd, end: line.end })
    if (explanation === CLOSES) this.closeForgotten(line, label)
    tree.open(Kind.Directive, line.start)
    tree.leaf(Kind.Key, word.start, word.end)
    tree.close(line.end)
    if (explanation === CLOSES) this.closeObject(line, label)
    else if (explanation) this.readType(line, label)
  }

  private openObject(line: Span, label: Span): void {
    const { tree, problems } = this.parsing
    if (label.start === label.end)
      problems.error('syntax', line.start, line.end, 'An object needs a name, as in "@@BEGIN: boat".')
    const name = this.openMember(line.start, label)
    this.objects.push({ node: tree.open(Kind.Object, line.end), opener: { ...line, name }, membersByName: new Map() })
  }

  /** Returns where the word proper ends, if the line has to be an opener since a closer would lack one. */
  private reportUnknownWord(span: Span): number | undefined {
    const { problems } = this.parsing
    const [lead, written = ''] = /^([a-z]+)[ \t=]*/i.exec(this.text.slice(span.start, span.end))!
    const words = Object.keys(EXPLANATIONS)
    const meant = words.find((word) => word === written.toUpperCase()) ?? nearestNames(written, words)[0]
    const end = span.start + lead.length
    const text = end < span.end ? `${meant}: ` : `${meant}`
    const closesNothing = meant && EXPLANATIONS[meant] === CLOSES && this.objects.length === 1
    const lacksName =
      meant &&
      EXPLANATIONS[meant] === OPENS &&
      end === span.end &&
      !/^[ \t]*:[ \t]*\S/.test(this.text.slice(end, end + 100))
    const fixes =
      meant && !closesNothing && !lacksName
        ? [unsafeFix(`Change to "@@${meant}:"`, { start: span.start, end, text })]
        : []
    if (meant && EXPLANATIONS[meant] === OPENS && this.missingClosers < 0) {
      this.balance = this.missingClosers + 1
      problems.error('syntax', span.start, span.end, `An object opens with "@@${meant}:" and its name.`, fixes)
      return end
    }
    const message =
      'This control word is ignored. The known ones are BEGIN, START, END, STOP and TYPE, with a colon before a name.'
    problems.warning('nonstandard', span.start, span.end, message, fixes)
    return undefined
  }

  /** A closer that names the object around the open one shows that the open one lacks its own. */
  private closeForgotten(line: Span, label: Span): void {
    const { objects, text } = this
    const { tree, problems } = this.parsing
    const { opener } = objects.at(-1)!
    const name = text.slice(label.start, label.end)
    if (!opener || !name || name === opener.name || name !== objects.at(-2)?.opener?.name || this.missingClosers <= 0)
      return
    this.balance = this.missingClosers - 1
    const fix = unsafeFix('Close it', insertion(line.start, `@@END: ${opener.name}${lineEndingOf(text)}`))
    const message = `${quote(opener.name)} is still open where ${quote(name)} ends. Close it with "@@END".`
    problems.error('syntax', opener.start, opener.end, message, [fix])
    objects.pop()
    tree.close()
    tree.close()
  }

  private closeObject(line: Span, label: Span): void {
    const { tree, problems } = this.parsing
    const { opener } = this.objects.at(-1)!
    if (!opener) {
      const removal = { start: line.start, end: nextLineStart(this.text, line.start), text: '' }
      return problems.error('syntax', line.start, line.end, 'No object is open here.', [
        unsafeFix('Remove the line', removal),
      ])
    }
    const name = this.text.slice(label.start, label.end)
    if (name !== '' && name !== opener.name) {
      const message = `The open object is ${quote(opener.name)}, not ${quote(name)}.`
      problems.error('syntax', label.start, label.end, message, [
        unsafeFix(`Change to ${quote(opener.name)}`, { ...label, text: opener.name }),
      ])
    }
    this.objects.pop()
    tree.close()
    tree.close()
  }

  private readType(line: Span, label: Span): void {
    const [name = '', typeName = '', ...rest] = this.text
      .slice(label.start, label.end)
      .split(':')
      .map((part) => part.trim())
    const type = TYPES.find((known) => known === typeName.toLowerCase())
    if (type && rest.length === 0) this.types.set(name, type)
    else
      this.parsing.problems.warning(
        'nonstandard',
        line.start,
        line.end,
        'This line is ignored. Write "@@TYPE:name:T", where T is String, Number, Integer or JSON.',
        rest.length > 0
          ? []
          : nearestFixes(typeName, ['String', 'Number', 'Integer', 'JSON'], {
              start: label.end - typeName.length,
              end: label.end,
            }),
      )
  }

  private emit(node: NodeId, walk: Walk): void {
    const { sink } = walk
    const membersByName = this.repeats.get(node)
    if (!membersByName) return walk.replay(readJsonValue(decodeValue(this.parsing.tree, node)) ?? null, node)
    sink.startObject(node)
    for (const [name, members] of membersByName) {
      sink.key(name, members[0]! + 1)
      if (members.length > 1) sink.startArray(members[0]!)
      for (const member of members) walk.value(member)
      if (members.length > 1) sink.endArray()
    }
    sink.endObject()
  }

  private trimmed(start: number, end: number): Span {
    const rest = this.text.slice(start, end).trimStart()
    return { start: end - rest.length, end: end - rest.length + rest.trimEnd().length }
  }
}
