import {
  type BaseLanguageClient,
  CompletionRequest,
  DocumentFormattingRequest,
  DocumentLinkRequest,
  DocumentRangeFormattingRequest,
  type DocumentSelector,
  DocumentSymbolRequest,
  FoldingRangeRequest,
  SelectionRangeRequest,
} from 'vscode-languageclient'

/**
 * Markdown has its own providers of these. A second one, even if it never answers, makes VS Code ask which formatter
 * to use, group the outline by provider, and stop folding by indentation.
 */
export function leaveToMarkdown(client: BaseLanguageClient, dataFiles: DocumentSelector): void {
  const features = [
    client.getFeature(DocumentFormattingRequest.method),
    client.getFeature(DocumentRangeFormattingRequest.method),
    client.getFeature(DocumentSymbolRequest.method),
    client.getFeature(FoldingRangeRequest.method),
    client.getFeature(SelectionRangeRequest.method),
    client.getFeature(DocumentLinkRequest.method),
  ]
  for (const feature of features) {
    const initialize = feature.initialize.bind(feature)
    feature.initialize = (capabilities) => initialize(capabilities, dataFiles)
  }
}

/**
 * Pith's languages preselect no suggestion, so that Enter starts a new line. Markdown's settings are not Pith's to
 * change, so no character opens the list there. An empty answer would not do: VS Code then offers the file's words.
 */
export function suggestOnRequestIn(
  client: BaseLanguageClient,
  markdown: DocumentSelector,
  dataFiles: DocumentSelector,
): void {
  const feature = client.getFeature(CompletionRequest.method)
  const initialize = feature.initialize.bind(feature)
  feature.initialize = (capabilities) => {
    initialize(capabilities, dataFiles)
    initialize({ completionProvider: { ...capabilities.completionProvider, triggerCharacters: [] } }, markdown)
  }
}
