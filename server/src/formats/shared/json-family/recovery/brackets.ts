/**
 * Recovery from brackets that do not pair up.
 *
 * By the grammar, a container that lacks its closer takes its parent's, and so on up, so the fault shows far from its
 * cause. The first reading notes that chain of containers, whose closers do not line up with their openers. A second
 * reading then ends those containers, and only those, where the indentation says.
 */
import { unsafeFix } from '../../../../syntax/diagnostic.js'
import { Flag, Kind, isContainer } from '../../../../syntax/kind.js'
import { Char, skipBlanks } from '../../../../syntax/text.js'
import { END, isCloser, isOpener, type Level } from '../level.js'
import type { Scanner } from '../scanner.js'
import { REST_OF_LINE, closerOf, closingFix, surplusFixes } from './bracket-fixes.js'
import { Lookahead, afterHyphen, isAtMember } from './lookahead.js'

/** What the first reading hands to the second. */
export interface Suspicions {
  /** 1 at the offset of each opener whose closer is beyond doubt. Without it, they all are. */
  readonly trusted: Uint8Array | undefined
  readonly hasSurplusCloser: boolean
  /** The offsets of the hyphens that open a list as in YAML. */
  readonly hyphens: ReadonlySet<number>
}

/** Containers that all end at one place without their closers, innermost first. */
interface Unclosed {
  readonly at: number
  readonly levels: Level[]
}

/** Keeps the search for a closer's owner from being quadratic. */
const OWNER_SEARCH_DEPTH = 8
const LONGEST_LINE = 1_000
/** A closer that is followed on its line by more than punctuation or a comment. */
export const CLOSER_BEFORE_TEXT = /[\]}][ \t]*[^\s,\]}#/);]/y

export class Brackets {
  /** Brackets that make no sense in this reading. Missing closers do not count, since the first reading hides many. */
  mistakes = 0
  pairUp = true
  /** The offsets of openers. The first `confirmed` stay in doubt, and the rest until a container around them closes well. */
  private readonly doubts: number[] = []
  private confirmed = 0
  /** The openers of arrays that seem to have taken in a member, and of levels whose closer may be another's double. */
  private readonly suspects: number[] = []
  private readonly doubled: number[] = []
  /** The last opener that ended a bare string. */
  swallowedOpener = -1
  private hasSurplusCloser = false
  private readonly hyphens = new Set<number>()
  private unclosed: Unclosed | undefined = undefined
  readonly lookahead: Lookahead

  constructor(
    private readonly scanner: Scanner,
    private readonly earlier: Suspicions | undefined,
  ) {
    this.lookahead = new Lookahead(scanner)
  }

  /** In a valid text, a closer that does not line up is only untidy. */
  suspicions(isValid: boolean): Suspicions {
    const { tree, end } = this.scanner
    const trusted = new Uint8Array(end)
    for (let id = 0; id < tree.size; id++) if (isContainer(tree.kind(id))) trusted[tree.start(id)] = 1
    for (const opener of this.suspects.concat(isValid ? [] : [...this.doubts, ...this.doubled])) trusted[opener] = 0
    return { trusted, hasSurplusCloser: this.hasSurplusCloser, hyphens: this.hyphens }
  }

  noteMemberIn(array: Level): void {
    this.suspects.push(array.start)
    this.scanner.doubtsBrackets = true
  }

  noteHyphen(offset: number): void {
    this.hyphens.add(offset)
    this.scanner.doubtsBrackets = true
  }

  /** Inside a block from YAML, a list may start where the first reading saw none. */
  isHyphenated(offset: number): boolean {
    const { scanner } = this
    return scanner.level?.repair ? afterHyphen(scanner, offset) > offset : this.earlier?.hyphens.has(offset) === true
  }

  open(level: Level): void {
    level.earlierDoubts = this.doubts.length
    level.followsIndentation = this.earlier?.trusted?.[level.start] === 0
  }

  /** Takes the closer at hand as the level's own. */
  close(level: Level): void {
    const { scanner, doubts } = this
    if (this.mayBeDouble(level)) this.doubled.push(level.start)
    if (!this.linesUp(level)) doubts.push(level.start)
    else if (doubts.length > level.earlierDoubts) doubts.length = Math.max(level.earlierDoubts, this.confirmed)
    scanner.muted = false
    scanner.tree.close(++scanner.position)
  }

  /** Whether the closer at hand stands where an author would put the level's own. */
  private linesUp(level: Level): boolean {
    const { indent, line, isFirstOnLine } = this.scanner
    const openerColumn = level.indent + level.start - level.line
    if (isFirstOnLine)
      return (
        indent === level.indent || (level.start > level.line && indent >= openerColumn && indent <= openerColumn + 1)
      )
    return line === level.line || (indent >= level.indent && !this.mayBeDouble(level))
  }

  /** The closer at hand touches one of its kind, though the level's opener is not beside another. */
  private mayBeDouble(level: Level): boolean {
    const { scanner } = this
    if (scanner.text.charCodeAt(scanner.position - 1) !== level.closer || scanner.line === level.line) return false
    return (
      scanner.indent > level.indent ||
      scanner.endOfMatch(REST_OF_LINE, level.start + 1) > level.start + 1 ||
      scanner.charAt(level.start + 1) <= Char.Return
    )
  }

