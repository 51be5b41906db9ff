import type { NameCategory } from '../../../data/names.js'
import { isError } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import { quote } from '../../../syntax/phrases.js'
import type { RuleContext } from '../../rule.js'

export function reportUnused({ document, report }: RuleContext, category: NameCategory): void {
  let skippedWords: Set<string> | undefined
  for (const { declaration, removal } of document.meaning.names?.unused(category) ?? []) {
    const { start, end, name } = declaration
    // A line that could not be read may be the one that uses the name.
    skippedWords ??= new Set([...document.nodes(Kind.Error)].flatMap(({ source }) => source.match(/\w+/g) ?? []))
    if (skippedWords.has(name)) continue
    report({
      start,
      end,
      message: `The ${category} ${quote(name)} is declared, but nothing uses it.`,
      faded: true,
      fixes: () => {
        const edits = removal()
        // A misspelt use is an error elsewhere, and its repair needs this declaration.
        const safe = !document.diagnostics.some(isError)
        return edits.length > 0 ? [{ title: `Remove the ${category} ${quote(name)}`, safe, edits }] : []
      },
    })
  }
}
