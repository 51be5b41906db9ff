/** A loader for webpack: `import data from './boats.toon'`. */
import type { LoaderContext } from '../published/webpack.js'
import { toDataModule } from './data-module.js'

export default async function pithLoader(this: LoaderContext, source: string): Promise<string> {
  const module = await toDataModule(source, this.resourcePath, (file) => this.addDependency(file)).catch(
    (error: Error) => ({ error }),
  )
  if ('error' in module) throw withoutStack(module.error.message)
  for (const { message } of module.warnings) this.emitWarning(withoutStack(message))
  return module.code
}

/** The fault lies in the user's file, so a trace through Pith's code would only hide it. */
function withoutStack(message: string): Error {
  return Object.assign(new Error(message), { stack: '', hideStack: true })
}
