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

## Doubts

Text can be valid and still not be read as it was meant: in TOON, \`- https://example.org\` is an object with the key
\`https\`. A finding that says so is a _doubt_. Every error is one, and so are \`swallowed-text\`, \`row-width\`,
\`count-mismatch\` and the warnings about text that a decoder takes for something else.

Formatting leaves a doubted entry and the lines under it as they are. Fixes for other findings, such as
\`prefer-table\`, keep out of it. This holds even if the rule is off or suppressed, since hiding a warning does not make
a rewrite safe. To end a doubt, apply one of its fixes; quotes say that text is meant as text.

## Fixes

Pith tries each possible repair on the lines around the mistake, and ranks the results. A result is better if it leaves
no doubt, loses or makes up no text, and is like its neighbours in width, types, keys and indentation. The editor offers
up to four repairs, the likeliest first. Only that first one is ever applied for you:

| It is | When | Command line | \`editor.codeActionsOnSave\` |
|---|---|---|---|
| Safe | It cannot change or hide data, and no other repair is plausible | \`pith check --fix\` | \`source.fixAll.pith\` |
| Unsafe | It may change data, and is clearly ahead of the others | \`pith check --fix --unsafe-fixes\` | \`source.pith.updateCounts\`, for declared counts only |
| Possible | Anything else | Never applied | Never applied |

A fix is only a possible one if it has a close rival, fills a gap with \`null\`, drops a long passage, leaves another
doubt on its line, or stands under a line that is itself in doubt. An error left standing is better than a clean file
with wrong data.

Fixing repeats until nothing changes. Each step is parsed again, and is dropped if it adds an error or if a safe fix has
changed the data. Counts are mended last, and not while their list has a syntax error, which may be what hides its rows.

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
