/** What Pith needs to know of a Git repository, read from its files. */
import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'

/** The nearest folder, from `folder` up, that has a `.git`. */
export function repositoryRoot(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder
  return dirname(folder) === folder ? undefined : repositoryRoot(dirname(folder))
}

/** Where `.git/info/exclude` lies. In a submodule or a linked worktree, `.git` is a file that says where to look. */
export function excludeFileOf(root: string): string {
  const pointer = /^gitdir: (.+)/.exec(readGitFile(join(root, '.git')) ?? '')?.[1]
  const shared = pointer && readGitFile(resolve(root, pointer, 'commondir'))?.trim()
  return resolve(root, pointer ?? '.git', shared ?? '.', 'info', 'exclude')
}

/** Git too goes on without a file that it cannot read. */
export function readGitFile(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? readFileSync(path, 'utf8') : undefined
  } catch {
    return undefined
  }
}
