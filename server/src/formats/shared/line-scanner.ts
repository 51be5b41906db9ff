import { Char } from '../../syntax/text.js'

/** Measures one line after another. The formats that go by indentation build their cursors on it. */
export class LineScanner {
  lineStart = 0
  /** The line without its indentation and trailing spaces. Trailing tabs stay, since they can delimit cells. */
  start = 0
  end = 0
  /** How many characters of the indentation are tabs. */
  tabs = 0

  /** `next` is where the line after this one starts, which after the last is past the end of the text. */
  constructor(
    protected readonly text: string,
    public next: number,
  ) {}

  /** Moves to the line that starts at `next`. */
  scanLine(): void {
    const { text } = this
    let start = (this.lineStart = this.next)
    let end = text.indexOf('\n', start)
    if (end < 0) end = text.length
    this.next = end + 1
    if (end > start && text.charCodeAt(end - 1) === Char.Return) end--
    while (end > start && text.charCodeAt(end - 1) === Char.Space) end--
    let tabs = 0
    for (; start < end; start++) {
      const char = text.charCodeAt(start)
      if (char === Char.Tab) tabs++
      else if (char !== Char.Space) break
    }
    this.start = start
    this.end = end
    this.tabs = tabs
  }
}
