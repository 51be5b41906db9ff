import type { SchemaHost } from '../schema/sources.js'

/** Everything that a project needs from the world outside. Files are named by URI. */
export interface Host {
  /** Whether code may be loaded and remote schemas fetched. It can turn true later. */
  readonly trusted: boolean
  /** Undefined if there is no such file. It throws if there is one that cannot be read. */
  readText(uri: string): Promise<string | undefined>
  /** As `readText`, for parsers, which cannot wait. Absent where files can only be had asynchronously. */
  readTextNow?(uri: string): string | undefined
  /** Gets a remote schema through the system's proxy. Absent where `fetch` does that. */
  download?: SchemaHost['download']
  /** Loads an ES module as it is on disk now. Absent where that cannot be done. */
  importModule?(uri: string): Promise<unknown>
  /**
   * The files below a folder, without those that Git ignores: those in our formats, or those that `filterFor` takes in
   * each folder. Absent where folders cannot be listed.
   */
  listFiles?(
    folderUri: string,
    filterFor?: (folderUri: string) => Promise<(name: string) => boolean>,
  ): Promise<ListedFile[]>
}

export interface ListedFile {
  readonly uri: string
  readonly size: number
  /** It changes when the content does. */
  readonly version: string
}
