import type { PlainValue } from '../data/value.js'
import { explain, type Violation } from './explain.js'
import { link } from './link.js'
import type { SchemaSet } from './schema-set.js'
import { Validator } from './validator.js'

type Checker = (data: PlainValue) => Violation[]

const MOST_KEPT = 20
const checkers = new Map<number, Checker>()

/** It throws the reason if the set is no valid schema. */
export function checkerFor(set: SchemaSet): Checker {
  const checker = checkers.get(set.serial) ?? newChecker(set)
  checkers.set(set.serial, checker)
  if (checkers.size > MOST_KEPT) checkers.delete(checkers.keys().next().value!)
  return checker
}

function newChecker(set: SchemaSet): Checker {
  const { root, faults } = link(set)
  if (faults.length > 0) throw new Error(faults[0])
  const validator = new Validator()
  return (data) => {
    try {
      return explain(validator, root, data)
    } catch (cause) {
      if (!(cause instanceof RangeError)) throw cause
      throw new Error('it refers to itself without end, or the data is nested too deeply for it', { cause })
    }
  }
}
