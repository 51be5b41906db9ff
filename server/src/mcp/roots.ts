/** The folders below which tools may read, and the files seen through them. */
import { existsSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { URI } from 'vscode-uri'
import { nodeHost } from '../node/host.js'
import type { Host } from '../project/host.js'

export class Roots {
  private readonly realFolders: readonly string[]
  /** It says why a file outside cannot be read. */
  readonly host: Host
  /** For looking up a configuration, which ends at the roots: outside them there are no files. */
  readonly quietHost: Host

  constructor(
    readonly folders: readonly string[],
    isTrusted: boolean,
  ) {
    this.realFolders = folders.map(realPath)
    const disk = nodeHost(() => isTrusted)
    const holds = (uri: string): boolean => this.holds(URI.parse(uri).fsPath)
    this.quietHost = {
      ...disk,
      readText: async (uri) => (holds(uri) ? disk.readText(uri) : undefined),
      readTextNow: (uri) => (holds(uri) ? disk.readTextNow?.(uri) : undefined),
    }
    this.host = {
      ...this.quietHost,
      readText: async (uri) => (holds(uri) ? disk.readText(uri) : Promise.reject(this.outside('It'))),
    }
  }

  /** The absolute path of a regular file. A relative one is looked for in each root. It throws the reason. */
  locate(name: string): string {
    const given = name.startsWith('file:') ? URI.parse(name).fsPath : name
    const paths = this.folders.map((folder) => resolve(folder, given)).filter((path) => this.holds(path))
    if (paths.length === 0) throw this.outside(name)
    const path = paths.find((candidate) => existsSync(candidate))
    if (path === undefined) throw new Error(`There is no file ${name} below ${this.folders.join(', ')}.`)
    // Reading a pipe or a device might never end.
    if (!statSync(path).isFile()) throw new Error(`${name} is not a regular file. Name one file.`)
    return path
  }

  private holds(path: string): boolean {
    // Even to look at a network share would send Windows' credentials there.
    const isShare = (at: string): boolean => /^[\\/]{2}/.test(at)
    if (isShare(path) && !this.folders.some((folder) => isShare(folder) && isBelow(folder, path))) return false
    const real = realPath(path)
    return this.realFolders.some((folder) => isBelow(folder, real))
  }

  private outside(name: string): Error {
    const folders = this.folders.join(', ') || 'none'
    return new Error(`${name} lies outside the folders that Pith may read (${folders}), or is a link that leads out.`)
  }
}

/** Of a missing file too, so that the answer never tells what exists outside. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path)
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path))
  }
}

function isBelow(folder: string, path: string): boolean {
  const steps = relative(folder, path)
  return !isAbsolute(steps) && steps.split(sep)[0] !== '..'
}
