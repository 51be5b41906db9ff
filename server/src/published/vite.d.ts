export interface PluginOptions {
  /** Files to take besides those with the extensions of Pith's own formats, such as `/\.csv$/`. */
  readonly include?: RegExp
}

/** The part of Rollup's context that the plugin uses. */
interface PluginContext {
  addWatchFile(path: string): void
  warn(message: string, position: { line: number; column: number }): void
  error(message: string, position: { line: number; column: number }): never
}

export interface BundlerPlugin {
  name: string
  transform(
    this: PluginContext,
    source: string,
    id: string,
  ): Promise<{ code: string; map: { mappings: '' }; moduleType: 'js' } | null>
}

/** Lets Vite and Rollup import data files: `import data from './boats.toon'`. */
export default function pith(options?: PluginOptions): BundlerPlugin
