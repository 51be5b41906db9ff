import { isError } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import type { HjsonExtension, Parsing } from '../format.js'
import { END, endsEntry, isOpener } from '../shared/json-family/level.js'
import { isValidIn, parseDialect, type Dialect } from '../shared/json-family/parser.js'
import { MISSING_VALUE } from '../shared/json-family/recovery/separators.js'
import { warnOfByteOrderMark } from '../shared/json-family/warnings.js'
import { STANDARD, decodeToken, hjsonDialect, type HjsonOptions } from './dialect.js'
import { MINDUSTRY_STRINGS, mindustryDialect } from './mindustry.js'
import { applyExtensions } from './optional-values.js'
import { readPlainLines } from './plain-lines.js'

export function giveMeaning({ tree, meaning }: Parsing): void {
  meaning.decode = (node) => decodeToken(tree, node, STANDARD.strings)
}

export function parseHjson(parsing: Parsing): void {
  const { text, options } = parsing
  giveMeaning(parsing)
  const { extensions = [] } = options
  const takesShortcut = extensions.length === 0 && !(text.includes('\r') && /\r(?!\n)/.test(text))
  let suitsMindustry: boolean | undefined
  const dialect = hjsonDialect(extensions.length > 0 ? withExtensions(extensions) : STANDARD, {
    readPlainMembers: takesShortcut ? readPlainLines : undefined,
    noteOnRelative() {
      suitsMindustry ??= isValidIn(mindustryDialect(false), text)
      return suitsMindustry ? ` Mindustry's dialect allows this: for a mod, use the format "hjson-mindustry".` : ''
    },
  })
  parseRoot(parsing, dialect)
  warnOfByteOrderMark(parsing, 'The hjson package rejects a byte-order mark, or takes it into the first key.')
}

export function parseMindustry(parsing: Parsing): void {
  const { text, tree, problems, meaning } = parsing
  meaning.decode = (node) => decodeToken(tree, node, MINDUSTRY_STRINGS)
  parseRoot(parsing, mindustryDialect(true))
  // A "}" that closes nothing is text to the game's older builds.
  if (problems.errorCount > 0 && isValidIn(mindustryDialect(false), text)) parseRoot(parsing, mindustryDialect(false))
  warnOfByteOrderMark(parsing, 'Mindustry takes a byte-order mark into the first key.')
}

function withExtensions(extensions: readonly HjsonExtension[]): HjsonOptions {
  return {
    ...STANDARD,
    readBareValue(scanner, char, dialect) {
      STANDARD.readBareValue(scanner, char, dialect)
      applyExtensions(scanner, extensions)
    },
  }
}

function parseRoot(parsing: Parsing, dialect: Dialect): void {
  const fitsScalar = isLoneScalar(parsing, dialect)
  parseDialect(parsing, dialect)
  if (fitsScalar && parsing.problems.errorCount > 0) readAsLoneScalar(parsing, dialect)
}

function isLoneScalar(parsing: Parsing, dialect: Dialect): boolean {
  let isLone = false
  parseDialect(parsing, {
    ...dialect,
    readRoot(parser, char) {
      const { scanner } = parser
      if (!endsEntry(char) && !isOpener(char)) {
        parser.readValue(char)
        isLone = scanner.skipTrivia() === END && parsing.problems.errorCount === 0
      }
      scanner.position = scanner.end
      scanner.doubtsBrackets = false
    },
  })
  return isLone
}

/** Every implementation falls back to this when the text is not an object. */
function readAsLoneScalar(parsing: Parsing, dialect: Dialect): void {
  const { tree, problems } = parsing
  const error = problems.finish().find(isError)!
  // Mending one of several mistakes would turn a valid string into an invalid object.
  const fixes = problems.errorCount === 1 ? error.fixes : undefined
  const lacksValue =
    problems.errorCount === 1 &&
    error.message === MISSING_VALUE &&
    /^[^\s:]+\s*:$/.test(tree.text.slice(error.start, error.end))
  parseDialect(parsing, { ...dialect, readRoot: (parser, char) => parser.readValue(char) })
  const string = tree.find(Kind.String)
  if (string < 0 || tree.has(string, Flag.Quoted) || !tree.source(string).includes(':')) return
  // A key with no value is the one text on which the implementations all differ.
  if (lacksValue) return parseDialect(parsing, dialect)
  const message = `The whole file is read as one string, since it is not a valid object. ${error.message}`
  // What a removal uncovers may be another mistake, and the file then stays a string.
  const unsafeFixes = fixes
    ?.filter(({ edits }) => edits.some(({ text }) => text !== ''))
    .map((fix) => ({ ...fix, safe: false }))
  problems.warning('swallowed-text', error.start, error.end, message, unsafeFixes)
}
