/** Dialects that are known by where a file lies, such as the content of a game's mod. */
import { Utils, type URI } from 'vscode-uri'
import type { Format, Home } from '../formats/format.js'
import { FORMATS, formatByFileName } from '../formats/registry.js'
import type { Host } from './host.js'
import { folderOf, parentOf } from './uris.js'

export class Homes {
  private readonly textByUri = new Map<string, Promise<string | undefined>>()

  constructor(private readonly host: Host) {}

  async dialectOf(document: URI): Promise<Format | undefined> {
    for (const format of FORMATS) if (format.home && (await this.liesIn(format.home, format, document))) return format
    return undefined
  }

  private async liesIn(home: Home, dialect: Format, document: URI): Promise<boolean> {
    const name = Utils.basename(document)
    const hasItsExtension = formatByFileName(name)?.id === dialect.dialectOf
    if (home.manifests.includes(name)) return hasItsExtension || home.signature.test((await this.read(document)) ?? '')
    if (!hasItsExtension) return false
    for (let folder = folderOf(document); folder; folder = parentOf(folder)) {
      if (Utils.basename(folder) !== home.folder) continue
      const top = Utils.dirname(folder)
      const manifests = await Promise.all(home.manifests.map((manifest) => this.read(Utils.joinPath(top, manifest))))
      if (manifests.some((text) => text !== undefined)) return true
    }
    return false
  }

  /** A file that cannot be read is there all the same. */
  private read(file: URI): Promise<string | undefined> {
    const uri = file.toString()
    if (!this.textByUri.has(uri))
      this.textByUri.set(
        uri,
        this.host.readText(uri).catch(() => ''),
      )
    return this.textByUri.get(uri)!
  }
}
