/** What a format needs at the top before its body is read as such. */
const PREAMBLES = { hedl: '%VERSION: 1.0\n---\n', aton: '@schema[a:str]\nt(1):\n', 'aton-at': '@@TYPE:k:JSON\n@k: ' }
const preamble = (format) => PREAMBLES[format] ?? ''

/** Inputs that must neither hang nor overflow anything, by name. `scale` shrinks them. */
export const EXTREME_INPUTS = {
  'A million `[`': (format, scale = 1) => preamble(format) + '['.repeat(1e6 * scale),
  'A million `[` as a value': (format, scale = 1) => `${preamble(format)}k: ${'['.repeat(1e6 * scale)}`,
  'A million `{` and `(`': (format, scale = 1) => `${preamble(format)}k ${'{('.repeat(5e5 * scale)}`,
  'A million broken lines': (format, scale = 1) => preamble(format) + '"broken ]\n'.repeat(1e6 * scale),
  'A million repeats of a key': (format, scale = 1) => preamble(format) + 'k: 1\n'.repeat(1e6 * scale),
  'A million comments': (format, scale = 1) => preamble(format) + '# a\n// a\n'.repeat(5e5 * scale),
  'A header nested 200,000 deep': (format, scale = 1) =>
    `${preamble(format)}t[1]${'{a'.repeat(2e5 * scale)}${'}'.repeat(2e5 * scale)}:\n  1\n`,
  'A count of twenty digits': (format) => `${preamble(format)}t[${'9'.repeat(20)}]{a}:\n  1\nu(${'9'.repeat(20)}):\n`,
  'One line of 10 MB: text': (format, scale = 1) => `${preamble(format)}k: ${'tide '.repeat(2e6 * scale)}\n`,
  'One line of 10 MB: cells': (format, scale = 1) =>
    `${preamble(format)}k${format === 'toon' ? '[1]: ' : ': ['}${'007,"a",1,'.repeat(1e6 * scale)}1]\n`,
  'One line of 10 MB: blanks': (format, scale = 1) => `${preamble(format)}k: a${' '.repeat(1e7 * scale)}b\n`,
}
