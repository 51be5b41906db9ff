import { describe, expect, it } from 'vitest'
import { project } from './support.js'

const fenced = (tag, ...lines) => [`\`\`\`${tag}`, ...lines, '```', ''].join('\n')
const quoted = (text) => text.replace(/^(?=.)/gm, '> ')
const BROKEN = `# Boats\n\n${quoted(fenced('toon', 'boats[1]{id,name}:', '  1,Tern,9'))}`

describe('pith check', () => {
  it('gives the positions of the Markdown file in every report', async () => {
    const { pith, findings } = project({ 'a.md': BROKEN })
    expect(await findings('a.md')).toMatchObject([{ file: 'a.md', line: 5, column: 12, code: 'row-width' }])
    expect((await pith('check a.md')).stdout).toMatch(/^a\.md:5:12: error.*\n {2}5 \| > {3}1,Tern,9\n {4}\| {12}\^/)
    expect((await pith('check a.md --format github')).stdout).toContain('line=5,endLine=5,col=12')
    const [result] = JSON.parse((await pith('check a.md --format sarif')).stdout).runs[0].results
    expect(result.locations[0].physicalLocation.region).toMatchObject({ startLine: 5, startColumn: 12 })
  })

  it('takes Markdown from a folder only when asked', async () => {
    const files = { 'a.md': BROKEN, 'b.mdx': BROKEN, '.cursor/c.mdc': BROKEN }
    expect(await project(files).findings()).toEqual([])
    expect(await project(files).findings('--markdown')).toHaveLength(3)
    expect(
      await project({ ...files, 'pith.config.json': { markdown: true, ignore: ['b.*'] } }).findings(),
    ).toHaveLength(2)
  })

  it('skips an ignored block, and the formats that Pith only converts', async () => {
    const text = `<!-- pith-ignore -->\n${fenced('toon', 'a[2]: 1')}${fenced('json', '{')}`
    expect(await project({ 'a.md': text }).pith('check a.md')).toMatchObject({ code: 0, stdout: '' })
  })

  it('fixes each block with its prefix and line breaks, and reports what is left where it then is', async () => {
    const page = (first) =>
      `Text  \n\n- ${fenced('toon', ...first).replace(/\n(?=.)/g, '\n  ')}\n${fenced('toon', 'b[2]: 1')}`.replaceAll(
        '\n',
        '\r\n',
      )
    const { findings, read } = project({ 'a.md': page(['t[2:]{a}:', '  x: 1', '  y: 2']) })
    expect(await findings('a.md --fix --toon-version 3')).toMatchObject([{ line: 12, code: 'count-mismatch' }])
    expect(read('a.md')).toBe(page(['t:', '  x:', '    a: 1', '  y:', '    a: 2']))
  })

  it('applies a schema only where its pattern names Markdown', async () => {
    const files = { 'a.md': fenced('toon', 'a: 1'), 's.json': { required: ['b'] } }
    const check = (pattern) =>
      project({ ...files, 'pith.config.json': { schemas: { [pattern]: './s.json' } } }).findings('a.md')
    expect(await check('a.*')).toEqual([])
    expect(await check('*.md')).toMatchObject([{ code: 'schema', line: 2 }])
  })
})

describe('pith fmt', () => {
  it('formats the blocks that it can, and no prose', async () => {
    const page = (cell) => `*  Prose\n\n${quoted(fenced('toon', `a:${cell}`))}\n${fenced('hjson', '{', 'a:   1')}`
    const { pith, read } = project({ 'a.md': page('    1') })
    expect(await pith('fmt --markdown')).toMatchObject({ code: 1, stderr: expect.stringContaining('a.md:8:1: error') })
    expect(read('a.md')).toBe(page(' 1'))
  })

  it('takes standard input', async () => {
    const { stdout } = await project().pith('fmt - --from markdown', { stdin: fenced('toon', 'a:   1') })
    expect(stdout).toBe(fenced('toon', 'a: 1'))
  })

  it('never moves a line so that it would end its block', async () => {
    const text = fenced('hjson', '    a:', "      '''", '      ```', "      '''")
    const { pith, read } = project({ 'a.md': text })
    await pith('fmt a.md')
    expect(read('a.md')).toBe(text)
  })
})

it('pith tokens counts the file and each block', async () => {
  const block = 'boats[2]{id,name}:\n  1,Tern\n  2,Skua'
  const { pith } = project({ 'a.md': `Text\n\n${quoted(fenced('toon', block))}`, 'a.toon': block })
  const count = async (name) => JSON.parse((await pith(`tokens ${name} --format json`)).stdout)
  const [{ tokens, bytes, baseline }, page] = [await count('a.toon'), await count('a.md')]
  expect(page.blocks).toEqual([{ line: 3, format: 'toon', tokens, bytes, baseline }])
  expect(page.tokens).toBeGreaterThan(tokens)
  expect((await pith('tokens a.md')).stdout).toContain(`\na.md:3: TOON, ${tokens} tokens · `)
  expect(await pith('convert a.md --to json')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('is Markdown'),
  })
})
