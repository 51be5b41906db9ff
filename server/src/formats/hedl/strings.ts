/** Quoting and its reverse. A pair knows one escape, `""`; a cell also has backslashes. */
import { unsafeFix, type Fix } from '../../syntax/diagnostic.js'

const UNESCAPED: Record<string, string> = {
  '""': '"',
  '\\"': '"',
  '\\\\': '\\',
  '\\n': '\n',
  '\\t': '\t',
  '\\r': '\r',
}
const ESCAPED: Record<string, string> = { '"': '""', '\\': '\\\\', '\n': '\\n', '\t': '\\t', '\r': '\\r' }

/** `content` is the text between the quotes. */
export function unescapeText(content: string, inCell: boolean): string {
  return inCell ? content.replace(/""|\\["\\ntr]/g, (escape) => UNESCAPED[escape]!) : content.replaceAll('""', '"')
}

export function quoteText(text: string, inCell: boolean): string {
  return `"${text.replace(inCell ? /["\\\n\t\r]/g : /"/g, (char) => ESCAPED[char]!)}"`
}

/** Everything between the delimiters counts, but for blanks at the end of the first line. */
export function blockStringValue(source: string): string {
  const content = source.slice(3, source.length >= 6 && source.endsWith('"""') ? -3 : undefined)
  const lineFeed = (content.indexOf('\n') + 1 || content.length + 1) - 1
  return content.slice(0, lineFeed).trimEnd() + content.slice(lineFeed).replaceAll('\r\n', '\n')
}

/** Makes `start..end` a string with just that text. In a pair, three quotes would open a block string. */
export function quoteFixes(text: string, start: number, end: number, inCell: boolean): Fix[] {
  if (!inCell && text[start] === '"') return []
  return [unsafeFix('Quote it as text', { start, end, text: quoteText(text.slice(start, end), inCell) })]
}
