// VS Code in a browser has no disk, so this copies the served folder into its in-memory file system.
const { commands, Uri, window, workspace } = require('vscode')

exports.activate = async (context) => {
  const served = (path) => fetch(Uri.joinPath(context.extensionUri, '..', path).toString())
  const { files, open } = await (await served('workspace.json')).json()
  const folder = workspace.workspaceFolders[0].uri
  for (const file of files) {
    const bytes = await (await served(`workspace/${file}`)).arrayBuffer()
    await workspace.fs.writeFile(Uri.joinPath(folder, file), new Uint8Array(bytes))
  }
  await commands.executeCommand('workbench.files.action.refreshFilesExplorer')
  if (open) await window.showTextDocument(Uri.joinPath(folder, open), { preview: false })
}
