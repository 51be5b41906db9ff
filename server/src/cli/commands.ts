/** The commands and their flags. */

export interface Flag {
  readonly help: string
  /** What the help calls its value. A flag without one is a switch. */
  readonly value?: string
  readonly choices?: readonly string[]
  readonly short?: string
  readonly multiple?: boolean
}

export interface Command {
  readonly operands: string
  readonly summary: string
  readonly flags: Readonly<Record<string, Flag>>
  /** Editors add flags of their own to a server's command line. */
  readonly ignoresOtherArguments?: boolean
}

type ValueOf<Spec> = Spec extends { multiple: true }
  ? string[]
  : Spec extends { choices: readonly (infer Choice)[] }
    ? Choice
    : Spec extends { value: string }
      ? string
      : true

type FlagsOf<Name extends keyof typeof COMMANDS> = (typeof COMMANDS)[Name]['flags']

/** The arguments of a command, checked against its flags. */
export interface Call<Name extends keyof typeof COMMANDS> {
  readonly paths: readonly string[]
  readonly flags: { readonly [Key in keyof FlagsOf<Name>]?: ValueOf<FlagsOf<Name>[Key]> }
}

const from = { value: 'ID', help: 'The format of standard input (-), or of a file whatever its extension' } as const

const markdown = { help: 'In folders, also take the blocks of Markdown files' } as const

const toonVersion = {
  'toon-version': { choices: ['3', '4'], help: 'With 3, write and check TOON for decoders before 4.0' },
} as const

const sourceFlags = {
  from,
  'from-delimiter': { value: 'CHAR', help: 'The character between the cells of a CSV source, or "tab"' },
  decimal: { choices: ['.', ','], help: 'The decimal mark of numbers in a CSV source' },
  'no-header': { help: 'The first row of a CSV source is data; call its columns column1, column2, …' },
  text: { value: 'NAMES', multiple: true, help: 'Read these columns, XML elements or YAML keys as text, not numbers' },
  encoding: { value: 'NAME', help: 'The encoding of a source in a legacy code page, such as windows-1252' },
} as const

const path = { value: 'PATH', help: 'Take only the one value at this JSONPath, such as $.boats' } as const

const tokenizer = { value: 'NAME', help: 'o200k_base (default), cl100k_base, or the path of a tokenizer.json' } as const

export const COMMANDS = {
  check: {
    operands: '[paths]',
    summary: 'Report errors, warnings and hints. Without paths, check the current folder.',
    flags: {
      fix: { help: 'Apply the fixes that cannot change or hide data' },
      'unsafe-fixes': { help: 'With --fix, apply the other fixes too' },
      strict: { help: 'Exit with 1 on warnings too' },
      disable: { value: 'RULE', multiple: true, help: 'Turn a rule off; repeat it, or separate ids with commas' },
      format: { choices: ['text', 'json', 'github', 'sarif'], help: 'The form of the report (default: text)' },
      markdown,
      ...toonVersion,
      from,
    },
  },
  fmt: {
    operands: '[paths]',
    summary: 'Format files in place. Without paths, format the current folder.',
    flags: {
      check: { help: 'Change nothing; list the files that are not formatted, and exit with 1' },
      markdown,
      from,
    },
  },
  convert: {
    operands: 'FILE --to ID',
    summary: 'Write the data of a file in another format, to standard output.',
    flags: {
      to: { value: 'ID', help: 'The format to write (default: by the extension of --output)' },
      output: { value: 'FILE', short: 'o', help: 'Write to this file, replacing it' },
      lossy: { help: 'Convert even if the target cannot hold all of the data' },
      wrap: { value: 'NAME', help: 'Put the data under this key, as HEDL, DAN and ATON need for a list' },
      stream: { help: 'Write each record of JSON Lines, CSV or TSV as it arrives, as from tail -f' },
      delimiter: { value: 'CHAR', help: 'The character between cells in TOON, TONL and CSV, or "tab"' },
      'indent-size': { value: 'N', help: 'Spaces per level' },
      compact: { help: 'Write JSON without blanks' },
      'hedl-version': { choices: ['1.0', '2.0'], help: 'The version of HEDL to write (default: 2.0)' },
      ...toonVersion,
      'no-escape-formulas': { help: 'In CSV and TSV, leave text that a spreadsheet would run as it is' },
      path,
      ...sourceFlags,
    },
  },
  tokens: {
    operands: 'FILE',
    summary: 'Count the tokens of a file exactly.',
    flags: {
      compare: { help: 'Also count the same data in every other format' },
      ...toonVersion,
      tokenizer,
      format: { choices: ['text', 'json'], help: 'The form of the report (default: text)' },
      path,
      ...sourceFlags,
    },
  },
  query: {
    operands: 'FILE PATH',
    summary: 'Print the list of values that a JSONPath matches.',
    flags: {
      select: { value: 'KEYS', multiple: true, help: 'Keep only these keys of each match, such as id,name' },
      sort: { value: 'KEY[:desc]', help: 'Sort the matches by a key, or with @ by themselves' },
      limit: { value: 'N', help: 'Keep only the first matches' },
      to: { value: 'ID', help: "The format to write (default: the file's)" },
      lossy: { help: 'Print even if the format cannot hold all of the data' },
      ...sourceFlags,
    },
  },
  set: {
    operands: 'FILE PATH VALUE',
    summary: 'Change or add the value at a JSONPath, in place. VALUE is JSON, or else text.',
    flags: {
      delete: { help: 'Remove the value, and take no VALUE' },
      all: { help: 'Change every place that the path matches' },
      ...toonVersion,
      from,
    },
  },
  shrink: {
    operands: '[paths]',
    summary: 'Rewrite files in place with the fewest tokens that keep their data and comments.',
    flags: {
      check: { help: 'Change nothing; list the files that can shrink, and exit with 1' },
      tokenizer,
      markdown,
      ...toonVersion,
      from,
    },
  },
  schema: {
    operands: 'FILE…',
    summary: 'Infer a JSON Schema from data, or give TypeScript types for data or a schema.',
    flags: {
      to: { choices: ['json-schema', 'typescript'], help: 'What to write (default: json-schema)' },
      as: { choices: ['data', 'schema'], help: 'What the files hold (default: by their content and names)' },
      name: { value: 'NAME', help: "The name of the root type (default: from the first file's)" },
      ...sourceFlags,
    },
  },
  mcp: {
    operands: '',
    summary: 'Run the MCP server on standard input and output.',
    flags: { trusted: { help: "Load a project's plugins, and download remote schemas" } },
  },
  lsp: {
    operands: '',
    summary: 'Run the language server.',
    flags: { stdio: { help: 'Talk over standard input and output (default)' } },
    ignoresOtherArguments: true,
  },
} as const satisfies Record<string, Command>
