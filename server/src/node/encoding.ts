/** Between a file's bytes and its text. The text keeps its byte-order mark, so that writing it gives the same bytes. */
import { isAscii, isUtf8 } from 'node:buffer'
import { TextDecoder } from 'node:util'
import type { Diagnostic } from '../syntax/diagnostic.js'

export type UnicodeEncoding = 'utf-8' | 'utf-16le' | 'utf-16be'

export interface Decoded {
  /** Where there is an `error`, this is only good for showing its place. */
  readonly text: string
  readonly encoding: UnicodeEncoding
  readonly error?: Diagnostic
  /** The encoding in which the bytes might well be valid. */
  readonly likelyEncoding?: string | undefined
}

/** Reads UTF-8, or UTF-16 after a byte-order mark. Nothing else is guessed: it takes a `named` encoding. */
export function decode(bytes: Buffer, named?: string): Decoded {
  return new ChunkDecoder(named).decode(bytes, true)
}

/** As `decode`, for a file that comes in chunks. A character that a chunk cuts in two goes with the next one. */
export class ChunkDecoder {
  private encoding: UnicodeEncoding | TextDecoder | undefined
  private rest: Buffer = Buffer.alloc(0)

  constructor(private readonly named?: string) {}

  decode(chunk: Buffer, isLast: boolean): Decoded {
    const bytes = this.rest.length > 0 ? Buffer.concat([this.rest, chunk]) : chunk
    const start =
      this.encoding || (bytes.length < 4 && !isLast && !bytes.includes(0x0a) ? undefined : this.detect(bytes))
    if (typeof start === 'object' && 'text' in start) return start
    const encoding = (this.encoding = start)
    const end = isLast || typeof encoding === 'object' ? bytes.length : encoding ? endOfCharacters(bytes, encoding) : 0
    const whole = bytes.subarray(0, end)
    this.rest = Buffer.from(bytes.subarray(end))
    if (typeof encoding === 'object') return decodeNamed(whole, encoding, isLast)
    return encoding === 'utf-8' || !encoding ? decodeUtf8(whole) : decodeUtf16(whole, encoding)
  }

  /** Or a refusal. */
  private detect(bytes: Buffer): UnicodeEncoding | TextDecoder | Decoded {
    const { named } = this
    const mark = bytes.toString('hex', 0, 4)
    if (mark === 'fffe0000' || mark === '0000feff') return refuse('The file is UTF-32. Save it as UTF-8.')
    if (mark.startsWith('fffe')) return 'utf-16le'
    if (mark.startsWith('feff')) return 'utf-16be'
    if (named && named !== 'utf-8' && !mark.startsWith('efbbbf')) return new TextDecoder(named)
    const unmarked = unmarkedUtf16(bytes)
    return unmarked
      ? refuse('The file seems to be UTF-16 without a byte-order mark. Save it as UTF-8.', unmarked)
      : 'utf-8'
  }
}

function endOfCharacters(bytes: Buffer, encoding: UnicodeEncoding): number {
  if (encoding !== 'utf-8') {
    const end = bytes.length - (bytes.length % 2)
    const highByte = bytes[encoding === 'utf-16le' ? end - 1 : end - 2] ?? 0
    return highByte >> 2 === 0b110110 ? end - 2 : end
  }
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back]!
    // The number of ones that open a lead byte is the length of its character.
    if (byte >> 6 !== 0b10) return Math.clz32(~byte << 24) > back ? bytes.length - back : bytes.length
  }
  return bytes.length
}

function decodeUtf8(bytes: Buffer): Decoded {
  const text = bytes.toString('utf8')
  if (isUtf8(bytes)) return { text, encoding: 'utf-8' }
  return { text, encoding: 'utf-8', error: utf8Error(bytes, text), likelyEncoding: 'windows-1252' }
}

export function encode(text: string, encoding: UnicodeEncoding): Buffer {
  if (encoding === 'utf-8') return Buffer.from(text, 'utf8')
  const bytes = Buffer.from(text, 'utf16le')
  return encoding === 'utf-16le' ? bytes : bytes.swap16()
}

/** The standard name of an encoding, or undefined if there is none by that label. */
export function encodingByLabel(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding
  } catch {
    return undefined
  }
}

