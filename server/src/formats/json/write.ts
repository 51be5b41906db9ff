import { JsonTextSink, jsonText, quoteJson } from '../../data/json-text.js'
import type { Data } from '../../data/value.js'
import type { ListOptions, ListWriter, Writing } from '../format.js'
import { reportNonFinite } from '../shared/json-family/write.js'

export function writeJson(value: Data, writing: Writing): string {
  const { compact, indentSize = 2 } = writing.options
  reportNonFinite(value, writing)
  return compact ? jsonText(value, 0, writing) : `${jsonText(value, indentSize, writing)}\n`
}

export function jsonListWriter({ compact, indentSize = 2, key }: ListOptions): ListWriter {
  const indent = compact ? 0 : indentSize
  const depth = key === undefined ? 0 : 1
  const lineStart = (level: number): string => (indent > 0 ? `\n${' '.repeat(indent * level)}` : '')
  const closer = `${lineStart(depth)}]`
  return {
    revision: 0,
    head: () => (key === undefined ? '[' : `{${lineStart(1)}${quoteJson(key)}:${indent > 0 ? ' ' : ''}[`),
    items(batch, _firstIndex, writing) {
      reportNonFinite(batch, writing)
      const sink = new JsonTextSink(indent, writing, depth)
      sink.value(batch)
      return sink.text.slice(1, -closer.length)
    },
    separator: ',',
    tail: closer + (key === undefined ? '' : `${lineStart(0)}}`) + (compact ? '' : '\n'),
  }
}
