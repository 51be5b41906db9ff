/** The first colon of a line ends a key, even if it is that of a URL or a time. */
import { onlyIfAsked, unsafeFix, type Fix, type Swallowed } from '../../../syntax/diagnostic.js'
import { Flag, Kind } from '../../../syntax/kind.js'
import { quote } from '../../../syntax/phrases.js'
import { Char, insertion } from '../../../syntax/text.js'
import { ROOT, type NodeId, type Tree } from '../../../syntax/tree.js'
import { quoteText } from '../strings.js'

/** From the start of a key: its colon is that of a URL, a drive, a scope or a time, or another colon ends the word. */
const COLON_OF_TEXT =
  /^[^:]*:(?:\/\/|:\S)|^(?:[^:]* )?(?:[a-z]:[\\/]|(?:mailto|tel|urn|sha\d+):\S)|^(?![a-z_][\w.-]*:)[^:]*\d:\d|^[^:]*:[^\s"]+:(?: |$)/i
const NAME = /^[\p{L}\d_$@][\p{L}\d_.$-]*$/u

export function hasColonOfText(source: string): boolean {
  return !source.startsWith('"') && COLON_OF_TEXT.test(source.slice(0, 1_000))
}

function hasBlankAfterColon(tree: Tree, member: NodeId): boolean {
  return tree.kind(member + 2) <= Kind.Table || tree.text.charCodeAt(tree.start(member + 2) - 1) === Char.Space
}

/** Whether an item that is read as an object of one member could be meant as a string. */
export function isTextWithColon(tree: Tree, item: NodeId): boolean {
  const [member, key] = [item + 1, item + 2]
  if (tree.kind(member) !== Kind.Member || tree.has(key, Flag.Quoted) || tree.source(member).includes('\n'))
    return false
  // A doubled colon has a warning of its own.
  if (/^:(?: |$)/.test(tree.source(key + 1))) return false
  return hasBlankAfterColon(tree, member)
    ? tree.source(key).includes(' ')
    : !tree.has(key + 1, Flag.Quoted) || /^\d+:|:"\/\//.test(tree.source(member))
}

/** Such items of one list are one mistake. */
export function colonInItems(tree: Tree, items: readonly NodeId[]): Swallowed | undefined {
  const list = tree.parent(items[0]!)
  const isTight = (item: NodeId): boolean => !hasBlankAfterColon(tree, item + 1)
  // `- first name: Ann` is a record, unless it stands among strings.
  if (!items.some(isTight) && tree.child(list, Kind.String) < 0) return undefined
  const start = tree.start(items[0]!)
  const colon = tree.text.indexOf(':', tree.end(items[0]! + 2))
  const fixes = (): Fix[] => {
    const edits = items.map((item) => ({
      start: tree.start(item),
      end: tree.end(item),
      text: quoteText(tree.source(item)),
    }))
    const quoted = { title: `Quote the item${items.length > 1 ? 's' : ''}`, safe: false, edits }
    return couldBeRecords(tree, items)
      ? [
          quoted,
          addBlanks(
            tree,
            items.map((item) => item + 1),
          ),
        ]
      : [quoted]
  }
  const message = `This colon makes the item an object with the key ${quote(tree.source(items[0]! + 2))}. Quote the item if it is text.`
  return { start, end: colon + 1, message, fixes, doubted: { start, end: tree.end(items.at(-1)!) } }
}

/** Records have one key in common, or values that text seldom ends in. */
function couldBeRecords(tree: Tree, items: readonly NodeId[]): boolean {
  const keys = items.map((item) => tree.source(item + 2))
  if (keys.some((key) => !NAME.test(key) || /\.|^localhost$/.test(key))) return false
  if (items.some((item) => hasBlankAfterColon(tree, item + 1) || hasColonOfText(tree.source(item)))) return false
  return new Set(keys).size === 1 || items.every((item) => tree.kind(item + 3) !== Kind.String)
}

/** `member` has no blank after its colon. */
export function colonInKey(tree: Tree, member: NodeId): Swallowed | undefined {
  const [start, end] = [tree.start(member), tree.end(member)]
  const [key, source] = [tree.source(member + 1), tree.source(member)]
  const isOfText = hasColonOfText(source)
  // A key that opens with a brace or as a comment has a warning of its own.
  if (/^[{"]|^\/\//.test(key) || (!isOfText && (NAME.test(key) || key === ''))) return undefined
  const fixes = (): Fix[] => {
    if (!isOfText) return [addBlanks(tree, [member])]
    const quoted = (title: string, until: number): Fix =>
      unsafeFix(title, { start, end: until, text: quoteText(tree.text.slice(start, until)) })
    const whole = /^[^\s"]+(?=:(?: |$))/.exec(source)?.[0]
    const word = /^[a-z_][\w.-]*(?= +\S+$)/.exec(key)?.[0]
    const isWholeDocument = member === ROOT + 2 && tree.size === member + 3
    if (whole) return [quoted('Quote the key', start + whole.length)]
    if (word) return [unsafeFix('Add ":" after the first word', insertion(start + word.length, ':'))]
    return isWholeDocument ? [quoted('Quote it as a string', end)] : []
  }
  const message = `This colon ends the key, which is read as ${quote(key)}. Quote text that holds a colon, or put a blank after it.`
  return { start, end: tree.start(member + 2), message, fixes }
}

/** This settles the doubt in favour of the reading, which is for the author to do. */
function addBlanks(tree: Tree, members: readonly NodeId[]): Fix {
  const edits = members.map((member) => insertion(tree.start(member + 2), ' '))
  return onlyIfAsked({ title: 'Put a blank after the colon', safe: false, edits })
}
