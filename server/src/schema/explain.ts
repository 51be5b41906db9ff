/** Turns the validator's errors into one message for each mistake. */
import type { ErrorObject } from 'ajv'
import { isPlainObject } from '../data/value.js'
import { formatList, quote, shorten } from '../syntax/phrases.js'

export interface Violation {
  /** A JSON Pointer to the offending value. */
  readonly pointer: string
  /** It is about the value's key, or about the value as a whole, so the key is marked. */
  readonly onKey: boolean
  readonly message: string
  /** The required key that the object at `pointer` lacks. */
  readonly missingKey?: string
}

export function explain(errors: readonly ErrorObject[]): Violation[] {
  const kept: ErrorObject[] = []
  for (const error of errors) {
    // A failed `then` or `else` has its own error, and so has a bad name.
    if (error.keyword === 'if' || error.propertyName !== undefined) continue
    if (error.keyword === 'anyOf' || error.keyword === 'oneOf') keepLikeliestBranch(kept, error)
    else if (error.keyword === 'contains')
      kept.splice(startOfErrorsWithin(kept, error, `${error.schemaPath}/`), Infinity, error)
    else kept.push(error)
  }
  // A value of the wrong type breaks its other constraints too.
  const mistyped = new Set(kept.filter(({ keyword }) => keyword === 'type').map(({ instancePath }) => instancePath))
  return kept.filter(({ keyword, instancePath }) => keyword === 'type' || !mistyped.has(instancePath)).map(describe)
}

/** The errors of a choice's branches come just before its own. */
function startOfErrorsWithin(
  kept: readonly ErrorObject[],
  { instancePath }: ErrorObject,
  schemaPrefix: string = '',
): number {
  const isWithin = (error: ErrorObject): boolean =>
    `${error.instancePath}/`.startsWith(`${instancePath}/`) && error.schemaPath.startsWith(schemaPrefix)
  return kept.findLastIndex((error) => !isWithin(error)) + 1
}

/** Keeps the errors of the branch that the author most likely meant, or else one error that lists the choices. */
function keepLikeliestBranch(kept: ErrorObject[], choice: ErrorObject): void {
  const prefixes = (choice.schema as unknown[]).map((branch, index) =>
    isPlainObject(branch) && typeof branch.$ref === 'string' ? `${branch.$ref}/` : `${choice.schemaPath}/${index}/`,
  )
  const branches = prefixes.map((): ErrorObject[] => [])
  const own = choice.schemaPath.slice(0, -choice.keyword.length)
  let current = -1
  for (const error of kept.splice(startOfErrorsWithin(kept, choice))) {
    const index = prefixes.findIndex((prefix) => error.schemaPath.startsWith(prefix))
    // Behind a further reference an error's path no longer shows its branch, so it is taken to be in the last one seen.
    if (index >= 0) current = index
    else if (current < 0 && !(error.schemaPath.startsWith(own) && !error.schemaPath.includes('def'))) current = 0
    ;(branches[current] ?? kept).push(error)
  }
  const isMismatch = ({ keyword, instancePath }: ErrorObject): boolean =>
    instancePath === choice.instancePath && ['type', 'const', 'enum'].includes(keyword)
  const distance = (errors: ErrorObject[]): number =>
    errors.length + 100 * errors.filter(({ keyword }) => keyword === 'const' || keyword === 'enum').length
  const plausible = branches.filter((errors) => errors.length > 0 && !errors.some(isMismatch))
  const [likeliest] = plausible.sort((a, b) => distance(a) - distance(b))
  if (choice.params.passingSchemas) {
    kept.push({ ...choice, message: 'must fit only one of the allowed forms, but fits several' })
  } else if (likeliest) {
    for (const error of likeliest) kept.push(error)
  } else {
    const choices = new Set(branches.flatMap((errors) => errors.filter(isMismatch).slice(-1).map(expectation)))
    kept.push({
      ...choice,
      message: choices.size > 0 ? `must be ${[...choices].join(' or ')}` : 'must fit one of the allowed forms',
    })
  }
}

function expectation({ keyword, schema }: ErrorObject): string {
  if (keyword === 'const') return shorten(JSON.stringify(schema))
  if (keyword === 'enum') return `one of ${formatList((schema as unknown[]).map((value) => JSON.stringify(value)))}`
  return ([schema].flat() as string[]).map(withArticle).join(' or ')
}

function withArticle(type: string): string {
  return type === 'null' ? type : `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`
}

function describe(error: ErrorObject): Violation {
  const { instancePath: pointer, keyword, data } = error
  const { missingProperty, additionalProperty, unevaluatedProperty, propertyName } = error.params as Record<
    string,
    string | undefined
  >
  const unwanted = additionalProperty ?? unevaluatedProperty ?? propertyName
  if (unwanted !== undefined) {
    const allowed = Object.keys((error.parentSchema?.properties as object | undefined) ?? {})
    const advice = allowed.length > 0 && keyword !== 'propertyNames' ? ` It allows ${formatList(allowed)}.` : ''
    const step = unwanted.replaceAll('~', '~0').replaceAll('/', '~1')
    return {
      pointer: `${pointer}/${step}`,
      onKey: true,
      message: `The schema does not allow the key ${quote(unwanted)}.${advice}`,
    }
  }
  if (missingProperty !== undefined)
    return {
      pointer,
      onKey: true,
      missingKey: missingProperty,
      message: `The required key ${quote(missingProperty)} is missing.`,
    }
  if (keyword === 'false schema') return { pointer, onKey: true, message: 'The schema allows nothing here.' }
  const isContainer = typeof data === 'object' && data !== null
  const subject = isContainer
    ? `This ${Array.isArray(data) ? 'array' : 'object'}`
    : typeof data === 'string'
      ? quote(data)
      : String(data)
  const demand = ['type', 'const', 'enum'].includes(keyword)
    ? `must be ${expectation(error)}`
    : (error.message ?? 'is not valid')
  return { pointer, onKey: isContainer, message: `${subject} ${inWords(demand)}.` }
}

const COMPARISONS: Record<string, string> = { '<=': 'at most', '>=': 'at least', '<': 'less than', '>': 'more than' }

function inWords(demand: string): string {
  return demand.replace(/^must NOT/, 'must not').replace(/(?<=^must be )[<>]=?/, (sign) => COMPARISONS[sign]!)
}
