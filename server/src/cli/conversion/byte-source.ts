import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import type { Chunk } from '../../convert/pieces.js'
import { ChunkDecoder } from '../../node/encoding.js'
import { describeError } from '../../node/system-errors.js'
import { Failure } from '../failure.js'
import type { InputFile } from '../inputs.js'
import { chunksOf, type Io } from '../io.js'
import { withEncodingAdvice } from '../source.js'
import { Spool } from './spool.js'

/** A file or a pipe of any size, which can be read more than once. */
export class ByteSource {
  /** Only a named file has one. */
  readonly size: number | undefined
  /** It may never end. */
  readonly isPipe: boolean = true
  private descriptor: number | undefined
  private copy: Spool | undefined

  constructor(
    private readonly input: InputFile,
    private readonly io: Io,
  ) {
    try {
      this.descriptor = input.path === undefined ? io.stdinDescriptor : openSync(input.path, 'r')
      const stats = this.descriptor === undefined ? undefined : fstatSync(this.descriptor)
      this.isPipe = !stats?.isFile()
      this.size = this.isPipe || input.path === undefined ? undefined : stats!.size
    } catch (error) {
      throw this.failure(error)
    }
  }

  /** From the start. What cannot be read again is copied on the way, unless this `isOnlyPass`. */
  *bytes(isOnlyPass: boolean = false): Generator<Uint8Array, void> {
    const { descriptor } = this
    try {
      if (this.copy) return yield* this.copy.chunks()
      if (this.size !== undefined) return yield* chunksOf(descriptor!, 0)
      this.copy = new Spool()
      for (const chunk of descriptor === undefined ? [this.io.readStdin(Infinity)!] : chunksOf(descriptor)) {
        if (!isOnlyPass) this.copy.append(chunk)
        yield chunk
      }
    } catch (error) {
      throw this.failure(error)
    }
  }

  *text(encoding: string | undefined, isOnlyPass: boolean, onProgress?: (fraction: number) => void): Generator<Chunk> {
    const decoder = new ChunkDecoder(encoding)
    let read = 0
    for (const bytes of this.bytes(isOnlyPass)) {
      onProgress?.(Math.min((read += bytes.length) / this.size!, 1))
      yield withEncodingAdvice(decoder.decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), false))
    }
    yield withEncodingAdvice(decoder.decode(Buffer.alloc(0), true))
  }

  /** For a format that is read out of order. */
  seekable(): { byteLength: number; slice(start: number, end?: number): ArrayBuffer } {
    const whole =
      this.size === undefined ? Buffer.concat(Array.from(this.bytes(true), (chunk) => Buffer.from(chunk))) : undefined
    const byteLength = whole?.length ?? this.size!
    const slice = (start: number, end: number = byteLength): ArrayBuffer => {
      const bytes = new Uint8Array(Math.min(end, byteLength) - start)
      whole?.copy(bytes, 0, start)
      for (let at = 0, count = 1; !whole && at < bytes.length && count > 0; at += count)
        count = readSync(this.descriptor!, bytes, at, bytes.length - at, start + at)
      return bytes.buffer
    }
    return { byteLength, slice }
  }

  /** Before the result is delivered, since Windows replaces no file that is open. */
  close(): void {
    if (this.input.path !== undefined && this.descriptor !== undefined) closeSync(this.descriptor)
    this.descriptor = undefined
    this.copy?.clear()
  }

  private failure(error: unknown): Failure {
    return error instanceof Failure ? error : new Failure(`${this.input.name} cannot be read. ${describeError(error)}`)
  }
}
