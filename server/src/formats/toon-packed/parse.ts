import type * as MessagePack from '@msgpack/msgpack'
import { formatPath } from '../../data/path.js'
import { ExactNumber, type Value, type ValueObject } from '../../data/value.js'
import { LimitExceeded, type Limits } from '../../syntax/limits.js'
import { formatNumber } from '../../syntax/phrases.js'
import type { Parsing } from '../format.js'
import { adoptValue, limitsOf, tooDeep } from '../shared/library-value.js'
import { CorruptToken, PREFIX, attempt, unpack } from './token.js'

export function parsePacked(parsing: Parsing): void {
  const { text, problems } = parsing
  const token = text.trim()
  const start = text.length - text.trimStart().length
  const limits = limitsOf(parsing)
  const what = 'This is not TOON text but a packed token: base64 of compressed MessagePack.'
  try {
    adoptValue(parsing, { value: toValue(decode(unpack(token, limits.fileSize), limits), []) })
    problems.hint(
      'nonstandard',
      start,
      start + PREFIX.length,
      `${what} A model cannot read it; convert it to see its data.`,
    )
  } catch (error) {
    if (!(error instanceof CorruptToken)) throw error
    problems.error('syntax', start, start + token.length, `${what} ${error.message}`)
  }
}

/** Put before every key, so that an object keeps the order of `10` and `2`, and can hold `__proto__`. */
const KEY_MARK = ':'
/** A value takes one byte in MessagePack, and at least this many in memory. */
const BYTES_PER_VALUE = 32

/** The library has no option that bounds nesting, or what the headers of containers make it allocate. */
interface DecoderInternals {
  readonly stack: { readonly length: number }
  pushArrayState(size: number): void
  pushMapState(size: number): void
}

function decode(bytes: Uint8Array, limits: Limits): unknown {
  const { Decoder } = require('@msgpack/msgpack') as typeof MessagePack
  const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
  const decoder = new Decoder({
    useBigInt64: true,
    keyDecoder: {
      canBeCached: () => true,
      decode: (from, start, length) => KEY_MARK + utf8.decode(from.subarray(start, start + length)),
    },
    mapKeyConverter(key) {
      if (typeof key !== 'string') throw new CorruptToken('It has a key that is not text, which JSON cannot hold.')
      return key
    },
  })
  const internals = decoder as unknown as DecoderInternals
  const mostValues = Math.ceil(limits.fileSize / BYTES_PER_VALUE)
  const fault = 'What it holds is not exactly one MessagePack value.'
  let values = 0
  for (const method of ['pushArrayState', 'pushMapState'] as const) {
    const push = internals[method].bind(decoder)
    internals[method] = (size) => {
      if (internals.stack.length >= limits.depth) throw tooDeep(limits.depth, 0)
      if ((values += size) > bytes.length) throw new CorruptToken(fault)
      if (values > mostValues)
        throw new LimitExceeded(
          `The token holds more than ${formatNumber(mostValues)} values, the most that "limits.fileSize" allows.`,
          0,
        )
      push(size)
    }
  }
  return attempt(fault, () => decoder.decode(bytes))
}

function toValue(decoded: unknown, path: (string | number)[]): Value {
  if (typeof decoded === 'number' || typeof decoded === 'bigint') return new ExactNumber(String(decoded))
  if (decoded === null || typeof decoded === 'string' || typeof decoded === 'boolean') return decoded
  const isArray = Array.isArray(decoded)
  if (!isArray && Object.getPrototypeOf(decoded) !== Object.prototype) {
    const kind = decoded instanceof Uint8Array ? 'binary data' : 'a MessagePack extension'
    throw new CorruptToken(`It has ${kind} at ${formatPath(path) || 'the top'}, which JSON cannot hold.`)
  }
  const items: Value[] = []
  const object: ValueObject = new Map()
  for (const [key, member] of isArray ? (decoded as unknown[]).entries() : Object.entries(decoded as object)) {
    const step = typeof key === 'string' ? key.slice(KEY_MARK.length) : key
    path.push(step)
    if (typeof step === 'string') object.set(step, toValue(member, path))
    else items.push(toValue(member, path))
    path.pop()
  }
  return isArray ? items : object
}