  /** Whether the token at hand, the first on its line, stands too far left to be in the level. */
  isOutside(level: Level, char: number): boolean {
    const { scanner } = this
    const { indent } = scanner
    if (!level.parent || char === END) return false
    if (isCloser(char) || indent !== level.indent) return indent < level.indent
    if (level.lacksOpener) return !level.hasHyphens || char !== Char.Minus
    if (!level.hasEntries) level.isFlat = this.isFlat(level)
    if (!level.isFlat) return true
    if (level.isObject) return isOpener(char)
    return isAtMember(scanner) && !this.lookahead.hasSurplus(Char.CloseBrace)
  }

  /** The level's first entry is at hand, and is not indented. It could also be the next entry after an empty level. */
  private isFlat(level: Level): boolean {
    const { lookahead } = this
    const parent = level.parent!
    if (level.isObject !== parent.isObject || parent.isFlat || !lookahead.hasIndentation()) return true
    if (lookahead.surplusOf(level.closer) >= 0) return true
    const closer = lookahead.unpairedCloser((indent) => indent < level.indent)
    return closer?.char === level.closer && closer.indent >= level.indent
  }

  /** Whether the closer at hand, though of the right kind, stands too far right to be the level's. */
  isSurplus(level: Level): boolean {
    const { scanner } = this
    if (!this.earlier?.hasSurplusCloser || level.lacksOpener || scanner.position < scanner.mutedUntil) return false
    if (scanner.isFirstOnLine) return scanner.indent > level.indent && !level.isFlat && !this.linesUp(level)
    return !this.linesUp(level) || scanner.endOfMatch(CLOSER_BEFORE_TEXT) > scanner.position
  }

  /** Deals with a closer of the wrong kind, and returns whether the level has ended. */
  mismatch(level: Level, char: number): boolean {
    const verdict = this.judgeMismatch(level, char)
    if (verdict === 'surplus') this.skipSurplus(level)
    else if (verdict === 'outer') this.endUnclosed(level)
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
    const { swallowedOpener } = this
    const from = level?.start ?? 0
    scanner.misplaced(
      start,
      start + 1,
      `This "${closer}" closes nothing. Remove it, or add the "${opener}" it belongs to.`,
      () => surplusFixes(scanner, start, from, swallowedOpener),
    )
    scanner.take(Kind.Error, start + 1)
  }

  /** There is more text than the open brackets account for. */
  noteSurplus(level: Level | undefined): void {
    this.mistakes++
    this.hasSurplusCloser = true
    this.confirmDoubt(level)
  }

  /** Ends a level whose closer is missing. */
  endUnclosed(level: Level): void {
    const { scanner } = this
    const { tree, position } = scanner
    if (!level.lacksOpener) {
      this.confirmDoubt(level)
      if (this.unclosed?.at === position) this.unclosed.levels.push(level)
      else if (position >= scanner.mutedUntil && !level.mayBeSlip && !this.hasHiddenCloser(level))
        this.reportUnclosed(level)
    }
    scanner.muted = true
    tree.close(Math.max(tree.endOfLastChild(), level.lastEnd))
  }

  /** A mistake on the opener's line, such as a lost quote, has taken in the closer that stands there. */
  private hasHiddenCloser(level: Level): boolean {
    const { text, lastError } = this.scanner
    if (lastError.line !== level.line || lastError.start <= level.start) return false
    const rest = text.slice(level.start, level.start + LONGEST_LINE).split('\n', 1)[0]!
    return rest.split(closerOf(level)).length >= rest.split(text[level.start]!).length
  }

  private confirmDoubt(level: Level | undefined): void {
    if (level) this.doubts.push(level.start)
    this.confirmed = this.doubts.length
    this.pairUp = false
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
    const [found, closer] = [scanner.text[start]!, closerOf(level)]
    this.confirmDoubt(level)
    this.mistakes++
    scanner.separateError(start, start + 1, `This ${nounFor(level)} must end with "${closer}", not "${found}".`, [
      unsafeFix(`Replace with "${closer}"`, { start, end: start + 1, text: closer }),
    ])
    scanner.tree.close(++scanner.position)
  }

  private reportUnclosed(level: Level): void {
    const { scanner } = this
    const { tree, position } = scanner
    const levels = [level]
    this.unclosed = { at: position, levels }
    const last = tree.at(level.lastEnd - 1)
    const endsInBareText = tree.kind(last) === Kind.String && !tree.has(last, Flag.Quoted)
    const fitsOnLine = !endsInBareText && !scanner.text.slice(level.start, level.lastEnd).includes('\n')
    const message = `This ${nounFor(level)} is never closed. Add "${closerOf(level)}" after its last entry.`
    scanner.problems.error('syntax', level.start, level.start + 1, message, () => [
      closingFix(scanner, levels, fitsOnLine, position),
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
