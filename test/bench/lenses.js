import { countTokens } from 'gpt-tokenizer/encoding/o200k_base'
import { MAIN_FORMATS, SMALL, fleet, write } from './data.js'
import { race, speedUp, table } from './measure.js'
import { withDocument } from './servers.js'

export default async function lenses() {
  const row = table(
    'Keystroke to lenses, beside counting the text and its JSON afresh',
    'Format',
    'Pith',
    'Afresh',
    'Speed-up',
    'Target',
  )
  const records = fleet(SMALL)
  for (const format of MAIN_FORMATS) {
    const text = write(records, format)
    const afresh = () => countTokens(text) + countTokens(JSON.stringify(records))
    const medians = await withDocument(format, text, async (document) => {
      const [{ command }] = await document.request('codeLens')
      if (!command.title.startsWith(`${countTokens(text).toLocaleString('en')} tokens · `))
        throw new Error(`Wrong lens: ${command.title}`)
      return race([() => document.typeThen('codeLens'), afresh])
    })
    row(format, ...speedUp(...medians, 3))
  }
}
