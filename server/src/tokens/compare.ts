import { convertSource, readSource, type Loss, type Source } from '../convert/convert.js'
import { TARGETS, type Target } from '../convert/targets.js'
import type { Document } from '../document/document.js'
import type { WriteOptions } from '../formats/format.js'
import { countOnce, type Tokenizer } from './tokenizer.js'

export interface Size {
  readonly tokens: number
  /** In UTF-8. */
  readonly bytes: number
}

export interface ComparisonRow extends Size {
  readonly target: Target
  readonly losses: Loss[]
  readonly lossCount: number
}

export interface Comparison {
  /** The document as written. */
  readonly source: Size
  /** Cheapest first, and the compressed formats after all that a model can read. */
  readonly rows: ComparisonRow[]
}

/** By format id, how the project wants it written. */
export type SettingsByFormat = Readonly<Record<string, WriteOptions>>

/** A view asks for one target at a time. */
const readings = new WeakMap<Document, { tokenizer: Tokenizer; data: Source; size: Size }>()

/** What the document's data costs in the targets. Throws `SourceHasErrors` if the document has any. */
export function compare(
  document: Document,
  tokenizer: Tokenizer,
  settings: SettingsByFormat = {},
  targets: readonly Target[] = TARGETS,
): Comparison {
  const sizeOf = (text: string): Size => ({
    tokens: countOnce(tokenizer, text),
    bytes: new TextEncoder().encode(text).length,
  })
  let reading = readings.get(document)
  if (reading?.tokenizer !== tokenizer) {
    readings.set(document, (reading = { tokenizer, data: readSource(document), size: sizeOf(document.text) }))
  }
  const { data, size } = reading
  const rows = targets.map((target) => {
    const options = { ...settings[target.format.id], ...target.options }
    const { text, losses, lossCount } = convertSource(data, target.format, options)
    return { target, ...sizeOf(text), losses, lossCount }
  })
  const group = ({ target }: ComparisonRow): number => (target.format.isCompressed ? 1 : 0)
  return { source: size, rows: rows.sort((a, b) => group(a) - group(b) || a.tokens - b.tokens || a.bytes - b.bytes) }
}
