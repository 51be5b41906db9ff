/** Reads one schema file, from the disk or the network, in any format. */
import { URI } from 'vscode-uri'
import type { PlainValue } from '../data/value.js'
import { parseDocument } from '../document/parse-document.js'
import { formatByContent, formatByFileName, formatById } from '../formats/registry.js'
import { isError } from '../syntax/diagnostic.js'
import { formatNumber } from '../syntax/phrases.js'
import type { SchemaFile } from './schema-set.js'

export interface SchemaHost {
  readonly trusted: boolean
  readText(uri: string): Promise<string | undefined>
  /** Follows redirects, and rejects with the reason. Without it, `fetch` is used. */
  download?(url: string, signal: AbortSignal): Promise<Download>
}

export interface Download {
  /** Where the redirects ended. */
  readonly url: string
  readonly status: number
  readonly body: AsyncIterable<Uint8Array>
}

export interface RemoteLimits {
  readonly milliseconds: number
  readonly bytes: number
}

export const REMOTE_LIMITS: RemoteLimits = { milliseconds: 10_000, bytes: 5_000_000 }

export function isRemote(uri: string): boolean {
  return /^https?:/i.test(uri)
}

/** A URI as users know it. */
export function displayName(uri: string): string {
  return isRemote(uri) ? uri : fileNameOf(uri)
}

export async function readLocal(host: SchemaHost, uri: string): Promise<SchemaFile> {
  const text = await host.readText(uri).catch((error: unknown) => {
    throw new Error(`${URI.parse(uri).fsPath} cannot be read. ${(error as Error).message}`, { cause: error })
  })
  if (text === undefined) throw new Error(`there is no file ${URI.parse(uri).fsPath}`)
  return { schema: parseSchema(text, uri), base: uri, source: uri }
}

export async function readRemote(host: SchemaHost, uri: string, limits: RemoteLimits): Promise<SchemaFile> {
  const signal = AbortSignal.timeout(limits.milliseconds)
  try {
    const { url, status, body } = await (host.download ? host.download(uri, signal) : downloadWithFetch(uri, signal))
    if (status < 200 || status > 299) throw new Error(`${uri} answered ${status}`)
    const text = await readCapped(body, uri, limits.bytes)
    // Either address may be the one that shows the format.
    const named = formatByFileName(fileNameOf(url)) ? url : uri
    return { schema: parseSchema(text, named), base: url, source: url }
  } catch (error) {
    if (!signal.aborted) throw error
    throw new Error(`${uri} did not answer within ${limits.milliseconds / 1000} s`, { cause: error })
  }
}

/** A browser has its own proxy settings, and does not say why a request failed. */
async function downloadWithFetch(uri: string, signal: AbortSignal): Promise<Download> {
  const { url, status, body } = await fetch(uri, { signal }).catch((cause: unknown) => {
    throw new Error(`${uri} cannot be reached. Are you offline?`, { cause })
  })
  async function* chunks(): AsyncGenerator<Uint8Array> {
    const reader = body?.getReader()
    try {
      for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) yield chunk.value
    } finally {
      await reader?.cancel()
    }
  }
  return { url: url || uri, status, body: chunks() }
}

async function readCapped(body: Download['body'], uri: string, limit: number): Promise<string> {
  const decoder = new TextDecoder()
  let [text, bytes] = ['', 0]
  try {
    for await (const chunk of body) {
      if ((bytes += chunk.length) > limit) break
      text += decoder.decode(chunk, { stream: true })
    }
  } catch (cause) {
    throw new Error(`the download of ${uri} broke off`, { cause })
  }
  if (bytes > limit) throw new Error(`${uri} is larger than ${formatNumber(limit)} bytes`)
  return text + decoder.decode()
}

function fileNameOf(uri: string): string {
  return URI.parse(uri).path.split('/').at(-1) ?? ''
}

function parseSchema(text: string, uri: string): PlainValue {
  const fileName = fileNameOf(uri)
  const format = formatByContent(formatByFileName(fileName) ?? formatById('json')!, text)
  const document = parseDocument(text, format, { fileName })
  const error = document.diagnostics.find(isError)
  if (error)
    throw new Error(
      `${displayName(uri)} has an error on line ${document.lines.lineAt(error.start) + 1}. ${error.message}`,
    )
  return format.toJsonSchema?.(document) ?? document.toValue()
}
