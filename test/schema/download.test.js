// Every server here, the proxy too, is started by its test and listens on loopback.
import { execFile, execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { createServer as createSecureServer } from 'node:https'
import { connect } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { download } from '../../server/src/node/download.js'
import { proxyFor } from '../../server/src/node/proxy.js'
import { Schemas } from '../../server/src/schema/schemas.js'
import { parse } from '../support/documents.js'

const SCHEMA = '{"type": "array"}'
const APPLIED = 'This object must be an array.'

const folder = mkdtempSync(join(tmpdir(), 'pith-'))
const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')]
beforeAll(() => {
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1'
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'pipe' })
})
afterAll(() => rmSync(folder, { recursive: true }))

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => (server.closeAllConnections(), void server.close()))
  return `127.0.0.1:${server.address().port}`
}
const serve = async (respond) => `http://${await listen(createServer(respond))}`
const serveSecurely = async () => {
  const server = createSecureServer({ key: readFileSync(key), cert: readFileSync(cert) }, (_, response) =>
    response.end(SCHEMA),
  )
  return `https://${await listen(server)}`
}
const redirect = (response, location) => response.writeHead(302, { location }).end()

async function messageFor(url, env = {}, limits) {
  const host = {
    trusted: true,
    readText: async () => undefined,
    download: (address, signal) => download(address, signal, env),
  }
  return (await new Schemas(host, limits).validate(parse('toon', 'a: 1'), 'file:///d.toon', url))[0].message
}

describe('a redirect', () => {
  it('moves the base of relative references', async () => {
    const files = {
      '/v2/s.json': '{"$ref": "part.json"}',
      '/v2/more/part.json': '{"$ref": "last.json"}',
      '/v2/more/last.json': SCHEMA,
    }
    const moved = { '/latest': '/v2/s.json', '/v2/part.json': 'more/part.json' }
    const site = await serve(({ url }, response) =>
      moved[url] ? redirect(response, moved[url]) : response.end(files[url]),
    )
    expect(await messageFor(`${site}/latest`)).toBe(APPLIED)
  })

  it('is named when it loops, never ends or leaves the web', async () => {
    const next = (url) => ({ '/a': '/b', '/b': '/a', '/file': 'file:///s.json' })[url] ?? `${url}x`
    const site = await serve(({ url }, response) => redirect(response, next(url)))
    expect(await messageFor(`${site}/a`)).toMatch('redirects in a loop')
    expect(await messageFor(`${site}/x`)).toMatch('redirects more than 20 times')
    expect(await messageFor(`${site}/file`)).toMatch('no web address')
  })
})

it('names a TLS failure', async () => {
  expect(await messageFor(await serveSecurely())).toMatch(
    /TLS certificate .* self-signed certificate.*NODE_EXTRA_CA_CERTS/,
  )
  expect(await messageFor((await serve(() => {})).replace('http', 'https'))).toMatch('TLS handshake')
})

it('unpacks a download, and holds the limits', async () => {
  const site = await serve(({ url }, response) => {
    if (url === '/slow') return response.write('{')
    if (url === '/cut') return response.write('{', () => response.destroy())
    if (url === '/gone') return response.writeHead(404).end()
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(SCHEMA + ' '.repeat(5_000)))
  })
  expect(await messageFor(site)).toBe(APPLIED)
  expect(await messageFor(site, {}, { milliseconds: 60_000, bytes: 1_000 })).toMatch('larger than 1,000 bytes')
  expect(await messageFor(`${site}/slow`, {}, { milliseconds: 200, bytes: 1_000 })).toMatch('did not answer within')
  expect(await messageFor(`${site}/cut`)).toMatch('broke off')
  expect(await messageFor(`${site}/gone`)).toMatch('answered 404')
})

describe('a proxy', () => {
  it('is asked for a plain URL, with its password, unless NO_PROXY has the host', async () => {
    const site = await serve((_, response) => response.end('{"type": "null"}'))
    const asked = []
    const proxy = await serve(({ url, headers }, response) => {
      asked.push(url)
      if (headers['proxy-authorization'] === `Basic ${btoa('ann:a@b')}`) response.end(SCHEMA)
      else response.writeHead(407).end()
    })
    const HTTP_PROXY = proxy.replace('//', '//ann:a%40b@')
    expect(await messageFor(`${site}/s.json`, { HTTP_PROXY })).toBe(APPLIED)
    expect(await messageFor(`${site}/s.json`, { HTTP_PROXY, NO_PROXY: '127.0.0.1' })).toMatch('must be null')
    expect(asked).toEqual([`${site}/s.json`])
    expect(await messageFor(site, { http_proxy: proxy })).toMatch('wants a user name and password')
  })

  it('is named when it is down', async () => {
    const site = await serve(() => {})
    const proxy = await serve((request) => request.destroy())
    expect(await messageFor(site, { http_proxy: proxy })).toMatch(`through the proxy ${new URL(proxy).host}`)
  })

  it('tunnels HTTPS for pith check', async () => {
    const site = new URL(await serveSecurely())
    const tunnels = []
    const proxy = createServer().on('connect', ({ url }, socket) => {
      tunnels.push(url)
      socket.write('HTTP/1.1 200 OK\r\n\r\n')
      const onward = connect(site.port, '127.0.0.1').on('error', () => {})
      socket
        .on('error', () => {})
        .pipe(onward)
        .pipe(socket)
    })
    const env = { HTTPS_PROXY: await listen(proxy), NODE_EXTRA_CA_CERTS: cert }
    const file = join(folder, 'd.toon')
    writeFileSync(file, `# pith: schema=${site}s.json\na: 1\n`)
    const output = await new Promise((resolve) =>
      execFile(process.execPath, ['dist/cli.js', 'check', file], { env }, (_, stdout) => resolve(stdout)),
    )
    expect(output).toContain(APPLIED)
    expect(tunnels).toEqual([site.host])
  })

  it.for([
    ['harbour.test', true],
    ['.harbour.test', true],
    ['other.test, *.HARBOUR.test', true],
    ['docs.harbour.test:443', true],
    ['*', true],
    ['docs.harbour.test:80', false],
    ['bour.test', false],
    ['', false],
  ])('is passed by with NO_PROXY=%s: %s', ([NO_PROXY, isDirect]) => {
    const proxy = proxyFor(new URL('https://docs.harbour.test/'), { ALL_PROXY: 'proxy.test:3128', NO_PROXY })
    expect(proxy?.href).toBe(isDirect ? undefined : 'http://proxy.test:3128/')
  })

  it('is passed by for a range of addresses, and refused if it is SOCKS', () => {
    const env = { http_proxy: 'socks5://proxy.test', no_proxy: '127.0.0.0/8,::1' }
    expect(['http://127.0.0.9/', 'http://[::1]:80/'].map((url) => proxyFor(new URL(url), env))).toEqual([
      undefined,
      undefined,
    ])
    expect(() => proxyFor(new URL('http://harbour.test/'), env)).toThrow('no http or https address')
  })
})
