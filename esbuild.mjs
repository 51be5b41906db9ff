// Builds everything that ships into dist/. All of it is bundled, so the package has no runtime dependencies.
import { copyFileSync, cpSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { build } from 'esbuild'
import { deferredLibraries } from './scripts/deferred-libraries.js'
import { buildInFewChunks } from './scripts/few-chunks.js'
import { licencesOf } from './scripts/licences.js'
import { portableEditorConfig } from './scripts/portable-editorconfig.js'
import { root } from './scripts/root.js'

const common = {
  absWorkingDir: root,
  outdir: 'dist',
  bundle: true,
  target: 'es2022',
  // Names are kept, so that profiles and stack traces stay readable.
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 200,
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
}

const VOCABULARIES = ['o200k_base', 'cl100k_base']

/** Keeps the vocabularies out of the bundles, so that Node and the Web Worker share one copy. */
const sharedVocabularies = {
  name: 'shared-vocabularies',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^gpt-tokenizer\/bpeRanks\// }, ({ path }) => ({
      path: `./${basename(path)}.js`,
      external: true,
    })),
}

/** The server's library brings its own copy of these types, and one is enough. */
const oneCopyOfLspTypes = {
  name: 'one-copy-of-lsp-types',
  setup: ({ onResolve, resolve }) =>
    onResolve({ filter: /^vscode-languageserver-types$/ }, ({ path, kind, importer }) =>
      importer.endsWith('.ts')
        ? resolve(path, { kind, resolveDir: join(root, 'node_modules/vscode-languageserver') })
        : undefined,
    ),
}

/** Node and workers always read a script as UTF-8. */
const server = { ...common, charset: 'utf8', plugins: [portableEditorConfig, sharedVocabularies, oneCopyOfLspTypes] }
const client = { ...common, format: 'cjs', external: ['vscode'], outExtension: { '.js': '.cjs' } }

const STARTS = ['cli/main', 'cli/commands/check', 'index', 'lsp/node-main'].map((name) => `server/src/${name}.ts`)

const libraryMetafiles = []

const bundles = [
  {
    ...server,
    entryPoints: {
      cli: 'server/src/cli/main.ts',
      index: 'server/src/index.ts',
      prettier: 'server/src/integrations/prettier.ts',
      vite: 'server/src/integrations/vite.ts',
      webpack: 'server/src/integrations/webpack.ts',
      server: 'server/src/lsp/node-main.ts',
      background: 'server/src/lsp/background-main.ts',
    },
    plugins: [...server.plugins, deferredLibraries(common, libraryMetafiles)],
    platform: 'node',
    format: 'esm',
    // What is imported dynamically loads on first use and is stored once. Chunks stay flat in dist/, because the
    // server looks for background.js beside whichever chunk holds its code.
    splitting: true,
    chunkNames: '[name]-[hash]',
    // Bundled CommonJS packages require Node's own modules.
    banner: {
      js: "import { createRequire as createBundleRequire } from 'node:module'; const require = createBundleRequire(import.meta.url);",
    },
  },
  { ...server, entryPoints: { 'server-web': 'server/src/lsp/browser-main.ts' }, platform: 'browser', format: 'iife' },
  { ...client, entryPoints: { extension: 'client/src/node-main.ts' }, platform: 'node' },
  { ...client, entryPoints: { 'extension-web': 'client/src/browser-main.ts' }, platform: 'browser' },
  {
    ...common,
    entryPoints: {
      'webviews/comparison': 'client/src/webviews/comparison.ts',
      'webviews/table': 'client/src/webviews/table.ts',
    },
    platform: 'browser',
    format: 'iife',
  },
]

/** A module for Node that is JSON after its first words, which is how `tokens/vocabularies.ts` reads it elsewhere. */
async function writeVocabulary(name) {
  const { default: vocabulary } = await import(`gpt-tokenizer/bpeRanks/${name}`)
  writeFileSync(`dist/${name}.js`, `export default ${JSON.stringify(vocabulary)}`)
}

process.chdir(root)
rmSync('dist', { recursive: true, force: true })
const results = await Promise.all(
  bundles.map((bundle) => (bundle.splitting ? buildInFewChunks(bundle, STARTS) : build(bundle))),
)
await Promise.all(VOCABULARIES.map(writeVocabulary))
// In a package of type `module`, VS Code takes any entry but a .cjs file for an ES module. Yet its Web Worker host
// adds .js to that name before it fetches the file.
copyFileSync('dist/extension-web.cjs', 'dist/extension-web.cjs.js')
copyFileSync('server/src/project/pith.config.schema.json', 'dist/pith.config.schema.json')
cpSync('server/src/published', 'dist/types', { recursive: true, filter: (path) => !path.endsWith('conformance.ts') })
writeFileSync(
  'dist/THIRD-PARTY-LICENSES.txt',
  licencesOf([...results.map((result) => result.metafile), ...libraryMetafiles]),
)
