/** The tools that work on a document's data. */
import { warningNotices } from '../cli/commands/convert.js'
import { convert as convertDocument, type Converted } from '../convert/convert.js'
import { targetById, type Target } from '../convert/targets.js'
import type { Document } from '../document/document.js'
import { formatSettings, settingsByFormat } from '../project/config.js'
import { compilePath } from '../query/json-path.js'
import { findMatches, type Selection } from '../query/matches.js'
import { ownTarget } from '../query/query.js'
import { writeMatches } from '../query/write-matches.js'
import { formatCount, formatNumber } from '../syntax/phrases.js'
import { contentStart } from '../syntax/text.js'
import { compare } from '../tokens/compare.js'
import { countOnce } from '../tokens/tokenizer.js'
import { capped, type Reply } from './replies.js'
import type { Subject } from './subject.js'

interface ConvertArguments {
  readonly to: string
  readonly lossy?: boolean
  readonly wrap?: string
  readonly decimal?: '.' | ','
  readonly header?: boolean
  readonly textColumns?: string[]
}

export async function convert(subject: Subject, options: ConvertArguments): Promise<Reply> {
  const { to, lossy, wrap, decimal, header, textColumns } = options
  const document = subject.document({ decimal, header, text: textColumns })
  const target = configured(targetById(to)!, subject)
  const converted = convertDocument(document, target.format, { ...target.options, wrap })
  return replyWith({ ...converted, target }, lossy, document, subject)
}

export async function query(
  subject: Subject,
  { path, to, lossy, select, sort, limit }: Selection & { path: string; to?: string; lossy?: boolean },
): Promise<Reply> {
  const compiled = await compilePath(path)
  const document = subject.document()
  const matches = findMatches(document, compiled, { select, sort, limit })
  const target = configured(to === undefined ? ownTarget(document) : targetById(to)!, subject)
  const { text, notes = [] } = replyWith(writeMatches(matches, target, to !== undefined), lossy, document, subject)
  const shown = matches.found.length < matches.total ? `The first ${formatNumber(matches.found.length)} of ` : ''
  return { text, notes: [`${shown}${formatCount(matches.total, 'match', 'matches')}.`, ...notes] }
}

export async function countTokens(
  subject: Subject,
  options: { tokenizer?: string; compare?: boolean },
): Promise<Reply> {
  const tokenizer = await subject.tokenizer(options.tokenizer)
  const tokens = countOnce(tokenizer, subject.text.slice(contentStart(subject.text)))
  const count = `${tokens} ${tokens === 1 ? 'token' : 'tokens'} (${tokenizer.name})`
  if (!options.compare) return { text: count }
  const { rows } = compare(subject.document(), tokenizer, settingsByFormat(subject.input.settings.config))
  const lines = rows.map(({ target, tokens, lossCount }) => `${target.id}: ${tokens}${lossCount > 0 ? ' (lossy)' : ''}`)
  return { text: [`${count}. The same data as:`, ...lines].join('\n') }
}

function configured(target: Target, { input }: Subject): Target {
  return { ...target, options: { ...formatSettings(input.settings.config, target.format), ...target.options } }
}

/** It throws the losses, unless they are accepted. */
function replyWith(
  { text, target, losses, lossCount, notices }: Converted & { target: Target },
  lossy: boolean | undefined,
  document: Document,
  { input }: Subject,
): Reply {
  const lines = losses.map(({ path, reason }) => `Loss at ${path || 'the root'}: ${inToolWords(reason)}`)
  const listed = capped(lines, 'losses', lossCount)
  if (lossCount > 0 && !lossy)
    throw new Error([`${target.label} cannot hold all of the data. Set "lossy" to accept that.`, ...listed].join('\n'))
  const notes = [...warningNotices(document, input), ...notices].map(inToolWords)
  return { text, notes: [...listed, ...capped(notes, 'notes')] }
}

const ARGUMENTS_BY_FLAG: Readonly<Record<string, string>> = {
  '--wrap': '"wrap"',
  '--decimal': '"decimal"',
  '--no-header': '"header": false',
  '--text': '"textColumns"',
  '"pith check"': 'The tool "check"',
}

/** Notices name the flag that settles a doubt. */
function inToolWords(message: string): string {
  return message.replace(/--[a-z-]+|"pith check"/g, (flag) => ARGUMENTS_BY_FLAG[flag] ?? flag)
}
