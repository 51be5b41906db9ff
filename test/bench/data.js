import { convert, parse } from '../../dist/index.js'

export const SMALL = 15_000
export const LARGE = 150_000
export const MAIN_FORMATS = ['toon', 'hedl', 'dan', 'hjson']

const NAMES = ['Tern', 'Skua', 'Petrel', 'Fulmar', 'Gannet', 'Puffin', 'Shearwater', 'Guillemot', 'Kittiwake']
const PORTS = ['North Quay', 'Old Harbour', 'Fish Dock', 'Outer Basin', 'Mill Creek']

/** Seven-field records, the same on every run. */
export function fleet(count) {
  let state = 1
  const next = (below) => (state = (state * 48_271) % 2_147_483_647) % below
  const boats = Array.from({ length: count }, (_, index) => ({
    id: `boat-${index + 1}`,
    name: `${NAMES[next(NAMES.length)]} ${next(9_000) + 1_000}`,
    port: PORTS[next(PORTS.length)],
    length: (next(3_000) + 500) / 100,
    berth: next(90_000),
    insured: next(4) > 0,
    surveyed: `20${next(17) + 10}-0${next(9) + 1}-${next(18) + 10}`,
  }))
  return { boats }
}

/** A configuration with no tables: twelve levels, and about 25,000 keys. */
export function nestedConfig(depth = 12) {
  if (depth === 0) return { enabled: true, retries: 3, label: 'berth watch' }
  return { timeout: depth * 250, north: nestedConfig(depth - 1), south: nestedConfig(depth - 1), mode: 'auto' }
}

export function write(value, format) {
  if (format === 'json') return JSON.stringify(value, null, 2)
  const { text, losses } = convert(parse(JSON.stringify(value), 'json'), format)
  if (losses.length > 0) throw new Error(`${format} cannot hold the data: ${losses[0].reason}`)
  return text
}

/** Puts an unclosed quote on about every tenth line. */
export function withErrors(text) {
  const lines = text.split('\n')
  const broken = (line) => line.replace(/^(\s*\|?)(?=[\w"])"?/, '$1"').replace(/(?<=".*)"/g, '')
  return lines.map((line, index) => (index % 10 === 9 ? broken(line) : line)).join('\n')
}
