import { parseArgs } from 'node:util'
import type { Command, Flag } from './commands.js'
import { Failure } from './failure.js'

export const HELP_FLAG: Flag = { short: 'h', help: 'Show this help' }

export interface Arguments {
  readonly paths: string[]
  readonly flags: Record<string, string | string[] | true>
}

/** The checks are ours, because Node's messages run to several lines and do not name the right values. */
export function parseArguments(name: string, command: Command, args: string[]): Arguments {
  const known = new Map(Object.entries({ ...command.flags, help: HELP_FLAG }))
  const options = [...known].map(([key, flag]) => {
    return [key, { type: valueName(flag) ? 'string' : 'boolean', ...(flag.short && { short: flag.short }) }] as const
  })
  const { paths, flags }: Arguments = { paths: [], flags: {} }
  let lastNumber = -1
  for (const token of parseArgs({ args, options: Object.fromEntries(options), strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') paths.push(token.value)
    if (token.kind !== 'option') continue
    // A negative number is a value, which Node takes for one flag for each of its characters.
    if (/^-\d/.test(args[token.index]!)) {
      if (token.index !== lastNumber) paths.push(args[(lastNumber = token.index)]!)
      continue
    }
    const { rawName, value } = token
    const flag = known.get(token.name)
    if (!flag) {
      if (command.ignoresOtherArguments) continue
      throw new Failure(`"pith ${name}" has no flag ${rawName}. See "pith ${name} --help".`)
    }
    if (!valueName(flag)) {
      if (value !== undefined && !command.ignoresOtherArguments) throw new Failure(`${rawName} takes no value.`)
      flags[token.name] = true
    } else if (!value || (!token.inlineValue && /^-./.test(value))) {
      throw new Failure(`${rawName} needs a value: ${rawName} ${valueName(flag)}.`)
    } else if (flag.choices && !flag.choices.includes(value)) {
      throw new Failure(
        `${rawName} cannot be "${value}". It takes ${flag.choices.map((choice) => `"${choice}"`).join(', ')}.`,
      )
    } else {
      flags[token.name] = flag.multiple ? [...((flags[token.name] as string[] | undefined) ?? []), value] : value
    }
  }
  return { paths, flags }
}

export function valueName(flag: Flag): string | undefined {
  return flag.choices?.join('|') ?? flag.value
}

const DELIMITER_NAMES = new Map(Object.entries({ tab: '\t', '\\t': '\t', comma: ',', semicolon: ';', pipe: '|' }))

/** Some delimiters are hard to type in a shell, so they also have names. */
export function parseDelimiter(flag: string, value: string | undefined): string | undefined {
  const delimiter = value && (DELIMITER_NAMES.get(value) ?? value)
  if (delimiter === undefined || /^[^"\r\n]$/.test(delimiter)) return delimiter
  throw new Failure(`${flag} cannot be "${value}". It takes one character, or tab, comma, semicolon or pipe.`)
}
