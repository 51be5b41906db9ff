import { readFileSync } from 'node:fs'
import * as arrow from 'apache-arrow'
import fc from 'fast-check'
import { Compression, Table, WriterPropertiesBuilder, readParquet, writeParquet } from 'parquet-wasm'
import { describe, expect, it } from 'vitest'
import { check, jsonValue, records } from '../support/generators.js'
import { project } from './support.js'

/** Arrow's Rust library is the other reader and writer. */
function otherReading(path) {
  const table = arrow.tableFromIPC(readParquet(readFileSync(path)).intoIPCStream())
  const plain = (value) =>
    value instanceof arrow.Vector
      ? Array.from(value, plain)
      : value instanceof arrow.StructRow
        ? Object.fromEntries(Array.from(value, ([key, member]) => [key, plain(member)]))
        : value
  return { types: table.schema.fields.map(({ type }) => String(type)), rows: table.toArray().map(plain), table }
}

function otherWriting(columns, compression = Compression.SNAPPY) {
  const table = Table.fromIPCStream(arrow.tableToIPC(new arrow.Table(columns), 'stream'))
  const properties = new WriterPropertiesBuilder().setCompression(compression).setMaxRowGroupSize(2).build()
  return Buffer.from(writeParquet(table, properties))
}

const vector = arrow.vectorFromArray
const stored = (type, data, length = data.length) => arrow.makeVector(arrow.makeData({ type, data, length }))

async function roundTrip(json, flags = '') {
  const { pith, path } = project({ 'a.json': json })
  const { code, stderr } = await pith(`convert a.json -o a.parquet ${flags}`)
  if (code !== 0) return { code, stderr }
  const back = await pith('convert a.parquet --to json --compact')
  return { code, stderr, back: back.stdout, ...otherReading(path('a.parquet')) }
}

describe('writing Parquet', () => {
  it('keeps 64-bit integers, nesting and the order of keys', async () => {
    const json =
      '[{"id":9223372036854775807,"2":18446744073709551615,"m":9.5,"ok":true,"crew":["a",null],"port":{"n":"⛵"}},' +
      '{"id":-9223372036854775808,"2":0,"m":1,"ok":null,"crew":[],"port":null}]'
    expect(await roundTrip(json)).toMatchObject({
      stderr: '',
      back: json,
      types: ['Int64', 'Uint64', 'Float64', 'Bool', 'List<Utf8>', 'Struct<{n:Utf8}>'],
      rows: [
        { id: 2n ** 63n - 1n, 2: 2n ** 64n - 1n, m: 9.5, ok: true, crew: ['a', null], port: { n: '⛵' } },
        { id: -(2n ** 63n), 2: 0n, m: 1, ok: null, crew: [], port: null },
      ],
    })
  })

  it('stores as decimals what a float would round', async () => {
    const { back, types, rows } = await roundTrip('[{"n":9007199254740993},{"n":-0.5}]')
    expect([back, types]).toEqual(['[{"n":9007199254740993.0},{"n":-0.5}]', ['Decimal[38e+1]']])
    expect(rows.map(({ n }) => String(n))).toEqual(['90071992547409930', '-5'])
  })

  it.for(['[]', '[{"__proto__":{"__proto__":1,"a.b":2,"a":{"b":3}}}]'])('keeps %s', async (json) => {
    expect(await roundTrip(json)).toMatchObject({ stderr: '', back: json })
  })

  it.for([
    ['[{"a":1},{"b":2}]', '[0].b', '[{"a":1,"b":null},{"a":null,"b":2}]'],
    ['[{"a":12345678901234567890123},{"a":"x"}]', '[0].a', '[{"a":12345678901234567890123},{"a":"x"}]'],
    ['[{"a":{}}]', '[0].a', '[{"a":{}}]'],
    ['[{"a":1e400}]', '[0].a', undefined],
    ['[{"a":"\\ud83d"}]', '[0].a', '[{"a":"\ufffd"}]'],
    ['[1]', '[0]', '[{"value":1}]'],
    ['{"boats":[{"a":1}]}', 'boats', '[{"a":1}]'],
  ])('names the loss in %s', async ([json, path, back]) => {
    const stderr = expect.stringContaining(`loss at ${path}: `)
    expect(await roundTrip(json)).toEqual({ code: 1, stderr })
    expect(await roundTrip(json, '--lossy')).toMatchObject({ code: 0, stderr, back: back ?? '' })
  })

  it('takes a list at a path, and records in many groups', async () => {
    expect(await roundTrip('{"boats":[{"a":1}]}', '--path $.boats')).toMatchObject({ stderr: '', rows: [{ a: 1n }] })
    const names = Array.from({ length: 50 }, (_, index) => `c${index}`)
    const csv = `${names.join()}\n${`${names.map((_, index) => index).join()}\n`.repeat(5_500)}`
    const { pith, path } = project({ 'a.csv': csv })
    await pith('convert a.csv -o a.parquet')
    expect(arrow.tableFromIPC(readParquet(readFileSync(path('a.parquet'))).intoIPCStream()).numRows).toBe(5_500)
    expect((await pith('convert a.parquet --to csv')).stdout === csv).toBe(true)
  })

  it('gives what both readers read back equal, or names a loss', async () => {
    const column = fc.tuple(jsonValue, fc.nat(2)).map(([a, nulls]) => [{ a }, ...Array(nulls).fill({ a: null }), { a }])
    let compared = 0
    const property = fc.asyncProperty(fc.oneof(records, column), async (list) => {
      const { code, stderr, back, rows } = await roundTrip(JSON.stringify(list))
      expect(stderr.includes('loss at ')).toBe(code !== 0)
      if (code !== 0) return
      compared++
      const numbers = JSON.stringify(rows, (_, value) => (typeof value === 'bigint' ? Number(value) : value))
      expect(JSON.parse(back)).toEqual(list)
      if (!/\d{16}/.test(back)) expect(JSON.parse(numbers)).toEqual(list)
    })
    await check(property, 80)
    expect(compared).toBeGreaterThan(20)
  })
})

