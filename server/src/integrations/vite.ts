/** A plugin for Vite and Rollup: `import data from './boats.toon'`. */
import { formatByFileName } from '../formats/registry.js'
import type { BundlerPlugin, PluginOptions } from '../published/vite.js'
import { toDataModule } from './data-module.js'

/** With these, Vite gives a file's text or address. */
const ASSET_QUERY = /[?&](?:raw|url)\b/

export default function pith({ include }: PluginOptions = {}): BundlerPlugin {
  if (include !== undefined && !(include instanceof RegExp))
    throw new RangeError('include must be a regular expression.')
  return {
    name: 'pith',
    async transform(source, id) {
      const path = id.split('?', 1)[0]!
      const format = formatByFileName(path)
      const isOurs = (format && !format.conversionOnly) || (include && path.search(include) >= 0)
      if (!isOurs || id.startsWith('\0') || ASSET_QUERY.test(id)) return null
      const module = await toDataModule(source, path, (file) => this.addWatchFile(file))
      if ('error' in module) {
        const { message, ...place } = module.error
        return this.error(message, place)
      }
      for (const { message, ...place } of module.warnings) this.warn(message, place)
      return { code: module.code, map: { mappings: '' }, moduleType: 'js' }
    },
  }
}
