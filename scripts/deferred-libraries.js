import { build } from 'esbuild'

/**
 * An esbuild plugin for the libraries that a parser `require`s on first use, since it cannot await them. Bundled as code,
 * they would be parsed at every start. Each is kept as a string and compiled when it is needed. A file of its own would do
 * as well, but would get lost where a user bundles Pith.
 *
 * `options` are those to build a library with, and `metafiles` gets a description of each.
 */
export function deferredLibraries(options, metafiles) {
  return {
    name: 'deferred-libraries',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^[@\w]/ }, ({ path, kind, importer }) =>
        kind === 'require-call' && /[\\/]server[\\/]src[\\/]/.test(importer) && !path.startsWith('node:')
          ? { path, namespace: 'deferred' }
          : undefined,
      )
      onLoad({ filter: /^/, namespace: 'deferred' }, async ({ path }) => {
        const stdin = { contents: `module.exports = require('${path}')`, resolveDir: options.absWorkingDir }
        const { outputFiles, metafile } = await build({
          ...options,
          stdin,
          platform: 'node',
          format: 'cjs',
          write: false,
        })
        metafiles.push(metafile)
        const source = JSON.stringify(outputFiles[0].text)
        return {
          contents: `require('node:vm').compileFunction(${source}, ['module', 'require'], { filename: '${path}' })(module, require)`,
        }
      })
    },
  }
}
