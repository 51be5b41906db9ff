import { existsSync, readdirSync, statSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import type { Ignore, Options } from 'ignore'
import { formatByFileName } from '../formats/registry.js'
import { excludeFileOf, readGitFile } from './repository.js'

const SKIPPED_FOLDERS = new Set(['.git', 'node_modules'])

interface Gitignore {
  readonly patterns: Ignore
  /** The way from its own folder to the one being listed, with a slash after each step. */
  readonly prefix: string
}

/**
 * The files in our formats below an absolute path, in order of name. As in Git, a link to a folder is not entered,
 * so no walk can go round in a circle.
 */
export async function walkFolder(
  top: string,
  onError: (path: string, error: unknown) => void,
  filterFor: (folder: string) => Promise<(name: string) => boolean> = async () => isOwnFormat,
): Promise<string[]> {
  const files: string[] = []
  const visit = async (folder: string, outer: readonly Gitignore[]): Promise<void> => {
    try {
      const isWanted = await filterFor(folder)
      const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))
      const has = (name: string): boolean => entries.some((entry) => entry.name === name)
      const inherited = has('.git') ? readPatterns(excludeFileOf(folder)) : outer
      const gitignores = [...inherited, ...(has('.gitignore') ? readPatterns(join(folder, '.gitignore')) : [])]
      for (const entry of entries) {
        const { name } = entry
        const path = join(folder, name)
        if (entry.isDirectory()) {
          if (!SKIPPED_FOLDERS.has(name) && !isIgnored(gitignores, `${name}/`))
            await visit(path, enter(gitignores, name))
        } else if (isWanted(name) && !isIgnored(gitignores, name) && (entry.isFile() || isLinkToFile(path))) {
          files.push(path)
        }
      }
    } catch (error) {
      onError(folder, error)
    }
  }
  await visit(top, gitignoresAbove(top))
  return files
}

function isOwnFormat(name: string): boolean {
  const format = formatByFileName(name)
  return format !== undefined && !format.conversionOnly
}

function isLinkToFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    // A dangling link, such as the lock file of an editor.
    return false
  }
}

/** Those of the folders around `folder`, up to the root of its repository, after the repository's own list. */
function gitignoresAbove(folder: string): Gitignore[] {
  if (existsSync(join(folder, '.git'))) return readPatterns(excludeFileOf(folder))
  const parent = dirname(folder)
  if (parent === folder) return []
  const gitignores = [...gitignoresAbove(parent), ...readPatterns(join(parent, '.gitignore'))]
  return enter(gitignores, relative(parent, folder).replaceAll(sep, '/'))
}

function readPatterns(path: string): Gitignore[] {
  const text = readGitFile(path)
  return text === undefined ? [] : [{ patterns: newPatterns().add(text), prefix: '' }]
}

/** A folder that is entered, because the user named it or an inner file took it back in, no longer hides its content. */
function enter(gitignores: readonly Gitignore[], name: string): Gitignore[] {
  return gitignores.map(({ patterns, prefix }) => {
    const path = `${prefix}${name}/`
    if (!patterns.ignores(path)) return { patterns, prefix: path }
    const exception = `!/${path.replace(/[\\*?[\]]/g, '\\$&')}`
    return { patterns: newPatterns().add(patterns).add(exception), prefix: path }
  })
}

/** The innermost file that has a say decides. */
function isIgnored(gitignores: readonly Gitignore[], name: string): boolean {
  for (const { patterns, prefix } of gitignores.toReversed()) {
    const { ignored, unignored } = patterns.test(prefix + name)
    if (ignored || unignored) return ignored
  }
  return false
}

function newPatterns(): Ignore {
  const ignore = require('ignore') as (options: Options) => Ignore
  return ignore({ ignorecase: false, allowRelativePaths: true })
}
