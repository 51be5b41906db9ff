/** Downloads as other command-line tools do: Node's `fetch` takes no proxy, and hides why it failed. */
import { get as getHttp, type Agent, type IncomingMessage } from 'node:http'
import { get as getHttps } from 'node:https'
import { pipeline, type Readable } from 'node:stream'
import { checkServerIdentity as checkIdentity } from 'node:tls'
import { createGunzip } from 'node:zlib'
import { HttpProxyAgent } from 'http-proxy-agent'
import { HttpsProxyAgent } from 'https-proxy-agent'
import type { Download } from '../schema/sources.js'
import { proxyFor } from './proxy.js'
import { describeError, errorCode } from './system-errors.js'

const REDIRECTS = new Set([301, 302, 303, 307, 308])
const MOST_REDIRECTS = 20

export async function download(
  address: string,
  signal: AbortSignal,
  env: NodeJS.ProcessEnv = process.env,
): Promise<Download> {
  const visited = new Set<string>()
  for (let url = new URL(address); ;) {
    if (visited.has(url.href)) throw new Error(`${address} redirects in a loop`)
    if (visited.size > MOST_REDIRECTS) throw new Error(`${address} redirects more than ${MOST_REDIRECTS} times`)
    visited.add(url.href)
    const response = await request(url, proxyFor(url, env), signal)
    const { statusCode: status = 0, headers } = response
    if (status >= 300) response.destroy()
    if (!REDIRECTS.has(status) || !headers.location) return { url: url.href, status, body: bodyOf(response) }
    const next = URL.canParse(headers.location, url.href) ? new URL(headers.location, url) : undefined
    if (!next || !/^https?:$/.test(next.protocol))
      throw new Error(`${address} redirects to something that is no web address`)
    next.hash = ''
    url = next
  }
}

function request(url: URL, proxy: URL | undefined, signal: AbortSignal): Promise<IncomingMessage> {
  const isSecure = url.protocol === 'https:'
  // The signal also ends a tunnel that the proxy never opens.
  const agent: Agent | undefined = proxy && new (isSecure ? HttpsProxyAgent : HttpProxyAgent)(proxy, { signal })
  const headers = { 'user-agent': 'pith', accept: '*/*', 'accept-encoding': 'gzip' }
  return new Promise((resolve, reject) => {
    const get = isSecure ? getHttps : getHttp
    // In a tunnel, Node would check the certificate of an IP address against the proxy's name.
    const checkServerIdentity: typeof checkIdentity = (_, certificate) =>
      checkIdentity(url.hostname.replace(/^\[|\]$/g, ''), certificate)
    const options = { agent: agent ?? false, headers, signal, checkServerIdentity }
    get(url, options, (response) => {
      if (!proxy || response.statusCode !== 407) return resolve(response)
      response.destroy()
      reject(new Error(`the proxy ${proxy.host} wants a user name and password for ${url.href}`))
    }).on('error', (cause) => reject(new Error(reasonFor(cause, url, proxy), { cause })))
  })
}

function bodyOf(response: IncomingMessage): Readable {
  // A failure reaches whoever reads the last stream.
  return response.headers['content-encoding'] === 'gzip' && !response.destroyed
    ? pipeline(response, createGunzip(), () => {})
    : response
}

function reasonFor(error: Error, url: URL, proxy: URL | undefined): string {
  const code = errorCode(error) ?? ''
  if (code === 'EPROTO' || code.startsWith('ERR_SSL'))
    return `the TLS handshake with ${url.host} failed. Does it serve HTTPS?`
  if (/CERT|TLS|SIGNATURE|INVALID_CA|INVALID_PURPOSE/.test(code)) {
    const advice = /SELF_SIGNED|UNABLE_TO/.test(code)
      ? ' To trust its issuer, name that certificate in NODE_EXTRA_CA_CERTS.'
      : ''
    return `the TLS certificate of ${url.host} is not accepted: ${error.message.split(/[;:] /, 1)[0]}.${advice}`
  }
  if (proxy) return `${url.href} cannot be reached through the proxy ${proxy.host}. ${describeError(error)}`
  return `${url.href} cannot be reached. Are you offline?`
}
