/** Quoted strings that hold what they may not. */
import { quoteJson } from '../../../../data/json-text.js'
import { safeFix, unsafeFix, type Fix } from '../../../../syntax/diagnostic.js'
import { Char, insertion } from '../../../../syntax/text.js'
import { codePointName, type Scanner } from '../scanner.js'
import type { StringRules } from '../syntax.js'

export function pathFix(text: string, start: number, end: number): Fix {
  return unsafeFix('Double each backslash', { start, end, text: text.slice(start, end).replace(/\\\\?/g, '\\\\') })
}

export function reportEscapes(scanner: Scanner, stringStart: number, backslashes: number[], rules: StringRules): void {
  const { text, position: stringEnd } = scanner
  const start = backslashes[0]!
  const written = /^\\(?:[ux][\da-fA-F]{0,4}|.?)/u.exec(text.slice(start, start + 6))![0]
  const fixes = (): Fix[] => {
    const edits = backslashes.map((at) => insertion(at, '\\'))
    const doubling = { title: 'Double the backslash', safe: rules.keepsUnknownEscapes === true, edits }
    if (/^.[A-Za-z]:\\/.test(text.slice(stringStart, stringStart + 4))) return [pathFix(text, stringStart, stringEnd)]
    if (!/['"]/.test(written) || backslashes.length > 1) return [doubling]
    return [unsafeFix('Remove the backslash', { start, end: start + 1, text: '' }), doubling]
  }
  const fact = `${written} is not an escape in ${scanner.syntax.name}`
  const end = start + written.length
  if (!rules.keepsUnknownEscapes)
    scanner.error(start, end, `${fact}. A backslash is written \\\\.${scanner.noteOnRelative}`, fixes)
  else scanner.problems.warning('nonstandard', start, end, `${fact}, so the backslash stays. Write it as \\\\.`, fixes)
}

export function warnOfPath(scanner: Scanner, start: number): void {
  const { text, position: end } = scanner
  const escape = text.slice(start + 3, start + 5)
  if (!/[a-z]/i.test(escape)) return
  const message = `This looks like a Windows path, but ${escape} is read as an escape. Double each backslash.`
  scanner.problems.warning('swallowed-text', start + 3, start + 5, message, () => [pathFix(text, start, end)])
}

export function reportControl(scanner: Scanner, start: number, rules: StringRules): void {
  const { text } = scanner
  const end = scanner.position - 1
  const char = text.charCodeAt(start)
  const escape = (control: string): string => quoteJson(control).slice(1, -1)
  const name = char === Char.Tab ? 'tab' : `control character (${codePointName(char)})`
  const message = `A raw ${name} is not allowed in a quoted string. Write it as ${escape(text[start]!)}.`
  const fixes = (): Fix[] => [
    safeFix('Escape it', { start, end, text: text.slice(start, end).replace(/[\u0000-\u001f]/g, escape) }),
  ]
  if (rules.controls === 'warning') scanner.problems.warning('nonstandard', start, start + 1, message, fixes)
  else scanner.error(start, start + 1, message, fixes)
}
