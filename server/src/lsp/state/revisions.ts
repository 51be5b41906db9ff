/** Version control shows a file's old revisions under URIs of its own, beside which nothing can be read. */
import { URI } from 'vscode-uri'
import { isPlainObject } from '../../data/value.js'

/** Those of VS Code's Git and its Timeline, of GitLens and of GitHub's pull requests. */
const REVISION_SCHEMES = new Set(['git', 'vscode-local-history', 'gitlens', 'pr', 'review'])

export function isRevision(uri: string): boolean {
  return REVISION_SCHEMES.has(URI.parse(uri).scheme)
}

/** The file that a revision stands for. Any other URI stands for itself. */
export function fileOf(uri: string): string {
  if (!isRevision(uri)) return uri
  const { path: ownPath, query } = URI.parse(uri)
  const { path, associatedResource } = fieldsOf(query)
  if (typeof associatedResource === 'string') return associatedResource
  return URI.file(typeof path === 'string' ? path : ownPath).toString()
}

function fieldsOf(query: string): Record<string, unknown> {
  try {
    const fields: unknown = JSON.parse(query)
    return isPlainObject(fields) ? fields : {}
  } catch {
    return {}
  }
}
