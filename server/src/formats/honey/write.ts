import { jsonText, quoteJson } from '../../data/json-text.js'
import { isScalarValue, type Scalar, type Value } from '../../data/value.js'
import { Kind } from '../../syntax/kind.js'
import type { Writing } from '../format.js'
import { reportNonFinite } from '../shared/json-family/write.js'
import { bareKind } from '../shared/scalars.js'

export function writeHoney(value: Value, writing: Writing): string {
  reportNonFinite(value, writing)
  const lines: string[] = []
  writeBlock(value, '', lines)
  return `${lines.join('\n')}\n`
}

/** Backticks and angle brackets could pass for a fence or a merge conflict. */
export function isKey(name: string): boolean {
  return !/^$|^\s|\s$|[\n\r]|^(?:\/\/|-(?: |$)|"""$|```|<{7})/.test(name)
}

export function spellScalar(value: Scalar): string {
  if (typeof value !== 'string') return jsonText(value)
  const isBare =
    isKey(value) && !/^[-"[{]|[\u0000-\u001f]/.test(value) && bareKind(value, 0, value.length) === Kind.String
  return isBare ? value : quoteJson(value)
}

function writeBlock(value: Value, indent: string, lines: string[]): void {
  const inner = `${indent}  `
  if (typeof value === 'string' && fitsHeredoc(value)) {
    for (const line of ['"""', ...value.split('\n'), '"""']) lines.push(line && indent + line)
  } else if (isScalarValue(value)) {
    lines.push(indent + spellScalar(value))
  } else if (Array.isArray(value) && value.length > 0) {
    let wasBlock = false
    for (const [index, item] of value.entries()) {
      const isBlock = !isScalarValue(item)
      if (index > 0 && (isBlock || wasBlock)) lines.push('')
      lines.push(isScalarValue(item) ? `${indent}- ${spellScalar(item)}` : `${indent}-`)
      if (isBlock) writeBlock(item, inner, lines)
      wasBlock = isBlock
    }
  } else if (value instanceof Map && value.size > 0 && [...value.keys()].every(isKey)) {
    let isFirst = true
    for (const [key, member] of value) {
      if (!isFirst) lines.push('')
      lines.push(indent + key)
      writeBlock(member, inner, lines)
      isFirst = false
    }
  } else {
    lines.push(indent + jsonText(value))
  }
}

function fitsHeredoc(text: string): boolean {
  return text.includes('\n') && !/\r|^[ \t]*"""[ \t]*$/m.test(text)
}
