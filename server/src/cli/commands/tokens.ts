import { resolve } from 'node:path'
import { URI } from 'vscode-uri'
import { describeCost } from '../../features/code-lens.js'
import { isError } from '../../syntax/diagnostic.js'
import { formatCount, formatNumber } from '../../syntax/phrases.js'
import { contentStart } from '../../syntax/text.js'
import { compare, type Comparison } from '../../tokens/compare.js'
import { documentCost } from '../../tokens/costs.js'
import { BUNDLED_TOKENIZERS } from '../../tokens/tokenizer.js'
import type { Call } from '../commands.js'
import { findInput } from '../inputs.js'
import { documentAt, parsePath } from '../json-path.js'
import { reportErrors } from '../reports/text.js'
import type { Session } from '../session.js'
import { parseSource, readWithFlags } from '../source.js'
import { printable, writeJson } from '../terminal.js'
import { openTokenizer, tokenizerLabel } from '../tokenizers.js'

export async function run({ paths, flags }: Call<'tokens'>, session: Session): Promise<void> {
  const { io } = session
  const path = flags.path === undefined ? undefined : await parsePath(flags.path, session)
  if (flags.path !== undefined && !path) return
  const input = await findInput(paths, flags.from, session)
  if (!input) return
  const location = flags.tokenizer ? locateTokenizer(flags.tokenizer, io.cwd) : input.settings.tokenizer
  const tokenizer = await openTokenizer(location, io.cwd)
  const read = readWithFlags(input, flags, io)
  if (read.source.error) return reportErrors(read.source, [read.source.error], session)

  // A byte-order mark belongs to the file, not to the text that a model is given.
  const source = { ...read.source, text: read.source.text.slice(contentStart(read.source.text)) }
  const whole = parseSource(source, read.options)
  const errors = whole.diagnostics.filter(isError)
  if (errors.length > 0) reportErrors(source, errors, session)
  if (errors.length > 0 && path) return
  const document = path ? documentAt(whole, path, input.name, session) : whole
  const { tokens, baseline } = documentCost(document, tokenizer, 'compact-json')
  const comparison = flags.compare && errors.length === 0 ? compare(document, tokenizer) : undefined
  const label = tokenizerLabel(location, io.cwd)
  if (flags.format === 'json') {
    return writeJson(io.stdout, {
      file: input.name,
      tokenizer: label,
      tokens,
      bytes: Buffer.byteLength(document.text),
      baseline: baseline === undefined ? undefined : { id: 'compact-json', tokens: baseline },
      comparison: comparison?.rows.map(({ target, ...row }) => {
        return { id: target.id, label: target.label, format: target.format.id, ...row }
      }),
    })
  }
  io.stdout.write(`${describeCost({ tokens, baseline }, 'compact-json')} (${printable(label)})\n`)
  if (comparison) io.stdout.write(`\n${comparisonTable(comparison)}`)
}

function locateTokenizer(name: string, cwd: string): string {
  return BUNDLED_TOKENIZERS.includes(name) ? name : URI.file(resolve(cwd, name)).toString()
}

const BAR_WIDTH = 20

function comparisonTable({ source, rows }: Comparison): string {
  const most = Math.max(source.tokens, ...rows.map((row) => row.tokens), 1)
  const asWritten = { ...source, target: { id: '', label: 'As written' }, lossCount: 0 }
  const cells = [asWritten, ...rows]
    .sort((a, b) => a.tokens - b.tokens)
    .map(({ target, tokens, bytes, lossCount }) => [
      target.label,
      target.id,
      formatNumber(tokens),
      formatNumber(bytes),
      '█'.repeat(Math.ceil((tokens / most) * BAR_WIDTH)),
      lossCount > 0 ? `lossy: ${formatCount(lossCount, 'loss', 'losses')}` : '',
    ])
  const table = [['Format', '--to', 'Tokens', 'Bytes', '', ''], ...cells]
  const widths = table[0]!.map((_, column) => Math.max(...table.map((row) => row[column]!.length)))
  const pad = (cell: string, column: number): string =>
    column === 2 || column === 3 ? cell.padStart(widths[column]!) : cell.padEnd(widths[column]!)
  return table.map((row) => `${row.map(pad).join('  ').trimEnd()}\n`).join('')
}
