/** The options by which the relatives of JSON differ, apart from how they spell keys and scalars. */
export interface Syntax {
  /** As messages call it. */
  readonly name: string
  /** `slashes` are line and block comments as in JavaScript. `all` adds `#`. */
  readonly comments: 'none' | 'slashes' | 'all'
  readonly nestedComments?: boolean
  /** Matches one character that is skipped between tokens, besides JSON's four. */
  readonly extraBlank?: RegExp
  /** Any other character can start a bare string, so an unusual blank is not a mistake. */
  readonly bareText?: boolean
  /** A CR that no LF follows. By default it is a blank like any other. */
  readonly loneReturn?: 'warning' | 'error'
  /** With `or-line-break`, entries on one line with no comma are accepted with a warning. */
  readonly commas: 'required' | 'or-line-break' | 'optional'
  readonly trailingComma: 'error' | 'allowed' | 'at-line-end'
  /** A comma with no entry before it: an error, a hole in an array, or also ignored in an object. */
  readonly extraComma: 'error' | 'hole' | 'hole-or-ignored'
  /** The deepest nesting that the reference reads. */
  readonly referenceDepth?: number
  /** A sentence for mistakes that a related dialect allows, if the whole text is valid in that one. */
  noteOnRelative?(): string
}

export interface StringRules {
  /** Matches one valid escape from its backslash on. It must be sticky. */
  readonly escape: RegExp
  /** Any other backslash is kept as it is, with a warning. */
  readonly keepsUnknownEscapes?: boolean
  /** Which control characters may stand raw in a string. With `warning`, all but line breaks may, with a warning. */
  readonly controls: 'none' | 'tab' | 'warning' | 'all-but-line-breaks' | 'all'
  /** A raw CRLF stays in the value as it is, and does not become LF. */
  readonly keepsReturns?: boolean
}

/** The blanks of ECMAScript. */
export const SCRIPT_BLANK = /\s/
