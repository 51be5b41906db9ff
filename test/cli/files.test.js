import * as fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import { describe, expect, it } from 'vitest'
import { nodeHost } from '../../server/src/node/host.js'
import { writeFileAtomically } from '../../server/src/cli/write-file.js'
import { BOATS, CLEAN, SURPLUS_CELL, UNFORMATTED, project } from './support.js'

const utf16 = (text) => Buffer.from(text, 'utf16le')
const latin1 = (text) => Buffer.from(text, 'latin1')
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)))

describe('fmt', () => {
  it('formats in place, and --check only tells', async () => {
    const { pith, read } = project({ 'a.toon': UNFORMATTED, 'b.toon': CLEAN })
    expect(await pith('fmt --check')).toMatchObject({ code: 1, stdout: 'a.toon\n' })
    expect(read('a.toon')).toBe(UNFORMATTED)
    expect(await pith('fmt')).toEqual({
      code: 0,
      stdout: 'a.toon\n',
      stderr: '1 file formatted, 1 file already formatted.\n',
    })
    expect([read('a.toon'), (await pith('fmt --check')).code]).toEqual([CLEAN, 0])
  })

  it('formats standard input to standard output', async () => {
    const { pith } = project()
    expect(await pith('fmt - --from toon', { stdin: UNFORMATTED })).toEqual({ code: 0, stdout: CLEAN, stderr: '' })
    expect((await pith('fmt - --from toon --check', { stdin: UNFORMATTED })).code).toBe(1)
  })

  it('stops at a syntax error but not at a wrong count, and goes on with the other files', async () => {
    const { pith, read } = project({ 'a.toon': 'a:   "open', 'b.toon': UNFORMATTED.replace('[2]', '[3]') })
    expect(await pith('fmt')).toMatchObject({ code: 1, stderr: expect.stringMatching(/^a\.toon:1:.*\[syntax\]/) })
    expect([read('a.toon'), read('b.toon')]).toEqual(['a:   "open', CLEAN.replace('[2]', '[3]')])
  })

  it('shows only the first of very many errors, and says so', async () => {
    const { stderr } = await project({ 'a.toon': '"open\n'.repeat(500) }).pith('fmt')
    expect([stderr.match(/: error: /g).length, stderr]).toEqual([100, expect.stringContaining('more errors than')])
  })

  it('runs no plugins', async () => {
    const files = { 'pith.config.json': { plugins: ['./a.mjs'] }, 'a.mjs': 'throw new Error()', 'a.toon': CLEAN }
    expect((await project(files).pith('fmt')).code).toBe(0)
  })
})

