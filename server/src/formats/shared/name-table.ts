import type { NameCategory, Names, Occurrence } from '../../data/names.js'
import { quote } from '../../syntax/phrases.js'
import { bySpan, type Edit } from '../../syntax/text.js'

export interface NameRules {
  readonly pattern: RegExp
  /** Completes "A name is …". */
  readonly description: string
}

/** Names that are declared before they are used, and may be declared again. A parser adds each as it takes effect. */
export class NameTable implements Names {
  private readonly all: Occurrence[] = []
  /** Names that come from other files. */
  readonly imported = new Set<string>()

  constructor(private readonly rules: NameRules) {}

  add({ category, name, node, start, end, declares }: Omit<Occurrence, 'scope'>, scope: string = ''): void {
    // A literal takes a fraction of the memory of a spread, and a file may have millions.
    this.all.push({ category, name, node, start, end, declares, scope })
  }

  at(offset: number): Occurrence | undefined {
    return (
      this.all.find(({ start, end }) => start <= offset && offset <= end) ??
      this.all.find(({ start }) => start === offset + 1)
    )
  }

  declarations(category: NameCategory): Occurrence[] {
    return this.all.filter((occurrence) => occurrence.declares && occurrence.category === category)
  }

  /** The declaration that was in force where the name is used. */
  declaration(of: Occurrence): Occurrence | undefined {
    const same = this.like(of)
    const place = same.findIndex(({ start }) => start === of.start)
    return same.slice(0, place + 1).findLast(({ declares }) => declares)
  }

  occurrences(of: Occurrence): Occurrence[] {
    return this.like(of).sort(bySpan)
  }

  /** Other files may use what this one declares, so nothing counts as unused. */
  unused(): [] {
    return []
  }

  rename(of: Occurrence, newName: string): Edit[] | string {
    if (newName === of.name) return []
    if (!this.rules.pattern.test(newName))
      return `${quote(newName)} cannot be used. A name is ${this.rules.description}.`
    if (this.imported.has(of.name)) return `${quote(of.name)} is declared in another file.`
    if (this.imported.has(newName) || this.occurrences({ ...of, name: newName }).length > 0)
      return `The name ${quote(newName)} is taken.`
    return this.occurrences(of).map(({ start, end }) => ({ start, end, text: newName }))
  }

  private like({ category, scope, name }: Occurrence): Occurrence[] {
    return this.all.filter((other) => other.name === name && other.category === category && other.scope === scope)
  }
}
