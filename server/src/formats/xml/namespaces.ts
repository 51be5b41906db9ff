/** Which names an XML reader that knows namespaces accepts, here and there in a document. */
import type { Scalar } from '../../data/value.js'

/** Names that every edition of XML allows. */
const NAME = /^[A-Za-z_À-ÖØ-öø-ÿА-я一-龥][\w.À-ÖØ-öø-ÿА-я一-龥-]*$/
const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace'
const UNFIT_NAMESPACE = /[\s{}\p{C}]|^http:\/\/www\.w3\.org\/(?:XML\/1998\/namespace|2000\/xmlns\/)$/u

/** The namespace of each prefix that is declared. */
export type Namespaces = ReadonlyMap<string, string>

export const BUILT_IN_NAMESPACES: Namespaces = new Map([['xml', XML_NAMESPACE]])

/** A name with a prefix needs its namespace declared, around the element or on it. */
export function isName(name: string, namespaces: Namespaces): boolean {
  if (NAME.test(name)) return true
  const [prefix = '', local = '', surplus] = name.split(':', 3)
  return surplus === undefined && NAME.test(local) && namespaces.has(prefix)
}

/** How many of the attributes, from the first on, can stand on one element, and the namespaces that hold on it. */
export function fitAttributes(
  attributes: readonly (readonly [name: string, value: Scalar])[],
  outer: Namespaces,
): { count: number; namespaces: Namespaces } {
  let count = attributes.length
  // Leaving one out leaves out those after it, which may declare the prefix of an earlier one.
  for (;;) {
    const kept = attributes.slice(0, count)
    const declared = kept.flatMap(([name, value]) =>
      name.startsWith('xmlns:') && typeof value === 'string' ? [[name.slice(6), value] as const] : [],
    )
    const namespaces = declared.length === 0 ? outer : new Map([...outer, ...declared])
    const seen = new Set<string>()
    const unfit = kept.findIndex(([name, value]) => {
      const [prefix = '', local] = name.split(':', 2)
      if (prefix === 'xmlns') return !isDeclaration(name, value)
      const expanded = local === undefined ? name : `${namespaces.get(prefix)} ${local}`
      return !isName(name, namespaces) || seen.size === seen.add(expanded).size
    })
    if (unfit < 0) return { count, namespaces }
    count = unfit
  }
}

function isDeclaration(name: string, value: Scalar): boolean {
  if (name === 'xmlns:xml') return value === XML_NAMESPACE
  if (typeof value !== 'string' || UNFIT_NAMESPACE.test(value)) return false
  return name === 'xmlns' || (value !== '' && name !== 'xmlns:xmlns' && NAME.test(name.slice(6)))
}
