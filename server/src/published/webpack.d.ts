/** The part of webpack's context that the loader uses. */
export interface LoaderContext {
  readonly resourcePath: string
  addDependency(path: string): void
  emitWarning(warning: Error): void
}

/** Lets webpack import data files: `{ test: /\.toon$/, loader: 'pith-lsp/webpack' }`. */
export default function pithLoader(this: LoaderContext, source: string): Promise<string>
