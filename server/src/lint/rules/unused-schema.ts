import type { Rule } from '../rule.js'
import { HEDL_HEADER } from './shared/samples.js'
import { reportUnused } from './shared/unused-names.js'

export const unusedSchema: Rule = {
  id: 'unused-schema',
  description: 'A type is declared, but nothing uses it, at any depth.',
  severity: 'warning',
  examples: {
    hedl: {
      bad: `${HEDL_HEADER}%S:Boat:[id,berth]\n%S:Buoy:[id,colour]\n---\nboats:@Boat\n |tern,4`,
      good: `${HEDL_HEADER}%S:Boat:[id,berth]\n---\nboats:@Boat\n |tern,4`,
    },
  },
  check: (context) => reportUnused(context, 'type'),
}
