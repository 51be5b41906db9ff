import type { Rule } from '../rule.js'
import { ambiguousScalar } from './ambiguous-scalar.js'
import { columnType } from './column-type.js'
import { emptyList } from './empty-list.js'
import { idNaming } from './id-naming.js'
import { invisibleCharacter } from './invisible-character.js'
import { preferTable } from './prefer-table.js'
import { REPORTED_ELSEWHERE } from './reported-elsewhere.js'
import { swallowedText } from './swallowed-text.js'
import { tokenBudget } from './token-budget.js'
import { unqualifiedKvRef } from './unqualified-kv-ref.js'
import { unsafeInteger } from './unsafe-integer.js'
import { unusedAlias } from './unused-alias.js'
import { unusedSchema } from './unused-schema.js'

/** Every built-in rule, in the order in which they run: a rule comes after those that it yields to. */
export const RULES: readonly Rule[] = [
  ...REPORTED_ELSEWHERE,
  swallowedText,
  invisibleCharacter,
  columnType,
  ambiguousScalar,
  emptyList,
  idNaming,
  preferTable,
  tokenBudget,
  unqualifiedKvRef,
  unsafeInteger,
  unusedAlias,
  unusedSchema,
]
