import type { Host } from '../../project/host.js'
import { Projects } from '../../project/projects.js'
import type { WorkspaceFiles } from '../protocol.js'

/** The files that `pith check` would take from the folders. */
export async function listWorkspaceFiles(host: Host, folders: readonly string[]): Promise<WorkspaceFiles> {
  // This may be an untrusted workspace, and no plugin has a say in which files are taken.
  const projects = new Projects({ ...host, importModule: undefined })
  const versions = new Map<string, string>()
  const unlisted: string[] = []
  for (const folder of folders) {
    const listed = folder.startsWith('file:') && (await host.listFiles?.(folder, (uri) => projects.fileFilter(uri)))
    if (!listed) unlisted.push(folder)
    for (const { uri, version } of listed || []) {
      if (!(await projects.settingsFor(uri)).isIgnored) versions.set(uri, version)
    }
  }
  return { files: [...versions].map(([uri, version]) => ({ uri, version })), unlisted }
}
