/** A VS Code that opens straight on the files and talks to nobody. Editing is as it comes on the desktop. */
export const quietSettings = {
  // The desktop's default. In a browser it is `afterDelay`.
  'files.autoSave': 'off',
  'window.autoDetectColorScheme': true,
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.enableExperiments': false,
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'chat.disableAIFeatures': true,
}
