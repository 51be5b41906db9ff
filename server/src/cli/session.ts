import type { Io } from './io.js'
import { printable } from './terminal.js'

export enum ExitCode {
  Fine = 0,
  /** Errors in the input, unformatted files, or a refused conversion. */
  Findings = 1,
  /** A wrong call, or something that Pith could not do. */
  Failure = 2,
}

/** One run of a command. It keeps the worst outcome, so that one bad file does not stop the others. */
export class Session {
  exitCode = ExitCode.Fine
  private readonly failures = new Set<string>()

  constructor(readonly io: Io) {}

  raise(exitCode: ExitCode): void {
    this.exitCode = Math.max(this.exitCode, exitCode)
  }

  /** One line on standard error, which leaves standard output to the result. */
  tell(message: string): void {
    this.io.stderr.write(`${printable(message)}\n`)
  }

  /** A cause that many files share is told once. */
  fail(message: string): void {
    if (!this.failures.has(message)) this.tell(`pith: ${message}`)
    this.failures.add(message)
    this.raise(ExitCode.Failure)
  }
}
