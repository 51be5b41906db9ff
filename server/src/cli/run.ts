import { version } from '../../../package.json'
import { parseArguments } from './arguments.js'
import { COMMANDS, type Call, type Command } from './commands.js'
import { Failure } from './failure.js'
import type { Io } from './io.js'
import { Session, type ExitCode } from './session.js'
import { describeError } from '../node/system-errors.js'

type Name = keyof typeof COMMANDS
type Loaders = { [N in Name]: () => Promise<{ run(call: Call<N>, session: Session): Promise<void> | void }> }

/** Each command's code is loaded only when it runs. */
const LOADERS: Loaders = {
  check: () => import('./commands/check.js'),
  fmt: () => import('./commands/fmt.js'),
  convert: () => import('./commands/convert.js'),
  tokens: () => import('./commands/tokens.js'),
  query: () => import('./commands/query.js'),
  set: () => import('./commands/set.js'),
  shrink: () => import('./commands/shrink.js'),
  schema: () => import('./commands/schema.js'),
  mcp: () => import('./commands/mcp.js'),
  lsp: () => import('./commands/lsp.js'),
}

/** Runs `pith` with these arguments. It never throws. */
export async function run(args: readonly string[], io: Io): Promise<ExitCode> {
  const session = new Session(io)
  try {
    await dispatch(args, session)
  } catch (error) {
    session.fail(error instanceof Failure ? error.message : `The command failed. ${describeError(error)}`)
  }
  return session.exitCode
}

async function dispatch([name, ...args]: readonly string[], session: Session): Promise<void> {
  const { stdout } = session.io
  if (name === '--version' || name === '-v' || name === '-V') return stdout.write(`${version}\n`)
  if (name === 'help' && args[0]) return dispatch([args[0], '--help'], session)
  if (name === 'help' || name === '--help' || name === '-h') {
    return stdout.write((await import('./help.js')).generalHelp(COMMANDS))
  }
  if (name === undefined || !Object.hasOwn(COMMANDS, name)) {
    const fault = name === undefined ? 'A command is missing.' : `There is no command "${name}".`
    throw new Failure(`${fault} The commands are ${Object.keys(COMMANDS).join(', ')}. See "pith --help".`)
  }
  const command: Command = COMMANDS[name as Name]
  const call = parseArguments(name, command, args)
  if (call.flags.help) return stdout.write((await import('./help.js')).commandHelp(name, command))
  await (await LOADERS[name as Name]()).run(call as never, session)
}
