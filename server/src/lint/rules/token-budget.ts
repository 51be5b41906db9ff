import { formatCount, formatNumber } from '../../syntax/phrases.js'
import type { Rule } from '../rule.js'

export const tokenBudget: Rule = {
  id: 'token-budget',
  description: 'The file has more tokens than its budget allows.',
  details: 'The count is exact for the configured tokenizer.',
  severity: 'off',
  options: { max: { description: 'The most tokens that a file may have.', accepts: 'count', required: true } },
  examples: {
    toon: {
      bad: 'boats[2]:\n  - name: Tern\n    berth: 4\n  - name: Skua\n    berth: 9',
      good: 'boats[2]{name,berth}:\n  Tern,4\n  Skua,9',
      options: { max: 25 },
    },
  },
  check({ options: { max }, tokenCount, report }) {
    if (typeof max !== 'number' || tokenCount === undefined || tokenCount <= max) return
    const excess = `${formatNumber(tokenCount - max)} over its budget of ${formatNumber(max)}`
    report({ start: 0, end: 0, message: `This file has ${formatCount(tokenCount, 'token')}, ${excess}.` })
  },
}
