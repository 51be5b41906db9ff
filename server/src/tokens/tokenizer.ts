export interface Tokenizer {
  readonly name: string
  /** Exact for any text. */
  count(text: string): number
}

export type ReadText = (name: string) => Promise<string | undefined>

const VOCABULARIES = {
  o200k_base: () => import('gpt-tokenizer/encoding/o200k_base'),
  cl100k_base: () => import('gpt-tokenizer/encoding/cl100k_base'),
}

export const DEFAULT_TOKENIZER = 'o200k_base'
export const BUNDLED_TOKENIZERS: readonly string[] = Object.keys(VOCABULARIES)

const loaded = new Map<string, Promise<Tokenizer>>()

/** `name` is that of a bundled tokenizer, or else the location of a Hugging Face `tokenizer.json` for `readText`. */
export function loadTokenizer(name: string = DEFAULT_TOKENIZER, readText?: ReadText): Promise<Tokenizer> {
  let tokenizer = loaded.get(name)
  if (!tokenizer) {
    tokenizer = isBundled(name) ? loadBundled(name) : loadFile(name, readText)
    loaded.set(name, tokenizer)
    // The user may yet create or mend the file.
    tokenizer.catch(() => loaded.delete(name))
  }
  return tokenizer
}

function isBundled(name: string): name is keyof typeof VOCABULARIES {
  return BUNDLED_TOKENIZERS.includes(name)
}

async function loadBundled(name: keyof typeof VOCABULARIES): Promise<Tokenizer> {
  const { countTokens } = await VOCABULARIES[name]()
  // In a document, `<|endoftext|>` is text like any other.
  const options = { disallowedSpecial: new Set<string>() }
  return { name, count: (text) => countTokens(text, options) }
}

async function loadFile(name: string, readText: ReadText | undefined): Promise<Tokenizer> {
  const json = await readText?.(name)
  if (json === undefined) {
    const choices = `${BUNDLED_TOKENIZERS.join(', ')} or the path of a Hugging Face tokenizer.json`
    throw new Error(`There is no tokenizer "${name}". Name ${choices}.`)
  }
  const library = await import('@huggingface/tokenizers')
  try {
    const tokenizer = new library.Tokenizer(JSON.parse(json.replace(/^\ufeff/, '')) as object, {})
    return { name, count: (text) => tokenizer.tokenize(text, { add_special_tokens: false }).length }
  } catch (cause) {
    const reason = cause instanceof SyntaxError ? 'It is not JSON.' : (cause as Error).message
    throw new Error(`"${name}" is not a Hugging Face tokenizer.json. ${reason}`, { cause })
  }
}
