// Prints each format's slowest extreme input, and fails if any takes over 5 s of CPU time.
// Usage: node --max-old-space-size=512 test/fuzz/time-extremes.js [ID...]
import { importBundled } from '../lint/import-bundled.js'

const MOST_SECONDS = 5

const { CHECKED_FORMATS, EXTREMES, checkExtreme } = await importBundled(new URL('extremes.js', import.meta.url))
const wanted = process.argv.slice(2)
for (const format of CHECKED_FORMATS.filter(({ id }) => wanted.length === 0 || wanted.includes(id))) {
  const timings = Object.keys(EXTREMES).map((name) => {
    const before = process.cpuUsage()
    checkExtreme(format, name, 1)
    const { user, system } = process.cpuUsage(before)
    return { name, seconds: (user + system) / 1e6 }
  })
  for (const [place, { name, seconds }] of timings.sort((a, b) => b.seconds - a.seconds).entries()) {
    if (seconds > MOST_SECONDS) process.exitCode = 1
    if (place === 0 || seconds > MOST_SECONDS) console.log(`${format.id.padEnd(8)} ${seconds.toFixed(1)} s  ${name}`)
  }
}
