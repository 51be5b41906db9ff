// Uses all that the docs of the first release promise. It must compile and run as it is, for good.
import { ExactNumber, Flag, Kind, SourceHasErrors, convert, countTokens, format, lint, parse } from 'pith-lsp'
import type {
  ConvertOptions,
  Converted,
  Diagnostic,
  Document,
  Edit,
  Finding,
  Fix,
  FormatOptions,
  LintConfig,
  Loss,
} from 'pith-lsp'
import type { Node, ParseOptions, Path, PlainValue, Rule, RuleContext, Severity, Span, Value } from 'pith-lsp'

const severity: Severity = 'warning'
const rule: Rule = {
  id: 'no-terns',
  description: 'Finds terns.',
  details: 'They nest here.',
  severity,
  formats: ['toon'],
  options: { most: { description: 'How many.', accepts: 'count', required: false } },
  yieldsTo: ['syntax'],
  examples: { toon: { bad: 'a: Tern', good: 'a: Skua', options: {} } },
  check({ document, Kind: kinds, options, report }: RuleContext) {
    for (const cell of document.nodes(kinds.String)) {
      if (cell.text !== 'Tern' || cell.has(Flag.Quoted) || options.most === 0) continue
      const span: Span = { start: cell.start, end: cell.end }
      const edit: Edit = { ...span, text: document.format.spelling?.quoted(cell.source, cell.parent!) ?? '' }
      const fix: Fix = { title: 'Quote it', safe: true, edits: [edit] }
      report({ ...span, message: `In ${cell.column?.name}.`, fixes: () => [fix], faded: true } satisfies Finding)
    }
  },
}

const parsing: ParseOptions = { indentSize: 2, limits: { depth: 9 }, fileName: 'a.toon', readSibling: () => undefined }
const document: Document = parse('boats[2]{id,name}:\n  1,Tern', 'toon', { ...parsing, delimiter: ';', decimal: ',' })
const config: LintConfig = { rules: { 'no-terns': ['error', { most: 1 }] }, minimumSeverity: 'hint', maxDiagnostics: 9 }
const found: Diagnostic[] = lint(document, config, [rule])

const table: Node = document.root.value!.children(Kind.Member).next().value.value
const path: Path = document.nodeAt(0).path
const values: [PlainValue, PlainValue, Value] = [document.toValue(), table.toValue(), document.toExactValue()]
const numbers: number[] = [table.rowCount, table.index, table.columns.length, document.lines.position(3).character]
const spelt = [document.format.spelling?.key('a', table), document.format.spelling?.scalar(new ExactNumber('1'), table)]
const tidy: string = format(document, { indentSize: 2, insertFinalNewline: true } satisfies FormatOptions)
const tokens: number = await countTokens(document.text, 'cl100k_base')
const kept: unknown[] = [
  path,
  values,
  spelt,
  tidy,
  tokens,
  [...table.values()],
  found[0]?.fixes?.[0]?.edits,
  document.diagnostics,
]

const writing: ConvertOptions = { indentSize: 2, delimiter: ',', compact: true, version: '1.0', escapeFormulas: false }
try {
  const { text, losses, lossCount, notices }: Converted = convert(document, 'csv', {
    ...writing,
    onProgress: Math.round,
  })
  kept.push(text, lossCount, notices, ...losses.map((loss: Loss) => loss.path + loss.reason))
} catch (error) {
  const isExplained = error instanceof SourceHasErrors && error.diagnostics.length === 1
  console.log(...found.map(({ code }) => code), String(numbers[0]), String(isExplained))
}
