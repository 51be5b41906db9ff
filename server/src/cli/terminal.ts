/** Nothing from a document or a file name reaches a terminal in a form that the terminal would obey. */
import type { Io, Output } from './io.js'

/** Controls, line and paragraph separators, and the characters that reorder text. */
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu

/** Text for one line of a message, with escapes for what is unsafe. */
export function printable(text: string): string {
  return text.replace(UNSAFE, escapeCharacter)
}

/** As `printable`, but tabs and line breaks stay. In JSON the escapes mean the same as what they replace. */
export function printableLines(text: string): string {
  return text.replace(UNSAFE, (character, at: number) =>
    character === '\n' || character === '\t' || text.startsWith('\r\n', at) ? character : escapeCharacter(character),
  )
}

export function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** A document's text goes to a pipe or a file exactly as it is. */
export function writeData(output: Output, text: string): void {
  output.write(output.isTerminal ? printableLines(text.endsWith('\n') || !text ? text : `${text}\n`) : text)
}

export function writeJson(output: Output, value: unknown): void {
  output.write(`${printableLines(JSON.stringify(value, undefined, 2))}\n`)
}

const STYLES = { bold: 1, dim: 2, error: 31, warning: 33, hint: 36 }

export type Paint = (style: keyof typeof STYLES, text: string) => string

export function painterFor(output: Output, { env }: Io): Paint {
  const isWanted = env.FORCE_COLOR ? env.FORCE_COLOR !== '0' : output.isTerminal && env.TERM !== 'dumb'
  return isWanted && !env.NO_COLOR ? (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m` : (_style, text) => text
}
