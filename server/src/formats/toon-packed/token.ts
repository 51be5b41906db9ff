/** The outer layers of a token, both ways: the prefix, base64 and zlib. */
import type * as Fflate from 'fflate'
import { LimitExceeded } from '../../syntax/limits.js'
import { formatNumber } from '../../syntax/phrases.js'

export const PREFIX = 'toon_v1:'

/** Its message says which layer is broken. */
export class CorruptToken extends Error {}

export function isPacked(text: string): boolean {
  const token = text.trim()
  return token.startsWith(PREFIX) && token.length > PREFIX.length && !/[^A-Za-z\d+/=]/.test(token.slice(PREFIX.length))
}

export function pack(bytes: Uint8Array): string {
  const { zlibSync, strFromU8 } = require('fflate') as typeof Fflate
  return PREFIX + btoa(strFromU8(zlibSync(bytes, { level: 6 }), true))
}

/** Deflate packs at most about a thousand to one, so a step overshoots the limit by little. */
const INFLATE_STEP = 8_192

export function unpack(token: string, limit: number): Uint8Array {
  const { Unzlib, strToU8 } = require('fflate') as typeof Fflate
  if (!token.startsWith(PREFIX)) throw new CorruptToken(`It must start with "${PREFIX}".`)
  const packed = attempt('Its base64 is not valid.', () => strToU8(atob(token.slice(PREFIX.length)), true))
  const chunks: Uint8Array[] = []
  let size = 0
  const inflater = new Unzlib((chunk) => {
    chunks.push(chunk)
    size += chunk.length
  })
  for (let at = 0, done = false; !done; at += INFLATE_STEP) {
    // The last step must hold the whole checksum.
    done = at + 2 * INFLATE_STEP >= packed.length
    attempt('Its zlib stream is not valid.', () =>
      inflater.push(packed.subarray(at, done ? undefined : at + INFLATE_STEP), done),
    )
    if (size > limit)
      throw new LimitExceeded(
        `The token inflates to more than ${formatNumber(limit)} bytes, the limit set by "limits.fileSize".`,
        0,
      )
  }
  const bytes = new Uint8Array(size)
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0)
  // The library does not look at the checksum.
  if (adler32(bytes) !== new DataView(packed.buffer).getUint32(packed.length - 4))
    throw new CorruptToken('The checksum of its zlib stream is wrong.')
  return bytes
}

/** Gives whatever a library throws the words for that layer. */
export function attempt<T>(fault: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw error instanceof LimitExceeded || error instanceof CorruptToken ? error : new CorruptToken(fault)
  }
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0]
  for (let at = 0; at < bytes.length; at++) {
    low = (low + bytes[at]!) % 65_521
    high = (high + low) % 65_521
  }
  return high * 0x10000 + low
}
