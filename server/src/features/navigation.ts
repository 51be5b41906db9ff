/** Definition, references, highlights and workspace symbols. */
import {
  DocumentHighlightKind,
  SymbolKind,
  type DocumentHighlight,
  type Range,
  type SymbolInformation,
} from 'vscode-languageserver-types'
import type { NameCategory, Occurrence } from '../data/names.js'
import type { Document } from '../document/document.js'
import { Kind } from '../syntax/kind.js'
import { columnAt } from './tables/columns.js'
import { visibleName } from './outline.js'

export const MOST_REFERENCES = 10_000
const MOST_HIGHLIGHTS = 1_000

const SYMBOL_KINDS: Record<NameCategory, SymbolKind> = {
  type: SymbolKind.Struct,
  alias: SymbolKind.Constant,
  variable: SymbolKind.Variable,
  mark: SymbolKind.Key,
  id: SymbolKind.Object,
}

/** Where the name at `offset` is declared, or what the alias or ditto there stands for. */
export function definition(document: Document, offset: number): Range | undefined {
  const { names } = document.meaning
  const occurrence = names?.at(offset)
  const place =
    (occurrence && names?.declaration(occurrence)) ??
    document.nodeAt(offset).closest(Kind.Reference, Kind.Alias, Kind.Ditto)?.target
  return place && document.lines.range(place)
}

export function references(document: Document, offset: number, includeDeclaration: boolean): Range[] {
  return occurrencesAt(document, offset, MOST_REFERENCES)
    .filter(({ declares }) => includeDeclaration || !declares)
    .map((occurrence) => document.lines.range(occurrence))
}

/** The other uses of the name at `offset`, and the header of the column there. */
export function highlights(document: Document, offset: number): DocumentHighlight[] {
  const { lines } = document
  const found = occurrencesAt(document, offset, MOST_HIGHLIGHTS).map((occurrence): DocumentHighlight => ({
    range: lines.range(occurrence),
    kind: occurrence.declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }))
  const place = columnAt(document, offset)
  if (!place) return found
  found.push({ range: lines.range(document.node(place.column + 1)), kind: DocumentHighlightKind.Text })
  return found
}

/** The declared names that hold the letters of `query` in order, types first. */
export function declaredSymbols(
  { meaning, lines }: Document,
  uri: string,
  query: string,
  most: number,
): SymbolInformation[] {
  const symbols: SymbolInformation[] = []
  const matches = symbolMatcher(query)
  for (const category of Object.keys(SYMBOL_KINDS) as NameCategory[]) {
    for (const declaration of meaning.names?.declarations(category) ?? []) {
      if (symbols.length >= most) return symbols
      const { name, scope } = declaration
      if (!matches(name, scope)) continue
      const location = { uri, range: lines.range(declaration) }
      symbols.push({
        name: visibleName(name),
        kind: SYMBOL_KINDS[category],
        location,
        containerName: scope || undefined,
      })
    }
  }
  return symbols
}

/** A query with a colon, such as `Boat:te`, names the scope too. */
export function symbolMatcher(query: string): (name: string, scope?: string) => boolean {
  const letters = query.toLowerCase().replace(/^[@%$]|\s/g, '')
  return (name, scope = '') => holdsInOrder((letters.includes(':') ? `${scope}:${name}` : name).toLowerCase(), letters)
}

function holdsInOrder(text: string, letters: string): boolean {
  let at = 0
  for (const letter of letters) {
    at = text.indexOf(letter, at) + 1
    if (at === 0) return false
  }
  return true
}

function occurrencesAt({ meaning: { names } }: Document, offset: number, most: number): Occurrence[] {
  const found: Occurrence[] = []
  const occurrence = names?.at(offset)
  if (!names || !occurrence) return found
  for (const other of names.occurrences(occurrence)) if (found.push(other) === most) break
  return found
}
