import { type CancellationToken, FileType, Uri, workspace } from 'vscode'
import type { WorkspaceFiles } from '../../server/src/lsp/protocol.js'
import type { Server } from './server.js'

type File = WorkspaceFiles['files'][number]

export function isInUncheckedFolder({ path }: Uri): boolean {
  return /\/(?:\.git|node_modules)(?:\/|$)/.test(path)
}

/**
 * The files to check. The server knows what Git and the configuration ignore, but it can list only folders on its own
 * disk. Elsewhere, `extensions` decide. The list is incomplete once `token` is cancelled.
 */
export async function listFiles(
  server: Server,
  extensions: readonly string[],
  token: CancellationToken,
): Promise<File[]> {
  const { files, unlisted } = await server.request('pith/workspaceFiles', null)
  // `findFiles` never answers for a file system that has no search provider.
  const folders = unlisted.map((folder) => Uri.parse(folder))
  for (const folder of folders) {
    if (token.isCancellationRequested) break
    // A folder may be gone by now.
    for (const [name, type] of await workspace.fs.readDirectory(folder).then(undefined, () => [])) {
      const uri = Uri.joinPath(folder, name)
      if (type === FileType.Directory && !isInUncheckedFolder(uri)) folders.push(uri)
      if (!(type & FileType.File) || !extensions.some((extension) => name.endsWith(extension))) continue
      const stat = await workspace.fs.stat(uri).then(undefined, () => undefined)
      if (stat) files.push({ uri: uri.toString(), version: `${stat.mtime}-${stat.size}` })
    }
  }
  return files
}
