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

/** Where a lens stands, and what it compares: the file, or a block in it. */
interface Place {
  readonly position: Position
  readonly subject: unknown[] | undefined
}

export function steadyLenses(server: Server): Disposable {
  const shown = new WeakMap<TextDocument, Place[]>()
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
    const after = (place: Place): Place | [] => {
      // A lens belongs to its line's start, so what is typed there must not push it to the end, where Enter would take it along.
      const position = contentChanges.every(isWithinLine)
        ? place.position
        : characterAfter(place.position, contentChanges)
      return position ? { ...place, position } : []
    }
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
    const above = shown.get(document)?.filter(({ position }) => isAbove(position.line))
    const had = new Map(above?.map((place) => [place.position.line, place]))
    const wanted = new Set(lenses.map(({ range }) => range.start.line).filter(isAbove))
    if (had.size === wanted.size) return lenses
    isHolding = true
    return [
      ...lenses.filter(({ range: { start } }) => !isAbove(start.line) || had.has(start.line)),
      ...[...had].flatMap(([line, place]) => (wanted.has(line) ? [] : lensWithoutFigures(place))),
    ]
  }

  server.intercept({
    async provideCodeLenses(document, token, next) {
      const given = await next(document, token)
      if (!given || token.isCancellationRequested) return given
      const isEmpty = document.lineCount === 1 && document.lineAt(0).isEmptyOrWhitespace
      // VS Code asks for no lenses during unbroken typing, so an empty file's figure would stand over a full one.
      let lenses = isEmpty ? given.map(placeOf).map(lensWithoutFigures) : given
      const editor = window.activeTextEditor
      if (given.length > 0 && typedIn === document && editor?.document === document) {
        lenses = steadied(document, lenses, editor.selection.active.line)
      }
      shown.set(document, lenses.map(placeOf))
      return lenses
    },
  })
  return Disposable.from(
    workspace.onDidChangeTextDocument(didChange),
    workspace.onWillSaveTextDocument(({ reason }) => reason === TextDocumentSaveReason.Manual && release()),
    window.onDidChangeActiveTextEditor(release),
  )
}

function placeOf({ range, command }: CodeLens): Place {
  return { position: range.start, subject: command?.arguments }
}

function lensWithoutFigures({ position: { line }, subject }: Place): CodeLens {
  const command = { title: 'Compare tokens', command: COMPARE_COMMAND, arguments: subject }
  return new CodeLens(new Range(line, 0, line, 0), command)
}