describe('reading Parquet', () => {
  const read = (bytes, flags = '') => project({ 'a.parquet': bytes }).pith(`convert a.parquet --to jsonl ${flags}`)

  it.for(['UNCOMPRESSED', 'SNAPPY', 'GZIP', 'BROTLI', 'ZSTD', 'LZ4_RAW'])('takes %s', async (codec) => {
    const bytes = otherWriting({ id: vector([2n ** 63n - 1n, null, -1n], new arrow.Int64()) }, Compression[codec])
    expect(await read(bytes)).toEqual({
      code: 0,
      stdout: '{"id":9223372036854775807}\n{"id":null}\n{"id":-1}\n',
      stderr: '',
    })
  })

  const entries = new arrow.Struct([
    new arrow.Field('key', new arrow.Int32()),
    new arrow.Field('value', new arrow.Utf8(), true),
  ])

  it.for([
    ['18446744073709551615', vector([2n ** 64n - 1n], new arrow.Uint64())],
    ['4294967295', vector([2 ** 32 - 1], new arrow.Uint32())],
    ['0.1', vector([0.1], new arrow.Float32())],
    ['0.1', vector([0.1], new arrow.Float16())],
    ['-0.05', stored(new arrow.Decimal(2, 5), Uint32Array.of(-5, -1, -1, -1), 1)],
    ['184467440737095516.17', stored(new arrow.Decimal(2, 38), Uint32Array.of(1, 0, 1, 0), 1)],
    ['"1969-12-31"', stored(new arrow.DateDay(), Int32Array.of(-1))],
    ['"01:00:00.000001"', stored(new arrow.TimeMicrosecond(), BigInt64Array.of(3_600_000_001n))],
    [
      '"1970-01-02T00:00:00.000000001Z"',
      stored(new arrow.TimestampNanosecond('UTC'), BigInt64Array.of(86_400_000_000_001n)),
    ],
    ['"1969-12-31T23:59:59.999"', stored(new arrow.TimestampMillisecond(), BigInt64Array.of(-1n))],
    [
      '[[1,null],[]]',
      vector(
        [[[1, null], []]],
        new arrow.List(new arrow.Field('item', new arrow.List(new arrow.Field('item', new arrow.Int32(), true)), true)),
      ),
    ],
    [
      '{"10":"a","2":null}',
      vector(
        [
          new Map([
            [10, 'a'],
            [2, null],
          ]),
        ],
        new arrow.Map_(new arrow.Field('entries', entries)),
      ),
    ],
  ])('gives %s', async ([json, column]) => {
    expect(await read(otherWriting({ a: column }))).toMatchObject({ code: 0, stdout: `{"a":${String(json)}}\n` })
  })

  it('names binary data as a loss', async () => {
    const bytes = otherWriting({ a: vector([Uint8Array.of(0xff, 0)], new arrow.Binary()) })
    expect(await read(bytes)).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('loss at [0].a') })
    expect((await read(bytes, '--lossy')).stdout).toBe('{"a":"/wA="}\n')
  })

  const sound = otherWriting({ id: vector(['Tern', 'Skua'], new arrow.Utf8()) })

  it.for([
    [Buffer.from('id\n1\n'), 'not a Parquet file'],
    [Buffer.alloc(0), 'not a Parquet file'],
    [sound.subarray(0, 40), 'cut short'],
    [Buffer.from(sound).fill(0xff, 4, 30), 'damaged'],
  ])('refuses a broken file: %#', async ([bytes, cause]) => {
    expect(await read(bytes)).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining(cause) })
  })

  it('reads standard input, and writes formats that need the whole list', async () => {
    const { stdout } = await project().pith('convert - --from parquet --to hjson --wrap boats', { stdin: sound })
    expect(stdout).toMatch(/boats: \[[^]*Tern[^]*Skua/)
  })

  it('is not for the other commands, nor for a folder walk', async () => {
    const { pith } = project({ 'a.parquet': sound })
    expect(await pith('tokens a.parquet')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('only "pith convert"'),
    })
    expect((await pith('check')).stderr).not.toContain('a.parquet')
  })
})
