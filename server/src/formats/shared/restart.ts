import { ROOT } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'

/** Forgets the tree and the diagnostics, so that the whole text can be read another way. */
export function restart({ tree, problems }: Parsing): void {
  tree.rewind(ROOT + 1)
  problems.clear()
}
