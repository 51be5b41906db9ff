// Serves VS Code as static files on loopback, with Pith in its Web Worker extension host.
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { createReadStream, readdirSync, readFileSync, statSync } from 'node:fs'
import { createServer } from 'node:http'
import { basename, extname, join, sep } from 'node:path'
import { root } from '../root.js'
import { installVscodeWeb } from './install.js'
import { quietSettings } from './settings.js'

const MEDIA_TYPES = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.cjs': 'text/javascript',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
}

const WEBVIEW_FOLDER = '/vscode/out/vs/workbench/contrib/webview/browser/pre/'

function pageOf(host, folder, settings) {
  const extensionAt = (path) => ({ scheme: 'http', authority: host, path })
  const product = {
    folderUri: { scheme: 'tmp', path: `/${basename(folder)}` },
    additionalBuiltinExtensions: [extensionAt('/pith'), extensionAt('/workspace-extension')],
    configurationDefaults: { ...quietSettings, ...settings },
    productConfiguration: { enableTelemetry: false, webEndpointUrlTemplate: '' },
    webviewEndpoint: `http://${host}${WEBVIEW_FOLDER}`,
  }
  return `<!doctype html>
<meta charset="utf-8">
<title>Pith</title>
<link rel="icon" href="/pith/assets/icon.png">
<link rel="stylesheet" data-name="vs/workbench/workbench.web.main" href="/vscode/out/vs/workbench/workbench.web.main.css">
<body></body>
<script src="/vscode/out/vs/loader.js"></script>
<script src="/vscode/out/vs/webPackagePaths.js"></script>
<script>
  const vscode = location.origin + '/vscode'
  const paths = Object.entries(webPackagePaths).map(([name, file]) => [name, vscode + '/node_modules/' + name + '/' + file])
  require.config({ baseUrl: vscode + '/out', paths: Object.fromEntries(paths) })
  window.product = ${JSON.stringify(product)}
</script>
<script src="/vscode/out/vs/workbench/workbench.web.main.nls.js"></script>
<script src="/vscode/out/vs/workbench/workbench.web.main.js"></script>
<script src="/vscode/out/vs/code/browser/workbench/workbench.js"></script>`
}

/**
 * VS Code serves each webview from a subdomain of its own, which a loopback address does not have. This lets the frame
 * around a webview start on the workbench's origin instead, as code-server does. Its policy names the script by hash.
 */
function webviewFrameOf(file) {
  const html = readFileSync(file, 'utf8').replace('hostname === parentOriginHash', 'parentOrigin === location.origin')
  const [, script] = /<script[^>]*>(.*?)<\/script>/s.exec(html)
  return html.replace(/sha256-[^']+/, `sha256-${createHash('sha256').update(script).digest('base64')}`)
}

function isFile(path) {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

function filesUnder(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => isFile(join(folder, path)))
  return paths.map((path) => path.replaceAll(sep, '/'))
}

/** The file for a URL's path, if it lies under one of the mounted folders. Hidden files are never served. */
function fileAt(mounts, path) {
  const [, mount, ...names] = path.split(/[/\\]/)
  if (!mounts.has(mount) || names.some((name) => name.startsWith('.'))) return undefined
  const file = join(mounts.get(mount), ...names)
  return isFile(file) ? file : undefined
}

function pathOf(request) {
  try {
    return decodeURIComponent(request.url.split('?')[0])
  } catch {
    return ''
  }
}

/** The workspace is a copy of `folder` in the browser's memory. `extension` is the folder of Pith's manifest. */
export async function serveVscodeWeb({ folder, open, extension = root, settings = {} }) {
  const mounts = new Map([
    ['vscode', installVscodeWeb()],
    ['pith', extension],
    ['workspace', folder],
    ['workspace-extension', join(root, 'scripts', 'editors', 'workspace-extension')],
  ])
  const server = createServer((request, response) => {
    const path = pathOf(request)
    const file = fileAt(mounts, path)
    const reply = (type) => response.writeHead(200, { 'content-type': type, 'cache-control': 'no-cache' })
    // Any other name is a web site that points its own name at this machine.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host)) {
      response.writeHead(403).end()
    } else if (path === '/') {
      reply('text/html').end(pageOf(request.headers.host, folder, settings))
    } else if (path === '/workspace.json') {
      const files = filesUnder(folder).filter((name) => fileAt(mounts, `/workspace/${name}`))
      reply('application/json').end(JSON.stringify({ files, open }))
    } else if (path === `${WEBVIEW_FOLDER}index.html`) {
      reply('text/html').end(webviewFrameOf(file))
    } else if (file) {
      createReadStream(file)
        .on('error', () => response.destroy())
        .pipe(reply(MEDIA_TYPES[extname(file)] ?? 'application/octet-stream'))
    } else {
      response.writeHead(404).end()
    }
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    stop: () => server.close().closeAllConnections(),
  }
}
