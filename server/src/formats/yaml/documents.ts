import type * as Yaml from 'yaml'
import { LimitExceeded } from '../../syntax/limits.js'
import { formatNumber } from '../../syntax/phrases.js'
import { tooDeep } from '../shared/library-value.js'

/** The library keeps an object or two for each, blanks and punctuation included. */
const MOST_LEXEMES = 8_000_000

const SAMPLE_LENGTH = 32_768
const MANY_ERRORS = 100

interface Documents {
  readonly documents: Yaml.Document.Parsed[]
  readonly hasComments: boolean
}

/** Errors cost the library dearly, so of a long text whose start is full of them only that start is read. */
export function readDocuments(library: typeof Yaml, text: string, depth: number): Documents {
  if (text.length > 8 * SAMPLE_LENGTH) {
    const sample = compose(library, text.slice(0, text.lastIndexOf('\n', SAMPLE_LENGTH) + 1), depth)
    // Cutting the text off makes errors too, but only at its end.
    const errors = sample.documents.flatMap((document) => document.errors)
    if (new Set(errors.map(({ pos }) => pos[0])).size > MANY_ERRORS) return sample
  }
  return compose(library, text, depth)
}

function compose(library: typeof Yaml, text: string, depth: number): Documents {
  const { tokens, hasComments } = readTokens(library, text, depth)
  // The library's own test for repeated keys is quadratic.
  const composer = new library.Composer({ intAsBigInt: true, uniqueKeys: false, resolveKnownTags: false })
  return { documents: [...composer.compose(tokens, true, text.length)], hasComments }
}

/** Feeds the library's parser by hand, so that runaway nesting stops early. */
function readTokens(
  library: typeof Yaml,
  text: string,
  depth: number,
): { tokens: Yaml.CST.Token[]; hasComments: boolean } {
  const parser = new library.Parser()
  const tokens: Yaml.CST.Token[] = []
  let [hasComments, previous, count] = [false, '', 0]
  for (const lexeme of new library.Lexer().lex(text)) {
    hasComments ||= lexeme.startsWith('#') && previous !== library.CST.SCALAR
    previous = lexeme
    for (const token of parser.next(lexeme)) tokens.push(token)
    if (++count > MOST_LEXEMES)
      throw new LimitExceeded(
        `This YAML has more than ${formatNumber(MOST_LEXEMES)} tokens, which is more than fits in memory. Split it, or use JSON Lines.`,
        parser.offset,
      )
    // The stack also holds the document and a scalar.
    if (parser.stack.length > depth + 2) throw tooDeep(depth, parser.offset)
  }
  return { tokens: [...tokens, ...parser.end()], hasComments }
}
