/** Paths as URIs of any scheme. Nothing here depends on the system that it runs on. */
import { URI, Utils } from 'vscode-uri'

const DRIVE = /^\/[a-z]:/i

/** The folder of a document. An untitled one has none. */
export function folderOf(uri: URI): URI | undefined {
  if (uri.scheme === 'untitled' || !uri.path.startsWith('/')) return undefined
  return Utils.dirname(uri.with({ query: '', fragment: '' }))
}

/** Undefined for a root, a Windows drive or a network share. */
export function parentOf(folder: URI): URI | undefined {
  const steps = folder.path.split('/').filter((step) => step !== '')
  const hasNamedRoot = DRIVE.test(folder.path) || (folder.scheme === 'file' && folder.authority !== '')
  return steps.length > (hasNamedRoot ? 1 : 0) ? Utils.dirname(folder) : undefined
}

/** What a path or URL in a setting points at. A relative path needs a folder. */
export function resolveReference(reference: string, folder: URI | undefined): string | undefined {
  if (/^[a-z][a-z\d+.-]+:\//i.test(reference)) return reference.replace(/^([^/]+)\/{4,}/, '$1//')
  const path = reference.replaceAll('\\', '/').replace(/^(?=[a-z]:\/)/i, '/')
  // A UNC path names its own machine, wherever the folder is.
  if (path.startsWith('//'))
    return URI.file(
      path.replace(/^\/+(?:[?.]\/(?:UNC\/|(?=[a-z]:)))?/i, '//').replace(/^\/(?=\/[a-z]:)/i, ''),
    ).toString()
  if (path.startsWith('/')) return (folder?.with({ path }) ?? URI.file(path)).toString()
  return folder && Utils.joinPath(folder, path).toString()
}

/** The path of `uri` below `folder`, with forward slashes. Undefined if it lies elsewhere. */
export function pathBelow(folder: URI, uri: URI): string | undefined {
  if (folder.scheme !== uri.scheme || folder.authority.toLowerCase() !== uri.authority.toLowerCase()) return undefined
  const prefix = comparablePath(folder).replace(/\/?$/, '/')
  return comparablePath(uri).startsWith(prefix) ? uri.path.slice(prefix.length) : undefined
}

/** Editors disagree on the case of a drive letter. */
function comparablePath({ path }: URI): string {
  return path.replace(DRIVE, (drive) => drive.toLowerCase())
}
