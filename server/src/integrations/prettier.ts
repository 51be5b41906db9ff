/** A Prettier plugin. Prettier finds the files and fences, and Pith's formatter gives their text. */
import { resolve } from 'node:path'
import type { Doc, ParserOptions, Plugin } from 'prettier'
import { formatDocument } from '../document/format-document.js'
import { parseDocument } from '../document/parse-document.js'
import type { Format, FormatOptions } from '../formats/format.js'
import { FORMATS, formatByContent, formatByFileName } from '../formats/registry.js'
import { nodeHost } from '../node/host.js'
import { currentSettings } from '../node/settings.js'
import { isError } from '../syntax/diagnostic.js'
import { isStructural } from '../syntax/problems.js'

/** All that Prettier gets of a tree. */
interface Formatted {
  readonly text: string
  readonly sourceLength: number
}

const EDITED = FORMATS.filter(({ conversionOnly }) => !conversionOnly)
const HOST = nodeHost(() => false)

export const languages: Plugin['languages'] = EDITED.map(({ id, name, extensions }) => ({
  name,
  aliases: [id],
  parsers: [id],
  extensions: extensions.filter((extension) => formatByFileName(extension)?.id === id),
  vscodeLanguageIds: [id],
}))

export const parsers: Plugin<Formatted>['parsers'] = Object.fromEntries(
  EDITED.map((format) => [
    format.id,
    {
      astFormat: 'pith',
      parse: async (text, options) => ({ text: await formatText(text, format, options), sourceLength: text.length }),
      locStart: () => 0,
      locEnd: ({ sourceLength }) => sourceLength,
    },
  ]),
)

export const printers: Plugin<Formatted>['printers'] = {
  pith: {
    print: ({ node }, { parentParser }) => (parentParser ? toLines(node.text) : node.text),
    getVisitorKeys: () => [],
  },
}

export default { languages, parsers, printers }

async function formatText(text: string, named: Format, options: ParserOptions): Promise<string> {
  const settings = await currentSettings(resolve(options.filepath ?? '<text>'), HOST)
  if (settings.isIgnored) return text
  const isFence = options.parentParser !== undefined
  const format = (isFence ? undefined : settings.formatOf(text, named.id)) ?? formatByContent(named, text)
  const document = parseDocument(text, format, { ...settings.parseOptions(format), allowsPlaceholders: isFence })
  const result = formatDocument(document, indentOf(options) ?? (await settings.formatOptions()))
  if (!result.refusal) return result.text
  // In Markdown, Prettier answers any error by leaving the fence as it is.
  const error = document.diagnostics.find((found) => isError(found) && isStructural(found.code))
  if (!error) throw new Error('Pith leaves this file as it is, because formatting might change its data or comments.')
  const { line, character } = document.lines.position(error.start)
  const start = { line: line + 1, column: character + 1 }
  throw Object.assign(new SyntaxError(`${error.message} (${start.line}:${start.column})`), { loc: { start } })
}

/** Prettier does not tell a choice from its default, and with the default a file keeps its own indentation. */
function indentOf({ useTabs, tabWidth }: ParserOptions): FormatOptions | undefined {
  if (useTabs) return { editorConfig: { style: 'tab' } }
  return tabWidth === 2 || tabWidth < 1 ? undefined : { editorConfig: { style: 'space', size: tabWidth } }
}

/** A fence's lines take the margin of their list or quote. Only a literal break keeps the blanks that end a line. */
function toLines(text: string): Doc {
  const lines = text.split('\n')
  return lines.flatMap((line, index): Doc[] => {
    if (index === lines.length - 1) return [line]
    return [line, [{ type: 'line', hard: true, literal: /[ \t]$/.test(line) }, { type: 'break-parent' }]]
  })
}
