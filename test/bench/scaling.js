import { LARGE, SMALL, fleet, write } from './data.js'
import { figure, median, ms, table, time, times, verdict } from './measure.js'
import { withDocument } from './servers.js'

/** A position that missed its mark would be answered quickly, with nothing. */
const MUST_ANSWER = ['hover', 'rename', 'references']

function requests({ cursor, format }) {
  const inView = { start: { line: cursor.line - 30, character: 0 }, end: { line: cursor.line + 30, character: 0 } }
  const id = { line: cursor.line, character: 4 }
  return {
    hover: {},
    completion: {},
    documentHighlight: {},
    selectionRange: { positions: [cursor] },
    codeAction: { range: { start: id, end: id }, context: { diagnostics: [] } },
    inlayHint: { range: inView },
    'semanticTokens/range': { range: inView },
    documentSymbol: {},
    foldingRange: {},
    documentLink: {},
    formatting: { options: { tabSize: 2, insertSpaces: true } },
    codeLens: {},
    ...(format === 'toon' && { rename: { position: { line: 0, character: 25 }, newName: 'title' } }),
    ...(format === 'hedl' && {
      rename: { position: id, newName: 'flagship' },
      references: { position: id, context: { includeDeclaration: true } },
    }),
  }
}

/** Each request is the first of its kind after a keystroke and its full pass, so it finds nothing cached but the tree. */
function measure(format, count) {
  return withDocument(format, write(fleet(count), format), async (document) => {
    const taken = {}
    for (let round = 0; round < 7; round++) {
      await document.type()
      await document.settled()
      for (const [method, params] of Object.entries(requests(document))) {
        let answer
        ;(taken[method] ??= []).push(await time(async () => (answer = await document.request(method, params))))
        if (MUST_ANSWER.includes(method) && !answer) throw new Error(`There is no answer to ${method} in ${format}.`)
      }
    }
    return Object.fromEntries(Object.entries(taken).map(([method, all]) => [method, median(all.slice(2))]))
  })
}

export default async function scaling() {
  const formats = ['toon', 'hedl', 'hjson']
  const row = table('From 15,000 to 150,000 records (target: at most 12×)', 'Request', ...formats)
  const results = []
  for (const format of formats) results.push([await measure(format, SMALL), await measure(format, LARGE)])
  const growth = (small, large) => verdict(times(large / small), large / small <= 12)
  for (const method of Object.keys(results[1][0])) {
    const cell = ([small, large]) =>
      method in small ? `${figure(small[method])} → ${ms(large[method])}, ${growth(small[method], large[method])}` : ''
    row(method, ...results.map(cell))
  }
}
