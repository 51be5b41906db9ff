import { jsonText } from '../../data/json-text.js'
import { typeName, type Data, type List } from '../../data/value.js'
import { isList, onlyMember } from '../../data/view.js'
import { quote } from '../../syntax/phrases.js'
import { TextOutput } from '../../syntax/text-output.js'
import type { Writing } from '../format.js'
import { reportNonFinite } from '../shared/json-family/write.js'

export function writeJsonLines(value: Data, writing: Writing): string {
  reportNonFinite(value, writing)
  const output = new TextOutput(writing)
  const outlet = { emit: (text: string) => output.add(text) }
  for (const item of itemsOf(value, writing)) output.line(jsonText(item, 0, outlet))
  return output.finish()
}

function itemsOf(value: Data, writing: Writing): List {
  if (isList(value)) return value
  const [key, list] = onlyMember(value) ?? []
  if (key !== undefined && isList(list)) {
    writing.lose([key], `JSON Lines has no name for its list. The key ${quote(key)} is left out.`)
    return list
  }
  writing.lose([], `JSON Lines holds only a list. This ${typeName(value)} becomes a list of one.`)
  return [value]
}
