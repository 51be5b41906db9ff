import { deflateSync, inflateSync } from 'node:zlib'
import { decode, encode } from '@msgpack/msgpack'
import { expect, it } from 'vitest'
import { formatDocument } from '../../../server/src/document/format-document.js'
import { fromJson, toJson } from '../../support/conversions.js'
import { parse } from '../../support/documents.js'

const tokenOf = (bytes) => `toon_v1:${deflateSync(Uint8Array.from(bytes)).toString('base64')}`
const boats = { boats: [{ id: 1, name: 'Måke', length: 9.5, note: null }] }

it('is told from TOON by its content, explained and left unformatted', () => {
  const document = parse('toon', `\ufeff ${tokenOf(encode(boats))}\r\n`)
  expect([document.format.id, document.toValue()]).toEqual(['toon-packed', boats])
  expect(document.diagnostics).toMatchObject([
    { severity: 'hint', start: 2, message: expect.stringContaining('MessagePack') },
  ])
  expect(formatDocument(document).edits).toEqual([])
  expect(parse('toon', 'toon_v1: abc').format.id).toBe('toon')
})

it('writes what zlib and the MessagePack library read', () => {
  const { text } = fromJson(JSON.stringify(boats), 'toon-packed')
  expect(decode(inflateSync(Buffer.from(text.slice('toon_v1:'.length), 'base64')))).toEqual(boats)
})

it('keeps 64-bit integers, the order of keys and __proto__, and names a rounded number', () => {
  const json = '{"10":18446744073709551615,"2":-9007199254740993,"__proto__":{"":0.1}}'
  expect(toJson('toon', fromJson(json, 'toon-packed').text).text).toBe(json)
  expect(fromJson('[0.10000000000000000001]', 'toon-packed').losses).toMatchObject([{ path: '[0]' }])
})

it('reads a token of many steps', () => {
  const numbers = Array.from({ length: 20_000 }, (_, index) => Math.sqrt(index))
  expect(parse('toon', tokenOf(encode(numbers))).toValue()).toEqual(numbers)
})

const wrongChecksum = deflateSync(encode(boats)).map((byte, at, all) => (at === all.length - 1 ? byte ^ 1 : byte))

it.for([
  ['base64', 'toon_v1:a=b'],
  ['zlib stream is not valid', 'toon_v1:dGVybiBhbmQgc2t1YQ=='],
  ['checksum', `toon_v1:${Buffer.from(wrongChecksum).toString('base64')}`],
  ['exactly one MessagePack value', tokenOf([1, 2])],
  ['exactly one MessagePack value', tokenOf([0xdd, 0xff, 0xff, 0xff, 0xff])],
  ['binary data at a[0]', tokenOf(encode({ a: [new Uint8Array(1)] }))],
  ['extension at the top', tokenOf(encode(new Date(0)))],
  ['a key that is not text', tokenOf([0x81, 1, 2])],
])('reports: %s', ([words, text]) => {
  expect(parse('toon', text).diagnostics).toMatchObject([
    { code: 'syntax', severity: 'error', message: expect.stringContaining(words) },
  ])
})

it.for([
  ['inflates', new Uint8Array(2_000_000)],
  ['nested', new Uint8Array(500_000).fill(0x91)],
  ['values', encode(Array(100_000).fill({}))],
])('caps a token that is too large: %s', ([words, bytes]) => {
  const { diagnostics } = parse('toon', tokenOf(bytes), { limits: { fileSize: 1_000_000 } })
  expect(diagnostics).toMatchObject([{ code: 'limit', message: expect.stringContaining(words) }])
})
