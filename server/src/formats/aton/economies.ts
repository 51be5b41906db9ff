/** Only what both reference decoders read: defaults for the last fields, and no colon or quote in a directive. */
import { Node } from '../../data/node.js'
import { groupBy } from '../../syntax/group-by.js'
import { Kind, isScalar } from '../../syntax/kind.js'
import { insertion, lineEndingOf, lineStartAt, type Edit } from '../../syntax/text.js'
import { abbreviations } from '../shared/economies/abbreviations.js'
import { fewerBlanks } from '../shared/economies/blanks.js'
import type { Economy, Rewrite, Shrinking } from '../shared/economies/economy.js'
import { fewerQuotes } from '../shared/economies/quotes.js'
import { columnsFilled, modelOf, type Shape } from './model.js'

/** Neither decoder takes it for a number, a header or more than one value. */
const PLAIN_TEXT = /^(?!(?:true|false|null|infinity|inf|nan)$)[\p{L}_][^\p{C}"',:=()[\]{}\\]*(?<!\s)$/iu
const UNFIT_FOR_DIRECTIVE = /^#|[:"\\]/
const MOST_ENTRIES = 1_000

export const atonEconomies: readonly Economy[] = [
  fewerQuotes((text, token) => token.parent?.kind === Kind.Row && PLAIN_TEXT.test(text)),
  fewerBlanks({ around: ',', indentation: true }),
  defaults,
  dictionaries,
]

function* defaults(shrinking: Shrinking): Generator<Rewrite> {
  const { shapes } = modelOf(shrinking)!
  for (const tables of groupBy([...shapes], ([, shape]) => shape.header).values()) {
    const shape = tables[0]![1]
    if (tables.some(([, other]) => other !== shape)) continue
    const rows = tables.flatMap(([table]) => [...new Node(shrinking, table).children(Kind.Row)])
    const cells = rows.map((row) => [...row.values()])
    const isPlain = (row: Node, index: number): boolean => {
      const { length } = cells[index]!
      const fillsFirst = columnsFilled(shape, length)?.at(-1) === shape.columns[length - 1]
      return fillsFirst && !row.child(Kind.Member) && !row.child(Kind.Comment) && shrinking.mayChange(row)
    }
    if (rows.every(isPlain)) yield cheapestDefaults(shrinking, shape, cells)
  }
}

/** Goes from the last column to the second, and gives each the value that most of the shortened rows end in. */
function cheapestDefaults(shrinking: Shrinking, shape: Shape, rows: readonly Node[][]): Rewrite {
  const lengths = rows.map((cells) => cells.length)
  const added: string[] = []
  let best: { edits: Edit[]; saving: number } = { edits: [], saving: 0 }
  for (let column = shape.columns.length - 1; column > 0; column--) {
    const { name } = shape.columns[column]!
    const ending = rows.flatMap((cells, index) => (lengths[index] === column + 1 ? cells[column]! : []))
    const given = shape.defaults.get(name)
    const value = given === undefined ? commonest(ending) : spellDefault(new Node(shrinking, given).value!)
    if (value === undefined || !/^[^"']/.test(shrinking.tree.source(shape.columns[column]!.node))) break
    if (given === undefined) added.unshift(`${name}:${value}`)
    for (const [index, cells] of rows.entries())
      if (lengths[index] === column + 1 && spellDefault(cells[column]!) === value) lengths[index] = column
    const edits = rows.flatMap((cells, index) =>
      lengths[index] === cells.length
        ? []
        : { start: cells[lengths[index]! - 1]!.end, end: cells.at(-1)!.end, text: '' },
    )
    if (added.length > 0) edits.push(declareDefaults(shrinking, shape, added.join(',')))
    const saving = shrinking.saving(edits)
    if (saving > best.saving) best = { edits, saving }
  }
  return best.edits
}

function commonest(cells: readonly Node[]): string | undefined {
  const groups = [...groupBy(cells, spellDefault)].filter(([value]) => value !== undefined)
  return groups.sort(([, a], [, b]) => b.length - a.length)[0]?.[0]
}

/** The JavaScript decoder does not look a default up in the dictionary, so it is always spelt out. */
function spellDefault(cell: Node): string | undefined {
  const value = cell.target ?? cell
  if (value.kind !== Kind.String) return isScalar(value.kind) ? value.source : undefined
  return UNFIT_FOR_DIRECTIVE.test(value.text) ? undefined : `"${value.text}"`
}

function declareDefaults({ tree, text }: Shrinking, shape: Shape, entries: string): Edit {
  const last = [...shape.defaults.values()].at(-1)
  return last === undefined
    ? insertion(tree.end(shape.header), `${lineEndingOf(text)}@defaults[${entries}]`)
    : insertion(tree.end(last), `,${entries}`)
}

/** A dictionary holds until the next one. The rows before the first get one of their own. */
function* dictionaries(shrinking: Shrinking): Generator<Rewrite> {
  const directives = [...shrinking.nodes(Kind.Directive)]
  const strings = [...shrinking.nodes(Kind.String)]
  // The decoders also look up a number in quotes.
  const taken = new Set(strings.map(({ text }) => text).filter((text) => text.startsWith('#')))
  const cells = strings.filter(({ parent, text }) => parent?.kind === Kind.Row && !UNFIT_FOR_DIRECTIVE.test(text))
  const declared = directives.filter(({ name }) => name === 'dict')
  for (const [dictionary, inScope] of groupBy(cells, (cell) => declared.findLast(({ id }) => id < cell.id))) {
    const numbers = [...(dictionary?.children(Kind.Name) ?? [])]
    const entries = new Map(numbers.map(({ id, source }) => [new Node(shrinking, id + 1).text, source]))
    const used = new Set(numbers.map(({ source }) => source))
    const names = Array.from({ length: MOST_ENTRIES }, (_, number) => `#${number}`)
    const found = [
      ...abbreviations(shrinking, inScope, {
        declared: entries,
        names: names.filter((name) => !taken.has(name) && !used.has(name)).values(),
        declaration: (name, text) => `,${name}:"${text}"`,
      }),
    ]
    const added = found.map(({ declaration }) => declaration).join('')
    const top = lineStartAt(shrinking.text, directives[0]!.start)
    const declaration = dictionary
      ? insertion(dictionary.end - 1, added.slice(numbers.length > 0 ? 0 : 1))
      : insertion(top, `@dict[${added.slice(1)}]${lineEndingOf(shrinking.text)}`)
    const edits = [declaration, ...found.flatMap(({ uses }) => uses)]
    if (shrinking.saving(edits) > 0) yield edits
  }
}
