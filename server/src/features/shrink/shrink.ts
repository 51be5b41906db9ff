import type { Document } from '../../document/document.js'
import { doubtsOf } from '../../document/doubts.js'
import { parseDocument } from '../../document/parse-document.js'
import { templateOf } from '../../document/templates/template.js'
import { economiesOf } from '../../formats/economies.js'
import type { Economy, Shrinking } from '../../formats/shared/economies/economy.js'
import { isError, type Diagnostic } from '../../syntax/diagnostic.js'
import { composeEdits, narrowEdit } from '../../syntax/edits.js'
import { SpanSet } from '../../syntax/span-set.js'
import { contentStart, type Edit, type Span } from '../../syntax/text.js'
import type { Tokenizer } from '../../tokens/tokenizer.js'
import { Meter } from './meter.js'
import { Baseline, keepSound } from './read-back.js'

export interface Shrunk {
  /** The text as given, if nothing saves a token. */
  readonly text: string
  readonly edits: readonly Edit[]
  /** The tokens of the text as given, and of `text`. */
  readonly before: number
  readonly after: number
  /** The errors or warnings about text that was left alone, since it may not be read as it was meant. */
  readonly doubts: readonly Diagnostic[]
  /** Why the whole text was left alone: it has errors, it has placeholders, or Pith does not edit its format. */
  readonly refusal?: 'errors' | 'template' | 'format'
}

/** Tries the format's economies in turn, again and again, until none of them saves a token. */
export function shrink(document: Document, tokenizer: Tokenizer): Shrunk {
  // A byte-order mark belongs to the file, not to the text that a model is given.
  const count = (text: string): number => tokenizer.count(text.slice(contentStart(text)))
  const before = count(document.text)
  const unchanged = { text: document.text, edits: [], before, after: before }
  const economies = economiesOf(document.format)
  const errors = document.diagnostics.filter(isError)
  if (!economies) return { ...unchanged, doubts: [], refusal: 'format' }
  if (errors.length > 0) return { ...unchanged, doubts: errors, refusal: 'errors' }
  if (templateOf(document)) return { ...unchanged, doubts: [], refusal: 'template' }

  // Past a limit on diagnostics, a new one would go unseen.
  const options = { ...document.options, limits: { ...document.options.limits, diagnostics: Infinity } }
  let current = new Baseline(parseDocument(document.text, document.format, options))
  if (current.document.diagnostics.some(isError)) return { ...unchanged, doubts: [], refusal: 'errors' }
  const meter = new Meter(tokenizer)
  let edits: Edit[] = []
  let after = before
  for (let turn = 0, idle = 0; idle < economies.length; turn++, idle++) {
    const { rewrites, result } = keepSound(
      current,
      propose(economies[turn % economies.length]!, current.document, meter),
    )
    const tokens = result === current ? after : count(result.document.text)
    if (tokens >= after) continue
    edits = composeEdits(edits, rewrites.flat(), result.document.text)
    ;[current, after, idle] = [result, tokens, -1]
  }
  return {
    text: current.document.text,
    edits: edits.map((edit) => narrowEdit(document.text, edit)),
    before,
    after,
    doubts: doubtsOf(document).diagnostics,
  }
}

function propose(economy: Economy, document: Document, meter: Meter): (readonly Edit[])[] {
  const { text, tree, meaning, format, options } = document
  const doubts = doubtsOf(document)
  // The value that a repeated key hides is no part of the data, so a rewrite from the data would drop it.
  const repeated = new SpanSet(document.diagnostics.filter(({ code }) => code === 'duplicate-key'))
  const mayChange = (span: Span): boolean => !doubts.touches(span) && !repeated.overlaps(span)
  const shrinking: Shrinking = {
    text,
    tree,
    meaning,
    format,
    options,
    nodes: (kind) => document.nodes(kind),
    count: (piece) => meter.count(piece),
    saving: (edits) => meter.saving(text, edits),
    cheapest: (choices) => meter.cheapest(text, [...choices].filter(mayChange)),
    mayChange,
  }
  return [...economy(shrinking)].filter((rewrite) => rewrite.length > 0 && rewrite.every(mayChange))
}
