import { Range } from 'vscode'
import type { Range as WireRange } from 'vscode-languageclient'

export function toRange({ start, end }: WireRange): Range {
  return new Range(start.line, start.character, end.line, end.character)
}
