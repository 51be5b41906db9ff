/** Reads one schema file, from the disk or the network, in any format. */
import { URI } from 'vscode-uri'
import type { PlainValue } from '../data/value.js'
import { parseDocument } from '../document/parse-document.js'
import { formatByContent, formatByFileName, formatById } from '../formats/registry.js'
import { isError } from '../syntax/diagnostic.js'
import { formatNumber } from '../syntax/phrases.js'

export interface SchemaHost {
  readonly trusted: boolean
  readText(uri: string): Promise<string | undefined>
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
  return isRemote(uri) ? uri : (URI.parse(uri).path.split('/').at(-1) ?? uri)
}

export async function readLocal(host: SchemaHost, uri: string): Promise<PlainValue> {
  const text = await host.readText(uri).catch((error: unknown) => {
    throw new Error(`${URI.parse(uri).fsPath} cannot be read. ${(error as Error).message}`, { cause: error })
  })
  if (text === undefined) throw new Error(`there is no file ${URI.parse(uri).fsPath}`)
  return parseSchema(text, uri)
}

export async function fetchRemote(uri: string, limits: RemoteLimits): Promise<PlainValue> {
  let text: string
  try {
    const response = await fetch(uri, { signal: AbortSignal.timeout(limits.milliseconds) })
    if (!response.ok) throw new Error(`${uri} answered ${response.status}`)
    text = await readCapped(response, uri, limits.bytes)
  } catch (error) {
    if (error instanceof TypeError) throw new Error(`${uri} cannot be reached. Are you offline?`, { cause: error })
    if ((error as Error).name !== 'TimeoutError') throw error
    throw new Error(`${uri} did not answer within ${limits.milliseconds / 1000} s`, { cause: error })
  }
  return parseSchema(text, uri)
}

async function readCapped(response: Response, uri: string, limit: number): Promise<string> {
  const reader = response.body?.getReader()
  const decoder = new TextDecoder()
  let [text, bytes] = ['', 0]
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    bytes += chunk.value.length
    if (bytes > limit) {
      await reader?.cancel()
      throw new Error(`${uri} is larger than ${formatNumber(limit)} bytes`)
    }
    text += decoder.decode(chunk.value, { stream: true })
  }
  return text + decoder.decode()
}

function parseSchema(text: string, uri: string): PlainValue {
  const fileName = URI.parse(uri).path.split('/').at(-1) ?? ''
  const format = formatByContent(formatByFileName(fileName) ?? formatById('json')!, text)
  const document = parseDocument(text, format, { fileName })
  const error = document.diagnostics.find(isError)
  if (error)
    throw new Error(
      `${displayName(uri)} has an error on line ${document.lines.lineAt(error.start) + 1}. ${error.message}`,
    )
  return format.toJsonSchema?.(document) ?? document.toValue()
}
