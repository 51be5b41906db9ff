import { relative, resolve } from 'node:path'
import { URI } from 'vscode-uri'
import { BUNDLED_TOKENIZERS, loadTokenizer, type Tokenizer } from '../tokens/tokenizer.js'
import { Failure } from './failure.js'
import { HOST } from './inputs.js'
import { describeError } from '../node/system-errors.js'

export function locateTokenizer(name: string, cwd: string): string {
  return BUNDLED_TOKENIZERS.includes(name) ? name : URI.file(resolve(cwd, name)).toString()
}

/** `location` is a bundled tokenizer's name, or a URI. */
export async function openTokenizer(location: string, cwd: string): Promise<Tokenizer> {
  try {
    return await loadTokenizer(location, (uri) => HOST.readText(uri))
  } catch (error) {
    const label = tokenizerLabel(location, cwd)
    const reason = describeError(error)
    const namesIt = reason.includes(location)
    throw new Failure(
      namesIt ? reason.replace(location, () => label) : `The tokenizer "${label}" cannot be read. ${reason}`,
    )
  }
}

/** The name or path by which the user knows it. */
export function tokenizerLabel(location: string, cwd: string): string {
  return location.startsWith('file:') ? relative(cwd, URI.parse(location).fsPath) : location
}
