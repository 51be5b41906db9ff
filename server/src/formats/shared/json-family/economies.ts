import type { Node } from '../../../data/node.js'
import { Flag, Kind, isContainer, isScalar } from '../../../syntax/kind.js'
import { lineEndingOf } from '../../../syntax/text.js'
import { fewerBlanks } from '../economies/blanks.js'
import type { Choice, Economy, Shrinking } from '../economies/economy.js'
import { fewerQuotes } from '../economies/quotes.js'
import { outermost } from '../economies/tables.js'
import { BRACKETLESS } from './parser.js'

/** How a dialect whose line breaks separate entries writes text that ends its line. */
type AtLineEnd = (text: string) => string

const LINE_END = /[ \t]*,?[ \t]*(?=\r?\n|$)/y

export function jsonFamilyEconomies(atLineEnd?: AtLineEnd): Economy[] {
  return [
    outermost((container, shrinking) => {
      const { start, end } = container
      const cheapest = new Respeller(shrinking, atLineEnd).respell(container)?.cheapest
      return cheapest === undefined ? undefined : { start, end, texts: [cheapest] }
    }),
    fewerQuotes(),
    (shrinking) => (atLineEnd ? shrinking.cheapest(stringsAtLineEnds(shrinking, atLineEnd)) : []),
    fewerBlanks({ around: ':,[]{}', indentation: true }),
  ]
}

/** Writes a container anew, on one line or with an entry on each, unless it holds a comment or code. */
class Respeller {
  private readonly lineEnding: string

  constructor(
    private readonly shrinking: Shrinking,
    private readonly atLineEnd: AtLineEnd | undefined,
  ) {
    this.lineEnding = lineEndingOf(shrinking.text)
  }

  respell(container: Node): { oneLine: string; cheapest: string } | undefined {
    if (!this.holdsOnlyData(container)) return undefined
    return this.container(container)
  }

  private holdsOnlyData({ id: container }: Node): boolean {
    const { tree } = this.shrinking
    for (let id = container; id < tree.after(container); id++) {
      const kind = tree.kind(id)
      const isData = isScalar(kind) || isContainer(kind) || kind === Kind.Member || kind === Kind.Key
      // A value such as `0x1F` may need the end of its line, and a hole in an array has no text.
      const isSpecial = isScalar(kind) && kind !== Kind.String && tree.has(id, Flag.Encoded)
      if (!isData || isSpecial || tree.has(id, Flag.Derived) || tree.has(id, Flag.Absent)) return false
      if (tree.start(id) === tree.end(id)) return false
    }
    return true
  }

  private container(container: Node): { oneLine: string; cheapest: string } {
    const { shrinking, lineEnding } = this
    const entries = Array.from(container.children(), (entry) => this.entry(entry, container))
    const [opener = '', closer = ''] = container.has(BRACKETLESS) ? [] : container.kind === Kind.Array ? '[]' : '{}'
    const oneLine = opener + entries.map((entry) => entry.oneLine).join(',') + closer
    if (!this.atLineEnd || entries.length === 0) return { oneLine, cheapest: oneLine }
    const lines = [opener, ...entries.map((entry) => entry.cheapest), closer].filter(Boolean).join(lineEnding)
    return { oneLine, cheapest: shrinking.count(lines) <= shrinking.count(oneLine) ? lines : oneLine }
  }

  private entry(entry: Node, container: Node): { oneLine: string; cheapest: string } {
    const { shrinking, atLineEnd } = this
    const spelling = shrinking.format.spelling!
    const key = entry.child(Kind.Key)
    const label = key ? `${key.has(Flag.Quoted) ? spelling.key(key.text, container) : key.source}:` : ''
    const value = key ? entry.value! : entry
    if (isContainer(value.kind)) {
      const { oneLine, cheapest } = this.container(value)
      return { oneLine: label + oneLine, cheapest: label + cheapest }
    }
    const oneLine = label + (value.kind === Kind.String ? spelling.scalar(value.text, container) : value.source)
    if (value.kind !== Kind.String || !atLineEnd) return { oneLine, cheapest: oneLine }
    const ending = label + afterLabel(value, atLineEnd, key !== undefined, this.lineEnding)
    return { oneLine, cheapest: shrinking.count(`${ending}\n`) <= shrinking.count(`${oneLine}\n`) ? ending : oneLine }
  }
}

/** A string of several lines starts at the margin, below its key. */
function afterLabel(string: Node, atLineEnd: AtLineEnd, hasKey: boolean, lineEnding: string): string {
  const spelt = string.source === string.text ? string.source : atLineEnd(string.text)
  const gap = !hasKey || spelt.startsWith('"') ? '' : spelt.includes('\n') ? '\n' : ' '
  return (gap + spelt).replaceAll('\n', lineEnding)
}

/** For the strings beside comments, which `Respeller` leaves. Their comma goes too, or it would become text. */
function* stringsAtLineEnds(shrinking: Shrinking, atLineEnd: AtLineEnd): Generator<Choice> {
  const { text, tree } = shrinking
  for (const string of shrinking.nodes(Kind.String)) {
    LINE_END.lastIndex = string.end
    const rest = string.source === string.text ? undefined : LINE_END.exec(text)?.[0]
    const hasKey = tree.kind(string.id - 1) === Kind.Key
    if (rest === undefined || (!hasKey && (string.parent?.kind !== Kind.Array || string.text.includes('\n')))) continue
    const spelt = afterLabel(string, atLineEnd, hasKey, lineEndingOf(text))
    const start = hasKey ? tree.end(string.id - 1) : string.start
    yield { start, end: string.end + rest.length, texts: [hasKey ? `:${spelt}` : spelt], isPlainer: true }
  }
}
