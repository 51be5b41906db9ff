import type * as MessagePack from '@msgpack/msgpack'
import { ExactNumber, type Data } from '../../data/value.js'
import { heldWhole, isList } from '../../data/view.js'
import type { Writing } from '../format.js'
import { pack } from './token.js'

export function writePacked(value: Data, writing: Writing): string {
  const { encode } = require('@msgpack/msgpack') as typeof MessagePack
  const whole = heldWhole(value, 'Writing this as packed TOON', writing, 3)
  return `${pack(encode(toEncodable(whole, [], writing), { useBigInt64: true, maxDepth: Infinity }))}\n`
}

function toEncodable(value: Data, path: (string | number)[], writing: Writing): unknown {
  if (value === null || typeof value === 'boolean') return value
  if (typeof value === 'string') return toText(value, path, writing)
  if (value instanceof ExactNumber) return toNumber(value, path, writing)
  const members = new Map<string | symbol, unknown>()
  const items: unknown[] = []
  for (const [step, member] of value.entries()) {
    path.push(step)
    if (typeof step === 'string') members.set(toText(step, path, writing), toEncodable(member, path, writing))
    else items.push(toEncodable(member, path, writing))
    path.pop()
  }
  return isList(value) ? items : (new Proxy(members, MAP_AS_OBJECT) as unknown)
}

/** The library takes only objects, and a real one would move keys such as `2` to the front. */
const MAP_AS_OBJECT: ProxyHandler<Map<string | symbol, unknown>> = {
  ownKeys: (map) => [...map.keys()],
  getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
  get: (map, key) => map.get(key),
}

function toText(text: string, path: (string | number)[], writing: Writing): string {
  if (!text.isWellFormed())
    writing.lose([...path], 'MessagePack cannot hold half of a surrogate pair. It becomes U+FFFD.')
  return text.toWellFormed()
}

function toNumber(number: ExactNumber, path: (string | number)[], writing: Writing): number | bigint {
  const double = Number(number.text)
  if (!Number.isSafeInteger(double) && /^-?\d{1,20}$/.test(number.text)) {
    const integer = BigInt(number.text)
    if (integer >= -(2n ** 63n) && integer < 2n ** 64n) return integer
  }
  if (!number.equals(new ExactNumber(String(double))))
    writing.lose([...path], 'MessagePack holds a number in 64 bits. This one is rounded.')
  return double
}
