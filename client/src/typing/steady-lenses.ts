/** A lens takes a line of its own, so none may come or go above the cursor while the user types there. */
import {
  CodeLens,
  Disposable,
  Range,
  type TextDocument,
  type TextDocumentChangeEvent,
  TextDocumentSaveReason,
  window,
  workspace,
} from 'vscode'
import type { Position } from 'vscode-languageclient'
import { COMPARE_COMMAND } from '../../../server/src/lsp/protocol.js'
import type { Server } from '../server.js'
import { characterAfter, isWithinLine } from './changes.js'

export function steadyLenses(server: Server): Disposable {
  /** By document, where each lens stands. */
  const shown = new WeakMap<TextDocument, Position[]>()
  let typedIn: TextDocument | undefined
  let isHolding = false

  function release(): void {
    typedIn = undefined
    if (isHolding) server.refreshLenses()
    isHolding = false
  }

  function didChange({ document, contentChanges, reason }: TextDocumentChangeEvent): void {
    const places = shown.get(document)
    if (!places || contentChanges.length === 0) return
    const after = (place: Position): Position | [] =>
      characterAfter(place, contentChanges) ?? (contentChanges.every(isWithinLine) ? place : [])
    shown.set(document, places.flatMap(after))
    if (document !== window.activeTextEditor?.document) return
    // Pasting and undoing move lines anyway.
    const isTyping =
      reason === undefined && contentChanges.every((change) => isWithinLine(change) || !/\S/.test(change.text))
    if (isTyping) typedIn = document
    else release()
  }

  function steadied(document: TextDocument, lenses: CodeLens[], cursorLine: number): CodeLens[] {
    const isAbove = (line: number): boolean => line > 0 && line <= cursorLine
    const had = new Set(
      shown
        .get(document)
        ?.map(({ line }) => line)
        .filter(isAbove),
    )
    const wanted = new Set(lenses.map(({ range }) => range.start.line).filter(isAbove))
    if (had.size === wanted.size) return lenses
    isHolding = true
    return [
      ...lenses.filter(({ range: { start } }) => !isAbove(start.line) || had.has(start.line)),
      ...[...had].filter((line) => !wanted.has(line)).map((line) => lensWithoutFigures(document, line)),
    ]
  }

  server.intercept({
    async provideCodeLenses(document, token, next) {
      const given = await next(document, token)
      if (!given || token.isCancellationRequested) return given
      const isEmpty = document.lineCount === 1 && document.lineAt(0).isEmptyOrWhitespace
      // VS Code asks for no lenses during unbroken typing, so an empty file's figure would stand over a full one.
      let lenses = isEmpty && given.length > 0 ? [lensWithoutFigures(document, 0)] : given
      const editor = window.activeTextEditor
      if (given.length > 0 && typedIn === document && editor?.document === document) {
        lenses = steadied(document, lenses, editor.selection.active.line)
      }
      shown.set(
        document,
        lenses.map(({ range }) => range.start),
      )
      return lenses
    },
  })
  return Disposable.from(
    workspace.onDidChangeTextDocument(didChange),
    workspace.onWillSaveTextDocument(({ reason }) => reason === TextDocumentSaveReason.Manual && release()),
    window.onDidChangeActiveTextEditor(release),
  )
}

function lensWithoutFigures({ uri }: TextDocument, line: number): CodeLens {
  const command = { title: 'Compare tokens', command: COMPARE_COMMAND, arguments: [uri.toString()] }
  return new CodeLens(new Range(line, 0, line, 0), command)
}
