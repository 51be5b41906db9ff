import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

const { resolve } = createRequire(import.meta.url)
const STAND_INS = { 'node:path': resolve('path-browserify'), 'node:buffer': resolve('buffer/') }
const READS_WASM = /const wasmPath = .*\nconst wasmBytes = .*/

/**
 * An esbuild plugin that frees EditorConfig's library from Node. Pith hands it the files, so it needs no file system.
 * Its paths use forward slashes on every system, and its WebAssembly parser goes into the bundle.
 */
export const portableEditorConfig = {
  name: 'portable-editorconfig',
  setup(build) {
    build.onResolve({ filter: /^node:(fs|path|buffer)$/ }, ({ path, importer }) => {
      if (!/node_modules[\\/]editorconfig[\\/]/.test(importer)) return undefined
      return path in STAND_INS ? { path: STAND_INS[path] } : { path, namespace: 'unused' }
    })
    build.onLoad({ filter: /^/, namespace: 'unused' }, () => ({ contents: 'module.exports = {}' }))
    build.onLoad({ filter: /[\\/]one_ini\.js$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8')
      if (!READS_WASM.test(source)) throw new Error(`${path} no longer loads its WebAssembly as expected.`)
      const wasm = readFileSync(join(dirname(path), 'one_ini_bg.wasm'), 'base64')
      const inlined = `const wasmBytes = Uint8Array.from(atob('${wasm}'), (byte) => byte.charCodeAt(0));`
      return { contents: source.replace(READS_WASM, () => inlined) }
    })
  },
}
