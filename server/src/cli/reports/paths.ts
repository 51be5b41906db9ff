import { isAbsolute, relative, sep } from 'node:path'

/** The path of a file inside `folder`, with forward slashes. Undefined if it lies elsewhere. */
export function portablePath(folder: string, path: string): string | undefined {
  const steps = relative(folder, path)
  return isAbsolute(steps) || steps.startsWith(`..${sep}`) ? undefined : steps.replaceAll(sep, '/')
}
