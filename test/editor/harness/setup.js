import { rmSync } from 'node:fs'
import { installCodeServer, installVscodeWeb } from '../../../scripts/editors/install.js'
import { packageExtension } from './code-server.js'
import { temporaryFolder } from './files.js'

/** Builds and packages once, so that every test sees what a user would install. */
export default function setup(project) {
  // A first installation takes minutes, which should not count against any test's limit.
  installCodeServer()
  installVscodeWeb()
  const folder = temporaryFolder()
  project.provide('vsix', packageExtension(folder))
  return () => rmSync(folder, { recursive: true, force: true })
}
