import { readFileSync, realpathSync, statSync, unwatchFile, watchFile, type Stats } from 'node:fs'
import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { URI } from 'vscode-uri'
import type { Host } from '../project/host.js'
import { DEFAULT_LIMITS } from '../syntax/limits.js'
import { formatNumber } from '../syntax/phrases.js'
import { decode } from './encoding.js'
import { describeError, isMissing } from './system-errors.js'

/** The files on disk. A URI of any other scheme names no file. */
export function nodeHost(isTrusted: () => boolean): Host {
  return {
    get trusted() {
      return isTrusted()
    },
    readText: async (uri) => readTextFile(pathOf(uri)),
    readTextNow(uri) {
      const path = pathOf(uri)
      const text = readTextFile(path)
      // A link would let a stranger's document show any file of the user's in a hover.
      return text === undefined || isTrusted() || staysInFolder(path!) ? text : undefined
    },
    download: async (url, signal) => (await import('./download.js')).download(url, signal),
    async importModule(uri) {
      if (!isTrusted()) throw new Error('The workspace is not trusted.')
      const path = pathOf(uri)
      if (path === undefined) throw new Error('Only a file on disk can be loaded.')
      const stats = statIfPresent(path)
      if (!stats) throw new Error('There is no such file.')
      // Node keeps a module for good under its URL, so a changed file needs a new one.
      return (await import(`${pathToFileURL(path).href}?version=${versionOf(stats)}`)) as unknown
    },
    async listFiles(folderUri, filterFor) {
      const folder = pathOf(folderUri)
      if (folder === undefined) return []
      const { walkFolder } = await import('./walk.js')
      const filter = filterFor && ((path: string) => filterFor(URI.file(path).toString()))
      // A folder that cannot be read has nothing to find.
      return (await walkFolder(folder, () => {}, filter)).flatMap((path) => {
        const stats = statIfPresent(path)
        return stats ? { uri: URI.file(path).toString(), size: stats.size, version: versionOf(stats) } : []
      })
    },
  }
}

const POLL_MILLISECONDS = 1_000

/** Tells when a file changes, appears or goes, until the function that it returns is called. */
export function pollFile(uri: string, onChange: () => void): () => void {
  const path = pathOf(uri)
  if (path === undefined || path.includes('\0')) return () => {}
  // Node also calls once for a file that is missing from the start.
  const listener = (now: Stats, before: Stats): void => {
    if (versionOf(now) !== versionOf(before)) onChange()
  }
  watchFile(path, { persistent: false, interval: POLL_MILLISECONDS }, listener)
  return () => unwatchFile(path, listener)
}

function versionOf({ mtimeMs, size }: Stats): string {
  return `${mtimeMs}-${size}`
}

function pathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri)
  return parsed.scheme === 'file' ? parsed.fsPath : undefined
}

function readTextFile(path: string | undefined): string | undefined {
  if (path === undefined) return undefined
  try {
    const stats = statIfPresent(path)
    if (!stats) return undefined
    // Reading a device or a pipe might never end.
    if (!stats.isFile()) throw new Error('It is not a regular file.')
    if (stats.size > DEFAULT_LIMITS.fileSize) {
      throw new Error(`It is larger than ${formatNumber(DEFAULT_LIMITS.fileSize)} bytes.`)
    }
    const { text, error } = decode(readFileSync(path))
    if (error) throw new Error(error.message)
    return text
  } catch (error) {
    throw new Error(describeError(error), { cause: error })
  }
}

function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })
  } catch (error) {
    if (isMissing(error)) return undefined
    throw error
  }
}

function staysInFolder(path: string): boolean {
  return dirname(realpathSync(path)) === realpathSync(dirname(path))
}
