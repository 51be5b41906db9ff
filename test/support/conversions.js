import { convert } from '../../server/src/convert/convert.js'
import { formatById } from '../../server/src/formats/registry.js'
import { parse } from './documents.js'

/** `json` is JSON text, so that it can hold what a JavaScript value cannot. */
export function fromJson(json, id, options) {
  return convert(parse('json', json), formatById(id), options)
}

export function toJson(id, text, options) {
  return convert(parse(id, text, options), formatById('json'), { compact: true })
}
