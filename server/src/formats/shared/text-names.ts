import { quote } from '../../syntax/phrases.js'
import type { Parsing } from '../format.js'

/** A misspelt name would leave numbers as they are without a word. `noun` is what the format has for a name. */
export function tellOfUnknownNames({ options, problems }: Parsing, found: ReadonlySet<string>, noun: string): void {
  for (const name of options.text ?? []) {
    if (!found.has(name))
      problems.warning('nonstandard', 0, 0, `--text names ${quote(name)}, but there is no such ${noun}.`)
  }
}
