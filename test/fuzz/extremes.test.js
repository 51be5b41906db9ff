import { expect, it } from 'vitest'
import { FORMATS } from '../../server/src/formats/registry.js'
import { EXTREME_INPUTS } from '../support/extremes.js'
import { codesOf } from '../lint/expect-lint.js'

// At this scale the nesting is still past the limit. The benchmark times the full sizes.
const SCALE = 0.011

it.for(FORMATS.filter((format) => !format.conversionOnly))(
  'lints extreme $name without a failure or a flood',
  (format) => {
    for (const [name, make] of Object.entries(EXTREME_INPUTS)) {
      const codes = codesOf(format, make(format.id, SCALE))
      expect(codes, name).not.toContain('rule-failure')
      expect(codes.length, name).toBeLessThanOrEqual(10_000)
    }
  },
)
