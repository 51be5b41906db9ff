import { lint, needsTokenCount } from '../../lint/engine/lint.js'
import { RULE_FAILURE } from '../../lint/engine/run-rule.js'
import { unknownRuleMessage } from '../../project/check-config.js'
import { mergeConfigs, type Config } from '../../project/config.js'
import { Schemas } from '../../schema/schemas.js'
import type { Diagnostic, Severity } from '../../syntax/diagnostic.js'
import { DEFAULT_LIMITS } from '../../syntax/limits.js'
import { formatCount } from '../../syntax/phrases.js'
import { contentStart } from '../../syntax/text.js'
import type { Call } from '../commands.js'
import { contentsOf, editedText, wholeFile, type Content } from '../contents.js'
import { Failure } from '../failure.js'
import {
  HOST,
  findInputs,
  forEachInput,
  hasBrokenConfig,
  isMarkdownInput,
  type Input,
  type InputFile,
  type MarkdownInput,
} from '../inputs.js'
import type { Output } from '../io.js'
import { githubReport } from '../reports/github.js'
import { jsonReport } from '../reports/json.js'
import type { Report } from '../reports/report.js'
import { sarifReport } from '../reports/sarif.js'
import { textReport } from '../reports/text.js'
import { ExitCode, type Session } from '../session.js'
import { readSource, rewriteSource, type Source } from '../source.js'
import { writeData } from '../terminal.js'
import { openTokenizer } from '../tokenizers.js'

type Flags = Call<'check'>['flags']

export async function run({ paths, flags }: Call<'check'>, session: Session): Promise<void> {
  if (flags['unsafe-fixes'] && !flags.fix) throw new Failure('--unsafe-fixes only works together with --fix.')
  const inputs = await findInputs(paths, flags, HOST, session)
  // The fixed text of standard input takes standard output, so the report gives way.
  const output = flags.fix && paths[0] === '-' ? session.io.stderr : session.io.stdout
  const report = reportFor(flags, output, session)
  const checker = new Checker(flags, disabledRules(flags, inputs), report, session)
  await forEachInput(inputs, session, (input) => checker.check(input))
  report.finish?.()
  if ((flags.format ?? 'text') === 'text' && (checker.files > 0 || session.exitCode !== ExitCode.Failure)) {
    session.tell(checker.summary())
  }
}

function reportFor({ format, fix }: Flags, output: Output, session: Session): Report {
  if (format === 'json') return jsonReport(output)
  if (format === 'github') return githubReport(output, session.io)
  if (format === 'sarif') return sarifReport(output, session)
  return textReport(output, session.io, !fix)
}

function disabledRules(flags: Flags, inputs: readonly InputFile[]): Config {
  const ids = (flags.disable ?? []).flatMap((list) => list.split(',')).map((id) => id.trim())
  const plugins = [...new Set(inputs.flatMap((input) => input.settings.plugins))]
  // With no files, or a plugin that failed, the ids that plugins define are not known.
  const knowsAllRules = inputs.length > 0 && !inputs.some(hasBrokenConfig)
  for (const id of knowsAllRules ? ids : []) {
    const fault = unknownRuleMessage(id, plugins)
    if (fault) throw new Failure(`--disable: ${fault}`)
  }
  return { rules: Object.fromEntries(ids.map((id) => [id, 'off'])) }
}

interface ReadFile {
  readonly text: string
  readonly contents: readonly Content[]
}

class Checker {
  files = 0
  private readonly found: Record<Severity, number> = { error: 0, warning: 0, hint: 0 }
  private readonly fixed = { fixes: 0, files: 0 }
  private readonly schemas = new Schemas(HOST)

  constructor(
    private readonly flags: Flags,
    private readonly overrides: Config,
    private readonly report: Report,
    private readonly session: Session,
  ) {}

  async check(input: Input | MarkdownInput): Promise<void> {
    const source = readSource(input, this.session.io)
    this.files++
    if (source.error) return this.record(input, source.text, [source.error])

    const { config: configured, plugins, schemaUri } = input.settings
    const maxDiagnostics = configured.maxDiagnostics ?? configured.limits?.diagnostics ?? DEFAULT_LIMITS.diagnostics
    const config = mergeConfigs({ ...configured, maxDiagnostics }, this.overrides)
    let file: ReadFile = { text: source.text, contents: await contentsOf(source) }
    if (this.flags.fix && !hasBrokenConfig(input)) file = (await this.fix(source, file.contents, config)) ?? file
    const found: (readonly Diagnostic[])[] = []
    for (const content of file.contents) {
      const { document } = content
      const others = await this.schemas.validate(document, input.uri, schemaUri)
      const tokenCount = needsTokenCount(config) ? await this.countTokens(input, document.text) : undefined
      found.push(content.place(lint(document, config, { plugins, tokenCount, others })))
    }
    this.record(input, file.text, found.flat())
  }

  summary(): string {
    if (this.files === 0) return 'No files to check.'
    const counts = Object.entries(this.found).filter(([, count]) => count > 0)
    const found = counts.map(([severity, count]) => formatCount(count, severity)).join(', ') || 'no problems'
    const { fixes, files } = this.fixed
    const fixed = fixes > 0 ? `Applied ${formatCount(fixes, 'fix', 'fixes')} to ${formatCount(files, 'file')}. ` : ''
    return `${fixed}Checked ${formatCount(this.files, 'file')}: ${found}.`
  }

  /** Gives the file as it is on disk afterwards, if that has changed. */
  private async fix(
    source: Source<Input | MarkdownInput>,
    contents: readonly Content[],
    config: Config,
  ): Promise<ReadFile | undefined> {
    const { fixAll } = await import('../../lint/fixes/fix-all.js')
    const { path, settings } = source.input
    const options = { unsafe: this.flags['unsafe-fixes'], plugins: settings.plugins }
    const results = contents.map(({ document }) => fixAll(document, config, options))
    const text = editedText(source.text, contents, results)
    if (path === undefined) writeData(this.session.io.stdout, text)
    if (text === source.text) return undefined
    try {
      if (path !== undefined) rewriteSource(source, text)
    } catch (error) {
      this.session.fail((error as Failure).message)
      return undefined
    }
    for (const { applied } of results) this.fixed.fixes += applied
    this.fixed.files++
    if (isMarkdownInput(source.input)) return { text, contents: await contentsOf({ ...source, text }) }
    return { text, contents: results.map(({ document }) => wholeFile(document)) }
  }

  /** Without its tokenizer, a file still gets the other rules. */
  private async countTokens({ settings }: InputFile, text: string): Promise<number | undefined> {
    try {
      return (await openTokenizer(settings.tokenizer, this.session.io.cwd)).count(text.slice(contentStart(text)))
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      this.session.fail(error.message)
      return undefined
    }
  }

  private record(input: InputFile, text: string, diagnostics: readonly Diagnostic[]): void {
    for (const { severity, code } of diagnostics) {
      this.found[severity]++
      if (severity === 'error' || (severity === 'warning' && this.flags.strict)) this.session.raise(ExitCode.Findings)
      // A rule that did not run must not pass for one that found nothing.
      if (code === RULE_FAILURE) this.session.raise(ExitCode.Failure)
    }
    this.report.add(input, text, diagnostics)
  }
}
