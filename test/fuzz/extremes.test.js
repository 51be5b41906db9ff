import { expect, it } from 'vitest'
import { CHECKED_FORMATS, EXTREMES, checkExtreme } from './extremes.js'

// At this scale the nesting is still past the limit. time-extremes.js runs the full sizes.
const SCALE = 0.011

it.for(CHECKED_FORMATS)('checks extreme $name without overflow, a failed rule or a flood', (format) => {
  for (const name of Object.keys(EXTREMES)) {
    const codes = checkExtreme(format, name, SCALE).map(({ code }) => code)
    expect(codes, name).not.toContain('rule-failure')
    expect(codes.length, name).toBeLessThanOrEqual(10_000)
  }
})
