import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/** The path of the first of these programs that is on the PATH, or undefined. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const files = names.flatMap((name) => (process.platform === 'win32' ? [`${name}.cmd`, `${name}.exe`] : name))
  return files.flatMap((file) => folders.map((folder) => join(folder, file))).find((path) => existsSync(path))
}
