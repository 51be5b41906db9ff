/** What the formats with tables share: making one of a list, and giving one another delimiter. */
import { Node } from '../../../data/node.js'
import { Kind, isContainer, isValue } from '../../../syntax/kind.js'
import { lineEndingOf, type Edit, type Span } from '../../../syntax/text.js'
import type { Choice, Economy, Shrinking } from './economy.js'

/** Offers each container to `rewrite`, and looks inside only those that it declines. */
export function outermost(rewrite: (container: Node, shrinking: Shrinking) => Choice | undefined): Economy {
  function* choices(shrinking: Shrinking): Generator<Choice> {
    const { tree } = shrinking
    for (let id = 1; id < tree.size;) {
      const container = isContainer(tree.kind(id)) ? new Node(shrinking, id) : undefined
      const choice = container && shrinking.mayChange(container) ? rewrite(container, shrinking) : undefined
      if (choice) yield choice
      id = choice || tree.kind(id) === Kind.Directive ? tree.after(id) : id + 1
    }
  }
  return (shrinking) => shrinking.cheapest(choices(shrinking))
}

export function holds({ reading: { tree }, id }: Node, kind: Kind): boolean {
  for (let inner = id + 1; inner < tree.after(id); inner++) if (tree.kind(inner) === kind) return true
  return false
}

/**
 * A table's text, from its header and a row for each entry of `list`. A comment between entries stays between their
 * rows. One inside an entry would lose the line that it is about, so then there is no table.
 */
export function tableText(list: Node, [header, ...rows]: readonly string[], indent: string): string | undefined {
  const lines = [header]
  let next = 0
  for (const child of list.children()) {
    if (child.kind === Kind.Directive || holds(child, Kind.Comment) || holds(child, Kind.Directive)) return undefined
    if (child.kind === Kind.Comment) lines.push(child.source)
    else if (child.kind === Kind.Member || isValue(child.kind)) lines.push(rows[next++])
  }
  return lines.join(lineEndingOf(list.reading.tree.text) + indent)
}

/** A table's rows, or a list if its items are on one line. */
export function delimitedLines(container: Node): Node[] {
  if (container.kind === Kind.Table) return [...container.children(Kind.Row)]
  const items = [...container.values()]
  const { text } = container.reading.tree
  const isFlat = items.length > 0 && !items.some(({ kind }) => isContainer(kind))
  return isFlat && !text.slice(items[0]!.start, items.at(-1)!.end).includes('\n') ? [container] : []
}

/** Writes the cells of a row or list anew. `spell` is asked about strings only. */
export function withDelimiter(line: Node, delimiter: string, spell: (cell: Node) => string): Edit {
  const cells = [...line.values()]
  const span: Span = { start: cells[0]?.start ?? line.end, end: cells.at(-1)?.end ?? line.end }
  return { ...span, text: cells.map((cell) => (cell.kind === Kind.String ? spell(cell) : cell.source)).join(delimiter) }
}
