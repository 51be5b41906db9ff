/** From a block's offsets to those of its Markdown file. */
import { amend, type Diagnostic } from '../../syntax/diagnostic.js'
import { Lines, type TextEdit } from '../../syntax/lines.js'
import type { Edit } from '../../syntax/text.js'
import { isMdx, type Block } from './markdown.js'

/** The edits of the file that make `edits` in the block. */
export function markdownEdits(block: Block, edits: readonly Edit[], markdown: Lines): Edit[] {
  return new Lines(block.text, block.placement)
    .textEdits(edits)
    .map(({ range, newText }) => ({ ...markdown.span(range), text: newText }))
}

/** The diagnostics with their places in the file. Their fixes stay those of the block. */
export function markdownDiagnostics(block: Block, diagnostics: readonly Diagnostic[], markdown: Lines): Diagnostic[] {
  const lines = new Lines(block.text, block.placement)
  return diagnostics.map((diagnostic) => amend(diagnostic, markdown.span(lines.range(diagnostic))))
}

/** It goes where the fence starts, which may be after a list's marker, and the fence moves down a line. */
export function ignoreEdit({ fenceLine, fenceColumn, placement }: Block, fileName: string): TextEdit {
  const comment = isMdx(fileName) ? '{/* pith-ignore */}' : '<!-- pith-ignore -->'
  const start = { line: fenceLine, character: fenceColumn }
  return { range: { start, end: start }, newText: `${comment}${placement.lineBreak}${placement.prefix}` }
}

/** Gives the block another text and tag. There are no edits if its fence cannot hold that text. */
export function replacementEdits(block: Block, text: string, tag: string): TextEdit[] {
  const content = new Lines(block.text, block.placement).textEdits([{ start: 0, end: block.text.length, text }])
  const start = { line: block.fenceLine, character: block.tag.column }
  const end = { ...start, character: start.character + block.tag.text.length }
  return content.length > 0 ? [{ range: { start, end }, newText: tag }, ...content] : []
}
