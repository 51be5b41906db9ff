/** The jobs behind the grid's edits, Paste As and Query…, loaded on first use. */
import { targetById } from '../../convert/targets.js'
import type { Document } from '../../document/document.js'
import { parseDocument } from '../../document/parse-document.js'
import { listMatches, writtenMatches } from '../../features/query-view.js'
import { convertTable } from '../../features/tables/convert-table.js'
import { editTable } from '../../features/tables/edit-table.js'
import { pasteRows, type UnknownColumns } from '../../features/tables/paste-rows.js'
import type { TableEdit } from '../../features/tables/table-edit.js'
import { formatById } from '../../formats/registry.js'
import type { FormatSettings } from '../../project/config.js'
import { compilePath } from '../../query/json-path.js'
import { isError } from '../../syntax/diagnostic.js'
import type { Range, TextEdit } from '../../syntax/lines.js'
import type { Edit } from '../../syntax/text.js'
import { describeTarget, unlessRefused } from './results.js'

export const DATA_JOBS = {
  editTable: (document: Document, title: string, edit: TableEdit) => placed(document, editTable(document, title, edit)),

  /** The clipboard is read in the first of `formats` that it has no errors in. */
  pasteRows(document: Document, range: Range, text: string, formats: string[], unknown?: UnknownColumns) {
    const clipboard = formats
      .map((id) => parseDocument(text, formatById(id)!, { header: false }))
      .find(({ diagnostics }) => !diagnostics.some(isError))
    const pasted = clipboard && pasteRows(document, document.lines.span(range), clipboard, unknown)
    if (!pasted || !('edits' in pasted)) return pasted ?? null
    const result = placed(document, pasted.edits)
    return 'edits' in result ? { ...pasted, ...result } : result
  },

  convertTable(document: Document, title: string, targetId: string, settings: FormatSettings) {
    const target = targetById(targetId)
    if (!target) throw new Error(`There is no target "${targetId}".`)
    return unlessRefused(document, () => {
      const options = { ...settings, ...target.options }
      const { text, losses, lossCount, notices } = convertTable(document, title, { ...target, options })
      return { text, losses, lossCount, notices }
    })
  },

  async listMatches(document: Document, path: string) {
    const compiled = await compilePath(path)
    return unlessRefused(document, () => listMatches(document, compiled))
  },

  async writeMatches(document: Document, path: string) {
    const compiled = await compilePath(path)
    return unlessRefused(document, () => {
      const { target, ...converted } = writtenMatches(document, compiled)
      return { ...converted, target: describeTarget(target) }
    })
  },
}

export type DataJobName = keyof typeof DATA_JOBS
export type DataJobArguments<Name extends DataJobName> =
  Parameters<(typeof DATA_JOBS)[Name]> extends [Document, ...infer Rest] ? Rest : never
export type DataJobResult<Name extends DataJobName> = Awaited<ReturnType<(typeof DATA_JOBS)[Name]>>

function placed({ lines }: Document, edits: readonly Edit[] | string): { edits: TextEdit[] } | { refusal: string } {
  if (typeof edits === 'string') return { refusal: edits }
  const textEdits = lines.textEdits(edits)
  return edits.length > 0 && textEdits.length === 0
    ? { refusal: 'Nothing was changed, because a line of the result would close the fence.' }
    : { edits: textEdits }
}
