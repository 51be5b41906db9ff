import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { version } from '../../package.json'
import { COMMANDS } from '../../server/src/cli/commands.js'
import { CLEAN, project } from './support.js'

it.each([
  ['', 'A command is missing'],
  ['chek', 'no command "chek"'],
  ['constructor', 'no command "constructor"'],
  ['check --fiks', 'no flag --fiks'],
  ['check -x', 'no flag -x'],
  ['check --strict=yes', '--strict takes no value'],
  ['check --format', '--format needs a value'],
  ['check --disable --strict', '--disable needs a value'],
  ['check --format xml', '"text", "json", "github", "sarif"'],
  ['check --disable row-widht', 'Did you mean "row-width"?'],
  ['check --disable syntax', 'cannot be turned off'],
  ['check --unsafe-fixes', 'together with --fix'],
  ['check missing.toon', 'missing.toon: No such file'],
  ['check notes.txt', '".txt" is unknown'],
  ['check boats.json', 'does not check or format'],
  ['check -', 'needs --from'],
  ['check - boats.toon --from toon', 'cannot go with other paths'],
  ['fmt missing', 'missing: No such file'],
  ['fmt - --from toml', '--from cannot be "toml"'],
  ['convert boats.toon', 'with --to'],
  ['convert boats.toon --to toml', '--to cannot be "toml"'],
  ['convert --to json', 'Name a file'],
  ['convert . --to json', 'is a folder'],
  ['convert boats.toon boats.json --to json', 'Name one file'],
  ['convert boats.toon --to toon --indent-size two', 'whole number'],
  ['convert boats.toon --to toon --delimiter ab', 'one character'],
  ['convert boats.toon --to toon --delimiter ;', '--delimiter'],
  ['convert boats.toon --to json --encoding morse', '--encoding cannot be'],
  ['convert boats.toon --to json -o nowhere/boats.json', 'cannot be written'],
  ['tokens boats.toon --tokenizer gpt', 'no tokenizer "gpt"'],
  ['tokens boats.toon --tokenizer notes.txt', '"notes.txt" is not a Hugging Face'],
])('"pith %s" gets one line and exit code 2', async (args, message) => {
  const { pith } = project({ 'boats.toon': CLEAN, 'boats.json': '{}', 'notes.txt': 'tides' })
  const { code, stdout, stderr } = await pith(args)
  expect(stderr).toMatch(/^pith: .*\n$/)
  expect({ code, stdout, stderr }).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) })
})

it('prints its version', async () => {
  expect(await project().pith('--version')).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' })
})

it.each(Object.entries(COMMANDS))('describes %s in its help and in the manual', async (name, { flags }) => {
  const { pith } = project()
  const manual = readFileSync(new URL('../../docs/command-line.md', import.meta.url), 'utf8')
  expect((await pith('--help')).stdout).toContain(`  ${name} `)
  const { code, stdout } = await pith(`${name} --help`)
  expect(code).toBe(0)
  for (const flag of Object.keys(flags)) for (const text of [stdout, manual]) expect(text).toContain(`--${flag}`)
})
