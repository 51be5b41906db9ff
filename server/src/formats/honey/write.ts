import { jsonText, quoteJson } from '../../data/json-text.js'
import { isScalarValue, type Data, type Scalar } from '../../data/value.js'
import { isList, isObject } from '../../data/view.js'
import { TextOutput } from '../../syntax/text-output.js'
import { Kind } from '../../syntax/kind.js'
import type { Writing } from '../format.js'
import { reportNonFinite } from '../shared/json-family/write.js'
import { bareKind } from '../shared/scalars.js'

export function writeHoney(value: Data, writing: Writing): string {
  reportNonFinite(value, writing)
  const output = new TextOutput(writing)
  writeBlock(value, '', output)
  return output.finish()
}

/** Backticks and angle brackets could pass for a fence or a merge conflict. */
export function isKey(name: string): boolean {
  return !/^$|^\s|\s$|[\n\r]|^(?:\/\/|-(?: |$)|"""$|```|<{7})/.test(name)
}

export function spellScalar(value: Scalar): string {
  if (typeof value !== 'string') return jsonText(value)
  const isBare =
    isKey(value) && !/^[-"[{]|[\u0000-\u001f]|,$/.test(value) && bareKind(value, 0, value.length) === Kind.String
  return isBare ? value : quoteJson(value)
}

function writeBlock(value: Data, indent: string, output: TextOutput): void {
  const inner = `${indent}  `
  if (typeof value === 'string' && fitsHeredoc(value)) {
    for (const line of ['"""', ...value.split('\n'), '"""']) output.line(line && indent + line)
  } else if (isScalarValue(value)) {
    output.line(indent + spellScalar(value))
  } else if (isList(value) && value.length > 0) {
    let wasBlock = false
    for (const [index, item] of value.entries()) {
      const isBlock = !isScalarValue(item)
      if (index > 0 && (isBlock || wasBlock)) output.line('')
      output.line(isScalarValue(item) ? `${indent}- ${spellScalar(item)}` : `${indent}-`)
      if (isBlock) writeBlock(item, inner, output)
      wasBlock = isBlock
    }
  } else if (isObject(value) && value.size > 0 && [...value.keys()].every(isKey)) {
    let isFirst = true
    for (const [key, member] of value) {
      if (!isFirst) output.line('')
      output.line(indent + key)
      writeBlock(member, inner, output)
      isFirst = false
    }
  } else {
    output.line(indent + jsonText(value))
  }
}

function fitsHeredoc(text: string): boolean {
  return text.includes('\n') && !/\r|^[ \t]*"""[ \t]*$/m.test(text)
}
