import type { Format } from '../format.js'
import { parsePacked } from './parse.js'
import { isPacked } from './token.js'
import { writePacked } from './write.js'

/** `toon_v1:` and base64 of zlib of MessagePack. It shares only its name and extension with TOON. */
export const toonPacked: Format = {
  id: 'toon-packed',
  name: 'Packed TOON',
  extensions: ['.toon'],
  isCompressed: true,
  recognizes: isPacked,
  parse: parsePacked,
  write: writePacked,
}
