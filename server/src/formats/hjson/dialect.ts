/** Hjson's grammar, with options for the places where its readers differ. */
import { Kind } from '../../syntax/kind.js'
import { Char } from '../../syntax/text.js'
import type { NodeId, Tree } from '../../syntax/tree.js'
import { EITHER_QUOTES } from '../shared/json-family/json.js'
import { isOpener } from '../shared/json-family/level.js'
import type { Dialect } from '../shared/json-family/parser.js'
import type { Scanner } from '../shared/json-family/scanner.js'
import { decodeQuoted, readQuoted } from '../shared/json-family/strings.js'
import type { StringRules } from '../shared/json-family/syntax.js'
import { BLOCK, decodeBlockString, opensBlockString, readBlockString } from './block-strings.js'
import { readKey, warnOfProto } from './keys.js'
import { OPTIONAL, decodeOptionalValue } from './optional-values.js'
import { readQuoteless } from './quoteless.js'

export interface HjsonOptions {
  readonly strings: StringRules
  /** Adds the value at hand, which has no quotes. */
  readBareValue(scanner: Scanner, char: number, dialect: Dialect): void
  /** Looks at the key that was just read. */
  checkKey?(scanner: Scanner): void
  /** Looks at the string in `'''` that was just read. */
  checkBlock?(scanner: Scanner): void
}

/** As the `hjson` package reads it. */
export const STANDARD: HjsonOptions = {
  strings: { ...EITHER_QUOTES, controls: 'warning' },
  readBareValue: readQuoteless,
  checkKey: warnOfProto,
}

export function hjsonDialect(options: HjsonOptions, overrides: Partial<Dialect> = {}): Dialect {
  const { strings } = options
  const dialect: Dialect = {
    name: 'Hjson',
    comments: 'all',
    extraBlank: /[\u0000-\u001f]/,
    bareText: true,
    loneReturn: 'warning',
    commas: 'or-line-break',
    trailingComma: 'allowed',
    extraComma: 'error',
    readKey(scanner, char) {
      readKey(scanner, char, strings)
      if (char === Char.Underscore || char <= Char.Apostrophe) options.checkKey?.(scanner)
    },
    readScalar(scanner, char) {
      if (char !== Char.Quote && char !== Char.Apostrophe) options.readBareValue(scanner, char, dialect)
      else if (!opensBlockString(scanner, char)) readQuoted(scanner, Kind.String, strings)
      else {
        readBlockString(scanner, Kind.String)
        options.checkBlock?.(scanner)
      }
    },
    readRoot(parser, char) {
      if (isOpener(char)) parser.readValue(char)
      else parser.readBareRoot(Kind.Object)
    },
    ...overrides,
  }
  return dialect
}

export function decodeToken(tree: Tree, node: NodeId, strings: StringRules): string {
  if (tree.has(node, BLOCK)) return decodeBlockString(tree, node)
  const source = tree.source(node)
  if (tree.has(node, OPTIONAL)) return decodeOptionalValue(source.trim())
  return /^["']/.test(source) ? decodeQuoted(tree, node, strings) : source.trim()
}
