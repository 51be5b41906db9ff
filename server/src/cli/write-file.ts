import * as fs from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { errorCode } from '../node/system-errors.js'

/**
 * Replaces or creates a file in one step, so that a full disk or a kill leaves the old content whole. A file that has
 * changed since it was `read` is left alone.
 */
export function writeFileAtomically(path: string, bytes: Buffer | Iterable<Uint8Array>, read?: fs.Stats): void {
  const old = fs.statSync(path, { throwIfNoEntry: false })
  // A device or a pipe, such as /dev/null, has no content to keep, and must not be replaced by a file.
  if (old && !old.isFile()) return writeInPlace(path, bytes)
  if (old && isReadOnly(path, old)) throw new Error('It is read-only.')

  const target = followLinks(path)
  const temporary = join(dirname(target), `.pith-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`)
  const descriptor = fs.openSync(temporary, 'wx', old ? 0o600 : 0o666)
  try {
    try {
      writeAll(descriptor, bytes)
      if (old) copyPermissions(descriptor, old)
      fs.fsyncSync(descriptor)
    } finally {
      fs.closeSync(descriptor)
    }
    whileLocked(() => {
      if (read && hasChanged(target, read)) throw new Error('Another program has changed it meanwhile.')
      fs.renameSync(temporary, target)
    })
  } catch (error) {
    fs.rmSync(temporary, { force: true })
    throw error
  }
}

function writeInPlace(path: string, bytes: Buffer | Iterable<Uint8Array>): void {
  const descriptor = fs.openSync(path, 'w')
  try {
    writeAll(descriptor, bytes)
  } finally {
    fs.closeSync(descriptor)
  }
}

function writeAll(descriptor: number, bytes: Buffer | Iterable<Uint8Array>): void {
  for (const chunk of Buffer.isBuffer(bytes) ? [bytes] : bytes) fs.writeFileSync(descriptor, chunk)
}

const RETRY_MILLISECONDS = [10, 20, 40, 80, 150, 300, 400]

/** On Windows and its shares, a rename fails while a virus scanner or an indexer has either file open. */
function whileLocked(attempt: () => void): void {
  for (const wait of RETRY_MILLISECONDS) {
    try {
      return attempt()
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes(errorCode(error) ?? '')) throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait)
    }
  }
  attempt()
}

/** The system lets root write to anything, so the mode is asked as well. */
function isReadOnly(path: string, { mode }: fs.Stats): boolean {
  try {
    fs.accessSync(path, fs.constants.W_OK)
    return (mode & 0o222) === 0
  } catch {
    return true
  }
}

function hasChanged(path: string, read: fs.Stats): boolean {
  const now = fs.statSync(path)
  return now.mtimeMs !== read.mtimeMs || now.size !== read.size
}

/** Unlike `realpath`, this also follows a link to a file that does not exist yet. */
function followLinks(path: string): string {
  if (fs.existsSync(path)) return fs.realpathSync.native(path)
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path
  return followLinks(resolve(fs.realpathSync.native(dirname(path)), fs.readlinkSync(path)))
}

/** The mode comes last, because a change of owner clears some of its bits. */
function copyPermissions(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  const SAME_OWNER = -1
  if (!ifPermitted(() => fs.fchownSync(descriptor, uid, gid)))
    ifPermitted(() => fs.fchownSync(descriptor, SAME_OWNER, gid))
  ifPermitted(() => fs.fchmodSync(descriptor, mode & 0o7777))
}

/** Only root may give a file away, and some file systems have neither owners nor modes. */
function ifPermitted(change: () => void): boolean {
  try {
    change()
    return true
  } catch (error) {
    if (['EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'ENOSYS'].includes(errorCode(error) ?? '')) return false
    throw error
  }
}
