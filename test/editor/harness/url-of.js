/** The loopback address that a child process prints once it listens. */
export function urlOf(server) {
  return new Promise((resolve, reject) => {
    let output = ''
    const read = (chunk) => {
      output += chunk
      const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(output) ?? []
      if (url) resolve(url)
    }
    server.stdout.on('data', read)
    server.stderr.on('data', read)
    server.on('exit', () => reject(new Error(`The server stopped before it listened:\n${output}`)))
  })
}
