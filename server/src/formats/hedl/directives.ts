/** Which directives there are, and what to tell the user about each. */

export type DirectiveKind = 'version' | 'null' | 'quote' | 'schema' | 'nest' | 'alias' | 'count' | 'mode' | 'prompt'

export interface Directive {
  readonly kind: DirectiveKind
  /** A long name needs a space after its colon. Where there are both, 2.0 takes only the short one, bar `%COUNT`. */
  readonly long?: string
  readonly short?: string
  readonly inVersion1: boolean
  readonly isSingle: boolean
  /** What follows the colon of the short or only name, as a snippet. */
  readonly snippet: string
  readonly longSnippet?: string
  readonly summary: string
}

export const DIRECTIVES: readonly Directive[] = [
  {
    kind: 'version',
    long: 'VERSION',
    short: 'V',
    inVersion1: true,
    isSingle: true,
    snippet: '2.0',
    longSnippet: '1.0',
    summary: 'Names the version of HEDL that this file is in. It comes first.',
  },
  {
    kind: 'null',
    short: 'NULL',
    inVersion1: false,
    isSingle: true,
    snippet: '~',
    summary: 'Names the character that stands for null. HEDL 2.0 requires this line.',
  },
  {
    kind: 'quote',
    short: 'QUOTE',
    inVersion1: false,
    isSingle: true,
    snippet: '"',
    summary: 'Names the character that quotes strings. HEDL 2.0 requires this line.',
  },
  {
    kind: 'schema',
    long: 'STRUCT',
    short: 'S',
    inVersion1: true,
    isSingle: false,
    snippet: '${1:Type}:[${2:id},${3:column}]',
    longSnippet: '${1:Type}: [${2:id}, ${3:column}]',
    summary: "Declares a type and its columns. The first column holds each row's ID.",
  },
  {
    kind: 'nest',
    long: 'NEST',
    short: 'N',
    inVersion1: true,
    isSingle: false,
    snippet: '${1:Parent}>${2:Child}',
    longSnippet: '${1:Parent} > ${2:Child}',
    summary: 'Lets rows of the first type have rows of the second as children, one level deeper.',
  },
  {
    kind: 'alias',
    long: 'ALIAS',
    short: 'A',
    inVersion1: true,
    isSingle: false,
    snippet: '%${1:name}:"${2:value}"',
    longSnippet: '%${1:name}: "${2:value}"',
    summary: 'Declares an alias: a name for a string, number or boolean that values can use as %name.',
  },
  {
    kind: 'count',
    long: 'COUNT',
    short: 'C',
    inVersion1: false,
    isSingle: false,
    snippet: '${1:Type}.total=${2:0}',
    summary: 'Tells a reader how many rows a type has, in all or for each value of a column. It is not data.',
  },
  {
    kind: 'mode',
    long: 'MODE',
    inVersion1: false,
    isSingle: true,
    snippet: '${1|strict,lenient|}',
    summary: 'Asks for strict or lenient parsing. The reference parser reads both alike, and so does Pith.',
  },
  {
    kind: 'prompt',
    long: 'PROMPT',
    inVersion1: false,
    isSingle: true,
    snippet: '"${1:text}"',
    summary: 'Holds a note for a language model that reads this file. It is not data.',
  },
]

const BY_NAME = new Map(
  DIRECTIVES.flatMap((directive) => [directive.long, directive.short].map((name) => [name ?? '%', directive] as const)),
)

/** `name` has no `%`. */
export function directiveNamed(name: string): Directive | undefined {
  return name === '%' ? undefined : BY_NAME.get(name)
}

export function isExtension(name: string): boolean {
  return name.startsWith('X-')
}
