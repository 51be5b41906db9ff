import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { build } from 'esbuild'

/** Imports a module that uses the TypeScript source, which plain Node cannot load. */
export async function importBundled(url) {
  const folder = mkdtempSync(join(tmpdir(), 'pith-'))
  const outfile = join(folder, 'bundle.cjs')
  try {
    await build({ entryPoints: [fileURLToPath(url)], outfile, bundle: true, platform: 'node', logLevel: 'error' })
    return (await import(pathToFileURL(outfile).href)).default
  } finally {
    rmSync(folder, { recursive: true })
  }
}
