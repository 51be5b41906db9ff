import { isAbsolute, relative, sep } from 'node:path'
import { repositoryRoot } from '../../node/repository.js'
import type { Io } from '../io.js'

/** GitHub looks for a file from the root of the repository, wherever the step runs. A checkout may have no `.git`. */
export function sourceRoot({ cwd, env }: Io): string {
  const workspace = env.GITHUB_WORKSPACE
  return repositoryRoot(cwd) ?? (workspace && portablePath(workspace, cwd) !== undefined ? workspace : cwd)
}

/** The path of a file inside `folder`, with forward slashes. Undefined if it lies elsewhere. */
export function portablePath(folder: string, path: string): string | undefined {
  const steps = relative(folder, path)
  return isAbsolute(steps) || steps.split(sep)[0] === '..' ? undefined : steps.replaceAll(sep, '/')
}
