import type { DocumentLink } from 'vscode-languageserver-types'
import { tokenText } from '../data/meaning.js'
import type { Document } from '../document/document.js'
import { Flag, Kind } from '../syntax/kind.js'

export const MOST_LINKS = 5_000
const LONGEST_URL = 8_000
const URL_TEXT = /^https?:\/\/[^\s"<>`\\]+/i

/** Web addresses. Each ends with its token at the latest, so one in a cell does not take in the next cell. */
export function links(document: Document, most: number = MOST_LINKS): DocumentLink[] {
  const { tree, text, lines } = document
  const found: DocumentLink[] = []
  // JSON may escape the slashes.
  const scheme = /\bhttps?:\\?\/\\?\//gi
  for (let match = scheme.exec(text); match && found.length < most; match = scheme.exec(text)) {
    const start = match.index
    const id = tree.at(start + 1)
    const kind = tree.kind(id)
    if (kind !== Kind.String && kind !== Kind.Key && kind !== Kind.Comment) continue
    const quotes = tree.has(id, Flag.Quoted) ? 1 : 0
    const limit = tree.end(id) - quotes
    const value = kind !== Kind.Comment && start === tree.start(id) + quotes ? tokenText(document, id) : ''
    const fillsToken = value !== '' && URL_TEXT.exec(value)?.[0] === value
    const url = fillsToken ? value : urlInProse(text.slice(start, Math.min(limit, start + LONGEST_URL)))
    const end = fillsToken ? limit : start + url.length
    scheme.lastIndex = Math.max(scheme.lastIndex, end)
    if (URL.canParse(url)) found.push({ range: lines.range({ start, end }), target: url })
  }
  return found
}

/** Without the punctuation of the sentence around it. */
function urlInProse(text: string): string {
  const url = URL_TEXT.exec(text)?.[0] ?? ''
  const endings = `.,;:!?'*${url.includes('(') ? '' : ')'}${url.includes('[') ? '' : ']'}${url.includes('{') ? '' : '}'}`
  let end = url.length
  while (end > 0 && endings.includes(url[end - 1]!)) end--
  return url.slice(0, end)
}
