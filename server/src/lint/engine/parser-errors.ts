import type { ErrorCode, WarningCode } from '../../syntax/problems.js'

const DESCRIPTIONS: Record<Exclude<ErrorCode, WarningCode>, string> = {
  syntax: "Text that the format's grammar does not allow.",
  limit: 'A file that is too large or nested too deeply.',
  encoding: 'Bytes that are not valid UTF-8 or UTF-16.',
  'merge-conflict': 'The markers of an unresolved merge conflict.',
  'duplicate-id': 'Two rows of one type with the same ID.',
  'invalid-id': "A value that cannot be a row's ID.",
  'conflicting-declaration': 'A declaration that is repeated or contradicts another.',
}

/** The codes that are always errors and so are no rules, each with what it means. */
export const PARSER_ERROR_CODES: ReadonlyMap<string, string> = new Map(Object.entries(DESCRIPTIONS))