/** The encoding that an XML declaration at the top names. */
export function declaredEncoding(bytes: Buffer): string | undefined {
  const label = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([\w.-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1]
  // UTF-16 cannot be true of a declaration that reads as ASCII, and ASCII files often gain UTF-8 later.
  return label === undefined || /utf-?16|ascii/i.test(label) ? undefined : encodingByLabel(label)
}

function decodeUtf16(bytes: Buffer, encoding: UnicodeEncoding): Decoded {
  const units = bytes.subarray(0, bytes.length - (bytes.length % 2))
  const text = (encoding === 'utf-16le' ? units : Buffer.from(units).swap16()).toString('utf16le')
  if (!text.isWellFormed()) {
    const message = 'This is half of a UTF-16 character. The file is damaged, or was cut here.'
    return { text, encoding, error: errorAt(text, text.search(/\p{Surrogate}/u), message) }
  }
  if (units.length === bytes.length) return { text, encoding }
  const message = 'The file is UTF-16 but has an odd number of bytes. It was cut short, or UTF-8 was appended to it.'
  return { text, encoding, error: errorAt(text, text.length, message) }
}

function decodeNamed(bytes: Buffer, decoder: TextDecoder, isLast: boolean): Decoded {
  // Unless it streams, Node reads windows-1252 as Latin-1, which has no euro sign and no curly quotes.
  const text = decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : '')
  const invalid = text.indexOf('\ufffd')
  if (invalid < 0) return { text, encoding: 'utf-8' }
  const message = `The bytes here are not valid ${decoder.encoding}. The file is likely in another encoding.`
  return { text, encoding: 'utf-8', error: errorAt(text, invalid, message) }
}

/** ASCII in UTF-16 has a zero in every other byte, and is valid UTF-8 by accident. */
function unmarkedUtf16(bytes: Buffer): UnicodeEncoding | undefined {
  const head = bytes.subarray(0, 64)
  if (head.length < 4 || !head.includes(0)) return undefined
  const zerosAt = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length
  const surplus = zerosAt(1) - zerosAt(0)
  if (Math.abs(surplus) <= head.length / 4) return undefined
  return surplus > 0 ? 'utf-16le' : 'utf-16be'
}

function utf8Error(bytes: Buffer, text: string): Diagnostic {
  // Decoding put U+FFFD for the bad bytes, but the file may hold genuine ones before them.
  let offset = text.indexOf('\ufffd')
  let at = Buffer.byteLength(text.slice(0, offset))
  while (bytes.toString('hex', at, at + 3) === 'efbfbd') {
    const next = text.indexOf('\ufffd', offset + 1)
    at += Buffer.byteLength(text.slice(offset, next))
    offset = next
  }
  const byte = bytes.toString('hex', at, at + 1).toUpperCase()
  return errorAt(text, offset, `The byte 0x${byte} is not valid UTF-8. ${likelyCause(bytes, at)}`)
}

function likelyCause(bytes: Buffer, at: number): string {
  if (bytes.subarray(0, 8192).includes(0)) return 'The file seems to be binary, not text.'
  const wasUtf8 = !isAscii(bytes.subarray(0, at))
  const rest = bytes.subarray(at)
  const isCutShort = rest.length < 4 && rest[0]! >= 0xc2 && rest.subarray(1).every((byte) => byte >> 6 === 0b10)
  if (isCutShort && (rest.length > 1 || wasUtf8)) return 'The file seems to be cut off in the middle of a character.'
  const character = decodeNamed(rest.subarray(0, 1), new TextDecoder('windows-1252'), true).text
  const codePage = `a legacy code page such as Windows-1252, where it is "${character}"`
  return wasUtf8
    ? `This part was likely added in ${codePage}. Type it again, and save the file as UTF-8.`
    : `The file was likely saved in ${codePage}. Save it as UTF-8.`
}

function refuse(message: string, likelyEncoding?: string): Decoded {
  return { text: '', encoding: 'utf-8', error: errorAt('', 0, message), likelyEncoding }
}

function errorAt(text: string, start: number, message: string): Diagnostic {
  return { code: 'encoding', severity: 'error', message, start, end: Math.min(start + 1, text.length) }
}
