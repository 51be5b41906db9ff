/** What the `.editorconfig` files above a document say about its indentation. */
import type { ECFile, Props } from 'editorconfig'
import { Utils, type URI } from 'vscode-uri'
import type { EditorConfigIndent } from '../formats/format.js'
import { HIGHEST_INDENT_SIZE } from './config.js'
import type { Host } from './host.js'
import { folderOf, parentOf } from './uris.js'

const FILE_NAME = '.editorconfig'
/** The library refuses a whole file for one stray line, where editors skip the line. So it gets only these. */
const LINES_THAT_MATTER = /^[ \t]*(?:\[.+\]|(?:root|indent_style|indent_size|tab_width)[ \t]*=[ \t]*\w+)/gim

interface EditorConfigFile {
  readonly path: string
  readonly text: string
}

export class EditorConfigs {
  private readonly filesByFolder = new Map<string, Promise<readonly EditorConfigFile[]>>()
  /** The library's own store of parsed files. */
  private readonly cache = new Map()

  constructor(private readonly host: Host) {}

  async indentOf(document: URI): Promise<EditorConfigIndent | undefined> {
    const files = await this.filesFrom(folderOf(document))
    if (files.length === 0) return undefined
    const { Buffer, parseFromFilesSync } = await import('./editorconfig-library.js')
    const given = files.map(({ path, text }) => ({ name: path, contents: Buffer.from(text) }) as unknown as ECFile)
    try {
      return indentIn(parseFromFilesSync(libraryPath(document), given, { cache: this.cache, unset: true }))
    } catch {
      // A section whose name is no pattern. The file is not Pith's, so it is not Pith's to report.
      return undefined
    }
  }

  /** The nearest comes first. */
  private filesFrom(folder: URI | undefined): Promise<readonly EditorConfigFile[]> {
    if (!folder) return Promise.resolve([])
    let files = this.filesByFolder.get(folder.toString())
    if (!files) this.filesByFolder.set(folder.toString(), (files = this.read(folder)))
    return files
  }

  private async read(folder: URI): Promise<readonly EditorConfigFile[]> {
    const uri = Utils.joinPath(folder, FILE_NAME)
    const written = await this.host.readText(uri.toString()).catch(() => undefined)
    const lines = written?.replace(/^\uFEFF/, '').match(LINES_THAT_MATTER)
    const outer = await this.filesFrom(parentOf(folder))
    // The library lowers the case of keys, but not of values.
    const text = lines?.map((line) => (line.endsWith(']') ? line : line.toLowerCase()).trim()).join('\n')
    return text ? [{ path: libraryPath(uri), text: `${text}\n` }, ...outer] : outer
  }
}

/** The library matches paths, so the rest of a URI becomes one folder. It would take braces in that for a pattern. */
function libraryPath(uri: URI): string {
  return `/${uri.scheme}-${uri.authority}${uri.path}`.replaceAll(/[{}]/g, '_')
}

function indentIn({ indent_style: style, indent_size: size }: Props): EditorConfigIndent {
  const isUsable = typeof size === 'number' && Number.isInteger(size) && size >= 1 && size <= HIGHEST_INDENT_SIZE
  return { style: (['tab', 'space'] as const).find((known) => known === style), size: isUsable ? size : undefined }
}
