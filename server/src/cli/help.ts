import { TARGETS } from '../convert/targets.js'
import { FORMATS } from '../formats/registry.js'
import { HELP_FLAG, valueName } from './arguments.js'
import type { Command } from './commands.js'

export function generalHelp(commands: Record<string, Command>): string {
  const rows = Object.entries(commands).map(([name, command]) => [`${name} ${command.operands}`, command.summary])
  const ids = (conversionOnly: boolean): string[] =>
    FORMATS.filter((format) => Boolean(format.conversionOnly) === conversionOnly).map((format) => format.id)
  return `Pith checks, formats, converts and counts compact data formats.

Usage: pith COMMAND [flags]

${columns(rows)}

Formats: ${ids(false).join(' ')}
For convert and tokens also: ${ids(true).join(' ')}
For convert also: parquet

Exit codes: 0 fine; 1 errors in the input, unformatted files or a refused conversion; 2 a wrong call or a failure.
"pith COMMAND --help" lists a command's flags, and "pith --version" prints the version.
`
}

export function commandHelp(name: string, command: Command): string {
  const rows = Object.entries({ ...command.flags, help: HELP_FLAG }).map(([key, flag]) => [
    `${flag.short ? `-${flag.short},` : '   '} --${key} ${valueName(flag) ?? ''}`,
    flag.help,
  ])
  const usage = ['pith', name, command.operands, '[flags]'].filter(Boolean).join(' ')
  const ids = [...TARGETS.map((target) => target.id), ...(name === 'convert' ? ['parquet'] : [])]
  const takesFormats = command.flags.to && !command.flags.to.choices
  const targets = takesFormats ? `\n--to takes: ${ids.join(' ')}\n` : ''
  return `${command.summary}\n\nUsage: ${usage}\n\n${columns(rows)}\n${targets}`
}

function columns(rows: string[][]): string {
  const width = Math.max(...rows.map(([left]) => left!.length))
  return rows.map(([left, right]) => `  ${left!.padEnd(width)}  ${right}`).join('\n')
}
