import type { Rule } from '../rule.js'
import { REPORTED_ELSEWHERE } from './reported-elsewhere.js'
import { tokenBudget } from './token-budget.js'

/** Every built-in rule, by id. */
export const RULES: readonly Rule[] = [tokenBudget, ...REPORTED_ELSEWHERE].sort((a, b) => (a.id < b.id ? -1 : 1))
