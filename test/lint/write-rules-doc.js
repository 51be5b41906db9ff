import { writeFileSync } from 'node:fs'
import { importBundled } from './import-bundled.js'

const { rulesDoc } = await importBundled(new URL('rules-doc.js', import.meta.url))
writeFileSync(new URL('../../docs/rules.md', import.meta.url), rulesDoc())
