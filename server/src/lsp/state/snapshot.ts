import type { CancellationToken } from 'vscode-languageserver'
import type { Document } from '../../document/document.js'
import { parseDocument } from '../../document/parse-document.js'
import type { ChunkedText } from '../../document/parts/chunked-text.js'
import { textWithout, type LineSpan } from '../../document/parts/cut-map.js'
import { CUT_SIZE } from '../../document/parts/cuts.js'
import { blockOptions, type Block } from '../../document/parts/markdown.js'
import { parsePart } from '../../document/parts/part.js'
import type { Format, ParseOptions } from '../../formats/format.js'
import type { Settings } from '../../project/projects.js'
import type { Range } from '../../syntax/lines.js'
import { staleError, type Background } from '../background/background.js'
import { toInput, type Input } from '../background/input.js'
import { runQuery, type QueryArguments, type QueryName, type QueryResult } from '../background/queries.js'
import type { EditorSettings } from '../protocol.js'
import type { Version } from './version.js'
import type { DocumentSettings } from './workspace.js'

/** When a file counts as large, and how it is then read. Tests make these tiny. */
export interface LargeFiles {
  /** In characters. Up to here, a full pass takes a few milliseconds. */
  readonly from: number
  /** The milliseconds without an edit after which the full pass starts. */
  readonly pause: number
  readonly cutSize: number
}

export const LARGE_FILES: LargeFiles = { from: 200_000, pause: 250, cutSize: CUT_SIZE }

/** What all the snapshots of one version of a file share. */
export interface Origin extends DocumentSettings {
  readonly uri: string
  readonly version: Version
  readonly largeFiles: LargeFiles
  /** The thread that reads large files in full. */
  readonly reader: Background
  isStale(): boolean
}

const parsed = new WeakMap<Snapshot['content'], Document>()

/** One version of an open document, with the settings that apply to it. The document is a file, or a block in one. */
export class Snapshot {
  readonly uri: string
  readonly version: number
  readonly project: Settings
  readonly editor: EditorSettings
  /** For a background job. */
  readonly input: Input
  readonly size: number
  /** It is parsed in full only on the reader's thread. */
  readonly isLarge: boolean
  private readonly parts = new Map<string, Document | undefined>()

  constructor(
    readonly origin: Origin,
    readonly format: Format,
    private readonly text: ChunkedText | string,
    private readonly options: ParseOptions,
    readonly block?: Block,
  ) {
    ;({ uri: this.uri, project: this.project, editor: this.editor } = origin)
    this.version = origin.version.number
    this.input = toInput(origin.uri, text, format, options)
    this.size = text.length
    this.isLarge = text.length > origin.largeFiles.from
  }

  static ofBlock(origin: Origin, block: Block): Snapshot {
    const options = blockOptions(block, origin.project.parseOptions(block.format))
    return new Snapshot(origin, block.format, block.text, options, block)
  }

  /** What to keep results by. A block has the same one in each version that leaves it as and where it is. */
  get content(): object {
    return this.block ?? this
  }

  /** The document has since changed or been closed, or its settings have changed. */
  isStale(): boolean {
    return this.origin.isStale()
  }

  /** A file's one document is everywhere in it, and a block only on its own lines. */
  touches(range: Range | undefined): boolean {
    const { runs, margins = [] } = this.options.placement ?? {}
    if (!runs) return true
    const first = runs[0]!.outerLine
    return range !== undefined && range.end.line >= first && range.start.line < first + margins.length
  }

  /** Asks the whole document. For a large one it rejects with ContentModified once the answer is of no more use. */
  async ask<Name extends QueryName>(
    name: Name,
    parameters: QueryArguments<Name>,
    token?: CancellationToken,
  ): Promise<QueryResult<Name>> {
    const { plugins, pluginUris } = this.project
    if (!this.isLarge) {
      const document = parsed.get(this.content) ?? parseDocument(this.text.toString(), this.format, this.options)
      parsed.set(this.content, document)
      return runQuery({ document, plugins }, name, parameters)
    }
    const isStale = (): boolean => token?.isCancellationRequested === true || this.isStale()
    return (await this.origin.reader.run(
      'query',
      [this.input, pluginUris, name, parameters],
      isStale,
    )) as QueryResult<Name>
  }

  /** Waits for a pause in the typing, before work that goes through all of a large document. */
  async pause(): Promise<void> {
    const { version, largeFiles } = this.origin
    const wait = this.isLarge && version.changes ? version.createdAt + largeFiles.pause - performance.now() : 0
    if (wait <= 0) return
    await new Promise((resolve) => setTimeout(resolve, wait))
    if (this.isStale()) throw staleError()
  }

  /** The part with all that was edited since the last full pass, and `lines`. Undefined if only the whole will do. */
  part(lines?: LineSpan): Document | undefined {
    const cuts = this.origin.version.lastPass?.cuts
    if (!this.isLarge || typeof this.text === 'string' || !cuts?.edited.length) return undefined
    const gaps = cuts.gapsAround(lines && [lines])
    const key = gaps.map(({ start, end }) => `${start}-${end}`).join()
    if (!this.parts.has(key)) {
      const text = gaps.length > 0 ? textWithout(this.text, gaps) : undefined
      this.parts.set(key, text && parsePart(text, this.format, this.options))
    }
    return this.parts.get(key)
  }
}
