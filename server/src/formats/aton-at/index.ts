import type { Format } from '../format.js'
import { atonFlavor } from '../shared/aton-flavor.js'
import { layoutAtonAt } from './layout.js'
import { parseAtonAt } from './parse.js'
import { mendName, writeAtonAt } from './write.js'

export const atonAt: Format = {
  id: 'aton-at',
  name: 'ATON (AT Object Notation)',
  extensions: ['.aton'],
  recognizes: (text) => atonFlavor(text) === 'at-object',
  parse: parseAtonAt,
  // Only in JSON values. Anywhere else a repeated name makes an array.
  duplicates: { keys: 'warning' },
  layout: layoutAtonAt,
  write: writeAtonAt,
  lineComment: '@@@',
  spelling: {
    key: (name) => (mendName(name) === name ? name : undefined),
    scalar: (value) => (typeof value === 'string' && /^\S(?:.*\S)?$/.test(value) ? value : undefined),
    quoted: () => undefined,
    afterKey: ': ',
  },
}
