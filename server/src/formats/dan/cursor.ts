import { Kind } from '../../syntax/kind.js'
import { Char, contentStart } from '../../syntax/text.js'
import type { TreeBuilder } from '../../syntax/tree.js'
import { NOT_FOUND } from '../shared/scan.js'
import { charAt, endOfBare, endOfPairKey, endsLine, findLineFeed, skipSpaces, skipSpacesBack, stopsAt } from './scan.js'

/** The next line that has more than blanks and a comment. Looking at it adds nothing to the tree. */
export class Cursor {
  /** Where its content starts, or the text's length if there is no such line. */
  start = 0
  indent = 0
  /** Where the blanks and comments before it start. */
  private gapStart = 0
  private hasComments = false

  constructor(
    private readonly text: string,
    from: number = contentStart(text),
  ) {
    this.seek(from)
  }

  get done(): boolean {
    return this.start >= this.text.length
  }

  get first(): number {
    return charAt(this.text, this.start)
  }

  /** Moves to the next content from `at` on. */
  seek(at: number): void {
    const { text } = this
    let lineStart = (this.gapStart = at)
    this.hasComments = false
    while ((at = skipSpaces(text, at)) < text.length && stopsAt(text, at)) {
      if (text.charCodeAt(at) !== Char.LineFeed) {
        this.hasComments = true
        at = findLineFeed(text, at)
      }
      lineStart = ++at
    }
    this.start = Math.min(at, text.length)
    this.indent = at - lineStart
  }

  /** Adds the comments before the content to the node that is open. */
  takeComments(tree: TreeBuilder): void {
    if (!this.hasComments) return
    this.hasComments = false
    const { text } = this
    for (let at = skipSpaces(text, this.gapStart); at < this.start;) {
      const end = findLineFeed(text, at)
      if (end > at) tree.leaf(Kind.Comment, at, skipSpacesBack(text, at, end))
      at = skipSpaces(text, end + 1)
    }
  }

  /** A cursor on the content after this line. */
  peek(): Cursor {
    return new Cursor(this.text, findLineFeed(this.text, this.start))
  }

  skipLine(): void {
    this.seek(findLineFeed(this.text, this.start))
  }

  /** Whether the line holds this character and nothing else. */
  isOnly(char: Char): boolean {
    return this.first === char && endsLine(this.text, this.start + 1)
  }

  /** Whether the line has the shape of a pair, or opens a block or table. */
  get isEntry(): boolean {
    const { text, start } = this
    return endOfPairKey(text, start) !== NOT_FOUND || charAt(text, endOfBare(text, start) - 1) === Char.OpenBrace
  }

  /** Whether the line opens a table, or an array of several lines. */
  get opensList(): boolean {
    const { text, start } = this
    const end = endOfBare(text, start)
    if (charAt(text, end - 1) !== Char.OpenBracket) return false
    const keyEnd = endOfPairKey(text, start)
    return keyEnd !== NOT_FOUND && /^\s*:\s*(?:table\(|\[$)/.test(text.slice(keyEnd, end))
  }
}

/** Looks ahead for a closing bracket. Each answer holds for all the lines that it passed, so the work is linear. */
export class BracketSearch {
  private searchedUntil = -1
  private found = false

  /** `endsSearch` tells the lines that no list reaches across. */
  constructor(private readonly endsSearch: (line: Cursor) => boolean) {}

  /** Whether a `]` on a line of its own comes after this line. */
  follows(line: Cursor): boolean {
    if (line.start < this.searchedUntil) return this.found
    const ahead = line.peek()
    while (!ahead.done && !ahead.isOnly(Char.CloseBracket) && !this.endsSearch(ahead)) ahead.skipLine()
    this.searchedUntil = ahead.start
    return (this.found = ahead.first === Char.CloseBracket && !this.endsSearch(ahead))
  }
}
