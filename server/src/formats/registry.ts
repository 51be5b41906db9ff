import { aton } from './aton/index.js'
import { atonAt } from './aton-at/index.js'
import { ceson } from './ceson/index.js'
import { csv } from './csv/index.js'
import { dan } from './dan/index.js'
import type { Format } from './format.js'
import { hedl } from './hedl/index.js'
import { hjson, hjsonMindustry } from './hjson/index.js'
import { honey } from './honey/index.js'
import { json, jsonc } from './json/index.js'
import { jsonic } from './jsonic/index.js'
import { jsonl } from './jsonl/index.js'
import { qjson } from './qjson/index.js'
import { tonl } from './tonl/index.js'
import { toon } from './toon/index.js'
import { toonPacked } from './toon-packed/index.js'
import { tson } from './tson/index.js'
import { tsv } from './tsv/index.js'
import { xml } from './xml/index.js'
import { yaml } from './yaml/index.js'
import { zzson } from './zzson/index.js'

/** Where formats share an extension, the first is the default. */
export const FORMATS: readonly Format[] = [
  toon,
  hedl,
  hjson,
  hjsonMindustry,
  dan,
  tonl,
  aton,
  atonAt,
  honey,
  ceson,
  zzson,
  qjson,
  tson,
  jsonic,
  toonPacked,
  json,
  jsonc,
  jsonl,
  yaml,
  csv,
  tsv,
  xml,
]

export function formatById(id: string): Format | undefined {
  return FORMATS.find((format) => format.id === id)
}

export function formatByFileName(name: string): Format | undefined {
  const lowerCase = name.toLowerCase()
  return FORMATS.find((format) => format.extensions.some((extension) => lowerCase.endsWith(extension)))
}

/** The format that a text is really in, where the presumed one shares its extension with another. */
export function formatByContent(presumed: Format, text: string): Format {
  const rivals = FORMATS.filter((format) => format.extensions[0] === presumed.extensions[0])
  return rivals.find((format) => format.recognizes?.(text)) ?? presumed
}

/** As `formatByContent`, for a file whose format only its extension tells. */
export function formatOfFile(presumed: Format, text: string): Format {
  return presumed.inFiles?.recognizes?.(text) ? presumed.inFiles : formatByContent(presumed, text)
}