describe('files as people save them', () => {
  it.each([
    ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['mixed line ends', (text) => Buffer.from(text.replace('\n', '\r\n'))],
    ['no final newline', (text) => Buffer.from(text.trimEnd())],
    ['UTF-16 LE', (text) => utf16(`\ufeff${text}`)],
    ['UTF-16 BE', (text) => utf16(`\ufeff${text}`).swap16()],
  ])('with %s give the same data, and stay that way', async (_name, save) => {
    const { pith, path } = project({ 'a.toon': save(UNFORMATTED) })
    expect(JSON.parse((await pith('convert a.toon --to json')).stdout)).toEqual(BOATS)
    expect((await pith('fmt')).code).toBe(0)
    expect(fs.readFileSync(path('a.toon'))).toEqual(save(CLEAN))
  })

  it.each([
    [latin1('a:   1\nb: café\n'), 2, 7, /0xE9.*saved in .*Windows-1252, where it is "é"/],
    [latin1('a:   \x93Tern\x94'), 1, 6, /where it is "“"/],
    [join('a:   \ufffd🚤\ufffd', latin1('é\n')), 1, 10, /0xE9.*This part was likely added/],
    [Buffer.from('a:   🚤').subarray(0, -1), 1, 6, /cut off/],
    [join([0x1f, 0x8b, 8, 0, 0, 0, 0, 0]), 1, 2, /binary/],
    [utf16('a:   1\n'), 1, 1, /UTF-16 without a byte-order mark/],
    [join(utf16('\ufeffa:   1'), 'x'), 1, 7, /odd number of bytes/],
    [utf16('\ufeffa:   🚤\ud83d'), 1, 8, /half of a UTF-16 character/],
    [join([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), 1, 1, /UTF-32/],
  ])('with bad bytes get an encoding error, and are never rewritten (%#)', async (bytes, line, column, cause) => {
    const { pith, findings, path } = project({ 'a.toon': bytes })
    expect(await findings()).toMatchObject([{ code: 'encoding', line, column, message: expect.stringMatching(cause) }])
    for (const args of ['fmt', 'check --fix --unsafe-fixes', 'convert a.toon --to json', 'tokens a.toon']) {
      expect((await pith(args)).code).toBe(1)
    }
    expect(fs.readFileSync(path('a.toon'))).toEqual(bytes)
  })

  it('over the size limit get a limit error without being read', async () => {
    const { findings, path } = project({ 'huge.toon': '', 'small/pith.config.json': { limits: { fileSize: 9 } } })
    fs.truncateSync(path('huge.toon'), 2 ** 33)
    expect(await findings()).toMatchObject([{ code: 'limit', message: expect.stringContaining('104,857,600') }])
    expect(await findings('- --from toon', { cwd: 'small', stdin: SURPLUS_CELL })).toMatchObject([{ code: 'limit' }])
  })
})

describe('writes', () => {
  it('keep the mode and a link, and leave nothing behind', async () => {
    const { pith, path, read } = project({ 'real/a.txt': UNFORMATTED })
    fs.chmodSync(path('real/a.txt'), 0o764)
    fs.symlinkSync('real/a.txt', path('a.toon'))
    await pith('fmt')
    expect([read('real/a.txt'), fs.statSync(path('real/a.txt')).mode & 0o777]).toEqual([CLEAN, 0o764])
    expect([fs.readlinkSync(path('a.toon')), fs.readdirSync(path('real'))]).toEqual(['real/a.txt', ['a.txt']])
  })

  it.runIf(process.getuid?.() === 0)('keep the owner', async () => {
    const { pith, path } = project({ 'a.toon': UNFORMATTED })
    fs.chownSync(path('a.toon'), 1234, 5678)
    expect((await pith('fmt')).stdout).toBe('a.toon\n')
    expect(fs.statSync(path('a.toon'))).toMatchObject({ uid: 1234, gid: 5678 })
  })

  it('do not touch a read-only or unchanged file', async () => {
    const { pith, path, read } = project({ 'a.toon': UNFORMATTED, 'b.toon': CLEAN, 'c.toon': UNFORMATTED })
    fs.chmodSync(path('a.toon'), 0o444)
    const { ino, mtimeMs } = fs.statSync(path('b.toon'))
    expect(await pith('fmt')).toMatchObject({ code: 2, stderr: expect.stringMatching(/a\.toon.*read-only/) })
    expect([read('a.toon'), read('c.toon')]).toEqual([UNFORMATTED, CLEAN])
    expect(fs.statSync(path('b.toon'))).toMatchObject({ ino, mtimeMs })
  })

  it('give way to another program that has changed the file', () => {
    const { root, path, read } = project({ 'a.toon': 'a: 1' })
    const stats = fs.statSync(path('a.toon'))
    fs.appendFileSync(path('a.toon'), '0')
    expect(() => writeFileAtomically(path('a.toon'), Buffer.from('a: 2'), stats)).toThrow('changed it meanwhile')
    expect([read('a.toon'), fs.readdirSync(root)]).toEqual(['a: 10', ['a.toon']])
  })

  it('follow a link to a file that does not exist yet', async () => {
    const { pith, path, read } = project({ 'a.toon': CLEAN })
    fs.symlinkSync('real.json', path('link.json'))
    await pith('convert a.toon -o link.json')
    expect(JSON.parse(read('real.json'))).toEqual(BOATS)
  })
})

describe('the Node host', () => {
  it('tells a missing file from one that cannot be read', async () => {
    const { path } = project({ 'a.json': utf16('\ufeff{}'), 'folder/b': '' })
    const read = (name) => nodeHost(() => false).readText(pathToFileURL(path(name)).href)
    expect([await read('a.json'), await read('b.json'), await read('a.json/b')]).toEqual([
      '\ufeff{}',
      undefined,
      undefined,
    ])
    await expect(read('folder')).rejects.toThrow('not a regular file')
  })

  it('without trust loads no code, and follows no link out of a folder for a parser', async () => {
    const { path } = project({ 'outside.txt': 'tides', 'inside/a.mjs': '' })
    fs.symlinkSync('../outside.txt', path('inside/link'))
    const [link, module] = ['inside/link', 'inside/a.mjs'].map((name) => pathToFileURL(path(name)).href)
    expect([false, true].map((trusted) => nodeHost(() => trusted).readTextNow(link))).toEqual([undefined, 'tides'])
    await expect(nodeHost(() => false).importModule(module)).rejects.toThrow('not trusted')
  })
})
