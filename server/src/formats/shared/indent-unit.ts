import type { FormatOptions } from '../format.js'

/**
 * One level of indentation, for formats where it has no meaning. With no option it is the file's own tab or four
 * spaces, as an editor would detect it, so that the command line and format-on-save agree; otherwise two spaces.
 */
export function indentUnit(text: string, options: FormatOptions): string {
  if (options.indentSize !== undefined) return ' '.repeat(options.indentSize)
  if (options.editorIndent !== undefined) return options.editorIndent
  const first = /^[ \t]+(?=[^\s*])/m.exec(text.slice(0, 100_000))?.[0]
  return first === '\t' || first === '    ' ? first : '  '
}
