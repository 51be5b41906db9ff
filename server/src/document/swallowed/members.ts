/** The part of `swallowed-text` that finds a member inside a bare string. */
import type { Node } from '../../data/node.js'
import type { Document } from '../document.js'
import { unsafeFix, type Fix, type Swallowed } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { insertion, lineEndingOf, lineStartAt, skipBlanks, skipBlanksBack, type Edit } from '../../syntax/text.js'
import { quoteFix } from '../tokens.js'

export const KEEP = 'Quote all of it as the value'
const NEXT_MEMBER =
  /^((?:[^\s,:]+ ){0,2}[^\s,:]+),[ \t]*(?=[a-z_]\w*: +\S)|^(-?\d[\d.]*|true|false|null)[ \t]+(?=[a-z_]\w*: +\S)/
const MEMBER = /^[^\s:]+[ \t]*:(?:[ \t]|$)/

/** The value runs on over what was meant as the next member. */
export function nextMember(document: Document, value: Node): Swallowed | undefined {
  const { text } = document
  const member = value.parent!
  const match = member.kind === Kind.Member ? NEXT_MEMBER.exec(value.source) : null
  if (!match) return undefined
  const start = value.start + match[0].length
  const split = (): Fix => {
    const indent = text.slice(lineStartAt(text, member.start), member.start).replace(/[^\t]/g, ' ')
    const lineBreak = lineEndingOf(text) + indent
    const edits: Edit[] = []
    let at = value.start
    for (let next: RegExpExecArray | null = match; next; next = NEXT_MEMBER.exec(text.slice(at, value.end))) {
      edits.push({ start: at + (next[1] ?? next[2]!).length, end: at + next[0].length, text: lineBreak })
      at = skipBlanks(text, text.indexOf(':', at + next[0].length) + 1)
    }
    return { title: 'Give each member a line of its own', safe: false, edits }
  }
  return {
    start,
    end: value.end,
    message: `This is not a member but part of the string ${quote(value.text)}. Give it a line of its own, or quote the value.`,
    fixes: () => [split(), ...quoteFix(document, value, KEEP)],
  }
}

/** The key has no value on its own line, so it takes the next line as one. */
export function memberAsValue(document: Document, value: Node): Swallowed | undefined {
  const { text, format } = document
  const member = value.parent!
  if (format.hasValuesBelowKeys || member.kind !== Kind.Member || !MEMBER.test(value.source)) return undefined
  const keyEnd = member.child(Kind.Key)!.end
  const lineBreak = text.slice(keyEnd, value.start).search(/[\r\n]/)
  if (lineBreak < 0) return undefined
  const supply = (): Fix[] => {
    const note = member.child(Kind.Comment)
    // A colour such as #fff reads as a comment.
    const lost = note && note.start < keyEnd + lineBreak && /^\S+$/.test(note.source.trim()) ? note : undefined
    const quoted = format.spelling?.quoted(lost?.source.trim() ?? '', member)
    if (quoted === undefined) return []
    const at = skipBlanksBack(text, keyEnd, Math.min(note?.start ?? Infinity, keyEnd + lineBreak))
    const edit = lost ? { start: lost.start, end: lost.end, text: quoted } : insertion(at, ` ${quoted}`)
    return [unsafeFix(`Give ${quote(member.name ?? '')} the value ${quoted}`, edit)]
  }
  return {
    start: value.start,
    end: value.end,
    message: `${quote(member.name ?? '')} has no value on its own line, so it takes this line as a string. Give it a value, in quotes if that starts with # or //.`,
    fixes: () => [...supply(), ...quoteFix(document, value, KEEP)],
  }
}
