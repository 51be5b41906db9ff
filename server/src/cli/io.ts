import { readSync, writeSync } from 'node:fs'
import { isatty } from 'node:tty'
import { Failure } from './failure.js'
import { describeError, errorCode } from '../node/system-errors.js'

export interface Output {
  readonly isTerminal: boolean
  /** Its reader has gone. */
  readonly isClosed?: boolean
  write(text: string | Uint8Array): void
}

/** The process, as commands see it. */
export interface Io {
  readonly cwd: string
  readonly env: Readonly<Record<string, string | undefined>>
  readonly stdout: Output
  readonly stderr: Output
  /** Undefined if there are more than `limit` bytes. */
  readStdin(limit: number): Buffer | undefined
  /** Where it is there, standard input can be read as it arrives. */
  readonly stdinDescriptor?: number
}

export function processIo(): Io {
  return {
    get cwd() {
      return process.cwd()
    },
    env: process.env,
    stdout: outputTo(1, () => process.stdout),
    stderr: outputTo(2, () => process.stderr),
    readStdin: (limit) => readToEnd(0, limit),
    stdinDescriptor: 0,
  }
}

const CHUNK_SIZE = 1 << 16

/** For a source whose size is not known. Undefined if it has more than `limit` bytes. */
export function readToEnd(descriptor: number, limit: number): Buffer | undefined {
  const chunks: Buffer[] = []
  let size = 0
  for (const chunk of chunksOf(descriptor)) {
    if ((size += chunk.length) > limit) return undefined
    chunks.push(Buffer.from(chunk))
  }
  return Buffer.concat(chunks)
}

/** From `position` on, or else from where the descriptor stands. A chunk is written over by the next. */
export function* chunksOf(descriptor: number, position: number | null = null): Generator<Buffer, void> {
  const buffer = Buffer.allocUnsafe(CHUNK_SIZE)
  for (let at = position; ;) {
    const count = whenReady(() => readSync(descriptor, buffer, 0, CHUNK_SIZE, at))
    if (count === 0) return
    if (at !== null) at += count
    yield buffer.subarray(0, count)
  }
}

/** Node's own stream would take a short write to a full disk for a success, so it only serves terminals. */
function outputTo(descriptor: number, stream: () => NodeJS.WriteStream): Output {
  if (isatty(descriptor)) return { isTerminal: true, write: (text) => void stream().write(text) }
  let isClosed = false
  return {
    isTerminal: false,
    get isClosed() {
      return isClosed
    },
    write(text) {
      if (isClosed) return
      const bytes = typeof text === 'string' ? Buffer.from(text) : text
      try {
        for (let at = 0; at < bytes.length;) at += whenReady(() => writeSync(descriptor, bytes, at))
      } catch (error) {
        isClosed = true
        // A reader that has seen enough, such as `head`, is no failure, and a failure of stderr cannot be told.
        if (descriptor === 2 || errorCode(error) === 'EPIPE' || errorCode(error) === 'ECONNRESET') return
        throw new Failure(`Standard output cannot be written. ${describeError(error)}`)
      }
    },
  }
}

/** The other end of a pipe may have made it non-blocking. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer()
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (errorCode(error) === 'EOF' && (error as NodeJS.ErrnoException).syscall === 'read') return 0
      if (errorCode(error) !== 'EAGAIN') throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1)
    }
  }
}
