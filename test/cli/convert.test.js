import { existsSync } from 'node:fs'
import { countTokens } from 'gpt-tokenizer/encoding/o200k_base'
import { countTokens as countOlderTokens } from 'gpt-tokenizer/encoding/cl100k_base'
import { describe, expect, it } from 'vitest'
import { BOATS, CLEAN, SURPLUS_CELL, project } from './support.js'

describe('convert', () => {
  it.each([
    ['--to toon', CLEAN.trimEnd()],
    ['--to toon --delimiter tab --indent-size 4', 'boats[2\t]{id\tname}:\n    1\tTern\n    2\tSkua'],
    ['--to toon --delimiter |', 'boats[2|]{id|name}:\n  1|Tern\n  2|Skua'],
    ['--to json --compact', JSON.stringify(BOATS)],
  ])('%s writes exactly the text', async (flags, stdout) => {
    const result = await project().pith(`convert - --from json ${flags}`, { stdin: JSON.stringify(BOATS) })
    expect(result).toEqual({ code: 0, stdout, stderr: '' })
  })

  it("writes the project's indent, and replaces the file named by -o", async () => {
    const { pith, read } = project({
      'pith.config.json': { toon: { indentSize: 4 } },
      'a.json': BOATS,
      'a.toon': 'old',
    })
    expect(await pith('convert a.json -o a.toon')).toEqual({ code: 0, stdout: '', stderr: '' })
    expect(read('a.toon')).toBe(CLEAN.replaceAll('  ', '    ').trimEnd())
  })

  it('refuses a source with errors, and shows them', async () => {
    const result = await project({ 'a.toon': SURPLUS_CELL }).pith('convert a.toon --to json --lossy')
    expect(result).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(/^a\.toon:2:10: error/) })
  })

  it('names each loss, and writes only with --lossy', async () => {
    const { pith, path } = project({ 'a.json': { berth: { depth: null } } })
    const loss = expect.stringContaining('a.json: loss at berth.depth: ')
    expect(await pith('convert a.json -o a.dan')).toEqual({ code: 1, stdout: '', stderr: loss })
    expect(existsSync(path('a.dan'))).toBe(false)
    expect(await pith('convert a.json -o a.dan --lossy')).toEqual({ code: 0, stdout: '', stderr: loss })
    expect(existsSync(path('a.dan'))).toBe(true)
  })

  it('tells of dropped comments on standard error', async () => {
    const { code, stderr } = await project({ 'a.toon': `# Berths\n${CLEAN}` }).pith('convert a.toon --to json')
    expect([code, stderr]).toEqual([0, expect.stringMatching(/^a\.toon: note: Comments/)])
  })

  it("tells of the source's warnings", async () => {
    const { code, stderr } = await project({ 'a.hjson': 'berth: 1\nberth: 2\n' }).pith('convert a.hjson --to json')
    expect([code, stderr]).toEqual([0, expect.stringMatching(/^a\.hjson: note: Line 2: .*"berth" is repeated/)])
  })

  it('passes on the options for CSV and HEDL', async () => {
    const { pith } = project({ 'a.csv': 'id;fee,due\n"=tern";1,5\n' })
    const convert = async (flags) =>
      (await pith(`convert a.csv --from-delimiter ; --decimal , --lossy ${flags}`)).stdout
    expect(JSON.parse(await convert('--to json'))).toEqual([{ id: '=tern', 'fee,due': 1.5 }])
    expect(await convert('--to tsv')).toContain("'=tern")
    expect(await convert('--to tsv --no-escape-formulas')).not.toContain("'=tern")
    expect(await convert('--to hedl --hedl-version 1.0')).toMatch(/^%VERSION: 1\.0/)
  })

  it('reads a legacy code page once it is named', async () => {
    const { pith } = project({ 'a.toon': Buffer.from('fee: 5 \x80, café', 'latin1') })
    expect((await pith('convert a.toon --to json')).stderr).toContain('--encoding windows-1252')
    expect(JSON.parse((await pith('convert a.toon --to json --encoding cp1252')).stdout)).toEqual({ fee: '5 €, café' })
  })

  it.each([
    ['ISO-8859-1', 'latin1'],
    ['utf-16', 'utf8'],
    ['UTF-8', 'utf8'],
  ])('reads XML that declares %s and is saved as %s', async (declared, saved) => {
    const xml = Buffer.from(`<?xml version="1.0" encoding="${declared}"?>\n<port>Höfn</port>`, saved)
    expect((await project({ 'a.xml': xml }).pith('convert a.xml --to json')).stdout).toContain('"Höfn"')
  })

  it('keeps data exact for a pipe, and escapes it for a terminal', async () => {
    const { pith } = project({ 'a.json': { a: 'x\x9b\u202ey' } })
    expect((await pith('convert a.json --to toon')).stdout).toContain('x\x9b\u202ey')
    expect((await pith('convert a.json --to toon', { isTerminal: true })).stdout).toMatch(/x\\u009b\\u202ey"?\n$/)
  })

  it('shows progress for a large file, on a terminal only', async () => {
    const { pith } = project({ 'a.json': { log: 'x'.repeat(5_000_000) } })
    expect((await pith('convert a.json -o a.toon', { isTerminal: true })).stderr).toMatch(/Converting 100%\r\x1b\[K$/)
    expect((await pith('convert a.json -o a.toon')).stderr).toBe('')
  })
})

describe('tokens', () => {
  const text = `${CLEAN}motto: <|endoftext|> über 灯台\n`

  it('counts exactly, and names the tokenizer and the baseline', async () => {
    const { stdout } = await project({ 'a.toon': `\ufeff${text}` }).pith('tokens a.toon')
    expect(stdout).toMatch(/^\d+ tokens · .* compact JSON \(o200k_base\)\n$/)
    expect(parseInt(stdout)).toBe(countTokens(text, { disallowedSpecial: new Set() }))
  })

  it("takes the project's tokenizer unless one is named", async () => {
    const { pith } = project({ 'pith.config.json': { tokenizer: 'cl100k_base' }, 'a.toon': CLEAN })
    expect(JSON.parse((await pith('tokens a.toon --format json')).stdout)).toEqual({
      file: 'a.toon',
      tokenizer: 'cl100k_base',
      tokens: countOlderTokens(CLEAN),
      bytes: CLEAN.length,
      baseline: { id: 'compact-json', tokens: countOlderTokens(JSON.stringify(BOATS)) },
    })
    expect((await pith('tokens a.toon --tokenizer o200k_base')).stdout).toContain('(o200k_base)')
  })

  it('compares formats, cheapest first, with the lossy ones marked', async () => {
    const { pith } = project({ 'a.json': { depth: null } })
    const { comparison } = JSON.parse((await pith('tokens a.json --compare --format json')).stdout)
    const counts = comparison.map((row) => row.tokens)
    expect(counts).toEqual(counts.toSorted((a, b) => a - b))
    expect(comparison.find((row) => row.id === 'toon')).toMatchObject({
      tokens: countTokens('depth: null'),
      losses: [],
    })
    expect((await pith('tokens a.json --compare')).stdout).toMatch(/^DAN +dan +\d+ +\d+ +█+ +lossy: 1 loss$/m)
  })

  it('still counts a file with errors', async () => {
    expect(await project({ 'a.toon': SURPLUS_CELL }).pith('tokens a.toon --compare')).toEqual({
      code: 1,
      stdout: `${countTokens(SURPLUS_CELL)} tokens (o200k_base)\n`,
      stderr: expect.stringContaining('[row-width]'),
    })
  })
})
