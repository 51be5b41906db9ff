/**
 * Pasting, duplicating and deleting lines each close their undo step, and an extension cannot add to a closed one. So
 * this remembers the states in which a count lagged behind its rows, for Undo and Redo to pass over.
 */
import type { TextDocument, TextDocumentChangeEvent } from 'vscode'
import type { CountEdit } from './count-history.js'

const MOST_STATES = 2_000
const MOST_COMPARED = 200

/** The API gives a state of the text no identity. Its size and the line that was edited tell it from its neighbours. */
interface State {
  readonly version: number
  /** Counted from the length at opening. */
  readonly length: number
  readonly lineCount: number
  readonly line: number
  readonly lineText: string
}

interface LaggingState extends State {
  readonly countLine: number
  /** That line up to the character after the count. */
  readonly countText: string
}

export class UndoJoiner {
  private length = 0
  /** Since the last one whose counts were all dealt with. */
  private unsettled: State[] = []
  private lagging: LaggingState[] = []
  private expected: { line: number; text: string } | undefined

  constructor(private readonly document: TextDocument) {}

  /** Call it before the count is edited. */
  expect({ range: { end } }: CountEdit): void {
    this.expected = { line: end.line, text: this.document.lineAt(end.line).text.slice(0, end.character + 1) }
  }

  /** The expected edit was made, so the count lagged in the states before it. */
  join(): void {
    if (!this.expected) return
    const { line: countLine, text: countText } = this.expected
    const states = this.unsettled.map((state) => ({ ...state, countLine, countText }))
    this.lagging = [...this.lagging, ...states].slice(-MOST_STATES)
  }

  /** No count lagged in that version. */
  settle(version: number): void {
    this.unsettled = this.unsettled.filter((state) => state.version > version)
  }

  didChange({ contentChanges, reason }: TextDocumentChangeEvent): void {
    for (const { text, rangeLength } of contentChanges) this.length += text.length - rangeLength
    if (reason !== undefined) return
    // The user has come to such a state on purpose, as by typing the old count.
    this.lagging = this.lagging.filter((state) => !this.isIn(state))
    const { version, lineCount } = this.document
    const { range, text } = contentChanges.at(-1)!
    // Text that opens with a line break leaves the line that it starts on as it was.
    const line = range.start.line + (/^\r?\n/.test(text) ? 1 : 0)
    this.unsettled.push({ version, length: this.length, lineCount, line, lineText: this.textOf(line) })
    if (this.unsettled.length > MOST_STATES) this.unsettled.shift()
  }

  isHalfway(): boolean {
    return this.lagging.some((state) => this.isIn(state))
  }

  private isIn({ length, lineCount, line, lineText, countLine, countText }: LaggingState): boolean {
    const { document } = this
    if (length !== this.length || lineCount !== document.lineCount || countLine >= lineCount) return false
    return this.textOf(line) === lineText && document.lineAt(countLine).text.startsWith(countText)
  }

  private textOf(line: number): string {
    return this.document.lineAt(line).text.slice(0, MOST_COMPARED)
  }
}
