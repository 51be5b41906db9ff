/** Check Workspace: the problems of closed files. An open file has its own, which follow the typing. */
import {
  type CancellationToken,
  CancellationTokenSource,
  commands,
  type Diagnostic,
  DiagnosticSeverity,
  Disposable,
  languages,
  type Progress,
  ProgressLocation,
  TabInputText,
  TabInputTextDiff,
  Uri,
  window,
  workspace,
} from 'vscode'
import { countOf, formatNumber } from './messages.js'
import { showFailure, showNotice } from './notifications.js'
import type { Server } from './server.js'
import { isInUncheckedFolder, listFiles } from './workspace-files.js'

/** Lets a checkout or a build finish first. */
const PAUSE = 500

type Reporter = Progress<{ message?: string; increment?: number }>

export class WorkspaceCheck implements Disposable {
  private readonly collection = languages.createDiagnosticCollection('pith-workspace')
  /** By URI. A version that is undefined is out of date. */
  private readonly results = new Map<string, { version: string | undefined; diagnostics: Diagnostic[] }>()
  private readonly shown = new Map<string, Diagnostic[]>()
  private wasContinuous = false
  private isAsked = false
  private watcher: Disposable | undefined
  private timer: ReturnType<typeof setTimeout> | undefined
  private running: CancellationTokenSource | undefined
  private queue: Promise<unknown> = Promise.resolve()
  private readonly subscriptions: Disposable

  /** `extensions` are those of Pith's languages. */
  constructor(
    private readonly server: Server,
    private readonly extensions: readonly string[],
  ) {
    this.subscriptions = Disposable.from(
      this.collection,
      server.onDidReconfigure(() => this.didReconfigure()),
      // A server that has not started is told of no settings.
      workspace.onDidChangeConfiguration(() => this.isContinuous !== this.wasContinuous && this.didReconfigure()),
      workspace.onDidChangeWorkspaceFolders(() => this.didReconfigure()),
      window.tabGroups.onDidChangeTabs(({ opened, closed }) => opened.length + closed.length > 0 && this.publish()),
      workspace.onDidOpenTextDocument(() => this.publish()),
    )
    this.didReconfigure()
  }

  private get isContinuous(): boolean {
    return workspace.getConfiguration('pith').get('checkWorkspace.continuously') === true
  }

  /** The command. Afterwards, the files that had problems are checked again when they change. */
  async run(): Promise<void> {
    if (!workspace.workspaceFolders?.length) throw new Error('Open a folder first.')
    this.running?.cancel()
    this.isAsked = true
    this.outdate()
    this.watch()
    const options = {
      location: ProgressLocation.Notification,
      title: 'Pith: Checking the workspace',
      cancellable: true,
    }
    const summary = await window
      .withProgress(options, (progress, token) => this.inTurn(() => this.check(() => true, progress, token)))
      .then(({ checked, total }) => this.summarise(checked, total))
    showNotice(summary)
    if (this.problemCounts().length > 0) await commands.executeCommand('workbench.actions.view.problems')
  }

  private summarise(checked: number, total: number): string {
    const counts = this.problemCounts()
    const problems = counts.reduce((sum, count) => sum + count, 0)
    const found =
      problems === 0 ? 'no problems' : `${countOf(problems, 'problem')} in ${countOf(counts.length, 'file')}`
    const files = countOf(total, 'file')
    return checked < total
      ? `Pith stopped after ${formatNumber(checked)} of ${files}, and found ${found}.`
      : `Pith checked ${files}, and found ${found}.`
  }

  /** For each file that has any. Problems lists no hints. */
  private problemCounts(): number[] {
    const isListed = ({ severity }: Diagnostic): boolean => severity !== DiagnosticSeverity.Hint
    return [...this.results.values()].map(({ diagnostics }) => diagnostics.filter(isListed).length).filter(Boolean)
  }

  private didReconfigure(): void {
    const { isContinuous } = this
    if (this.wasContinuous && !isContinuous) {
      this.running?.cancel()
      this.isAsked = false
      this.results.clear()
      this.publish()
    }
    this.wasContinuous = isContinuous
    this.outdate()
    this.watch()
    this.updateSoon()
  }

