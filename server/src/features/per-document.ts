import type { Document } from '../document/document.js'

/** Computes a value once for each document, and lets it go when the document goes. */
export function perDocument<T extends object>(compute: (document: Document) => T): (document: Document) => T {
  const known = new WeakMap<Document, T>()
  return (document) => {
    let value = known.get(document)
    if (!value) known.set(document, (value = compute(document)))
    return value
  }
}
