import { rmSync } from 'node:fs'
import { packageExtension } from './code-server.js'
import { temporaryFolder } from './files.js'

/** Builds and packages once, so that every test sees what a user would install. */
export default function setup(project) {
  const folder = temporaryFolder()
  project.provide('vsix', packageExtension(folder))
  return () => rmSync(folder, { recursive: true, force: true })
}
