import { isError, type Diagnostic } from '../syntax/diagnostic.js'
import { Kind } from '../syntax/kind.js'
import { DEFAULT_LIMITS, HIGHEST_DEPTH_LIMIT, LimitExceeded } from '../syntax/limits.js'
import { formatNumber } from '../syntax/phrases.js'
import { Problems } from '../syntax/problems.js'
import { applyEdits, bySpan, type Edit } from '../syntax/text.js'
import { TreeBuilder } from '../syntax/tree.js'
import { Document } from './document.js'
import { reportDuplicates } from './duplicates.js'
import type { Format, ParseOptions, Parsing } from '../formats/format.js'
import { blankOut, isHidden } from '../formats/shared/hidden-text.js'
import { blameColourCodes } from './foreign-text/colour-codes.js'
import { findForeignText } from './foreign-text/find.js'
import { endsLinesInReturns, returnsDiagnostic } from './foreign-text/lone-returns.js'
import { namePastedCharacters } from './foreign-text/pasted-characters.js'
import { readAsTemplate } from './templates/parse-template.js'

/** Always gives a tree and diagnostics, whatever the text. */
export function parseDocument(text: string, format: Format, options: ParseOptions = {}): Document {
  const parse = (given: string): Document => parseWithForeignText(given, format, options)
  return options.allowsPlaceholders && !format.conversionOnly ? readAsTemplate(parse(text), parse) : parse(text)
}

function parseWithForeignText(text: string, format: Format, options: ParseOptions): Document {
  const document = parseText(text, format, options)
  if (document.tree.text !== text) return document
  const blamed = blameColourCodes(text, document.diagnostics, (plain) => parseText(plain, format, options).diagnostics)
  if (blamed) return withDiagnostics(text, document, blamed)
  if (!format.conversionOnly && endsLinesInReturns(text)) {
    // Where the text makes sense as one line, and no comment has swallowed it, the CRs may be data.
    const isBroken =
      document.diagnostics.some(isError) || document.nodeAt(text.lastIndexOf('\r') - 1).kind === Kind.Comment
    const lines = isBroken ? parseText(text.replaceAll('\r', '\n'), format, options) : document
    return withDiagnostics(text, lines, [returnsDiagnostic(text, isBroken), ...lines.diagnostics])
  }
  const foreign = findForeignText(document)
  if (foreign.length === 0) return document

  // Read the rest as if the foreign text were blanks, so that each piece is one error and causes no others.
  const hidden = foreign.flatMap((piece) => piece.hidden)
  const rest = parseText(blankOut(text, hidden), format, options)
  const explained = new Set(foreign.map(({ diagnostic }) => diagnostic.start))
  const own = rest.diagnostics.filter((found) => !isHidden(found, hidden) && !explained.has(found.start))
  return withDiagnostics(text, rest, [...foreign.map((piece) => piece.diagnostic), ...own])
}

/** A document for `text`, with the tree of a stand-in that has the same offsets. */
function withDiagnostics(text: string, standIn: Document, diagnostics: Diagnostic[]): Document {
  const { format, options, tree, meaning, omitted } = standIn
  return new Document(text, format, options, tree, meaning, diagnostics.sort(bySpan), omitted)
}

/** The document as it would be after `edits`. */
export function parseEdited(document: Document, edits: readonly Edit[]): Document {
  return parseDocument(applyEdits(document.text, edits), document.format, document.options)
}

function parseText(text: string, format: Format, options: ParseOptions): Document {
  const limits = { ...DEFAULT_LIMITS, ...options.limits }
  const tooLarge = text.length > limits.fileSize
  const tree = new TreeBuilder(tooLarge ? '' : text, Math.min(limits.depth, HIGHEST_DEPTH_LIMIT))
  const parsing: Parsing = { text, tree, problems: new Problems(limits.diagnostics), options, meaning: {} }
  const { problems, meaning } = parsing
  try {
    if (tooLarge) throw new LimitExceeded(fileSizeMessage(limits.fileSize), 0)
    format.parse(parsing)
    tree.finish()
    reportDuplicates(parsing, format)
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error
    // What was found up to here is only part of the story, and could keep the one error that matters out of the list.
    problems.clear()
    problems.error('limit', error.offset, Math.min(error.offset + 1, text.length), error.message)
    if (!tooLarge) tree.leaf(Kind.Error, Math.max(error.offset, tree.endOfLastChild()), text.length)
    tree.finish()
  }
  return new Document(
    text,
    format,
    options,
    tree,
    meaning,
    namePastedCharacters(text, problems.finish()),
    problems.omitted,
  )
}

export function fileSizeMessage(limit: number): string {
  return `The file is larger than ${formatNumber(limit)} bytes, the limit set by "limits.fileSize".`
}
