/**
 * Lines the columns of tables up on screen. Inlay hints would be tinted, and VS Code rewrites them on the line that is
 * being typed. These decorations widen the character before a cell, and move with it as blanks would.
 */
import {
  DecorationRangeBehavior,
  Disposable,
  Range,
  type TextDocument,
  type TextDocumentChangeEvent,
  type TextEditor,
  type TextEditorDecorationType,
  window,
  workspace,
} from 'vscode'
import type { Position } from 'vscode-languageclient'
import type { Alignment } from '../../../server/src/lsp/protocol.js'
import { Refresher } from '../refresher.js'
import type { Server } from '../server.js'
import { characterAfter, isWithinLine } from './changes.js'
import type { TypedLines } from './typed-lines.js'

/** Lines above and below the view that are padded too, so that scrolling shows no unpadded row. */
const MARGIN = 150
/** Folded blocks can put much of a file between the first line in view and the last. */
const MOST_VIEW_RANGES = 20
const MOST_FOLLOWED_CHANGES = 200

/** Blank room of `width` columns after the character at `position`, or before the line if that is -1. */
interface Padding {
  readonly position: Position
  readonly width: number
}

export function alignTables(server: Server, typed: TypedLines): Disposable {
  const styles = new PaddingStyles()
  const aligners = new Map<TextEditor, Aligner>()

  function update(editors: readonly TextEditor[]): void {
    for (const [editor, aligner] of aligners) {
      if (editors.includes(editor) && server.serves(editor.document)) continue
      aligner.dispose()
      aligners.delete(editor)
    }
    for (const editor of editors) {
      if (!aligners.has(editor) && server.serves(editor.document))
        aligners.set(editor, new Aligner(server, typed, styles, editor))
    }
  }

  const startOver = (): void => aligners.forEach((aligner) => aligner.startOver())

  update(window.visibleTextEditors)
  return Disposable.from(
    window.onDidChangeVisibleTextEditors(update),
    // A change of language closes the document and opens it again.
    workspace.onDidOpenTextDocument(() => update(window.visibleTextEditors)),
    server.markdown.onDidFindFence(() => update(window.visibleTextEditors)),
    workspace.onDidChangeTextDocument((event) => aligners.forEach((aligner) => aligner.didChange(event))),
    window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => aligners.get(textEditor)?.didScroll()),
    window.onDidChangeTextEditorOptions(({ textEditor }) => aligners.get(textEditor)?.startOver()),
    typed.onDidLeave((document) =>
      aligners.forEach((aligner, editor) => editor.document === document && aligner.measureAgain()),
    ),
    server.onDidReconfigure(startOver),
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('editor') && startOver()),
    new Disposable(() => update([])),
    styles,
  )
}

class Aligner implements Disposable {
  private drawn: Padding[] = []
  private usedStyles = new Set<TextEditorDecorationType>()
  private tables: Alignment['tables'] = []
  private covered: Range[] = []
  /** Since the request was sent. Its answer is out of date for these. */
  private readonly changedLines = new Set<number>()
  private readonly refresher = new Refresher<Padding[]>(0, {
    ask: async (token) => {
      const { document, options, visibleRanges } = this.editor
      const uri = document.uri.toString()
      const tabSize = Number(options.tabSize)
      const widest = wrapColumnOf(document)
      this.changedLines.clear()
      this.covered = withMargins(visibleRanges)
      if (hasHintsOff(document)) return []
      const paddings: Padding[] = []
      let { tables } = this
      for (const { start, end } of this.covered) {
        const range = { start: { line: start.line, character: 0 }, end: { line: end.line + 1, character: 0 } }
        const answer = await this.server.request('pith/alignment', { uri, range, tabSize, widest, tables }, token)
        const measured = new Set(answer.tables.map(({ line }) => line))
        tables = [...tables.filter(({ line }) => !measured.has(line)), ...answer.tables]
        for (const [line, character, width] of answer.paddings) {
          paddings.push({ position: { line, character: character - 1 }, width })
        }
      }
      if (!token.isCancellationRequested) this.tables = tables
      return paddings
    },
    show: (paddings) => this.show(paddings),
    // The padding stays as it is, and the next edit or scroll asks again.
    fail: () => (this.covered = []),
  })

  constructor(
    private readonly server: Server,
    private readonly typed: TypedLines,
    private readonly styles: PaddingStyles,
    private readonly editor: TextEditor,
  ) {
    this.refresher.soon()
  }

  startOver(): void {
    this.tables = []
    this.refresher.soon()
  }

