/** How likely it is that someone meant a repair's edits, whatever the result looks like. */
import type { Document } from '../../document/document.js'
import type { Fix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import type { Edit } from '../../syntax/text.js'

/** In the points of `oddness.ts`. A slip is in the punctuation, so to drop words or make them up costs most. */
const COST = {
  lostWord: 5,
  /** Low, since a value is forgotten more often than a delimiter is. Such a repair is a rival, but never applied. */
  inventedValue: 3,
  /** Any two words could be two cells. */
  splitWords: 3,
  changedCount: 2,
  removedMark: 2,
  /** Quotes make any text parse, so it says little that they do. */
  newQuotes: 2,
  other: 0,
  /** Digits that were there already turn out to be a list's length. That is seldom chance. */
  foundCount: -3,
}

/** What formats write for a value that is not there. */
const FILLERS: ReadonlySet<string> = new Set(['null', '~', '""'])

export interface Change {
  readonly cost: number
  /** It fills a gap with a value that nobody wrote. */
  readonly invents: boolean
  /** The length of the words that are gone. */
  readonly dropped: number
}

/** `edits` are those of `fix` as they lead from `before` to `after`. */
export function changeOf(before: Document, after: Document, fix: Fix, edits: readonly Edit[]): Change {
  const removed = edits.map(({ start, end }) => before.text.slice(start, end)).join(' ')
  const added = edits.map((edit) => edit.text).join(' ')
  const [old, fresh] = [wordsOf(removed), wordsOf(added.replace(/\\[nrt]/g, ' '))]
  const [hadWord, hasWord] = [new Set(old), new Set(fresh)]
  const dropped = lengthOf(fresh) < lengthOf(old) ? lengthOf(old.filter((word) => !hasWord.has(word))) : 0
  const novel = fresh.filter((word) => !hadWord.has(word))
  // Among other new words, as in a header that a conversion writes, a filler is no value.
  const invents = !dropped && fresh.length > old.length && novel.length > 0 && novel.every((word) => FILLERS.has(word))
  const more = (kind: Kind): number => gained(before, after, kind)
  const hidesValue = more(Kind.Comment) > 0 && more(Kind.String) < 0 && more(Kind.Object) > 0

  let kind: keyof typeof COST
  if (fix.updatesCount) kind = 'changedCount'
  else if (more(Kind.Count) > 0 && digitsOf(added) === digitsOf(removed)) kind = 'foundCount'
  else if (dropped > 0 || hidesValue) kind = 'lostWord'
  else kind = invents ? 'inventedValue' : changeOfMarks(before, removed, added, edits[0])
  return { cost: COST[kind], invents, dropped }
}

function changeOfMarks({ text, tree }: Document, removed: string, added: string, first?: Edit): keyof typeof COST {
  const { start = 0, end = 0 } = first ?? {}
  if (added.trim() === '' && removed.trim() !== '') return removed === text[end] ? 'other' : 'removedMark'
  const around = `${text.charAt(start - 1)}${removed}${text.charAt(end)}`
  if (/^[,|\t] ?$/.test(added) && /^\p{L} ?\p{L}$/u.test(around) && tree.kind(tree.at(start)) === Kind.String)
    return 'splitWords'
  return /"[^]+"/.test(added) && !/^["'`“‘]/.test(removed) ? 'newQuotes' : 'other'
}

/** How many more nodes of a kind there are. */
export function gained(before: Document, after: Document, kind: Kind): number {
  return [...after.nodes(kind)].length - [...before.nodes(kind)].length
}

function digitsOf(text: string): string {
  return text.replace(/\D/g, '')
}

/** Digits are worth less than letters, so that a number in place of a name is a loss. */
function lengthOf(words: readonly string[]): number {
  const text = words.join('')
  return text.length - text.replace(/\D/g, '').length / 2
}

function wordsOf(text: string): string[] {
  return text.match(/[\p{L}\d]+|~|(?<![\\"])""(?!")/gu) ?? []
}
