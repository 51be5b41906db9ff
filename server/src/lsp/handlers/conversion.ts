/** The requests behind the client's commands and views. */
import { TARGETS, targetById } from '../../convert/targets.js'
import { formatById, formatOfFile } from '../../formats/registry.js'
import { formatSettings, settingsByFormat } from '../../project/config.js'
import type { Settings } from '../../project/projects.js'
import { toInput, type Input } from '../background/input.js'
import { describeTarget } from '../background/results.js'
import { onPithRequest } from './pith-requests.js'
import { splitAddress, type Source } from '../protocol.js'
import type { Feature, Session } from '../state/requests.js'

export const conversionHandlers: Feature = (session) => {
  const { connection, background } = session

  onPithRequest(connection, 'pith/targets', async () => TARGETS.map(describeTarget))
  onPithRequest(connection, 'pith/formatOf', async ({ uri }) => (await session.snapshot(uri))?.input.format ?? null)
  onPithRequest(connection, 'pith/convert', async ({ source, target }, token) => {
    const { input, project } = await resolve(session, source)
    const format = targetById(target)?.format
    const settings = format ? formatSettings(project.config, format) : {}
    return background.run('convert', [input, target, settings], () => token.isCancellationRequested)
  })
  onPithRequest(connection, 'pith/compare', async ({ source, targets }, token) => {
    const { input, project } = await resolve(session, source)
    return background.run(
      'compare',
      [input, project.tokenizer, settingsByFormat(project.config), targets],
      () => token.isCancellationRequested,
    )
  })
  return {}
}

async function resolve(session: Session, source: Source): Promise<{ input: Input; project: Settings }> {
  if (!('text' in source)) {
    const snapshot = await session.snapshot(source.uri)
    if (!snapshot)
      throw new Error(splitAddress(source.uri).blockNumber ? 'The block is gone.' : 'The document is not open.')
    return snapshot
  }
  const { uri = 'untitled:text', text } = source
  const presumed = formatById(source.format)
  if (!presumed) throw new Error(`There is no format "${source.format}".`)
  const format = formatOfFile(presumed, text)
  const project = await session.settings(uri)
  return { input: toInput(uri, text, format, project.parseOptions(format)), project }
}
