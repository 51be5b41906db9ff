// @ts-check
// A plugin. To use it, name it in pith.config.json: { "plugins": ["./rules.mjs"] }

/** @type {import('pith-lsp').Rule} */
const httpsOnly = {
  id: 'https-only',
  description: 'A link uses http in place of https.',
  severity: 'warning',
  examples: { toon: { bad: 'tides: "http://example.org/tides"', good: 'tides: "https://example.org/tides"' } },
  check({ document, Kind, report }) {
    for (const string of document.nodes(Kind.String)) {
      const offset = string.source.indexOf('http://')
      if (offset < 0 || !string.text.startsWith('http://')) continue
      const start = string.start + offset
      const scheme = { start, end: start + 'http'.length }
      report({
        ...scheme,
        message: 'This link is not encrypted. Use https.',
        // It changes the data, so `pith check --fix` applies it only with `--unsafe-fixes`.
        fixes: [{ title: 'Change to https', safe: false, edits: [{ ...scheme, text: 'https' }] }],
      })
    }
  },
}

/** @type {import('pith-lsp').Rule} */
const maxRows = {
  id: 'max-rows',
  description: 'A table has more rows than a prompt should carry.',
  severity: 'hint',
  options: { max: { description: 'The most rows that a table may have. By default, 500.', accepts: 'count' } },
  examples: { toon: { bad: 'tides[2]{at}:\n  dawn\n  dusk', good: 'tides[1]{at}:\n  dawn', options: { max: 1 } } },
  check({ document, Kind, options, report }) {
    const max = Number(options['max'] ?? 500)
    for (const table of document.nodes(Kind.Table)) {
      const surplus = [...table.children(Kind.Row)][max]
      const message = `This table has ${table.rowCount} rows, but may have ${max}.`
      if (surplus) report({ start: surplus.start, end: surplus.end, message })
    }
  },
}

export default [httpsOnly, maxRows]
