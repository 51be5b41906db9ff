/** Valid text that is likely not read as it was meant. The parser notes suspects cheaply, and they are judged at the end. */
import { groupBy } from '../../../syntax/group-by.js'
import { Kind } from '../../../syntax/kind.js'
import { Char } from '../../../syntax/text.js'
import type { NodeId } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import { tryReportBrackets } from './brackets.js'
import { checkColonInKey, isTextWithColon, tryReportColonInItems } from './colons.js'

export class Misreadings {
  /** Text before this offset has its warning already. */
  mutedUntil = 0
  private readonly suspects: NodeId[] = []

  constructor(
    private readonly parsing: Parsing,
    private readonly unit: string,
  ) {}

  /** A member with no blank after its colon, or an item that is an object of one member. */
  suspect(node: NodeId): void {
    if (this.parsing.tree.start(node) >= this.mutedUntil) this.suspects.push(node)
  }

  /** A string, or an array whose values start at `start`. */
  suspectIfBracketed(start: number, node: NodeId): void {
    const char = this.parsing.text.charCodeAt(start)
    if (char === Char.OpenBracket || char === Char.OpenBrace) this.suspects.push(node)
  }

  report(): void {
    const { parsing, suspects } = this
    const { tree } = parsing
    const members = suspects.filter((id) => tree.kind(id) === Kind.Member)
    const explained = new Set<NodeId>()
    const items: NodeId[] = []
    for (const id of suspects) {
      if (tree.kind(id) === Kind.Member) continue
      if (tryReportBrackets(parsing, id, this.unit)) explained.add(id).add(tree.parent(id))
      else if (tree.kind(id) === Kind.Object && !explained.has(id + 1) && isTextWithColon(tree, id)) items.push(id)
    }
    for (const ofOneList of groupBy(items, (id) => tree.parent(id)).values()) {
      if (tryReportColonInItems(parsing, ofOneList)) for (const item of ofOneList) explained.add(item)
    }
    for (const member of members) {
      const object = tree.parent(member)
      if (!explained.has(member) && !explained.has(object)) checkColonInKey(parsing, member)
    }
  }
}
