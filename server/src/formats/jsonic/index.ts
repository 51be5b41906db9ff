import type { Format } from '../format.js'
import { layoutJsonic } from './layout.js'
import { parseJsonic } from './parse.js'
import { NAME } from './tokens.js'
import { quoteText, spellScalar, writeJsonic } from './write.js'

export const jsonic: Format = {
  id: 'jsonic',
  name: 'JSONic',
  extensions: ['.jsonic'],
  parse: parseJsonic,
  layout: layoutJsonic,
  write: writeJsonic,
  lineComment: '#',
  spelling: {
    key: (name) => (NAME.test(name) ? name : undefined),
    scalar: spellScalar,
    quoted: quoteText,
    afterKey: ' ',
  },
}
