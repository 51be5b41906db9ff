import { NO_NODE, type Tree } from '../../syntax/tree.js'
import type { FormatOptions } from '../format.js'

/**
 * One level of indentation, for formats where it has no meaning. With no option it is the file's own tab or four
 * spaces, as an editor would detect it, so that the command line and format-on-save agree; otherwise two spaces.
 */
export function indentUnit(tree: Tree, options: FormatOptions): string {
  if (options.indentSize !== undefined) return ' '.repeat(options.indentSize)
  const { style, size } = options.editorConfig ?? {}
  const own = ownUnit(tree, options)
  if (style === 'tab' || (style === undefined && own === '\t')) return '\t'
  return size !== undefined ? ' '.repeat(size) : own === '\t' ? '  ' : own
}

function ownUnit(tree: Tree, options: FormatOptions): string {
  if (options.editorIndent !== undefined) return options.editorIndent
  const first = firstIndentation(tree)
  return first === '\t' || first === '    ' ? first : '  '
}

/** Lines inside a string or comment say nothing about it, and neither does the document's first. */
function firstIndentation(tree: Tree): string | undefined {
  for (const { index, 1: blanks } of tree.text.slice(0, 100_000).matchAll(/\n([ \t]+)(?=[^ \t\r\n])/g)) {
    if (tree.tokenAt(index) === NO_NODE && tree.size > 1 && index > tree.start(1)) return blanks
  }
  return undefined
}
