import { expect, it } from 'vitest'
import { parse } from '../../server/src/index.js'
import { SLIPS } from '../formats/toon/slips.js'
import { project } from './support.js'

it('repairs every slip, after formatting and safe fixes have had their turn', async () => {
  const { pith, read } = project(Object.fromEntries(SLIPS.map(([text], at) => [`${at}.toon`, text])))
  await pith('fmt')
  expect(SLIPS.map((_, at) => read(`${at}.toon`))).toEqual(SLIPS.map(([text]) => text))
  await pith('check --fix')
  expect(await pith('check --fix --unsafe-fixes --strict')).toMatchObject({ code: 0, stdout: '' })
  expect(SLIPS.map((_, at) => parse(read(`${at}.toon`), 'toon').toValue())).toEqual(SLIPS.map(([, , data]) => data))
})

it('does not promise a fix that it would leave to a person', async () => {
  const { pith, read } = project({ 'a.toon': 't[1]{a,b}:\n  1\n' })
  expect((await pith('check')).stdout).not.toContain('--unsafe-fixes')
  expect((await pith('check --fix --unsafe-fixes')).code).toBe(1)
  expect(read('a.toon')).toBe('t[1]{a,b}:\n  1\n')
})
