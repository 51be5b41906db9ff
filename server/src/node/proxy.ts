/** The proxy that the environment names for a URL, by curl's rules. */
import { BlockList, isIP } from 'node:net'

export function proxyFor(url: URL, env: NodeJS.ProcessEnv): URL | undefined {
  const setting = (name: string): string | undefined => env[name] || env[name.toUpperCase()]
  const proxy = setting(`${url.protocol.slice(0, -1)}_proxy`) || setting('all_proxy')
  if (
    !proxy ||
    (setting('no_proxy') ?? '')
      .toLowerCase()
      .split(/[\s,]+/)
      .some((entry) => exempts(entry, url))
  )
    return undefined
  const address = proxy.includes('://') ? proxy : `http://${proxy}`
  // The address is not shown, since it may hold a password.
  if (!/^https?:/i.test(address) || !URL.canParse(address))
    throw new Error(`the proxy that the environment names for ${url.href} is no http or https address`)
  return new URL(address)
}

/** An entry is `*`, a range of addresses, or a host with its subdomains and perhaps a port. */
function exempts(entry: string, url: URL): boolean {
  if (entry === '*') return true
  const unbracketed = (name: string): string => name.replace(/^\[|\]$/g, '')
  const host = unbracketed(url.hostname)
  if (entry.includes('/')) return isInRange(host, entry)
  const [, name = entry, port] = isIP(entry) ? [] : (/^(.+):(\d+)$/.exec(entry) ?? [])
  if (port && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false
  const domain = unbracketed(name).replace(/^\*?\./, '')
  return domain !== '' && (host === domain || host.endsWith(`.${domain}`))
}

function isInRange(host: string, range: string): boolean {
  const [network = '', bits = ''] = range.split('/')
  const version = isIP(network)
  if (version === 0 || version !== isIP(host) || !/^\d+$/.test(bits) || Number(bits) > (version === 4 ? 32 : 128))
    return false
  const family = version === 4 ? 'ipv4' : 'ipv6'
  const list = new BlockList()
  list.addSubnet(network, Number(bits), family)
  return list.check(host, family)
}
