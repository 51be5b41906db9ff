import type { Span } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'

export type Role = 'opener' | 'closer' | 'type'

export const ROLES: ReadonlyMap<string, Role> = new Map([
  ['BEGIN', 'opener'],
  ['START', 'opener'],
  ['END', 'closer'],
  ['STOP', 'closer'],
  ['TYPE', 'type'],
])

export const EXPLANATIONS: Readonly<Record<Role, string>> = {
  opener: 'Opens an object, which is stored under the name that follows.',
  closer: 'Closes the open object. A label, if there is one, must be the name that opened it.',
  type: 'Sets how later properties of this name are read, at any depth: as String, Number, Integer or JSON.',
}

/** A line such as `@@BEGIN: boat`. A word that is not known has no role. */
export interface Control extends Span {
  readonly role: Role | undefined
  readonly word: Span
  readonly label: Span
}

export interface OpenObject {
  readonly node: NodeId
  /** The `@@BEGIN` line and its name. The root has neither. */
  readonly opener?: Span & { readonly name: string }
  readonly membersByName: Map<string, NodeId[]>
}

export function trimmed(text: string, start: number, end: number): Span {
  const rest = text.slice(start, end).trimStart()
  return { start: end - rest.length, end: end - rest.length + rest.trimEnd().length }
}

export function scanControl(text: string, { start, end }: Span): Control {
  const colon = start + (text.slice(start, end) + ':').indexOf(':')
  const word = trimmed(text, start + 2, colon)
  const role = ROLES.get(text.slice(word.start, word.end).toUpperCase())
  return { start, end, role, word, label: trimmed(text, Math.min(colon + 1, end), end) }
}
