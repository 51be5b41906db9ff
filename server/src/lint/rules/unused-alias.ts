import type { Rule } from '../rule.js'
import { HEDL_HEADER } from './shared/samples.js'
import { reportUnused } from './shared/unused-names.js'

export const unusedAlias: Rule = {
  id: 'unused-alias',
  description: 'An alias is declared, but nothing uses it.',
  severity: 'warning',
  examples: {
    hedl: {
      bad: `${HEDL_HEADER}%A:%home:"North quay"\n---\nport: South quay`,
      good: `${HEDL_HEADER}%A:%home:"North quay"\n---\nport: %home`,
    },
  },
  check: (context) => reportUnused(context, 'alias'),
}
