import type Picomatch from 'picomatch/posix.js'

/** Matches paths, relative and with forward slashes, against the globs of a configuration. */
export class Patterns {
  private readonly compiled = new Map<string, (path: string) => boolean>()

  matches(pattern: string, path: string): boolean {
    let matcher = this.compiled.get(pattern)
    if (!matcher) this.compiled.set(pattern, (matcher = compilePattern(pattern)))
    return matcher(path)
  }

  /** The last pattern that matches decides, and one that starts with `!` takes files back in. */
  ignores(patterns: readonly string[], path: string): boolean {
    const last = patterns.findLast((pattern) => this.matches(pattern.replace(/^!/, ''), path))
    return last !== undefined && !last.startsWith('!')
  }
}

/** As in `.gitignore`, a pattern without a slash matches at any depth, and a folder stands for all that is in it. */
function compilePattern(pattern: string): (path: string) => boolean {
  const name = pattern.replace(/\/$/, '')
  const glob = name.includes('/') ? name.replace(/^\.?\//, '') : `**/${name}`
  const picomatch = require('picomatch/posix.js') as typeof Picomatch
  return picomatch([glob, `${glob}/**`], { dot: true })
}

export function isValidPattern(pattern: string): boolean {
  try {
    compilePattern(pattern.replace(/^!/, ''))
    return pattern.trim() !== '' && pattern !== '!'
  } catch {
    return false
  }
}