  private outdate(): void {
    for (const result of this.results.values()) result.version = undefined
  }

  private watch(): void {
    if (!this.isAsked && !this.isContinuous) this.watcher = void this.watcher?.dispose()
    else if (!this.watcher) {
      // A folder that is moved or deleted has no extension to go by.
      const watcher = workspace.createFileSystemWatcher('**/*')
      const update = (uri: Uri): unknown => isInUncheckedFolder(uri) || this.updateSoon()
      watcher.onDidCreate(update)
      watcher.onDidDelete(update)
      watcher.onDidChange(
        (uri) => (this.results.has(uri.toString()) || uri.path.endsWith('/.gitignore')) && this.updateSoon(),
      )
      this.watcher = watcher
    }
  }

  private updateSoon(): void {
    clearTimeout(this.timer)
    if (this.watcher) this.timer = setTimeout(() => void this.update().catch(showFailure), PAUSE)
  }

  private async update(): Promise<void> {
    const { isContinuous } = this
    const isWanted = (uri: string): boolean => isContinuous || Boolean(this.results.get(uri)?.diagnostics.length)
    this.running?.cancel()
    const { token } = (this.running = new CancellationTokenSource())
    const options = { location: ProgressLocation.Window, title: 'Pith: Checking' }
    await this.inTurn(() => window.withProgress(options, (progress) => this.check(isWanted, progress, token)))
  }

  private inTurn<Result>(work: () => Thenable<Result>): Promise<Result> {
    const result = this.queue.then(work)
    this.queue = result.catch(() => {})
    return result
  }

  /** Checks the wanted files that have changed since they were last checked. */
  private async check(
    isWanted: (uri: string) => boolean,
    progress: Reporter,
    token: CancellationToken,
  ): Promise<{ checked: number; total: number }> {
    const files = await listFiles(this.server, this.extensions, token)
    if (token.isCancellationRequested) return { checked: 0, total: files.length }
    const present = new Set(files.map(({ uri }) => uri))
    for (const uri of this.results.keys()) if (!present.has(uri)) this.results.delete(uri)
    this.publish()
    const due = files.filter(({ uri, version }) => isWanted(uri) && this.results.get(uri)?.version !== version)
    let checked = files.length - due.length
    for (const { uri, version } of due) {
      if (token.isCancellationRequested) break
      progress.report({
        message: `${formatNumber(checked + 1)} of ${formatNumber(files.length)}`,
        increment: 100 / due.length,
      })
      // If the settings change meanwhile, this result is marked as out of date like any other.
      const result = { version: version as string | undefined, diagnostics: this.results.get(uri)?.diagnostics ?? [] }
      this.results.set(uri, result)
      try {
        result.diagnostics = await this.server.checkFile(uri, token)
      } catch (error) {
        result.version = undefined
        if (token.isCancellationRequested) break
        throw error
      }
      if (result.diagnostics.length > 0 || this.shown.has(uri)) this.publish([uri])
      checked++
    }
    return { checked, total: files.length }
  }

  private publish(uris: Iterable<string> = new Set([...this.results.keys(), ...this.shown.keys()])): void {
    const open = this.openUris()
    for (const uri of uris) {
      const found = open.has(uri) ? undefined : this.results.get(uri)?.diagnostics
      const diagnostics = found?.length ? found : undefined
      if (diagnostics === this.shown.get(uri)) continue
      if (diagnostics) this.shown.set(uri, diagnostics)
      else this.shown.delete(uri)
      this.collection.set(Uri.parse(uri), diagnostics)
    }
  }

  /** A tab that was restored has no document until it is shown, and a document may outlive its tab. */
  private openUris(): Set<string> {
    const inputs = window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ input }) => input))
    const inTabs = new Set(
      inputs.map((input) =>
        String(input instanceof TabInputText ? input.uri : input instanceof TabInputTextDiff && input.modified),
      ),
    )
    const served = workspace.textDocuments.filter((document) => this.server.serves(document))
    return new Set(served.map(({ uri }) => uri.toString()).filter((uri) => inTabs.has(uri)))
  }

  dispose(): void {
    clearTimeout(this.timer)
    this.running?.cancel()
    this.watcher?.dispose()
    this.subscriptions.dispose()
  }
}
