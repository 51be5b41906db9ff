import type { SymbolInformation } from 'vscode-languageserver'
import { convert } from '../../convert/convert.js'
import { targetById } from '../../convert/targets.js'
import { codeLenses, type Lens } from '../../features/code-lens.js'
import type { Shrunk } from '../../features/shrink/shrink.js'
import { tableView } from '../../features/tables/table-view.js'
import type { Document } from '../../document/document.js'
import { parseDocument } from '../../document/parse-document.js'
import { formatById } from '../../formats/registry.js'
import type { Rule } from '../../lint/rule.js'
import type { FormatSettings } from '../../project/config.js'
import type { Host } from '../../project/host.js'
import { loadPlugin } from '../../project/plugins.js'
import { siblingReader } from '../../project/siblings.js'
import type { SchemaSet } from '../../schema/schema-set.js'
import type { Diagnostic } from '../../syntax/diagnostic.js'
import type { TextEdit } from '../../syntax/lines.js'
import { contentStart } from '../../syntax/text.js'
import { compare, type SettingsByFormat } from '../../tokens/compare.js'
import { columnCost, type Baseline, type ColumnCost } from '../../tokens/costs.js'
import { forgetCounts, loadTokenizer, type Tokenizer } from '../../tokens/tokenizer.js'
import type { Comparison, Converted, Refusal, TableView, WorkspaceFiles } from '../protocol.js'
import type { DataJobName } from './data-jobs.js'
import { InputReceiver, type Input } from './input.js'
import { runQuery, type QueryArguments, type QueryName } from './queries.js'
import { describeTarget, unlessRefused } from './results.js'
import { SymbolIndex } from './symbol-index.js'
import { listWorkspaceFiles } from './workspace-files.js'

export interface ShrinkOffer extends Pick<Shrunk, 'before' | 'after' | 'refusal'> {
  readonly edits: TextEdit[]
}

/** The work that takes too long to do between keystrokes. Arguments and results are plain data. */
export class Jobs {
  readonly inputs = new InputReceiver()
  /** One keystroke brings several jobs for the same text. */
  private last: { key: string; document: Document } | undefined
  private readonly symbolIndex = new SymbolIndex()

  constructor(private readonly host: Host) {}

  async query(input: Input, pluginUris: readonly string[], name: QueryName, parameters: unknown[]): Promise<unknown> {
    const plugins: Rule[] = []
    // The server has loaded these too, and it tells of any that fail.
    for (const uri of pluginUris) plugins.push(...(await loadPlugin(this.host, uri, plugins).catch(() => [])))
    return runQuery({ document: this.parse(input), plugins }, name, parameters as QueryArguments<QueryName>)
  }

  async count({ text }: Pick<Input, 'text'>, tokenizer: string): Promise<number> {
    return (await this.tokenizer(tokenizer)).count(withoutByteOrderMark(text))
  }

  async lenses(input: Input, tokenizer: string, baseline: Baseline): Promise<Lens[]> {
    return codeLenses(this.parseContent(input), await this.tokenizer(tokenizer), baseline)
  }

  async columnCost(input: Input, tableId: number, column: number, tokenizer: string): Promise<ColumnCost> {
    const document = this.parse(input)
    return columnCost(document, document.node(tableId), column, await this.tokenizer(tokenizer))
  }

  async shrink(input: Input, tokenizer: string): Promise<ShrinkOffer> {
    const { shrink } = await import('../../features/shrink/shrink.js')
    const document = this.parse(input)
    const { edits, before, after, refusal } = shrink(document, await this.tokenizer(tokenizer))
    return { edits: document.lines.textEdits(edits), before, after, refusal }
  }

  async validate(input: Input, schemas: SchemaSet): Promise<Diagnostic[]> {
    const { findViolations } = await import('../../schema/violations.js')
    return findViolations(this.parse(input), schemas)
  }

  table(input: Input, title: string): TableView | null {
    return tableView(this.parse(input), title) ?? null
  }

  async data(input: Input, name: DataJobName, parameters: unknown[]): Promise<unknown> {
    const { DATA_JOBS } = await import('./data-jobs.js')
    const job = DATA_JOBS[name] as (document: Document, ...rest: unknown[]) => unknown
    return job(this.parse(input), ...parameters)
  }

  /** `settings` are those configured for the target's format. */
  convert(input: Input, targetId: string, settings: FormatSettings): Converted | Refusal {
    const target = targetById(targetId)
    if (!target) throw new Error(`There is no target "${targetId}".`)
    return unlessRefused(this.parse(input), (document) =>
      convert(document, target.format, { ...settings, ...target.options }),
    )
  }

  async compare(
    input: Input,
    tokenizerName: string,
    settings: SettingsByFormat,
    targetIds?: string[],
  ): Promise<Comparison | Refusal> {
    const tokenizer = await this.tokenizer(tokenizerName)
    return unlessRefused(this.parseContent(input), (document) => {
      const { source, rows } = compare(
        document,
        tokenizer,
        settings,
        targetIds?.flatMap((id) => targetById(id) ?? []),
      )
      return {
        tokenizer: tokenizerLabel(tokenizerName),
        source,
        rows: rows.map(({ target, losses, ...size }) => ({
          ...describeTarget(target),
          ...size,
          losses: losses.slice(0, 10),
          isCompressed: target.format.isCompressed,
        })),
      }
    })
  }

  /** The names declared in the files below `folders` that are not open. */
  symbols(
    folders: readonly string[],
    openUris: readonly string[],
    query: string,
    most: number,
  ): Promise<SymbolInformation[]> {
    return this.symbolIndex.search(this.host, folders, openUris, query, most)
  }

  workspaceFiles(folders: readonly string[]): Promise<WorkspaceFiles> {
    return listWorkspaceFiles(this.host, folders)
  }

  /** Lets go of the last document and its counts. */
  forget(): void {
    this.last = undefined
    this.inputs.forget()
    forgetCounts()
  }

  private tokenizer(name: string): Promise<Tokenizer> {
    return loadTokenizer(name, (uri) => this.host.readText(uri))
  }

  private parse({ uri, text, format, options }: Input): Document {
    const key = JSON.stringify([uri, format, options])
    if (this.last?.key === key && this.last.document.text === text) return this.last.document
    // The old tree need not be alive while the new one is built.
    this.last = undefined
    const read = siblingReader(this.host, uri)
    let usesSiblings = false
    const readSibling = read && ((name: string): string | undefined => ((usesSiblings = true), read(name)))
    const complete = { ...options, readSibling }
    const document = parseDocument(text, formatById(format)!, complete)
    // Another file may change while this text stays the same.
    this.last = usesSiblings ? undefined : { key, document }
    return document
  }

  private parseContent(input: Input): Document {
    return this.parse({ ...input, text: withoutByteOrderMark(input.text) })
  }
}

/** The mark belongs to the file, not to the text that a model is given. */
function withoutByteOrderMark(text: string): string {
  return text.slice(contentStart(text))
}

/** A bundled tokenizer's name, or the last folder and file name of one on disk. */
export function tokenizerLabel(tokenizer: string): string {
  return decodeURIComponent(tokenizer.split('/').slice(-2).join('/'))
}
