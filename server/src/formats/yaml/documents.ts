import type * as Yaml from 'yaml'
import { LimitExceeded } from '../../syntax/limits.js'
import { memoryBudget, memoryMessage, type Heap } from '../../syntax/memory.js'
import { tooDeep } from '../shared/library-value.js'

/** What the library's tokens and nodes and the value take, in bytes, as measured on Node 20. */
const COST = { lexeme: 230, quotedCharacter: 34 }

const SAMPLE_LENGTH = 32_768
const MANY_ERRORS = 100

interface Documents {
  readonly documents: Yaml.Document.Parsed[]
  readonly hasComments: boolean
}

/** Splitting the text alone keeps nothing, and is many times as fast as reading it. */
function checkSize(library: typeof Yaml, text: string, heap: Heap): void {
  const budget = memoryBudget(heap)
  if (text.length * 2 * COST.lexeme < budget) return
  let [needed, offset] = [0, 0]
  for (const lexeme of new library.Lexer().lex(text)) {
    // The library builds a string in double quotes one character at a time.
    needed += COST.lexeme + lexeme.length * (lexeme.startsWith('"') ? COST.quotedCharacter : 2)
    offset += lexeme.length
    // A fair part of the text tells about the rest, so the refusal need not wait.
    const expected = needed > budget / 10 ? (needed * text.length) / offset : 0
    if (needed > budget || expected > 1.25 * budget)
      throw new LimitExceeded(memoryMessage('Reading this YAML', heap), 0)
  }
}

/** Errors cost the library dearly, so of a long text whose start is full of them only that start is read. */
export function readDocuments(library: typeof Yaml, text: string, depth: number, heap: Heap): Documents {
  if (text.length > 8 * SAMPLE_LENGTH) {
    const sample = compose(library, text.slice(0, text.lastIndexOf('\n', SAMPLE_LENGTH) + 1), depth)
    // Cutting the text off makes errors too, but only at its end.
    const errors = sample.documents.flatMap((document) => document.errors)
    if (new Set(errors.map(({ pos }) => pos[0])).size > MANY_ERRORS) return sample
  }
  checkSize(library, text, heap)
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
  let [hasComments, previous] = [false, '']
  for (const lexeme of new library.Lexer().lex(text)) {
    hasComments ||= lexeme.startsWith('#') && previous !== library.CST.SCALAR
    previous = lexeme
    for (const token of parser.next(lexeme)) tokens.push(token)
    // The stack also holds the document and a scalar.
    if (parser.stack.length > depth + 2) throw tooDeep(depth, parser.offset)
  }
  return { tokens: [...tokens, ...parser.end()], hasComments }
}