  /** A long table keeps its widths, since it would otherwise move whenever other rows of it are measured. */
  measureAgain(): void {
    this.tables = this.tables.filter(({ isSampled }) => isSampled)
    this.refresher.soon()
  }

  didScroll(): void {
    const isCovered = ({ start, end }: Range): boolean =>
      this.covered.some(
        (range) => range.start.line <= Math.max(0, start.line - MARGIN / 3) && end.line + MARGIN / 3 <= range.end.line,
      )
    if (!this.editor.visibleRanges.slice(0, MOST_VIEW_RANGES).every(isCovered)) this.refresher.soon()
  }

  didChange({ document, contentChanges }: TextDocumentChangeEvent): void {
    if (document !== this.editor.document || contentChanges.length === 0) return
    if (contentChanges.length > MOST_FOLLOWED_CHANGES) {
      this.drawn = []
      return this.startOver()
    }
    this.tables = this.tables.flatMap((table) => {
      const start = characterAfter({ line: table.line, character: 0 }, contentChanges)
      return start ? { ...table, line: start.line } : []
    })
    const isTyping = this.typed.isTypingIn(document) && contentChanges.every(isWithinLine)
    if (!isTyping || this.covered.length === 0) this.measureAgain()
    for (const { range } of contentChanges) this.changedLines.add(range.start.line)
    this.drawn = this.drawn.flatMap(({ position, width }) => {
      const after = characterAfter(position, contentChanges)
      return after ? { position: after, width } : []
    })
  }

  /** The line that is being typed keeps the padding that it has, so the cursor never jumps. */
  private show(paddings: readonly Padding[]): void {
    const { document } = this.editor
    const isKept = ({ position: { line } }: Padding): boolean =>
      this.changedLines.has(line) || this.typed.has(document, line)
    this.draw([...paddings.filter((padding) => !isKept(padding)), ...this.drawn.filter(isKept)])
  }

  private draw(paddings: Padding[]): void {
    const { document } = this.editor
    this.drawn = paddings
    const rangesByStyle = new Map<TextEditorDecorationType, Range[]>([...this.usedStyles].map((style) => [style, []]))
    this.usedStyles = new Set()
    for (const {
      position: { line, character },
      width,
    } of paddings) {
      if (line >= document.lineCount) continue
      // A tab is drawn as several characters, each of which would be widened.
      const widens = character >= 0 && document.lineAt(line).text[character] !== '\t'
      const style = this.styles.of(width, widens)
      const start = widens ? character : character + 1
      if (!rangesByStyle.has(style)) rangesByStyle.set(style, [])
      rangesByStyle.get(style)!.push(new Range(line, start, line, start + 1))
      this.usedStyles.add(style)
    }
    for (const [style, ranges] of rangesByStyle) this.editor.setDecorations(style, ranges)
  }

  dispose(): void {
    this.refresher.dispose()
    if (window.visibleTextEditors.includes(this.editor)) this.draw([])
  }
}

/** To the user, padding is an inlay hint, whichever way it is drawn. */
function hasHintsOff(document: TextDocument): boolean {
  const enabled = workspace.getConfiguration('editor', document).get<string | boolean>('inlayHints.enabled')
  return enabled === false || String(enabled).startsWith('off')
}

/** Where lines wrap, they do so as if there were no padding, which would push their ends out of reach. */
function wrapColumnOf(document: TextDocument): number | undefined {
  const settings = workspace.getConfiguration('editor', document)
  return settings.get('wordWrap') === 'off' ? undefined : settings.get('wordWrapColumn')
}

function withMargins(ranges: readonly Range[]): Range[] {
  const joined: Range[] = []
  for (const { start, end } of ranges) {
    const range = new Range(Math.max(0, start.line - MARGIN), 0, end.line + MARGIN, 0)
    if (joined.at(-1)?.intersection(range)) joined.push(joined.pop()!.union(range))
    else joined.push(range)
  }
  return joined.slice(0, MOST_VIEW_RANGES)
}

class PaddingStyles implements Disposable {
  private readonly styles = new Map<string, TextEditorDecorationType>()

  /** One that `widens` adds the room after its character, and any other before it. */
  of(width: number, widens: boolean): TextEditorDecorationType {
    const key = `${width} ${widens}`
    let style = this.styles.get(key)
    if (!style) {
      const room = widens ? { letterSpacing: `${width}ch` } : { before: { contentText: '', width: `${width}ch` } }
      style = window.createTextEditorDecorationType({ ...room, rangeBehavior: DecorationRangeBehavior.ClosedClosed })
      this.styles.set(key, style)
    }
    return style
  }

  dispose(): void {
    for (const style of this.styles.values()) style.dispose()
  }
}
