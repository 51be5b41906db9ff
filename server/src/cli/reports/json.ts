import type { Output } from '../io.js'
import { writeJson } from '../terminal.js'
import { entriesOf, type Entry, type Report } from './report.js'

export function jsonReport(output: Output): Report {
  const entries: Entry[][] = []
  return {
    add: (input, text, diagnostics) => void entries.push(entriesOf(input.name, text, diagnostics)),
    finish: () => writeJson(output, entries.flat()),
  }
}
