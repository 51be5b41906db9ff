import { URI, Utils } from 'vscode-uri'
import type { ParseOptions } from '../formats/format.js'
import type { Host } from './host.js'
import { folderOf } from './uris.js'

/** Reads the files in a document's own folder, and no others. */
export function siblingReader(host: Host, documentUri: string): ParseOptions['readSibling'] {
  const folder = folderOf(URI.parse(documentUri))
  if (!folder || !host.readTextNow) return undefined
  return (fileName) => {
    if (/^\.*$|[/\\:\0]/.test(fileName)) return undefined
    try {
      return host.readTextNow?.(Utils.joinPath(folder, fileName).toString())
    } catch {
      // A parser never throws: it reports the import as one that cannot be found.
      return undefined
    }
  }
}
