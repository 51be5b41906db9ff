/** A first look at a text, which settles where its header ends and which rules it is read by. */
import { Char } from '../../syntax/text.js'
import type { Unit } from './blocks.js'
import { VERSION_1, VERSION_2, indentWidth, type Dialect } from './dialect.js'
import { directiveNamed, isExtension } from './directives.js'
import { directiveNameAt } from './header.js'
import { LineCursor } from './line-cursor.js'

export interface BodyStyle {
  readonly dialect: Dialect
  readonly unit: Unit
}

export interface Survey {
  /** The start of the line that has the `---`, or should have. */
  readonly headerEnd: number
  readonly hasSeparator: boolean
  /** Two where the first indented line disagrees with the rest, since that line may be a typo. */
  readonly styles: readonly BodyStyle[]
}

export function survey(text: string): Survey {
  const line = new LineCursor(text)
  const separator = findSeparator(text)
  let major: number | undefined
  let hasNewDirective = false
  let hasOldDirective = false
  for (; !line.done; line.advance()) {
    if (separator < 0 ? text.charCodeAt(line.start) !== Char.Percent : line.lineStart >= separator) break
    const name = directiveNameAt(text, line.start) ?? ''
    const directive = directiveNamed(name)
    if (directive?.inVersion1 && name === directive.long) hasOldDirective = true
    else if (directive || isExtension(name)) hasNewDirective = true
    const digits =
      directive?.kind === 'version' &&
      /^\W*(\d+)(?:\.|(?<=\b\d)\s*$)/.exec(text.slice(line.start + 1 + name.length, line.end))
    if (digits) major ??= Number(digits[1])
  }
  const headerEnd = line.done ? text.length : line.lineStart
  const hasSeparator = !line.done && (separator >= 0 || isGarbledSeparator(text, line))
  if (hasSeparator) line.advance()

  const observed = firstIndent(text, line)
  const isOneSpace = observed?.width === 1 && !observed.isTab
  const isVersion2 = major === undefined ? hasNewDirective || (!hasOldDirective && observed?.width !== 2) : major >= 2
  const dialect = isVersion2 ? VERSION_2 : { ...VERSION_1, isModern: hasNewDirective }
  const usual = { dialect, unit: { width: indentWidth(dialect), isTab: false } }
  if (!observed || (observed.width === usual.unit.width && !observed.isTab))
    return { headerEnd, hasSeparator, styles: [usual] }
  const observedStyle = { dialect: isOneSpace ? { ...dialect, isModern: true } : dialect, unit: observed }
  return { headerEnd, hasSeparator, styles: [observedStyle, usual] }
}

/** Dashes of any kind and number, or two of them with a slip beside them. */
function isGarbledSeparator(text: string, { start, end }: LineCursor): boolean {
  const line = text.slice(start, Math.min(end, start + 20))
  return /^[-–—]+$/.test(line) || (line.length < 8 && /-.*-/.test(line) && !/^\w+: /.test(line))
}

/** The first line that starts with `---`, unless a block string may hold it. */
function findSeparator(text: string): number {
  const found = /(?<=^\ufeff?|\n)[ \t]*---|: """/.exec(text)
  return found?.[0].endsWith('-') ? found.index : -1
}

function firstIndent(text: string, line: LineCursor): Unit | undefined {
  for (; !line.done; line.advance()) {
    const width = line.start - line.lineStart
    if (width > 0) return line.tabs === width ? { width: 1, isTab: true } : { width, isTab: false }
    passBlockString(text, line)
  }
  return undefined
}

/** If the current line opens a block string, moves on to its last line. */
export function passBlockString(text: string, line: LineCursor): void {
  if (!/^[^:|]*:[ \t]*"""[ \t]*(?:#|$)/.test(text.slice(line.start, line.end))) return
  const close = text.indexOf('"""', line.end)
  line.resumeAt(close < 0 ? text.length : close)
}
