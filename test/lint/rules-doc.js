import { PARSER_ERROR_CODES } from '../../server/src/lint/engine/parser-errors.js'
import { RULES } from '../../server/src/lint/rules/index.js'
import { RULE_FAILURE } from '../../server/src/lint/engine/run-rule.js'

const INTRODUCTION = `# Rules

<!-- Written by \`npm run docs:rules\` from server/src/lint/rules/. -->

A diagnostic's code is its rule's id. Set a rule to \`off\`, \`hint\`, \`warning\` or \`error\` in \`pith.config.json\`:

\`\`\`json
{ "rules": { "empty-list": "off", "id-naming": ["warning", { "style": "kebab" }] } }
\`\`\``

const USAGE = `## Suppression

\`\`\`toon
# pith-disable prefer-table, empty-list
# pith-disable-next-line unsafe-integer -- read as a BigInt
hull: 12345678901234567890
\`\`\`

\`pith-disable\` holds for the whole file, wherever it stands. \`pith-disable-next-line\` holds for the next line that is
not a comment. Without a rule id, either turns off every rule. A quick fix writes them. An error that a parser reports
cannot be suppressed, lowered or turned off.

## Fixes

A fix is _safe_ if it cannot change or hide data. The editor offers every fix, the likeliest first. These apply each
finding's first fix, and repeat until nothing changes:

| Applies | Command line | \`editor.codeActionsOnSave\` |
|---|---|---|
| Safe fixes | \`pith check --fix\` | \`source.fixAll.pith\` |
| All fixes | \`pith check --fix --unsafe-fixes\` | |
| Declared counts only | | \`source.pith.updateCounts\` |

Each step is parsed again, and is dropped if it adds an error or if a safe fix has changed the data. Counts are mended
last, and not while their list has a syntax error, which may be what hides its rows.

## Repeats

A warning that a file draws 100 times, or a hint 25 times, is shown a few times, and the last one gives the total. Past
\`maxDiagnostics\`, errors are kept first, and the last diagnostic says how many more there are. Fixes reach the hidden
ones too.`

/** The text of docs/rules.md. */
export function rulesDoc() {
  const rules = RULES.toSorted((a, b) => (a.id < b.id ? -1 : 1))
  const rows = rules.map(({ id, severity, description }) => `| [\`${id}\`](#${id}) | ${severity} | ${description} |`)
  const fixedCodes = [
    ...PARSER_ERROR_CODES,
    [RULE_FAILURE, 'The named rule threw or reported nonsense. This is a warning, unless that rule is set to `error`.'],
  ]
  return `${[
    INTRODUCTION,
    ['| Rule | Default | Finds |', '|---|---|---|', ...rows].join('\n'),
    'To add your own, see [Writing a rule](writing-a-rule.md).',
    USAGE,
    '## The rules',
    ...rules.flatMap(section),
    '## Codes that cannot be configured',
    ...fixedCodes.flatMap(([code, description]) => [`### ${code}`, description]),
  ].join('\n\n')}\n`
}

function section({ id, description, details, options = {}, examples = {} }) {
  return [
    `### ${id}`,
    details ? `${description} ${details}` : description,
    ...Object.entries(options).map(([name, { description, accepts, required }]) => {
      const values = accepts === 'count' ? 'a whole number' : accepts.map((value) => `\`${value}\``).join(', ')
      return `Option \`${name}\` (${values}${required ? '; required' : ''}): ${description}`
    }),
    ...Object.entries(examples).flatMap(([format, { bad, good, options }]) => [
      `Reported in \`${format}\`${options ? ` with \`${JSON.stringify(options)}\`` : ''}:`,
      block(format, bad),
      'Fine:',
      block(format, good),
    ]),
  ]
}

function block(format, text) {
  const shown = text.replace(
    /[\u00a0\u200b]/g,
    (char) => `<U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}>`,
  )
  return `\`\`\`${format}\n${shown}\n\`\`\``
}
