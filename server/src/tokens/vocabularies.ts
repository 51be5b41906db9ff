/** The bundled vocabularies. Each is one file in `dist/`, which Node imports and a Web Worker reads as text. */

/** By rank: each token's text, or its bytes where they are not text. */
export type Vocabulary = (string | number[])[]

const MODULES = {
  o200k_base: () => import('gpt-tokenizer/bpeRanks/o200k_base'),
  cl100k_base: () => import('gpt-tokenizer/bpeRanks/cl100k_base'),
}

export type VocabularyName = keyof typeof MODULES

export const VOCABULARY_NAMES = Object.keys(MODULES) as VocabularyName[]

let readFile: ((fileName: string) => Promise<string>) | undefined

/** For a platform that cannot import. `read` gives the text of a file in `dist/`. */
export function readVocabulariesWith(read: (fileName: string) => Promise<string>): void {
  readFile = read
}

export async function loadVocabulary(name: VocabularyName): Promise<Vocabulary> {
  if (!readFile) return (await MODULES[name]()).default as Vocabulary
  // The build writes `export default` and then JSON.
  const text = await readFile(`${name}.js`)
  return JSON.parse(text.slice(text.indexOf('['))) as Vocabulary
}
