import { URI } from 'vscode-uri'
import type { Host } from '../project/host.js'
import { Projects, type Settings } from '../project/projects.js'

/** Reads a file's settings anew, for a program that runs long and watches no files. It throws a mistake in them. */
export async function currentSettings(path: string, host: Host): Promise<Settings> {
  const settings = await new Projects(host).settingsFor(URI.file(path).toString())
  const [problem] = settings.problems
  if (problem) throw new Error(`${URI.parse(problem.uri).fsPath}:${problem.range.start.line + 1}: ${problem.message}`)
  return settings
}
