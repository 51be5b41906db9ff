import { commands, type ExtensionContext, Uri, ViewColumn, window, workspace } from 'vscode'

export async function openWalkthrough({ extension }: ExtensionContext): Promise<void> {
  await commands.executeCommand('workbench.action.openWalkthrough', `${extension.id}#start`)
}

/** An untitled copy, so that it can be edited and thrown away. */
export async function openTour({ extensionUri }: ExtensionContext): Promise<void> {
  const content = new TextDecoder().decode(
    await workspace.fs.readFile(Uri.joinPath(extensionUri, 'assets', 'tour.toon')),
  )
  const document = await workspace.openTextDocument({ language: 'toon', content })
  // The walkthrough stays in view.
  const isInWalkthrough = window.tabGroups.activeTabGroup.activeTab !== undefined && !window.activeTextEditor
  await window.showTextDocument(document, isInWalkthrough ? ViewColumn.Beside : ViewColumn.Active)
}
