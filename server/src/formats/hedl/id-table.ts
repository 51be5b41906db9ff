import { NO_NODE, type NodeId } from '../../syntax/tree.js'

enum Slot {
  Hash,
  /** Zero, the root's id, marks a free slot. */
  Cell,
  Type,
  Size,
}

/** Whether the ID in `cell` is the text in `start..end` of `source`. */
export type HoldsId = (cell: NodeId, source: string, start: number, end: number) => boolean

/** The ID cells by type and text. It hashes spans in place, since a Map would need a substring for every row. */
export class IdTable {
  private slots = new Int32Array(64 * Slot.Size)
  private mask = 63
  private count = 0

  constructor(private readonly holds: HoldsId) {}

  find(type: number, source: string, start: number, end: number): NodeId {
    return this.slots[this.probe(hashOf(type, source, start, end), type, source, start, end) + Slot.Cell] || NO_NODE
  }

  /** Returns the cell that has the ID already, or NO_NODE once `cell` is added. */
  add(cell: NodeId, type: number, source: string, start: number, end: number): NodeId {
    const hash = hashOf(type, source, start, end)
    const at = this.probe(hash, type, source, start, end)
    const { slots } = this
    if (slots[at + Slot.Cell] !== 0) return slots[at + Slot.Cell]!
    slots[at + Slot.Hash] = hash
    slots[at + Slot.Cell] = cell
    slots[at + Slot.Type] = type
    if (++this.count * 2 > this.mask) this.grow()
    return NO_NODE
  }

  /** The slot that holds the ID, or the free one where it belongs. */
  private probe(hash: number, type: number, source: string, start: number, end: number): number {
    const { slots, mask } = this
    for (let index = hash & mask; ; index = (index + 1) & mask) {
      const at = index * Slot.Size
      const cell = slots[at + Slot.Cell]!
      if (cell === 0) return at
      if (slots[at + Slot.Hash] === hash && slots[at + Slot.Type] === type && this.holds(cell, source, start, end))
        return at
    }
  }

  private grow(): void {
    const old = this.slots
    const slots = (this.slots = new Int32Array(old.length * 4))
    const mask = (this.mask = this.mask * 4 + 3)
    for (let from = 0; from < old.length; from += Slot.Size) {
      if (old[from + Slot.Cell] === 0) continue
      let index = old[from + Slot.Hash]! & mask
      while (slots[index * Slot.Size + Slot.Cell] !== 0) index = (index + 1) & mask
      for (let field = 0; field < Slot.Size; field++) slots[index * Slot.Size + field] = old[from + field]!
    }
  }
}

/** FNV-1a, with the high bits folded into the low ones that pick the slot. */
function hashOf(type: number, source: string, start: number, end: number): number {
  let hash = Math.imul(type + 1, 0x9e3779b1)
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ source.charCodeAt(at), 0x01000193)
  return hash ^ (hash >>> 15)
}
