/** Text of the same length that a parser can read in the place of each placeholder, and the way back. */
import { amend, withFixes, type Diagnostic, type Fix } from '../../syntax/diagnostic.js'
import { applyEdits, lineStartAt } from '../../syntax/text.js'
import type { Placeholder } from './placeholders.js'

/** The Yi syllables: letters of one code unit each, which no format gives a meaning and which texts seldom hold. */
const FIRST_LETTER = 0xa000
const LETTERS = 1_165
const RUN_OF_LETTER = /(\\?")?([\ua000-\ua48c])\2*\1/g

export interface Style {
  /** What opens a comment, if lines are to become comments. Otherwise they become values. */
  readonly lineComment: string | undefined
  readonly quotesValues: boolean
}

export class StandIns {
  readonly text: string
  /** The placeholders whose stand-in has quotes. */
  readonly quoted: Placeholder[] = []
  private readonly sources: string[] = []

  constructor(
    private readonly original: string,
    placeholders: readonly Placeholder[],
    private readonly style: Style,
  ) {
    const edits = placeholders.map((found) => ({ ...found, text: this.standIn(found) }))
    this.text = applyEdits(original, edits)
  }

  /** The diagnostic as it is for the original text. */
  restore(diagnostic: Diagnostic): Diagnostic {
    const restored = amend(diagnostic, { message: this.restoreText(diagnostic.message) })
    if (!('fixes' in diagnostic)) return restored
    const { code, severity, message, start, end, doubted } = restored
    const bare = { code, severity, message, start, end, ...(doubted && { doubted }) }
    return withFixes(bare, () => (diagnostic.fixes ?? []).map((fix) => this.restoreFix(fix)))
  }

  private standIn(placeholder: Placeholder): string {
    const { kind, source } = placeholder
    const { length } = source
    // A high count, so that recovery expects more entries, as it does where the count is unknown.
    if (kind === 'count') return '9'.repeat(length)
    const { lineComment, quotesValues } = this.style
    if (kind === 'line' && lineComment) return lineComment.padEnd(length, '.').slice(0, length)
    if (!this.sources.includes(source) && this.sources.length < LETTERS) this.sources.push(source)
    const index = this.sources.indexOf(source)
    if (index < 0 || (kind === 'line' && /^[-|#/]|,$/.test(source))) return source
    const letter = String.fromCharCode(FIRST_LETTER + index)
    if (!quotesValues || length < 3 || !this.isWholeToken(placeholder)) return letter.repeat(length)
    this.quoted.push(placeholder)
    return `"${letter.repeat(length - 2)}"`
  }

  private isWholeToken({ start, end }: Placeholder): boolean {
    const { original } = this
    const before = original.slice(Math.max(lineStartAt(original, start), start - 1_000), start)
    const isInQuotes = before.replace(/\\./g, '').split('"').length % 2 === 0
    return (
      !isInQuotes &&
      /(?:^|[,:|=\t[{(]) *$/.test(before) &&
      /^ *(?:[,:|\t\]})\r\n]|$)/.test(original.slice(end, end + 40))
    )
  }

  private restoreFix(fix: Fix): Fix {
    const edits = fix.edits.map((edit) => ({ ...edit, text: this.restoreText(edit.text) }))
    return { ...fix, title: this.restoreText(fix.title), edits }
  }

  private restoreText(text: string): string {
    return text.replace(RUN_OF_LETTER, (run: string, quote: string = '', letter: string) => {
      const source = this.sources[letter.charCodeAt(0) - FIRST_LETTER]
      if (source === undefined || this.original.includes(letter)) return run
      const letters = run.length - 2 * quote.length
      return letters === source.length ? quote + source + quote : source
    })
  }
}
