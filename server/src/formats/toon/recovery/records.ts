import { unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import type { Edit } from '../../../syntax/text.js'
import type { Parsing } from '../../format.js'
import type { Header } from '../header.js'

/** For a table whose lines were skipped, because they name the fields again: `- id: 1`, or `id: 1, name: Tern`. */
export function recordsUnderFields({ text, tree }: Parsing, header: Header): Fix[] {
  const { node, columns, bracket, end, keyed } = header
  const delimiter = String.fromCharCode(header.delimiter)
  const edits: Edit[] = []
  for (let line = node + 1; !keyed && line < tree.after(node); line = tree.after(line)) {
    if (tree.kind(line) !== Kind.Error) continue
    const source = tree.source(line)
    const cells = source
      .replace(/^- /, '')
      .split(delimiter)
      .map((cell) => cell.trim())
    if (cells.length !== columns.length || cells.some((cell, at) => !cell.startsWith(`${columns[at]}: `))) {
      const fields = { start: text.indexOf('{', bracket), end: end - 1, text: '' }
      return source.startsWith('- ') ? [unsafeFix('Make it a list of records', fields)] : []
    }
    const values = cells.map((cell, at) => cell.slice(columns[at]!.length + 1).trim())
    edits.push({ start: tree.start(line), end: tree.end(line), text: values.join(delimiter) })
  }
  return edits.length > 0 ? [{ title: 'Remove the names from the rows', safe: false, edits }] : []
}
