/**
 * Recovery from brackets that do not pair up.
 *
 * By the grammar, a container that lacks its closer takes its parent's, and so on up, so the fault shows far from its
 * cause. The first reading notes that chain of containers, whose closers do not line up with their openers. A second
 * reading then ends those containers, and only those, where the indentation says.
 */
import { unsafeFix, type Fix } from '../../../../syntax/diagnostic.js'
import { Flag, Kind, isContainer } from '../../../../syntax/kind.js'
import { Char, indentationAt, insertion, lineEndingOf, skipBlanks } from '../../../../syntax/text.js'
import { END, NO_COMMA, endsEntry, isCloser, type Level } from '../level.js'
import type { Scanner } from '../scanner.js'

/** What the first reading hands to the second. */
export interface Suspicions {
  /** 1 at the offset of each opener whose closer is beyond doubt. */
  readonly trusted: Uint8Array
  readonly hasSurplusCloser: boolean
}

/** Containers that all end at one place without their closers, innermost first. */
interface Unclosed {
  readonly at: number
  readonly levels: Level[]
}

/** Keeps the search for a closer's owner from being quadratic. */
const OWNER_SEARCH_DEPTH = 8
/** A closer that is followed on its line by more than punctuation or a comment. */
export const CLOSER_BEFORE_TEXT = /[\]}][ \t]*[^\s,\]}#/);]/y
const REST_OF_LINE = /[ \t]*,?[ \t]*(?:(?:#|\/\/)[^\r\n]*)?(?=[\r\n]|$)/y

export class Brackets {
  /** Brackets that make no sense in this reading. Missing closers do not count, since the first reading hides many. */
  mistakes = 0
  /** The offsets of openers. The first `confirmed` stay in doubt, and the rest until a container around them closes well. */
  private readonly doubts: number[] = []
  private confirmed = 0
  private hasSurplusCloser = false
  private unclosed: Unclosed | undefined = undefined

  constructor(
    private readonly scanner: Scanner,
    private readonly earlier: Suspicions | undefined,
  ) {}

  suspicions(): Suspicions {
    const { tree, end } = this.scanner
    const trusted = new Uint8Array(end)
    for (let id = 0; id < tree.size; id++) if (isContainer(tree.kind(id))) trusted[tree.start(id)] = 1
    for (const opener of this.doubts) trusted[opener] = 0
    return { trusted, hasSurplusCloser: this.hasSurplusCloser }
  }

  open(level: Level): void {
    level.earlierDoubts = this.doubts.length
    level.followsIndentation = this.earlier?.trusted[level.start] === 0
  }

  /** Takes the closer at hand as the level's own. */
  close(level: Level): void {
    const { scanner, doubts } = this
    const linesUp = scanner.isFirstOnLine ? scanner.indent === level.indent : scanner.line === level.line
    if (!linesUp) doubts.push(level.start)
    else if (doubts.length > level.earlierDoubts) doubts.length = Math.max(level.earlierDoubts, this.confirmed)
    scanner.muted = false
    scanner.tree.close(++scanner.position)
  }

  /** Whether the token at hand, the first on its line, stands too far left to be in the level. */
  isOutside(level: Level, char: number): boolean {
    const { indent } = this.scanner
    if (!level.parent || char === END) return false
    return isCloser(char) ? indent < level.indent : indent <= level.indent
  }

  /** Whether the closer at hand, though of the right kind, stands too far right to be the level's. */
  isSurplus(level: Level): boolean {
    const { scanner } = this
    if (!this.earlier?.hasSurplusCloser || level.lacksOpener || scanner.position < scanner.mutedUntil) return false
    if (scanner.isFirstOnLine) return scanner.indent > level.indent
    return scanner.line !== level.line || scanner.endOfMatch(CLOSER_BEFORE_TEXT) > scanner.position
  }

  /** Deals with a closer of the wrong kind, and returns whether the level has ended. */
  mismatch(level: Level, char: number): boolean {
    const verdict = this.judgeMismatch(level, char)
    if (verdict === 'surplus') this.skipSurplus(level)
    else if (verdict === 'outer') this.endUnclosed(level, char)
    else this.closeWithWrongKind(level)
    return verdict !== 'surplus'
  }

  skipSurplus(level: Level | undefined): void {
    const { scanner } = this
    const start = scanner.position
    this.noteSurplus(level)
    // Values without keys and then a closer are one mistake: the opener is missing.
    scanner.muted = level?.lastLackedKey === true || (scanner.muted && !scanner.isFirstOnLine)
    const closer = scanner.text[start]!
    const opener = closer === '}' ? '{' : '['
    scanner.misplaced(
      start,
      start + 1,
      `This "${closer}" closes nothing. Remove it, or add the "${opener}" it belongs to.`,
      [unsafeFix(`Remove "${closer}"`, { start, end: start + 1, text: '' })],
    )
    scanner.take(Kind.Error, start + 1)
  }

  /** There is more text than the open brackets account for. */
  noteSurplus(level: Level | undefined): void {
    this.mistakes++
    this.hasSurplusCloser = true
    this.confirmDoubt(level)
  }

  /** Ends a level whose closer is missing. `next` is the first character of the token at hand. */
  endUnclosed(level: Level, next: number): void {
    const { scanner } = this
    const { tree, position } = scanner
    if (!level.lacksOpener) {
      this.confirmDoubt(level)
      if (this.unclosed?.at === position) this.unclosed.levels.push(level)
      else if (position >= scanner.mutedUntil && !level.mayBeSlip) this.reportUnclosed(level, next)
    }
    scanner.muted = true
    tree.close(Math.max(tree.endOfLastChild(), level.lastEnd))
  }

  private confirmDoubt(level: Level | undefined): void {
    if (level) this.doubts.push(level.start)
    this.confirmed = this.doubts.length
    this.scanner.doubtsBrackets = true
  }

  private judgeMismatch(level: Level, char: number): 'surplus' | 'outer' | 'wrong-kind' {
    const { scanner } = this
    if (level.closer === END) return 'surplus'
    if (level.lacksOpener || level.mayBeSlip) return 'outer'
    const owner = ownerOf(char, level)
    const precedesOwnCloser = scanner.charAt(skipBlanks(scanner.text, scanner.position + 1)) === level.closer
    if (scanner.isFirstOnLine) {
      if (scanner.indent > level.indent || (precedesOwnCloser && owner?.line !== level.line)) return 'surplus'
      return owner && (scanner.indent < level.indent || owner.indent === scanner.indent) ? 'outer' : 'wrong-kind'
    }
    // Within one line nothing shows which is meant, so each reading tries one answer.
    if (owner && !scanner.isRepairing) return 'outer'
    if (owner?.line === scanner.line && owner.parent && !precedesOwnCloser) return 'outer'
    return precedesOwnCloser || level.line !== scanner.line ? 'surplus' : 'wrong-kind'
  }

  private closeWithWrongKind(level: Level): void {
    const { scanner } = this
    const start = scanner.position
    const [found, closer] = [scanner.text[start]!, String.fromCharCode(level.closer)]
    this.confirmDoubt(level)
    this.mistakes++
    scanner.separateError(start, start + 1, `This ${nounFor(level)} must end with "${closer}", not "${found}".`, [
      unsafeFix(`Replace with "${closer}"`, { start, end: start + 1, text: closer }),
    ])
    scanner.tree.close(++scanner.position)
  }

  private reportUnclosed(level: Level, next: number): void {
    const { scanner } = this
    const { tree, position } = scanner
    const levels = [level]
    this.unclosed = { at: position, levels }
    const last = tree.at(level.lastEnd - 1)
    const endsInBareText = tree.kind(last) === Kind.String && !tree.has(last, Flag.Quoted)
    const fitsOnLine = !endsInBareText && !scanner.text.slice(level.start, level.lastEnd).includes('\n')
    const message = `This ${nounFor(level)} is never closed. Add "${String.fromCharCode(level.closer)}" after its last entry.`
    scanner.problems.error('syntax', level.start, level.start + 1, message, () => [
      closingFix(scanner, levels, fitsOnLine, next),
    ])
  }
}

function nounFor(level: Level): string {
  return level.isObject ? 'object' : 'array'
}

function ownerOf(closer: number, level: Level): Level | undefined {
  let owner = level.parent
  while (owner && owner.closer !== closer && level.depth - owner.depth < OWNER_SEARCH_DEPTH) owner = owner.parent
  return owner?.closer === closer ? owner : undefined
}

/** Unsafe, since a missing closer is how truncation shows. */
function closingFix(scanner: Scanner, levels: readonly Level[], fitsOnLine: boolean, next: number): Fix {
  const { text, syntax } = scanner
  const innermost = levels[0]!
  const closers = levels.map((level) => {
    const closer = String.fromCharCode(level.closer)
    if (!fitsOnLine || level.line !== innermost.line)
      return lineEndingOf(text) + indentationAt(text, level.start) + closer
    return level.hasEntries && text.charCodeAt(level.start + 1) === Char.Space ? ` ${closer}` : closer
  })
  const title = `Add "${closers.map((closer) => closer.trim()).join('')}"`
  const { lastEnd, comma } = innermost
  if (!fitsOnLine && syntax.commas === 'or-line-break') {
    const at = scanner.endOfMatch(REST_OF_LINE, Math.max(lastEnd, comma))
    return unsafeFix(title, insertion(at, closers.join('')))
  }
  const needsComma = syntax.commas === 'required' && comma === NO_COMMA && !endsEntry(next)
  const closing = insertion(lastEnd, closers.join('') + (needsComma ? ',' : ''))
  if (comma === NO_COMMA || !endsEntry(next)) return unsafeFix(title, closing)
  return unsafeFix(title, closing, { start: comma, end: comma + 1, text: '' })
}
