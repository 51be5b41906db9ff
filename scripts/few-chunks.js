import { readFileSync } from 'node:fs'
import { relative, resolve, sep } from 'node:path'
import { build } from 'esbuild'

/**
 * Builds so that a start loads few files. esbuild makes a chunk for each set of entry points that share code, so every
 * module that loads on first use cuts the common code into more pieces, and Node takes half a millisecond for each.
 *
 * `starts` are the modules whose time to load counts. Sources that the same starts need form a group. A first build finds
 * the groups, and in the second any other entry point imports the whole of each group that it touches.
 */
export async function buildInFewChunks(options, starts) {
  const { inputs, outputs } = (await build({ ...options, write: false })).metafile
  const isOwn = (path) => path.endsWith('.ts')
  const importsOf = (path) =>
    inputs[path].imports.flatMap((found) => (found.kind === 'import-statement' && isOwn(found.path) ? found.path : []))

  const needs = starts.map((start) => reach(start, importsOf))
  const keyOf = (path) => needs.map((need) => Number(need.has(path))).join('')
  const shared = [...new Set(needs.flatMap((need) => [...need]))].filter((path) => !starts.includes(path))
  const groupOf = (path) => shared.filter((other) => keyOf(other) === keyOf(path))

  const added = new Map()
  for (const { entryPoint } of Object.values(outputs)) {
    if (!entryPoint || !isOwn(entryPoint) || starts.includes(entryPoint)) continue
    const reached = reach(entryPoint, (path) => [...importsOf(path), ...groupOf(path)])
    added.set(entryPoint, shared.includes(entryPoint) ? [] : shared.filter((path) => reached.has(path)))
  }
  const wholeGroups = {
    name: 'whole-groups',
    setup: ({ onLoad }) =>
      onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const others = added.get(relative(options.absWorkingDir, path).replaceAll(sep, '/'))
        const imports = others?.map((other) => `import ${JSON.stringify(resolve(options.absWorkingDir, other))}`)
        return imports && { contents: [readFileSync(path, 'utf8'), ...imports].join('\n'), loader: 'ts' }
      }),
  }
  return build({ ...options, plugins: [...options.plugins, wholeGroups] })
}

function reach(first, nextOf) {
  const reached = new Set([first])
  for (const path of reached) for (const next of nextOf(path)) reached.add(next)
  return reached
}
