import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { MAIN_FORMATS, fleet, write } from './data.js'
import { ms, race, table, times } from './measure.js'
import { CLI } from './servers.js'

const READ_ALL = `for (const name of fs.readdirSync('.', { recursive: true })) if (name.includes('.')) fs.readFileSync(name, 'utf8')`

export default async function check() {
  const row = table(
    '`pith check` on 1,000 files of 10 records, in 50 folders',
    'All files',
    'One file',
    'A Node script that only reads them',
    'Ratio',
  )
  const folder = mkdtempSync(join(tmpdir(), 'pith-bench-'))
  writeFileSync(join(folder, 'pith.config.json'), '{ "rules": { "empty-list": "warning" } }')
  const texts = MAIN_FORMATS.map((format) => write(fleet(10), format))
  for (let index = 0; index < 1_000; index++) {
    mkdirSync(join(folder, `quay${index % 50}`), { recursive: true })
    writeFileSync(join(folder, `quay${index % 50}`, `${index}.${MAIN_FORMATS[index % 4]}`), texts[index % 4])
  }
  const node =
    (...parameters) =>
    () =>
      execFileSync(process.execPath, parameters, { cwd: folder, stdio: 'ignore' })
  const [all, one, read] = await race([node(CLI, 'check'), node(CLI, 'check', 'quay0/0.toon'), node('-e', READ_ALL)], {
    rounds: 7,
    warmUp: 1,
  })
  row(ms(all), ms(one), ms(read), times(all / read))
  rmSync(folder, { recursive: true })
}
