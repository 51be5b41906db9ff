/** Tells the Markdown files that need the server from those that do not, without asking it. */
import {
  commands,
  Disposable,
  EventEmitter,
  languages,
  Range,
  type TextDocument,
  type TextDocumentChangeEvent,
  window,
  workspace,
} from 'vscode'

export interface Manifest {
  activationEvents: string[]
  contributes: { languages: { id: string; extensions?: string[] }[] }
}

/** It also matches some fences that are no blocks, such as one shown inside another. The server decides. */
export function openingFence(tags: readonly string[]): RegExp {
  return new RegExp(`^[ \\t>*+\\-\\d.)]*(?:\`{3,}|~{3,})[ \\t]*\\{?\\.?(?:${tags.join('|')})(?![\\w.-])`, 'im')
}

export class MarkdownFiles implements Disposable {
  readonly selector: ({ language: string } | { language: string; pattern: string })[]
  private readonly fence: RegExp
  private readonly fenced = new WeakSet<TextDocument>()
  private readonly found = new EventEmitter<void>()
  /** A file with a fence in one of Pith's formats was opened, or has got its first. */
  readonly onDidFindFence = this.found.event
  private readonly subscriptions: Disposable

  constructor({ activationEvents, contributes }: Manifest) {
    const ids = contributes.languages.map(({ id }) => id)
    const suffixes = contributes.languages.flatMap(({ extensions = [] }) => extensions.map((dotted) => dotted.slice(1)))
    this.fence = openingFence([...ids, ...suffixes])
    this.selector = activationEvents
      .map((event) => /^onLanguage:(.*)/.exec(event)?.[1])
      .filter((language): language is string => language !== undefined && !ids.includes(language))
      // Without an extension for them, VS Code takes these files for plain text.
      .map((language) => (language === 'plaintext' ? { language, pattern: '**/*.{mdx,mdc}' } : { language }))
    const searchAll = (): void => workspace.textDocuments.forEach((document) => this.search(document))
    this.subscriptions = Disposable.from(
      this.found,
      workspace.onDidOpenTextDocument((document) => this.search(document)),
      workspace.onDidChangeTextDocument((event) => this.search(event.document, changedLines(event))),
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('pith.markdown') && searchAll()),
      window.onDidChangeActiveTextEditor(() => this.updateMenus()),
    )
    searchAll()
  }

  includes(document: TextDocument): boolean {
    const isEnabled = (): boolean => workspace.getConfiguration('pith', document.uri).get('markdown.enabled') === true
    return languages.match(this.selector, document) > 0 && isEnabled()
  }

  /** Whether it has had such a fence since it was opened. */
  hasFence(document: TextDocument): boolean {
    return this.fenced.has(document) && this.includes(document)
  }

  private search(document: TextDocument, within?: Range): void {
    if (this.fenced.has(document) || !this.includes(document) || !this.fence.test(document.getText(within))) return
    this.fenced.add(document)
    this.updateMenus()
    this.found.fire()
  }

  private updateMenus(): void {
    const document = window.activeTextEditor?.document
    void commands.executeCommand('setContext', 'pith.hasBlocks', document !== undefined && this.hasFence(document))
  }

  dispose(): void {
    this.subscriptions.dispose()
  }
}

function changedLines({ contentChanges }: TextDocumentChangeEvent): Range {
  let [first, last, added] = [Infinity, 0, 0]
  for (const { range, text } of contentChanges) {
    first = Math.min(first, range.start.line)
    last = Math.max(last, range.start.line)
    added += text.split('\n').length - 1
  }
  return new Range(Math.min(first, last), 0, last + added + 1, 0)
}
