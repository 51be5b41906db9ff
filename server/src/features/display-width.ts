import { eastAsianWidth } from 'get-east-asian-width'

const INVISIBLE = /^[\p{Mark}\p{Default_Ignorable_Code_Point}]+$/u
const EMOJI = /\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u
/** No character below this one is wide or joins the one before it. */
const FIRST_COMBINING_MARK = 0x300

let graphemes: Intl.Segmenter | undefined

/** How many cells of a monospaced font `start..end` takes, or some number above `most` if it takes more. A tab counts as one. */
export function displayWidth(text: string, start: number, end: number, most: number): number {
  let plain = start
  while (plain < end && plain - start <= most + 1 && text.charCodeAt(plain) < FIRST_COMBINING_MARK) plain++
  if (plain === end || plain - start > most + 1) return plain - start

  let width = 0
  graphemes ??= new Intl.Segmenter('en')
  // Even a family emoji takes under eight units for each cell.
  for (const { segment } of graphemes.segment(text.slice(start, Math.min(end, start + (most + 1) * 8)))) {
    if (!INVISIBLE.test(segment)) width += EMOJI.test(segment) ? 2 : eastAsianWidth(segment.codePointAt(0)!)
    if (width > most) break
  }
  return width
}
