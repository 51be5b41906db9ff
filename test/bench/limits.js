import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { EXTREME_INPUTS } from '../support/extremes.js'
import { ms, table, verdict } from './measure.js'
import { CLI } from './servers.js'

const EXTENSIONS = ['toon', 'hedl', 'hjson', 'dan', 'tonl', 'aton', 'hny', 'ceson', 'zzson', 'qjson', 'tsn', 'jsonic']

export default function limits() {
  const row = table('`pith check` on extreme inputs, under a 512 MB heap', 'Input', 'Slowest format', 'Time', 'Target')
  const folder = mkdtempSync(join(tmpdir(), 'pith-bench-'))
  for (const [name, makeText] of Object.entries(EXTREME_INPUTS)) {
    const runs = [...EXTENSIONS, 'at.aton'].map((extension) => {
      const file = join(folder, `input.${extension}`)
      writeFileSync(file, makeText(extension === 'at.aton' ? 'aton-at' : extension))
      const start = performance.now()
      const { status } = spawnSync(process.execPath, ['--max-old-space-size=512', CLI, 'check', file], {
        stdio: 'ignore',
        timeout: 60_000,
      })
      return { extension, milliseconds: status === 0 || status === 1 ? performance.now() - start : Infinity }
    })
    const [{ extension, milliseconds }] = runs.sort((a, b) => b.milliseconds - a.milliseconds)
    row(name, extension, milliseconds === Infinity ? 'failed' : ms(milliseconds), verdict('5 s', milliseconds <= 5_000))
  }
  rmSync(folder, { recursive: true })
}
