/** The documents in a file: the file itself, or the blocks of a Markdown file. */
import type { Document } from '../document/document.js'
import { markdownDiagnostics, markdownEdits } from '../document/parts/markdown-edits.js'
import { findBlocks, isChecked, parseBlock } from '../document/parts/markdown.js'
import type { Diagnostic } from '../syntax/diagnostic.js'
import { Lines } from '../syntax/lines.js'
import { applyEdits, type Edit } from '../syntax/text.js'
import { isMarkdownInput, type Input, type MarkdownInput } from './inputs.js'
import { parseSource, type Source } from './source.js'

export interface Content {
  readonly document: Document
  /** The document's diagnostics, with their places in the file. */
  place(diagnostics: readonly Diagnostic[]): readonly Diagnostic[]
  /** The file's edits for those of the document. */
  placeEdits(edits: readonly Edit[]): readonly Edit[]
}

export async function contentsOf(source: Source<Input | MarkdownInput>): Promise<Content[]> {
  const { input, text } = source
  if (!isMarkdownInput(input)) return [wholeFile(parseSource({ ...source, input }))]
  const blocks = (await findBlocks(text, input.markdownName)).filter(isChecked)
  const lines = new Lines(blocks.length > 0 ? text : '')
  return blocks.map((block) => ({
    document: parseBlock(block, input.settings.parseOptions(block.format)),
    place: (diagnostics) => markdownDiagnostics(block, diagnostics, lines),
    placeEdits: (edits) => markdownEdits(block, edits, lines),
  }))
}

export function wholeFile(document: Document): Content {
  return { document, place: (diagnostics) => diagnostics, placeEdits: (edits) => edits }
}

/** The file's text after each content's edits. */
export function editedText(
  text: string,
  contents: readonly Content[],
  changes: readonly { edits: readonly Edit[] }[],
): string {
  return applyEdits(
    text,
    contents.flatMap((content, index) => content.placeEdits(changes[index]!.edits)),
  )
}
