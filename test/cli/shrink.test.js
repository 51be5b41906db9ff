import { expect, it } from 'vitest'
import { CLEAN, SURPLUS_CELL, project } from './support.js'

const LIST = 'boats[2]:\n  - id: 1\n    name: Tern\n  - id: 2\n    name: Skua\n'
const SAVING = /\d+ → \d+ tokens, \d+% fewer/.source

it('rewrites the files that can shrink, and tells their tokens', async () => {
  const { pith, read } = project({ 'a.toon': LIST, 'b.toon': CLEAN })
  const { code, stdout, stderr } = await pith('shrink')
  expect([code, read('a.toon'), read('b.toon')]).toEqual([0, CLEAN, CLEAN])
  expect(stdout).toMatch(new RegExp(`^a.toon: ${SAVING}\n$`))
  expect(stderr).toMatch(new RegExp(`^1 file shrunk, 1 file with nothing to save: ${SAVING} \\(o200k_base\\).\n$`))
})

it('changes nothing with --check, and exits with 1 if a file can shrink', async () => {
  const { pith, read } = project({ 'a.toon': LIST, 'b.toon': CLEAN })
  expect(await pith('shrink --check')).toMatchObject({ code: 1, stdout: expect.stringContaining('a.toon') })
  expect(read('a.toon')).toBe(LIST)
  expect((await pith('shrink --check b.toon --tokenizer cl100k_base')).code).toBe(0)
})

it('filters standard input', async () => {
  expect(await project().pith('shrink - --from toon', { stdin: LIST })).toMatchObject({ code: 0, stdout: CLEAN })
})

it('leaves a file with errors, and doubted text, and says why', async () => {
  const doubted = 'depths[1]:\n  - 4 # at low water\n'
  const { pith, read } = project({ 'a.toon': SURPLUS_CELL, 'b.toon': doubted + LIST })
  const { code, stderr } = await pith('shrink')
  expect([code, read('a.toon'), read('b.toon')]).toEqual([1, SURPLUS_CELL, doubted + CLEAN])
  expect(stderr).toContain('a.toon:2:')
  expect(stderr).toContain('b.toon:2: note: This entry is left as it is')
  expect(stderr).toContain('1 file skipped because of errors')
})

it('shrinks the blocks of Markdown, but not its templates', async () => {
  const page = (text) => `# Boats\n\n\`\`\`toon\n${text}\`\`\`\n\n\`\`\`toon\nn[N]:\n  - 1\n  - 2\n\`\`\`\n`
  const { pith, read } = project({ 'a.md': page(LIST) })
  const { code, stderr } = await pith('shrink a.md')
  expect([code, read('a.md')]).toEqual([0, page(CLEAN)])
  expect(stderr).toContain('template')
})

it('refuses a format that Pith only converts', async () => {
  const { pith } = project({ 'a.json': '{ "a": 1 }' })
  expect(await pith('shrink a.json')).toMatchObject({ code: 2, stderr: expect.stringContaining('JSON') })
})
