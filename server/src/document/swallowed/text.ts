/** Bare strings that took in a comment, a comma or the next member, or that a comment cut short. */
import type { Node } from '../../data/node.js'
import type { Document } from '../document.js'
import { groupBy } from '../../syntax/group-by.js'
import { isStructural } from '../../syntax/problems.js'
import { SpanSet } from '../../syntax/span-set.js'
import { isDoubt, onlyIfAsked, safeFix, unsafeFix, type Fix, type Swallowed } from '../../syntax/diagnostic.js'
import { Flag, KIND_MASK, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import {
  Char,
  bySpan,
  indentationAt,
  insertion,
  lineEndingOf,
  lineStartAt,
  skipBlanks,
  skipBlanksBack,
  type Span,
} from '../../syntax/text.js'
import type { NodeId, Tree } from '../../syntax/tree.js'
import { hasQuotesFor, quoteFix, tokensMatching } from '../tokens.js'
import { jsonAsText } from './json.js'
import { isInMarkedRow, markedRows, opensMarkedRow } from './marked-rows.js'
import { mayHoldMark, swallowedMark } from './marks.js'
import { KEEP, memberAsValue, nextMember } from './members.js'

const LITERAL = /^(?:-?\d[\d.]*|true|false|null),?$/
const COMMENT_MARKER = /(?<=^|[ \t])(?:#|\/\/)|\/\*/g
/** `#3`, `# 3` and `#fff` are part of a text. */
const NUMBER_OR_COLOUR = /^#(?:\d| \d+\b(?! [a-z])|[\da-f]{3}(?:[\da-f]{3})?\b)/i
const FEWEST_WORDS_OF_PROSE = 5

interface Findings {
  readonly shown: readonly Swallowed[]
  readonly masked: readonly Swallowed[]
}

/** Both the rule and the doubts ask, so the answer is kept. */
const found = new WeakMap<Tree, Findings>()

/** What the parser has not reported already. */
export function findSwallowedText(document: Document): readonly Swallowed[] {
  return findingsOf(document).shown
}

/** What lies under one of the parser's reports. It may be the cause of that, or a second mistake that shows later. */
export function findMaskedText(document: Document): readonly Swallowed[] {
  return findingsOf(document).masked
}

function findingsOf(document: Document): Findings {
  let findings = found.get(document.tree)
  if (findings) return findings
  const json = jsonAsText(document)
  const ofFormat = json ? [json] : (document.format.findSwallowedText?.(document, document.options) ?? [])
  const taken = spansOf(ofFormat)
  const all = json ? ofFormat : [...ofFormat, ...inspectTokens(document).filter((finding) => !taken.overlaps(finding))]
  const explained = spansOf(
    document.diagnostics
      .filter(({ code, doubted }) => isStructural(code) || code === 'swallowed-text' || doubted)
      .flatMap((other) => (other.code === 'swallowed-text' && other.doubted ? [other, other.doubted] : [other])),
  )
  const masked = all.filter((finding) => explained.overlaps(finding))
  findings = { shown: all.filter((finding) => !explained.overlaps(finding)), masked }
  found.set(document.tree, findings)
  return findings
}

function spansOf(findings: readonly (Span & { readonly doubted?: Span })[]): SpanSet {
  return new SpanSet(findings.map((finding) => finding.doubted ?? finding))
}

function inspectTokens(document: Document): Swallowed[] {
  const { tree, text } = document
  const findings: Swallowed[] = []
  const marked: Node[] = []
  // A mark too few or too many is the likely cause of whatever else is wrong on its line.
  const doubts = new SpanSet(document.diagnostics.filter(isDoubt))
  const hasOtherDoubt = ({ start }: Node): boolean =>
    document.diagnostics.length > 0 && doubts.overlaps(document.lines.line(document.lines.lineAt(start)))
  for (const id of suspects(tree)) {
    const token = document.node(id)
    if (!hasQuotesFor(document, token)) continue
    if (opensMarkedRow(tree, id)) marked.push(token)
    if (isInMarkedRow(tree, id)) continue
    const isMarked =
      token.kind !== Kind.Comment && mayHoldMark(text.charCodeAt(token.start), text.charCodeAt(token.end - 1))
    const mark = isMarked ? swallowedMark(document, token) : undefined
    const finding = mark ?? inspectText(document, token)
    if (finding && !(mark && hasOtherDoubt(token))) findings.push(finding)
  }
  const tables = groupBy(marked.sort(bySpan), (cell) => cell.parent!.parent!.id)
  return [...findings, ...Array.from(tables.values(), (cells) => markedRows(document, cells))]
}

function inspectText(document: Document, token: Node): Swallowed | undefined {
  if (token.kind === Kind.Key) return commentAsKey(document, token)
  return token.kind === Kind.Comment ? cutByComment(document, token) : swallowedByValue(document, token)
}

/** The few tokens that are worth a closer look. */
function suspects(tree: Tree): Set<NodeId> {
  const { text } = tree
  const ids = new Set<NodeId>()
  for (const marker of ['#', '//', '/*']) {
    for (const id of tokensMatching(tree, marker)) {
      const isBareKey = tree.kind(id) === Kind.Key && !tree.has(id, Flag.Quoted)
      if (isBareKey || isBareString(tree, id) || tree.kind(id) === Kind.Comment) ids.add(id)
    }
  }
  for (let id = 1; id < tree.size; id++) {
    const type = tree.type(id) & (KIND_MASK | Flag.Quoted)
    if (type !== (Kind.String as number) && type !== (Kind.Key as number)) continue
    const start = tree.start(id)
    const end = tree.end(id)
    if (start === end) continue
    const last = text.charCodeAt(end - 1)
    if (mayHoldMark(text.charCodeAt(start), last)) ids.add(id)
    else if (type === (Kind.Key as number)) continue
    else if (last === Char.Comma || (tree.kind(tree.parent(id)) === Kind.Member && holdsColon(text, start, end)))
      ids.add(id)
  }
  return ids
}

function isBareString(tree: Tree, id: NodeId): boolean {
  return (tree.type(id) & (KIND_MASK | Flag.Quoted)) === Kind.String && tree.start(id) < tree.end(id)
}

/** A colon as after a key, and not as in a URL or a time. */
function holdsColon(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    if (text.charCodeAt(at) === Char.Colon && (at + 1 === end || text.charCodeAt(at + 1) <= Char.Space)) return true
  }
  return false
}

function swallowedByValue(document: Document, value: Node): Swallowed | undefined {
  const { text } = document
  // Text that is followed by more cells, or that spans lines, was written as data.
  if (!/^[\r\n]?$/.test(text.charAt(skipBlanks(text, value.end))) || value.source.includes('\n')) return undefined
  if (value.closest(Kind.Directive, Kind.Member, Kind.Row)?.kind === Kind.Directive) return undefined
  return (
    memberAsValue(document, value) ?? nextMember(document, value) ?? comment(document, value) ?? comma(document, value)
  )
}

function comment(document: Document, value: Node): Swallowed | undefined {
  const { text, format } = document
  const offset = commentOffset(value.source)
  if (offset === undefined) return undefined
  const [start, end] = [value.start + offset, value.end]
  // After text, a "#" that touches a word is as likely to be a tag or a channel as a comment.
  const isTag =
    /^#[^\s#]/.test(text.slice(start, end)) && offset > 0 && !LITERAL.test(value.source.slice(0, offset).trim())
  const moved = (): Fix[] => {
    const cut = { start: skipBlanksBack(text, 0, start), end, text: '' }
    const words = text.slice(start, end).replace(/^(?:#|\/\/|\/\*)|\*\/$/g, '')
    const line =
      `${indentationAt(text, start)}${format.lineComment}${isTag ? '' : ' '}${words.trim()}`.trimEnd() +
      lineEndingOf(text)
    // Without its comment, a cell or item that holds nothing else would be gone.
    if (format.lineComment === undefined || (offset === 0 && value.parent?.kind !== Kind.Member)) return []
    return [unsafeFix('Move the comment to a line of its own', insertion(lineStartAt(text, start), line), cut)]
  }
  // Where nothing else would be left of the value, only padding shows that a comment is meant.
  const isPadded = offset === 0 && /[ \t]{2}$/.test(text.slice(Math.max(0, start - 2), start))
  const kept = (): Fix[] => quoteFix(document, value, KEEP).map((fix) => (isPadded || isTag ? onlyIfAsked(fix) : fix))
  return {
    start,
    end,
    message: `This is not a comment but part of the string ${quote(value.text)}. Put a comment on a line of its own, or quote the value.`,
    fixes: () => [...moved(), ...kept()],
  }
}

function commentOffset(source: string): number | undefined {
  const firstBlank = source.search(/[ \t]/)
  const firstWord = source.slice(0, Math.max(firstBlank, 0))
  const secondWord = firstBlank < 0 ? -1 : skipBlanks(source, firstBlank)
  for (const { index, 0: marker } of source.matchAll(COMMENT_MARKER)) {
    const ahead = source.slice(index, index + 16)
    const standsAlone = /^(?:#+|\/\/+|\/\*+)(?:[ \t]|$)/.test(ahead)
    if (marker === '/*') {
      // Unlike a glob, a block comment has a blank before its opener or after it, and is closed.
      const isApart = index > 0 && skipBlanksBack(source, 0, index) < index
      if (source.endsWith('*/') ? isApart || standsAlone : isApart && standsAlone) return index
    } else if (index === secondWord && LITERAL.test(firstWord)) return index
    else if (index === 0 ? standsAlone && firstBlank > 0 : !NUMBER_OR_COLOUR.test(ahead)) {
      if (standsAlone || (index === secondWord && !firstWord.startsWith(marker))) return index
    }
  }
  return undefined
}

function comma(document: Document, value: Node): Swallowed | undefined {
  const { source, end } = value
  if (!source.endsWith(',') || /^[\s,]*$/.test(source)) return undefined
  const isProse = source.split(/\s+/, FEWEST_WORDS_OF_PROSE).length === FEWEST_WORDS_OF_PROSE
  if (isProse && !hasNeighbourWithComma(value)) return undefined
  let start = end - 1
  while (/[ \t,]/.test(document.text[start - 1]!)) start--
  return {
    start: end - 1,
    end,
    message: `This comma is part of the string ${quote(value.text)}. Remove it, or quote the value.`,
    fixes: () => [unsafeFix('Remove the comma', { start, end, text: '' }), ...quoteFix(document, value, KEEP)],
  }
}

/** Someone who puts a comma after one member puts it after those around it too. */
function hasNeighbourWithComma(value: Node): boolean {
  const { tree } = value.reading
  const member = value.parent!
  if (member.kind !== Kind.Member) return false
  const { text } = tree
  let before = member.start - 1
  while (text.charCodeAt(before) <= Char.Space) before--
  const next = tree.after(member.id)
  const nextEnd = next < tree.after(tree.parent(member.id)) ? tree.end(next) : -1
  return text[before] === ',' || text[nextEnd - 1] === ',' || text[nextEnd] === ','
}

function cutByComment(document: Document, note: Node): Swallowed | undefined {
  const { tree, format } = document
  if (!isBareString(tree, note.id - 1) || tree.end(note.id - 1) !== note.start) return undefined
  const value = document.node(note.id - 1)
  // A second marker, set off by a blank, is the comment that was meant.
  const end = skipBlanksBack(tree.text, note.start, note.start + note.source.split(/[ \t](?:#|\/\/)/, 1)[0]!.length)
  const lost = tree.text.slice(note.start, end)
  const joined = (): Fix[] => {
    const quoted = format.spelling?.quoted(value.text + lost, value.parent!)
    return quoted === undefined ? [] : [unsafeFix(KEEP, { start: value.start, end, text: quoted })]
  }
  return {
    start: note.start,
    end,
    message: `A comment starts here, so the value is only ${quote(value.text)}. Quote the value, or put a blank before the comment.`,
    fixes: () => [...joined(), safeFix('Put a blank before the comment', insertion(note.start, ' '))],
  }
}

function commentAsKey({ text, format }: Document, key: Node): Swallowed | undefined {
  if (!/^(?:\/\/|\/\*[ \t])/.test(key.source)) return undefined
  const { start, end } = key
  const { lineComment } = format
  const fixes = (): Fix[] => {
    const quoted = format.spelling?.key(key.text, key.parent!) ?? key.source
    const opensLine = skipBlanks(text, lineStartAt(text, start)) === start
    const isWholeEntry = opensLine && !key.parent!.source.includes('\n')
    return [
      ...(lineComment && isWholeEntry
        ? [unsafeFix('Make it a comment', { start, end: start + 2, text: lineComment })]
        : []),
      ...(quoted === key.source ? [] : [safeFix('Quote it as a key', { start, end, text: quoted })]),
    ]
  }
  const advice = lineComment ? ` A comment starts with ${lineComment}.` : ''
  return { start, end, message: `This is not a comment but the key ${quote(key.text)}.${advice}`, fixes }
}
