/** Turns the validator's errors into one message for each mistake. */
import type { ErrorObject } from 'ajv'
import type { PlainObject, PlainValue } from '../data/value.js'
import { formatCount, formatList, quote, shorten } from '../syntax/phrases.js'
import { firstRepeat } from './exact-keywords.js'
import type { Schema } from './model.js'
import { pointerTo } from './schema-set.js'
import type { Delegated, Validator } from './validator.js'

export interface Violation {
  /** A JSON Pointer to the offending value. */
  readonly pointer: string
  /** It is about the value's key, or about the value as a whole, so the key is marked. */
  readonly onKey: boolean
  readonly message: string
  /** The required key that the object at `pointer` lacks. */
  readonly missingKey?: string
}

interface Failure extends Violation {
  readonly keyword: string
  /** The value that was checked. For a key that is not allowed, that is its object. */
  readonly subject: Subject
  /** What it should have been, if it is something else altogether: `a string`, `"sloop"`. */
  readonly expected?: readonly string[]
}

interface Subject {
  readonly pointer: string
  readonly data: PlainValue
}

export function explain(validator: Validator, schema: Schema, data: PlainValue): Violation[] {
  const failures = new Explainer(validator).failures(schema, { pointer: '', data })
  // A value of the wrong type breaks its other constraints too.
  const mistyped = new Set(failures.filter(({ keyword }) => keyword === 'type').map(({ pointer }) => pointer))
  return failures.filter(({ keyword, subject }) => keyword === 'type' || !mistyped.has(subject.pointer))
}

class Explainer {
  constructor(private readonly validator: Validator) {}

  failures(schema: Schema, { pointer, data }: Subject): Failure[] {
    return this.validator.errors(schema, data).flatMap((error) => {
      // A failed `then` or `else` has its own error, and so has a bad name.
      if (error.keyword === 'if' || error.propertyName !== undefined) return []
      const subject = { pointer: pointer + error.instancePath, data: error.data as PlainValue }
      return error.keyword === 'delegated'
        ? this.causes((error.schema as [Delegated])[0], subject)
        : describe(error, subject)
    })
  }

  private causes({ keyword, schema }: Delegated, subject: Subject): Failure[] {
    if (keyword === 'references') return schema.references!.flatMap((target) => this.failures(target, subject))
    if (keyword === 'anyOf' || keyword === 'oneOf') return this.ofChoice(schema[keyword]!, subject)
    if (keyword === 'contains') {
      const { least, most } = schema.contains!
      const bounds = most === Infinity ? 'at least' : least === most ? 'exactly' : `at least ${least} and at most`
      const items = formatCount(most === Infinity ? least : most, 'item')
      return [failure(keyword, subject, `must contain ${bounds} ${items} of the form that the schema asks for`)]
    }
    return this.validator.unevaluated(schema, subject.data).flatMap((key) => {
      if (schema[keyword] === false && keyword === 'unevaluatedProperties') return unwantedKey(keyword, subject, key)
      const inner = { pointer: pointerTo(subject.pointer, key), data: (subject.data as PlainObject)[key]! }
      return this.failures(schema[keyword]!, inner)
    })
  }

  /** The failures of the branch that the author most likely meant, or else one that lists the choices. */
  private ofChoice(choices: readonly Schema[], subject: Subject): Failure[] {
    const branches = choices.map((branch) => this.failures(branch, subject))
    if (branches.some((failures) => failures.length === 0))
      return [failure('choice', subject, 'must fit only one of the allowed forms, but fits several')]
    const isMismatch = ({ pointer, expected }: Failure): boolean =>
      pointer === subject.pointer && expected !== undefined
    // A wrong constant is most often the key that tells the branches apart.
    const distance = (failures: Failure[]): number =>
      failures.length + 100 * failures.filter(({ keyword }) => keyword === 'const' || keyword === 'enum').length
    const [likeliest] = branches
      .filter((failures) => !failures.some(isMismatch))
      .sort((a, b) => distance(a) - distance(b))
    if (likeliest) return likeliest
    const expected = [...new Set(branches.flatMap((failures) => failures.findLast(isMismatch)!.expected!))]
    return [mismatch('choice', subject, expected)]
  }
}

function describe(error: ErrorObject, subject: Subject): Failure {
  const { keyword, schema } = error
  const { missingProperty, additionalProperty, propertyName } = error.params as Record<string, string | undefined>
  if (propertyName !== undefined) return unwantedKey(keyword, subject, propertyName)
  if (additionalProperty !== undefined) {
    const allowed = Object.keys((error.parentSchema?.properties as object | undefined) ?? {})
    return unwantedKey(keyword, subject, additionalProperty, allowed)
  }
  if (missingProperty !== undefined) {
    const message = `The required key ${quote(missingProperty)} is missing.`
    return { keyword, subject, pointer: subject.pointer, onKey: true, missingKey: missingProperty, message }
  }
  switch (keyword) {
    case 'false schema':
      return mismatch(keyword, subject, [])
    case 'type':
      return mismatch(keyword, subject, (schema as string[]).map(withArticle))
    case 'const':
      return mismatch(keyword, subject, [shorten(JSON.stringify(schema))])
    case 'enum':
      if ((schema as unknown[]).length === 0) return mismatch(keyword, subject, [])
      return mismatch(keyword, subject, [
        `one of ${formatList((schema as unknown[]).map((value) => JSON.stringify(value)))}`,
      ])
    case 'multipleOf':
      return failure(keyword, subject, `must be a multiple of ${schema as number}`)
    case 'uniqueItems': {
      const [first, second] = firstRepeat(subject.data as PlainValue[])!
      return failure(keyword, subject, `must not repeat an item, but items ${first + 1} and ${second + 1} are the same`)
    }
    case 'not':
      return failure(keyword, subject, 'has a form that the schema rules out')
    default:
      return failure(keyword, subject, inWords(error.message ?? 'is not valid'))
  }
}

function failure(keyword: string, subject: Subject, demand: string): Failure {
  const { pointer, data } = subject
  if (typeof data !== 'object' || data === null) {
    const message = `${typeof data === 'string' ? quote(data) : String(data)} ${demand}.`
    return { keyword, subject, pointer, onKey: false, message }
  }
  return {
    keyword,
    subject,
    pointer,
    onKey: true,
    message: `This ${Array.isArray(data) ? 'array' : 'object'} ${demand}.`,
  }
}

function mismatch(keyword: string, subject: Subject, expected: readonly string[]): Failure {
  const found = { ...failure(keyword, subject, `must be ${expected.join(' or ')}`), expected }
  return expected.length > 0 ? found : { ...found, onKey: true, message: 'The schema allows nothing here.' }
}

function unwantedKey(keyword: string, subject: Subject, key: string, allowed: readonly string[] = []): Failure {
  const advice = allowed.length > 0 ? ` It allows ${formatList(allowed)}.` : ''
  const message = `The schema does not allow the key ${quote(key)}.${advice}`
  return { keyword, subject, pointer: pointerTo(subject.pointer, key), onKey: true, message }
}

function withArticle(type: string): string {
  return type === 'null' ? type : `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`
}

const COMPARISONS: Record<string, string> = { '<=': 'at most', '>=': 'at least', '<': 'less than', '>': 'more than' }

function inWords(demand: string): string {
  return demand.replace(/^must NOT/, 'must not').replace(/(?<=^must be )[<>]=?/, (sign) => COMPARISONS[sign]!)
}
