import type { Document } from '../document/document.js'
import { formatCount, shorten } from '../syntax/phrases.js'
import type { Range } from '../syntax/lines.js'
import { documentCost, type Baseline, type Cost } from '../tokens/costs.js'
import type { Tokenizer } from '../tokens/tokenizer.js'

export interface Lens {
  readonly range: Range
  readonly title: string
}

const BASELINE_NAMES: Record<Baseline, string> = { 'compact-json': 'compact JSON', 'pretty-json': 'pretty JSON' }

/** The whole document's lens, then one for each of its large parts. */
export function codeLenses(document: Document, tokenizer: Tokenizer, baseline: Baseline): Lens[] {
  const firstLine = document.lines.lineAt(0)
  const counted = documentCost(document, tokenizer, baseline)
  // A text with no data in it is neither cheaper nor dearer than JSON.
  const cost = holdsData(document) ? counted : { ...counted, baseline: undefined }
  // A part that opens the document and is all of it would only repeat the lens beside it.
  const isWhole = document.root.value?.rowCount === 1 && document.lines.lineAt(cost.parts[0]?.start ?? 0) === firstLine
  const parts = (isWhole ? [] : cost.parts).map((part) => {
    const range = document.lines.range({ start: part.start, end: part.start })
    // Beside the document's own lens, a part has to say which it is.
    const name = range.start.line === 0 ? document.nodeAt(part.start).path[0] : undefined
    return { range, title: describeCost(part, baseline) + (name === undefined ? '' : ` (${lensText(String(name))})`) }
  })
  // A block's lens stands above its fence.
  const top = { line: Math.max(0, firstLine - 1), character: 0 }
  return [{ range: { start: top, end: top }, title: describeCost(cost, baseline) }, ...parts]
}

function holdsData({ root: { value } }: Document): boolean {
  return value !== undefined && (value.end > value.start || value.rowCount > 0)
}

/** `1,234 tokens · 35% fewer than compact JSON` */
export function describeCost({ tokens, baseline: baselineTokens }: Cost, baseline: Baseline): string {
  const count = formatCount(tokens, 'token')
  if (!baselineTokens) return count
  if (tokens === baselineTokens) return `${count} · the same as ${BASELINE_NAMES[baseline]}`
  const percent = Math.round((100 * Math.abs(tokens - baselineTokens)) / baselineTokens)
  return `${count} · ${percent || '<1'}% ${tokens < baselineTokens ? 'fewer' : 'more'} than ${BASELINE_NAMES[baseline]}`
}

/** VS Code shows `$(name)` in a lens as an icon. */
function lensText(text: string): string {
  return shorten(text).replaceAll('$(', '$ (')
}
