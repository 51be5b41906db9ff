/** The codes that parsers and the schema check report. As rules without a check, they can be configured and are documented. */
import type { Rule } from '../rule.js'
import { HEDL_HEADER } from './shared/samples.js'

const ERROR_WHERE_REJECTED = 'Where the format rejects this it is an error, which no setting or comment changes.'

export const REPORTED_ELSEWHERE: readonly Rule[] = [
  {
    id: 'blank-line',
    description: 'A blank line inside an array or table, which strict decoders reject.',
    severity: 'warning',
    examples: { toon: { bad: 'tides[2]{at}:\n  dawn\n\n  dusk', good: 'tides[2]{at}:\n  dawn\n  dusk' } },
  },
  {
    id: 'count-mismatch',
    description: 'A declared count differs from the number of rows or items.',
    details: `${ERROR_WHERE_REJECTED} Changing a count is never a safe fix, since a count is how truncation shows.`,
    severity: 'warning',
    examples: { toon: { bad: 'zones[3]: north,south', good: 'zones[2]: north,south' } },
  },
  {
    id: 'duplicate-key',
    description: 'A key or column is repeated, so that one value hides another.',
    details: ERROR_WHERE_REJECTED,
    severity: 'warning',
    examples: { hjson: { bad: 'berth: 4\nberth: 9', good: 'berth: 9' } },
  },
  {
    id: 'indent-size',
    description: 'The whole file is indented by another unit than the configured one, which strict decoders reject.',
    severity: 'warning',
    examples: { toon: { bad: 'boat:\n    name: Tern', good: 'boat:\n  name: Tern' } },
  },
  {
    id: 'newer-syntax',
    description: "Syntax that the project's older decoder rejects or misreads.",
    details: 'It is reported where the configuration has `"toon": { "version": "3" }`.',
    severity: 'warning',
  },
  {
    id: 'nonstandard',
    description: 'Text that is accepted, though the specification forbids it, decoders differ, or it is likely a slip.',
    severity: 'warning',
    examples: { hjson: { bad: 'zones: ["north" "south"]', good: 'zones: ["north", "south"]' } },
  },
  {
    id: 'reference-misread',
    description: "Valid text that the format's reference decoder rejects or reads differently.",
    details: 'The message says what that decoder gives.',
    severity: 'warning',
    examples: { dan: { bad: 'zones: [north, south,]', good: 'zones: [north, south]' } },
  },
  {
    id: 'row-width',
    description: 'A row has more or fewer cells than its table has columns.',
    details: ERROR_WHERE_REJECTED,
    severity: 'warning',
    examples: {
      dan: { bad: 'boats: table(name, berth) [\n  Tern\n]', good: 'boats: table(name, berth) [\n  Tern, 4\n]' },
    },
  },
  {
    id: 'schema',
    description: "The data does not fit the file's schema.",
    severity: 'error',
  },
  {
    id: 'type-mismatch',
    description: 'A value does not fit the type that the file declares for it.',
    details: ERROR_WHERE_REJECTED,
    severity: 'warning',
    examples: { tonl: { bad: 'boat{berth:u32}:\n  berth: four', good: 'boat{berth:u32}:\n  berth: 4' } },
  },
  {
    id: 'unevaluated',
    description: 'Code that Pith keeps but never runs, so that it has no value.',
    severity: 'warning',
    examples: { jsonic: { bad: 'depth math.abs 2!', good: 'depth 2' } },
  },
  {
    id: 'unresolved-reference',
    description: 'A reference, type, alias or variable names nothing, or more than one thing.',
    details: ERROR_WHERE_REJECTED,
    severity: 'warning',
    examples: {
      hedl: {
        bad: `${HEDL_HEADER}---\nboats:@Boat[id]\n |tern\nflagship: @Boat:tren`,
        good: `${HEDL_HEADER}---\nboats:@Boat[id]\n |tern\nflagship: @Boat:tern`,
      },
    },
  },
]
