import type * as Xml from '@rgrove/parse-xml'
import { LimitExceeded } from '../../syntax/limits.js'
import { memoryBudget, memoryMessage } from '../../syntax/memory.js'
import type { Parsing } from '../format.js'
import { adoptValue, limitsOf, tooDeep } from '../shared/library-value.js'
import { Entities, EntityError } from './entities.js'
import { ElementReader } from './elements.js'

export function parseXml(parsing: Parsing): void {
  checkSize(parsing)
  const document = readDocument(parsing)
  if (!document) return
  const reader = new ElementReader(parsing)
  const value = reader.root(document.root!)
  adoptValue(parsing, { value, hasComments: reader.hasComments || document.children.length > 1 })
}

/** What the library's tree and the value take, in bytes, as measured on Node 20. */
const COST = { element: 700, attribute: 150, reference: 70, character: 3, characterBesideEmoji: 24 }

function checkSize({ text, options }: Parsing): void {
  const budget = memoryBudget(options)
  if (text.length * COST.element < budget) return
  const count = (piece: string): number => {
    let found = 0
    for (let at = text.indexOf(piece); at >= 0; at = text.indexOf(piece, at + 1)) found++
    return found
  }
  // With a surrogate pair in the text, the library keeps a number for every character.
  const perCharacter = /[\ud800-\udbff]/.test(text) ? COST.characterBesideEmoji : COST.character
  const needed =
    (count('<') - count('</')) * COST.element +
    (count('="') + count("='")) * COST.attribute +
    (count('&') + count('\r')) * COST.reference +
    text.length * perCharacter
  if (needed > budget) throw new LimitExceeded(memoryMessage('Reading this XML', options), 0)
}

function readDocument(parsing: Parsing): Xml.XmlDocument | undefined {
  const library = require('@rgrove/parse-xml') as typeof Xml
  const { text, problems } = parsing
  // The library would do this itself, in quadratic time.
  const normalized = text.replace(/\r\n?/g, '\n')
  const entities = new Entities(normalized)
  try {
    return library.parseXml(normalized, {
      preserveComments: true,
      resolveUndefinedEntity: (name) => entities.resolve(name),
    })
  } catch (error) {
    // The library recurses, and the stack holds several times the highest limit.
    if (error instanceof RangeError) throw tooDeep(limitsOf(parsing).depth, 0)
    if (error instanceof EntityError) {
      const start = Math.max(text.lastIndexOf(entities.reference), 0)
      problems.error(error.code, start, start + entities.reference.length, error.message)
    } else if (error instanceof library.XmlError) {
      const start = offsetOf(text, error.pos)
      const message = error.message.replace(/ \(line \d+, column \d+\)\n[^]*/, '.')
      problems.error('syntax', start, Math.min(start + 1, text.length), message)
    } else throw error
    return undefined
  }
}

/** The library counts code points, and saw each CRLF as one. */
function offsetOf(text: string, position: number): number {
  let offset = 0
  for (; position > 0 && offset < text.length; position--)
    offset += text.codePointAt(offset)! > 0xffff || text.startsWith('\r\n', offset) ? 2 : 1
  return offset
}
