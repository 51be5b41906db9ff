import { getSystemErrorMap } from 'node:util'

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code
}

export function isMissing(error: unknown): boolean {
  return errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR'
}

/** One sentence, without the call and path that Node puts into the message of a system error. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error)
  const { errno } = error as NodeJS.ErrnoException
  const reason = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]
  return reason ? `${reason[0]!.toUpperCase()}${reason.slice(1)}.` : error.message.split('\n', 1)[0]!
}
