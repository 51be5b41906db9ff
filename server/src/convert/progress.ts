import type { Sink } from '../data/meaning.js'
import { walk } from '../data/walk.js'
import type { Document } from '../document/document.js'
import type { WriteOptions } from '../formats/format.js'

export interface ConvertOptions extends WriteOptions {
  /** Puts the data under this key. */
  wrap?: string
  /** Told now and then how much of the work is done, from 0 to 1. */
  onProgress?: (fraction: number) => void
}

/** The share of a conversion that is done when writing ends. */
export const WRITTEN = 0.7

const OBJECTS_PER_REPORT = 5_000

export function walkWithProgress(document: Document, sink: Sink, onProgress?: (fraction: number) => void): void {
  if (onProgress) {
    const startObject = sink.startObject.bind(sink)
    let [objects, furthest] = [0, 0]
    sink.startObject = (node) => {
      startObject(node)
      if (++objects % OBJECTS_PER_REPORT !== 0) return
      furthest = Math.max(furthest, document.tree.start(node))
      onProgress(furthest / document.text.length)
    }
  }
  walk(document, sink)
}
