import type { Data } from '../../data/value.js'
import { Kind } from '../../syntax/kind.js'
import { Char, contentStart, lineEndAt, nextLineStart, skipBlanks } from '../../syntax/text.js'
import type { Parsing, RecordReader } from '../format.js'
import { parseJsonSpan } from '../shared/json-family/json.js'
import { SoundLines } from './sound-lines.js'

const LINES_PER_REPORT = 10_000
const DEEPEST_SOUND = 100

export class JsonLinesReader implements RecordReader {
  readonly revision = 0
  private isAtStart = true
  private soundLines: SoundLines | undefined

  endOfRecords(text: string): number {
    // A CR at the end may be half of a CRLF.
    return text.lastIndexOf('\n') + 1 || text.slice(0, -1).lastIndexOf('\r') + 1
  }

  soundRecords(text: string, depthLimit: number): Data[] | undefined {
    const records = (this.soundLines ??= new SoundLines(Math.min(depthLimit, DEEPEST_SOUND))).read(text)
    if (records) this.isAtStart = false
    return records
  }

  rewind(): void {
    this.isAtStart = true
  }

  parse(parsing: Parsing): void {
    const { tree, options, problems } = parsing
    // Where no line ends in LF, they end in CR.
    const text = parsing.text.includes('\n') ? parsing.text : parsing.text.replaceAll('\r', '\n')
    const opener = this.isAtStart ? /^\s*[[{](?=[ \t\r]*\n)/.exec(text)?.[0].length : undefined
    this.isAtStart = false
    if (opener) {
      const message = 'This is JSON over several lines, but JSON Lines has one whole value per line. Use --from json.'
      return problems.error('syntax', opener - 1, opener, message)
    }
    tree.open(Kind.Array, contentStart(text))
    for (let start = 0, line = 1; start < text.length; start = nextLineStart(text, start), line++) {
      // Files that were joined each bring their byte-order mark.
      if (text.charCodeAt(start) === Char.ByteOrderMark) start++
      const end = lineEndAt(text, start)
      const first = skipBlanks(text, start, end)
      const char = text.charCodeAt(first)
      if (char === Char.Hash || (char === Char.Slash && text.startsWith('//', first)))
        problems.error('syntax', first, end, 'JSON Lines has no comments.')
      else if (first < end) parseJsonSpan(parsing, start, end)
      if (line % LINES_PER_REPORT === 0) options.onProgress?.(end / text.length)
    }
    tree.close(text.length)
  }
}
