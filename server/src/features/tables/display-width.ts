import { eastAsianWidth } from 'get-east-asian-width'

const INVISIBLE = /^[\p{Mark}\p{Default_Ignorable_Code_Point}]+$/u
const EMOJI = /\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u
/** Segmenting is slow, and text without these has one grapheme for each code point. */
const MAY_JOIN = /[\p{Mark}\p{Default_Ignorable_Code_Point}\p{Emoji_Modifier}\p{Regional_Indicator}\u1100-\u11ff]/u
/** No character below this one is wide or joins the one before it. */
const FIRST_COMBINING_MARK = 0x300

let graphemes: Intl.Segmenter | undefined

/** How many cells of a monospaced font `start..end` takes, or some number above `most` if it takes more. A tab counts as one. */
export function displayWidth(text: string, start: number, end: number, most: number): number {
  let plain = start
  while (plain < end && plain - start <= most + 1 && text.charCodeAt(plain) < FIRST_COMBINING_MARK) plain++
  if (plain === end || plain - start > most + 1) return plain - start

  // Even a family emoji takes under eight units for each cell.
  const piece = text.slice(start, Math.min(end, start + (most + 1) * 8))
  let width = 0
  for (const segment of MAY_JOIN.test(piece) ? graphemesOf(piece) : piece) {
    if (!INVISIBLE.test(segment)) width += EMOJI.test(segment) ? 2 : eastAsianWidth(segment.codePointAt(0)!)
    if (width > most) break
  }
  return width
}

function* graphemesOf(text: string): Generator<string> {
  graphemes ??= new Intl.Segmenter('en')
  for (const { segment } of graphemes.segment(text)) yield segment
}
