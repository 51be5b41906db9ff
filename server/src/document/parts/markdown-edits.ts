/** From a block's offsets to those of its Markdown file. */
import { amend, type Diagnostic } from '../../syntax/diagnostic.js'
import { Lines } from '../../syntax/lines.js'
import { applyEdits, insertion, type Edit } from '../../syntax/text.js'
import { isMdx, type Block } from './markdown.js'

/** The edits of the file that make `edits` in the block. There are none if a line of the result would end the block. */
export function markdownEdits(block: Block, edits: readonly Edit[], markdown: Lines): Edit[] {
  const closingFence = new RegExp(`^(?: {0,3}|[ ]*\\t[ \\t]*)${block.marker}+[ \\t]*$`, 'm')
  if (edits.length === 0 || closingFence.test(applyEdits(block.text, edits))) return []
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
export function ignoreEdit({ fenceStart, placement }: Block, fileName: string): Edit {
  const comment = isMdx(fileName) ? '{/* pith-ignore */}' : '<!-- pith-ignore -->'
  return insertion(fenceStart, `${comment}${placement.lineBreak}${placement.prefix}`)
}
