import { closeSync, openSync, unlinkSync, writeSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Draft } from '../../convert/outcome.js'
import { describeError } from '../../node/system-errors.js'
import { Failure } from '../failure.js'
import { chunksOf } from '../io.js'

/** In bytes. The second is for a system whose temporary folder is full or read-only. */
const MOST_IN_MEMORY = { usually: 2 ** 20, withoutFile: 2 ** 29 }

/** Bytes that are needed again. Many go to a temporary file, which has no name and so cannot be left behind. */
export class Spool implements Draft {
  private head = ''
  private held: Uint8Array[] = []
  private heldSize = 0
  private descriptor: number | undefined
  private failure: unknown

  append(content: string | Uint8Array): void {
    const bytes = typeof content === 'string' ? Buffer.from(content) : Buffer.from(content)
    this.held.push(bytes)
    this.heldSize += bytes.length
    if (!this.failure && (this.descriptor !== undefined || this.heldSize > MOST_IN_MEMORY.usually)) this.moveToFile()
    if (!this.failure || this.heldSize <= MOST_IN_MEMORY.withoutFile) return
    const advice = 'Set TMPDIR to a folder that has room.'
    throw new Failure(`A temporary file in ${tmpdir()} cannot be written. ${describeError(this.failure)} ${advice}`)
  }

  prepend(text: string): void {
    this.head = text + this.head
  }

  clear(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor)
    ;[this.head, this.held, this.heldSize, this.descriptor] = ['', [], 0, undefined]
  }

  /** A chunk may be written over by the next. */
  *chunks(): Generator<Uint8Array, void> {
    if (this.head !== '') yield Buffer.from(this.head)
    if (this.descriptor !== undefined) yield* chunksOf(this.descriptor, 0)
    yield* this.held
  }

  private moveToFile(): void {
    const { held } = this
    try {
      this.descriptor ??= openTemporaryFile()
      for (let [chunk] = held; chunk; [chunk] = held) {
        const count = writeSync(this.descriptor, chunk)
        this.heldSize -= count
        if (count < chunk.length) held[0] = chunk.subarray(count)
        else held.shift()
      }
    } catch (error) {
      this.failure = error
    }
  }
}

function openTemporaryFile(): number {
  const path = join(tmpdir(), `pith-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`)
  const descriptor = openSync(path, 'wx+', 0o600)
  unlinkSync(path)
  return descriptor
}
