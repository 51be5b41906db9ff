import { tokenText, type Reading } from '../../data/meaning.js'
import { Flag, Kind, KIND_MASK } from '../../syntax/kind.js'
import { formatCount, quote } from '../../syntax/phrases.js'
import { Char, isDigit } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Rule } from '../rule.js'
import { HEDL_HEADER } from './shared/samples.js'

/** What an ID is made of. Its style follows from that alone. */
enum Trait {
  Hyphen = 1,
  Underscore = 2,
  FirstCapital = 4,
  Capital = 8,
  SmallLetter = 16,
  Digit = 32,
  Other = 64,
  Combinations = 128,
}

interface Style {
  readonly option: string
  readonly name: string
  readonly forbids: number
  readonly needs: number
}

const SEPARATOR = Trait.Hyphen | Trait.Underscore
const STYLES: readonly Style[] = [
  { option: 'kebab', name: 'kebab-case', forbids: Trait.Capital | Trait.Underscore, needs: 0 },
  { option: 'snake', name: 'snake_case', forbids: Trait.Capital | Trait.Hyphen, needs: 0 },
  { option: 'camel', name: 'camelCase', forbids: Trait.FirstCapital | SEPARATOR, needs: 0 },
  { option: 'pascal', name: 'PascalCase', forbids: SEPARATOR, needs: Trait.FirstCapital },
]

const GENERIC_ID = /(?:id|item|row|entry|entity|record|object|obj|element|thing|data|value|temp|tmp|foo)[-_]?\d+/iy

export const idNaming: Rule = {
  id: 'id-naming',
  description: "An ID that says nothing about its row, or whose style differs from most of the document's.",
  details:
    'An ID says nothing if it is one character, only digits, or generic, such as `item1`. Codes without small letters, ' +
    'such as `SKU-4`, have no style unless one is demanded. Each kind of fault is reported once per list.',
  severity: 'hint',
  yieldsTo: ['invalid-id', 'duplicate-id'],
  options: { style: { description: 'Demands this style of every ID.', accepts: STYLES.map(({ option }) => option) } },
  examples: {
    hedl: {
      bad: `${HEDL_HEADER}---\nboats:@Boat[id]\n |sea-tern\n |great-skua\n |little_auk`,
      good: `${HEDL_HEADER}---\nboats:@Boat[id]\n |sea-tern\n |great-skua\n |little-auk`,
    },
  },
  check({ document, options, report }) {
    const { tree } = document
    if (!document.meaning.names) return
    const { ids, traits } = readIds(document)
    const demanded = STYLES.find(({ option }) => option === options['style'])
    const { misfits, reason } = demanded ? demand(demanded) : followMajority(traits)

    const firstFaults = new Map<NodeId, Map<string, { id: NodeId; others: number }>>()
    for (let index = 0; index < ids.length; index++) {
      const id = ids[index]!
      const fault = whyMeaningless(document, id, traits[index]!) ?? (misfits[traits[index]!] ? reason : undefined)
      if (fault === undefined) continue
      const list = tree.parent(tree.parent(id))
      const faults = firstFaults.get(list) ?? firstFaults.set(list, new Map()).get(list)!
      const first = faults.get(fault)
      if (first) first.others++
      else faults.set(fault, { id, others: 0 })
    }
    for (const faults of firstFaults.values()) {
      for (const [fault, { id, others }] of faults) {
        const repeats = others > 0 ? ` The same goes for ${formatCount(others, 'more ID')} in this list.` : ''
        const message = `The ID ${quote(tokenText(document, id))} ${fault}.${repeats}`
        report({ start: tree.start(id), end: tree.end(id), message })
      }
    }
  },
}

function readIds(reading: Reading): { ids: NodeId[]; traits: number[] } {
  const { tree } = reading
  const [ids, traits]: [NodeId[], number[]] = [[], []]
  for (let id = 1; id < tree.size; id++) {
    const type = tree.type(id)
    if (!(type & Flag.Id) || (type & KIND_MASK) !== Kind.String) continue
    const decoded = type & (Flag.Quoted | Flag.Encoded) ? tokenText(reading, id) : undefined
    ids.push(id)
    traits.push(
      decoded === undefined ? traitsOf(tree.text, tree.start(id), tree.end(id)) : traitsOf(decoded, 0, decoded.length),
    )
  }
  return { ids, traits }
}

function traitsOf(text: string, start: number, end: number): number {
  let traits = 0
  for (let at = start; at < end; at++) {
    const char = text.charCodeAt(at)
    if (char >= Char.LowerA && char <= Char.LowerZ) traits |= Trait.SmallLetter
    else if (isDigit(char)) traits |= Trait.Digit
    else if (char >= Char.UpperA && char <= Char.UpperZ)
      traits |= Trait.Capital | (at === start ? Trait.FirstCapital : 0)
    else if (char === Char.Minus) traits |= Trait.Hyphen
    else traits |= char === Char.Underscore ? Trait.Underscore : Trait.Other
  }
  return traits
}

function whyMeaningless({ tree }: Reading, id: NodeId, traits: number): string | undefined {
  const quotes = tree.has(id, Flag.Quoted) ? 1 : 0
  const [start, end] = [tree.start(id) + quotes, tree.end(id) - quotes]
  if ((traits & ~Trait.Underscore) === Trait.Digit) return 'is only a number. A name says what the row is'
  if (end - start === 1) return 'is a single character. A name says what the row is'
  if (!(traits & Trait.Digit)) return undefined
  GENERIC_ID.lastIndex = start
  return GENERIC_ID.test(tree.text) && GENERIC_ID.lastIndex === end
    ? 'is generic. A name says what the row is'
    : undefined
}

function fits(traits: number, { forbids, needs }: Style): boolean {
  return !(traits & (forbids | Trait.Other)) && (traits & needs) === needs
}

/** `misfits` has an entry for each combination of traits. */
interface Verdicts {
  readonly misfits: readonly boolean[]
  readonly reason: string
}

function demand(style: Style): Verdicts {
  const misfits = Array.from({ length: Trait.Combinations }, (_, traits) => !fits(traits, style))
  return { misfits, reason: `is not ${style.name}, which the configuration demands` }
}

/** A single small word fits three styles, and counts for each. */
function followMajority(all: readonly number[]): Verdicts {
  const counts = Array.from({ length: Trait.Combinations }, () => 0)
  for (const traits of all) counts[traits]!++
  const hasStyle = (traits: number): boolean => (traits & (Trait.SmallLetter | Trait.Other)) === Trait.SmallLetter
  const countOf = (test: (traits: number) => boolean): number =>
    counts.reduce((total, count, traits) => (hasStyle(traits) && test(traits) ? total + count : total), 0)

  const votes = STYLES.map((style) => countOf((traits) => fits(traits, style)))
  const most = Math.max(...votes)
  if (most * 2 <= countOf(() => true)) return { misfits: [], reason: '' }
  const leaders = STYLES.filter((_, index) => votes[index] === most)
  const misfits = counts.map((_, traits) => hasStyle(traits) && !leaders.some((style) => fits(traits, style)))
  return { misfits, reason: `differs from most IDs here, which are ${leaders.map(({ name }) => name).join(' or ')}` }
}
