import type { Node } from '../../../data/node.js'
import { groupBy } from '../../../syntax/group-by.js'
import type { Edit } from '../../../syntax/text.js'
import type { Shrinking } from './economy.js'

/** How a format names a string once, and uses the name after that. */
export interface Naming {
  /** The names that are declared already, by their text. */
  readonly declared: ReadonlyMap<string, string>
  /** The names that are free, the shortest first. */
  readonly names: Iterator<string, undefined>
  declaration(name: string, text: string): string
}

export interface Abbreviation {
  /** Empty if the name is declared already. */
  readonly declaration: string
  readonly uses: Edit[]
}

/** The strings that are worth a name, the most frequent first. */
export function* abbreviations(
  shrinking: Shrinking,
  strings: readonly Node[],
  naming: Naming,
): Generator<Abbreviation> {
  const changeable = strings.filter((string) => shrinking.mayChange(string))
  const byText = [...groupBy(changeable, ({ text }) => text)]
  const candidates = byText.filter(([text, alike]) => alike.length > 1 || naming.declared.has(text))
  let free = naming.names.next().value
  for (const [text, alike] of candidates.sort(([, a], [, b]) => b.length - a.length)) {
    const name = naming.declared.get(text) ?? free
    if (name === undefined) continue
    const declaration = naming.declared.has(text) ? '' : naming.declaration(name, text)
    const uses = alike.map(({ start, end }) => ({ start, end, text: name }))
    if (shrinking.saving(uses) <= shrinking.count(declaration)) continue
    if (declaration) free = naming.names.next().value
    yield { declaration, uses }
  }
}
