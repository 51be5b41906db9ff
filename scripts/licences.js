import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/
const INLINED_PACKAGE = /^\/\/#region .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file))
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship with it.`)
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim())
  return [`${name} ${version} (${license})`, ...texts].join('\n\n')
}

/** An input's package, and those that its makers have built into it. These must be installed for their licences. */
function foldersOf(path) {
  const folder = PACKAGE_FOLDER.exec(path)?.[0]
  if (!folder) return []
  const inlined = readFileSync(path, 'utf8').matchAll(INLINED_PACKAGE)
  return [folder, ...Array.from(inlined, ([, name]) => `node_modules/${name}`)]
}

/** The licence of every package that put code into the bundles which esbuild's metafiles describe. */
export function licencesOf(metafiles) {
  const folders = metafiles
    .flatMap((metafile) => Object.values(metafile.outputs))
    .flatMap((output) => Object.entries(output.inputs))
    .filter(([path, input]) => input.bytesInOutput > 0 && !path.startsWith('(disabled)'))
    .flatMap(([path]) => foldersOf(path))
  const notices = new Set([...new Set(folders)].map(noticeOf))
  const sorted = [...notices].sort((left, right) => left.localeCompare(right, 'en'))
  return ['Pith bundles the following packages.', ...sorted].join(`\n\n${'-'.repeat(80)}\n\n`) + '\n'
}
