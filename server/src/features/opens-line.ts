import { contentStart, skipBlanksBack } from '../syntax/text.js'

/** Whether only blanks stand before `offset` on its line. */
export function opensLine(text: string, offset: number): boolean {
  const start = skipBlanksBack(text, 0, offset)
  return start <= contentStart(text) || text[start - 1] === '\n' || text[start - 1] === '\r'
}
