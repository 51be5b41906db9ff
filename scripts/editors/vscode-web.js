// Serves VS Code as static files on loopback, with Pith in its Web Worker extension host.
import { once } from 'node:events'
import { createReadStream, readdirSync, statSync } from 'node:fs'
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

function pageOf(port, folder, settings) {
  const extensionAt = (path) => ({ scheme: 'http', authority: `127.0.0.1:${port}`, path })
  const product = {
    folderUri: { scheme: 'tmp', path: `/${basename(folder)}` },
    additionalBuiltinExtensions: [extensionAt('/pith'), extensionAt('/workspace-extension')],
    configurationDefaults: { ...quietSettings, ...settings },
    productConfiguration: { enableTelemetry: false, webEndpointUrlTemplate: '' },
    // Each webview needs an origin of its own, and browsers resolve every name under localhost to loopback.
    webviewEndpoint: `http://{{uuid}}.localhost:${port}/vscode/out/vs/workbench/contrib/webview/browser/pre/`,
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
    if (!/^(127\.0\.0\.1|([\w-]+\.)?localhost)(:\d+)?$/.test(request.headers.host)) {
      response.writeHead(403).end()
    } else if (path === '/') {
      reply('text/html').end(pageOf(server.address().port, folder, settings))
    } else if (path === '/workspace.json') {
      const files = filesUnder(folder).filter((name) => fileAt(mounts, `/workspace/${name}`))
      reply('application/json').end(JSON.stringify({ files, open }))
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
