import { decode, encode } from '@toon-format/toon'
import Hjson from 'hjson'
import { format, parse } from '../../dist/index.js'
import { SMALL, fleet, nestedConfig, withErrors, write } from './data.js'
import { race, speedUp, table } from './measure.js'

export default async function parsing() {
  const row = table('Parsing and formatting', 'Work', 'Peer', 'Pith', 'Peer', 'Speed-up', 'Target')
  const compare = async (work, peerName, ours, peer, target) =>
    row(work, peerName, ...speedUp(...(await race([ours, peer], { rounds: 41 })), target))
  const parser = (text, id) => {
    const [problem] = parse(text, id).diagnostics.filter(({ severity }) => severity === 'error')
    if (problem) throw new Error(problem.message)
    return () => parse(text, id)
  }

  const records = fleet(SMALL)
  const [toon, hedl, dan, hjson] = ['toon', 'hedl', 'dan', 'hjson'].map((id) => write(records, id))
  const json = JSON.stringify(records)
  await compare('Parse TOON', '`decode`', parser(toon, 'toon'), () => decode(toon), 15)
  await compare('Parse TOON', '`JSON.parse`', parser(toon, 'toon'), () => JSON.parse(json), 1)
  await compare('Parse DAN', '`JSON.parse`', parser(dan, 'dan'), () => JSON.parse(json), 1)
  await compare('Parse HEDL', '`JSON.parse`', parser(hedl, 'hedl'), () => JSON.parse(json), 0.5)
  await compare('Parse Hjson', '`Hjson.parse`', parser(hjson, 'hjson'), () => Hjson.parse(hjson), 3)

  // With nothing to change, formatting would skip its safety check.
  const formatter = (text, id) => () => {
    if (format(parse(text, id)) === text) throw new Error('Formatting changed nothing.')
  }
  const [paddedToon, paddedHjson] = [toon.replace(/,(?=20)/g, ', '), hjson.replaceAll('port: ', 'port:  ')]
  await compare(
    'Parse and format TOON, one edit a record',
    '`encode(decode())`',
    formatter(paddedToon, 'toon'),
    () => encode(decode(paddedToon)),
    5,
  )
  await compare(
    'Parse and format Hjson, one edit a record',
    '`Hjson.rt`',
    formatter(paddedHjson, 'hjson'),
    () => Hjson.rt.stringify(Hjson.rt.parse(paddedHjson)),
    2,
  )

  const [nestedToon, nestedHjson] = ['toon', 'hjson'].map((id) => write(nestedConfig(), id))
  await compare('Parse TOON, nested', '`decode`', parser(nestedToon, 'toon'), () => decode(nestedToon))
  await compare('Parse Hjson, nested', '`Hjson.parse`', parser(nestedHjson, 'hjson'), () => Hjson.parse(nestedHjson))
  const broken = withErrors(toon)
  await compare(
    'Parse TOON, with errors',
    '`decode`, with none',
    () => parse(broken, 'toon'),
    () => decode(toon),
  )
}
