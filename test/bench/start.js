import { fleet, write } from './data.js'
import { race, speedUp, table } from './measure.js'
import { withDocument } from './servers.js'

export default async function start() {
  const row = table('Start to first diagnostics, 20 records', 'Pith', 'JSON server', 'Speed-up', 'Target')
  const launch = (format) => {
    const text = write(fleet(20), format)
    return () => withDocument(format, text, (document) => document.request('diagnostic'))
  }
  row(...speedUp(...(await race([launch('toon'), launch('json')], { rounds: 41, warmUp: 1 })), 1))
}
