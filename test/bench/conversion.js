import { spawnSync } from 'node:child_process'
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { fleet } from './data.js'
import { figure, median, ms, table, times, verdict } from './measure.js'
import { CLI } from './servers.js'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const ROUNDS = 3
/** On Linux, a child's `maxRSS` starts at that of the process that spawned it. */
const REPORT_USAGE = `import { existsSync, readFileSync, writeSync } from 'node:fs'
process.on('exit', () => {
  const status = '/proc/self/status'
  const own = existsSync(status) && { maxRSS: parseInt(readFileSync(status, 'utf8').split('VmHWM:')[1]) }
  writeSync(3, JSON.stringify({ ...process.resourceUsage(), ...own }))
})`

/** Each only reads the file, and writes nothing. */
const PEERS = {
  jsonl: [
    '`JSON.parse` of each line',
    `require('node:readline').createInterface({ input: fs.createReadStream(process.argv[1]) }).on('line', JSON.parse)`,
  ],
  csv: [
    'Papa Parse, streaming',
    `require('papaparse').parse(fs.createReadStream(process.argv[1]), { header: true, dynamicTyping: true, step() {} })`,
  ],
  json: ['`JSON.parse`', `JSON.parse(fs.readFileSync(process.argv[1], 'utf8'))`],
}

const { boats } = fleet(10_000)
const linesOf = (spell) => boats.map((boat) => `${spell(boat)}\n`).join('')
const grid = JSON.stringify(
  Array.from({ length: 720 }, (_, row) => Array.from({ length: 52 }, (_, at) => [at % 10, row])),
)

/** A file is its `head`, a `block` 10 or 100 times, and its `tail`. */
const CASES = [
  {
    name: 'JSON Lines to TOON',
    from: 'jsonl',
    to: 'toon',
    block: linesOf(JSON.stringify),
    most: { ratio: 3, memory: 150 },
  },
  {
    name: 'CSV to JSON',
    from: 'csv',
    to: 'json',
    head: `${Object.keys(boats[0]).join()}\n`,
    block: linesOf((boat) => Object.values(boat).join()),
  },
  {
    name: 'Nested lists to TOON, 512 MB heap',
    from: 'json',
    to: 'toon',
    head: '[',
    block: `${grid},`,
    tail: '[]]',
    heap: 512,
  },
]

/** Processor time, which a busy machine disturbs less than the clock, and the peak of resident memory. */
function usageOf(args) {
  const { status, output } = spawnSync(
    process.execPath,
    ['--import', `data:text/javascript,${encodeURIComponent(REPORT_USAGE)}`, ...args],
    { cwd: ROOT, stdio: ['ignore', 'ignore', 'pipe', 'pipe'], encoding: 'utf8' },
  )
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${output[2]}`)
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3])
  return { time: (userCPUTime + systemCPUTime) / 1_000, memory: maxRSS / 1_024 }
}

function compare(...commands) {
  const rounds = Array.from({ length: ROUNDS }, () => commands.map(usageOf))
  const middle = (index, measure) => median(rounds.map((round) => round[index][measure]))
  return commands.map((_, index) => ({ time: middle(index, 'time'), memory: middle(index, 'memory') }))
}

export default function conversion() {
  const headings = ['Conversion', 'Source', 'Peer', 'Time', "Peer's", 'Ratio', 'Memory', "Peer's", 'Ratio', 'Target']
  const row = table('`pith convert` to a file, beside a script that only reads the source', ...headings)
  const folder = mkdtempSync(join(tmpdir(), 'pith-bench-'))
  for (const { name, from, to, head = '', block, tail = '', heap, most } of CASES) {
    for (const blocks of [10, 100]) {
      const file = join(folder, `source.${from}`)
      writeFileSync(file, head)
      for (let count = 0; count < blocks; count++) appendFileSync(file, block)
      appendFileSync(file, tail)
      const [peerName, script] = PEERS[from]
      const command = [
        ...(heap ? [`--max-old-space-size=${heap}`] : []),
        CLI,
        'convert',
        file,
        '-o',
        join(folder, `result.${to}`),
      ]
      const [ours, peer] = compare(command, ['--input-type=commonjs', '-e', script, file])
      const holds = most && ours.time / peer.time <= most.ratio && ours.memory <= most.memory
      row(
        name,
        `${figure(statSync(file).size / 1e6)} MB`,
        peerName,
        ms(ours.time),
        ms(peer.time),
        times(ours.time / peer.time),
        `${figure(ours.memory)} MB`,
        `${figure(peer.memory)} MB`,
        times(ours.memory / peer.memory),
        most && blocks === 100 ? verdict(`${most.ratio}×, ${most.memory} MB`, holds) : '',
      )
    }
  }
  rmSync(folder, { recursive: true })
}
