import { convertSource, readSource, type Loss } from '../convert/convert.js'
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
  /** Cheapest first. */
  readonly rows: ComparisonRow[]
}

/** By format id, how the project wants it written. */
export type SettingsByFormat = Readonly<Record<string, WriteOptions>>

/** What the document's data costs in every target. Throws `SourceHasErrors` if the document has any. */
export function compare(document: Document, tokenizer: Tokenizer, settings: SettingsByFormat = {}): Comparison {
  const source = readSource(document)
  const sizeOf = (text: string): Size => ({
    tokens: countOnce(tokenizer, text),
    bytes: new TextEncoder().encode(text).length,
  })
  const rows = TARGETS.map((target) => {
    const { text, losses, lossCount } = convertSource(source, target.format, {
      ...settings[target.format.id],
      ...target.options,
    })
    return { target, ...sizeOf(text), losses, lossCount }
  })
  return { source: sizeOf(document.text), rows: rows.sort((a, b) => a.tokens - b.tokens || a.bytes - b.bytes) }
}
