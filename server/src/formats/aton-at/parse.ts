import { tokenText, type Walk } from '../../data/meaning.js'
import { safeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { Char, contentStart, lineEndAt, nextLineStart, type Span } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { readJsonValue } from '../shared/json-family/json.js'
import { nearestFixes } from '../shared/nearest.js'
import { EXPLANATIONS, ROLES, scanControl, trimmed, type Control, type OpenObject } from './controls.js'
import { Recovery } from './recovery.js'
import { TYPES, addValue, decodeValue, type ValueType } from './values.js'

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
  private readonly recovery: Recovery

  constructor(private readonly parsing: Parsing) {
    const { tree, meaning } = parsing
    this.text = parsing.text
    this.recovery = new Recovery(parsing, this.objects)
    meaning.decode = (node) => decodeValue(tree, node)
    meaning.emit = (node, walk) => this.emit(node, walk)
    meaning.explain = (node) => {
      const role = tree.kind(node) === Kind.Directive ? ROLES.get(tree.source(node + 1).toUpperCase()) : undefined
      return role && EXPLANATIONS[role]
    }
    meaning.pathSteps = (node) => {
      const name = tree.kind(node) === Kind.Member ? tokenText(parsing, node + 1) : undefined
      const namesakes = name === undefined ? undefined : this.repeats.get(tree.parent(node))?.get(name)
      return namesakes && namesakes.length > 1 ? [name!, namesakes.indexOf(node)] : undefined
    }
  }

  readDocument(): void {
    const { text, objects } = this
    const { tree } = this.parsing
    objects.push({ node: tree.open(Kind.Object, contentStart(text)), membersByName: new Map() })
    for (let start = contentStart(text); start < text.length; start = nextLineStart(text, start))
      this.readLine(start, lineEndAt(text, start))
    this.closeProperty()
    this.recovery.reportUnclosed()
  }

  private readLine(start: number, end: number): void {
    const { text, recovery } = this
    if (text.charCodeAt(start) !== Char.At) return this.readText(start, end)
    recovery.endIndentedRun()
    const line = text.slice(start, end)
    const colon = line.indexOf(':')
    const second = line.charCodeAt(1)
    // Most lines are such a property, and need none of the patterns below.
    if (colon > 1 && second >= Char.LowerA && second <= Char.LowerZ) return this.openProperty(start, start + colon, end)
    const attempt = recovery.tryReportControl(line, start)
    if (attempt) return this.readControl(attempt)
    if (/^@+(?:\s|$)|^@@@/.test(line)) return this.addComment(trimmed(text, start, end))
    if (/^@@[a-z]/i.test(line)) return this.readControl(scanControl(text, trimmed(text, start, end)))
    if (colon > 1 && line[1] !== '@') return this.openProperty(start, start + colon, end)
    this.addComment(trimmed(text, start, end))
    recovery.reportDroppedLine(start, end)
  }

  private readText(start: number, end: number): void {
    const { text, property, recovery } = this
    const content = trimmed(text, start, end)
    if (content.start === content.end) return
    recovery.checkForLostMark(start, end, property?.value)
    if (property) {
      const { value } = property
      property.value = { start: value.start < value.end ? value.start : content.start, end: content.end }
      return
    }
    // Without its indentation, free text could start with "@" and mean something.
    this.addComment({ start, end: content.end })
    recovery.checkForIndentedData(start, content)
  }

  private addComment(comment: Span): void {
    if (this.property) this.property.comments.push(comment)
    else this.parsing.tree.leaf(Kind.Comment, comment.start, comment.end)
  }

  private openProperty(start: number, colon: number, end: number): void {
    this.closeProperty()
    const key = trimmed(this.text, start + 1, colon)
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
    this.recovery.checkColon(key, colon, end)
    const value = trimmed(this.text, colon + 1, end)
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

  private readControl(control: Control): void {
    const { objects, recovery } = this
    const { tree } = this.parsing
    const { role, word, label } = control
    this.closeProperty()
    if (role === 'opener') return this.openObject(control)
    if (role === 'closer' && recovery.tryReportForgottenCloser(control)) this.closeObject()
    tree.open(Kind.Directive, control.start)
    tree.leaf(Kind.Key, word.start, word.end)
    tree.close(control.end)
    if (role === 'type') this.readType(control, label)
    else if (!role) recovery.reportUnknownWord(control)
    else if (!recovery.tryReportSurplusCloser(control)) {
      recovery.checkLabel(control, objects.at(-1)!)
      this.closeObject()
    }
  }

  private openObject({ start, end, label }: Control): void {
    const { tree, problems } = this.parsing
    if (label.start === label.end)
      problems.error('syntax', start, end, 'An object needs a name, as in "@@BEGIN: boat".')
    const name = this.openMember(start, label)
    this.objects.push({ node: tree.open(Kind.Object, end), opener: { start, end, name }, membersByName: new Map() })
  }

  private closeObject(): void {
    const { tree } = this.parsing
    this.objects.pop()
    // The object, then its member.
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
}
