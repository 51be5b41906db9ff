/** What differs between the drafts of JSON Schema. */
import { isPlainObject, type PlainValue } from '../data/value.js'

export interface Draft {
  /** `id` in draft 4. */
  readonly idKeyword: string
  /** Up to draft 7, a `$ref` stands for its whole object, and the keywords beside it do not count. */
  readonly referenceStandsAlone: boolean
  /** From 2020-12 on, `unevaluatedItems` leaves out the items that `contains` matched. */
  readonly containsEvaluates: boolean
  /** Keywords that mean nothing in this draft. */
  readonly ignores: ReadonlySet<string>
}

const SINCE_2020 = ['prefixItems', '$dynamicRef', '$dynamicAnchor']
// prettier-ignore
const SINCE_2019 = [
  '$anchor', '$recursiveRef', '$recursiveAnchor', 'dependentRequired', 'dependentSchemas', 'minContains', 'maxContains',
  'unevaluatedItems', 'unevaluatedProperties',
]

/** For a schema that names no draft. Where drafts spell one thing in two ways, both are read. */
export const ANY_DRAFT: Draft = {
  idKeyword: '$id',
  referenceStandsAlone: false,
  containsEvaluates: true,
  ignores: new Set(),
}

/** Schemas of drafts 4 and 6 often use `const` or `if`, and mean them. */
const DRAFT_7: Draft = { ...ANY_DRAFT, referenceStandsAlone: true, ignores: new Set([...SINCE_2019, ...SINCE_2020]) }

const DRAFTS: ReadonlyMap<string, Draft> = new Map([
  ['draft-04', { ...DRAFT_7, idKeyword: 'id' }],
  ['draft-06', DRAFT_7],
  ['draft-07', DRAFT_7],
  ['draft/2019-09', { ...ANY_DRAFT, containsEvaluates: false, ignores: new Set(SINCE_2020) }],
  ['draft/2020-12', { ...ANY_DRAFT, ignores: new Set(['$recursiveRef', '$recursiveAnchor']) }],
])

/** These are built in, and never downloaded. */
export function isStandardMetaSchema(uri: string): boolean {
  return /^https?:\/\/json-schema\.org\/(?:draft|schema\b)/.test(uri)
}

export function standardDraft(uri: string): Draft {
  return DRAFTS.get(/draft(?:-\d+|\/[\d-]+)/.exec(uri)?.[0] ?? '') ?? ANY_DRAFT
}

// prettier-ignore
const VOCABULARIES = {
  applicator: [
    'allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else', 'properties', 'patternProperties', 'additionalProperties',
    'propertyNames', 'dependentSchemas', 'prefixItems', 'items', 'additionalItems', 'contains',
  ],
  validation: [
    'type', 'const', 'enum', 'multipleOf', 'maximum', 'exclusiveMaximum', 'minimum', 'exclusiveMinimum', 'maxLength',
    'minLength', 'pattern', 'maxItems', 'minItems', 'uniqueItems', 'maxContains', 'minContains', 'maxProperties',
    'minProperties', 'required', 'dependentRequired',
  ],
}

/** The draft of a schema whose `$schema` names a meta-schema of its own, which may leave vocabularies out. */
export function customDraft(metaSchema: PlainValue | undefined): Draft {
  if (!isPlainObject(metaSchema) || typeof metaSchema.$schema !== 'string') return ANY_DRAFT
  const draft = standardDraft(metaSchema.$schema)
  if (!isPlainObject(metaSchema.$vocabulary)) return draft
  const used = Object.keys(metaSchema.$vocabulary)
  const unused = Object.entries(VOCABULARIES).filter(([name]) => !used.some((uri) => uri.endsWith(`/vocab/${name}`)))
  return { ...draft, ignores: new Set([...draft.ignores, ...unused.flatMap(([, keywords]) => keywords)]) }
}
