// Text that knows where a slip can be made in it. Whether a slip leaves the data recoverable is decided here, from
// the text alone: a slip is left out only if a careful reader could take the result for other data.

const [OPEN, NAMED, CLOSE] = ['\uE000', '\uE001', '\uE002']
const MARKS = /\uE000(\d+)\uE001|\uE002/g
const NAMES = { '[]': 'bracket', '{}': 'brace', '()': 'parenthesis', ':': 'colon', ',': 'comma', '|': 'pipe' }
const OTHER_NAMES = { '-': 'hyphen', '@': 'at sign', '\t': 'tab' }

export const unmarked = (text) => text.replace(MARKS, '')

function nameOf(character) {
  const pair = Object.keys(NAMES).find((characters) => characters.includes(character))
  return NAMES[pair] ?? OTHER_NAMES[character]
}

/** Printers pass text through this, and `finish` gives the plain text with every slip that was noted. */
export class Slips {
  #sites = []

  /** `changes` maps the name of a slip to what it leaves of `text`, or to false if it does not apply. */
  at(place, text, changes) {
    this.#sites.push({ place, changes })
    return `${OPEN}${this.#sites.length - 1}${NAMED}${text}${CLOSE}`
  }

  mark(place, character, { canLose = true } = {}) {
    const name = nameOf(character)
    return this.at(place, character, { [`lost ${name}`]: canLose && '', [`doubled ${name}`]: character.repeat(2) })
  }

  enclose(place, [opener, closer], inner) {
    return this.mark(`opening ${place}`, opener) + inner + this.mark(`closing ${place}`, closer)
  }

  /** `whole` is false where the text is other valid data without the count and its brackets. */
  count(place, count, brackets, { whole = true } = {}) {
    const digits = this.at(place, String(count), { 'lost count': '', 'doubled count': `${count}${count}` })
    return this.at(`${place}, with its brackets`, this.enclose(`a count`, brackets, digits), {
      'lost count': whole && '',
    })
  }

  quoted(place, text, { canLoseBoth = true } = {}) {
    const quote = (end) => this.at(`${end} ${place}`, '"', { 'lost quote': '', 'doubled quote': '""' })
    return this.at(`both around ${place}`, quote('opening') + text + quote('closing'), {
      'lost quote': canLoseBoth && text,
    })
  }

  scalar(place, value, needsQuotes) {
    return typeof value === 'string' && needsQuotes(value) ? this.quoted(place, value) : String(value)
  }

  /**
   * Values on one line. `counted` says that a header gives their number, and `compared` that another row shows each
   * column's type. `delimiter` may end in a blank.
   */
  cells(place, values, { delimiter, needsQuotes, counted = false, compared = false, alwaysQuoted = false }) {
    const [character, blank] = [delimiter[0], delimiter.slice(1)]
    const isQuoted = (value) => typeof value === 'string' && needsQuotes(value)
    const isBareText = (value) => typeof value === 'string' && !isQuoted(value)
    const isTyped = (value) => typeof value !== 'string'
    const bareBlanks = values.some((value) => isBareText(value) && value.includes(' '))

    const cell = (value, at) => {
      if (!isQuoted(value)) return String(value)
      // Unquoted, "Smith, John" is two cells, and something must show which two belong together.
      const isAlone = !values.some((other, index) => index !== at && isBareText(other) && (index > 0 || !compared))
      const canLoseBoth = !value.includes(character) || (counted && (blank === '' || isAlone))
      return this.quoted(place, value, { canLoseBoth })
    }
    const between = (left, right) => {
      const hasQuote = isQuoted(left) || isQuoted(right)
      const typesShow = isTyped(left) && isTyped(right)
      const blankShows =
        alwaysQuoted || typesShow || (counted && !bareBlanks) || (compared && [left, right].some(isTyped))
      const seam = `${String(left).at(-1)}${String(right)[0]}`
      const lettersMeetNumber =
        compared && (/^\d[a-z]$/i.test(seam) ? isTyped(left) : /^[a-z]\d$/i.test(seam) && isTyped(right))
      const name = nameOf(character)
      const changes = { [`doubled ${name}`]: character + delimiter }
      if (hasQuote || (blank === '' && lettersMeetNumber)) changes[`lost ${name}`] = blank
      else if (blankShows) changes[`lost ${name}`] = ' '
      return this.at(`${hasQuote ? 'beside a quote, ' : ''}after ${place}`, delimiter, changes)
    }
    const parts = values.map(cell)
    const text = parts.map((part, at) => (at > 0 ? between(values[at - 1], values[at]) : '') + part).join('')
    return { text, tabbed: parts.map(unmarked).join('\t') }
  }

  /** Names are single words, so a blank shows where a delimiter was. */
  columns(names, delimiter) {
    const name = nameOf(delimiter[0])
    const changes = { [`lost ${name}`]: ' ', [`doubled ${name}`]: delimiter[0] + delimiter }
    return names.map((column, at) => (at > 0 ? this.at('between columns', delimiter, changes) : '') + column).join('')
  }

  /** A table's rows, from `cells`. Each slip is made in one row or in all. `outer` is the header's indentation. */
  rows(rows, { outer, indent, opener = '', indentHasMeaning = true }) {
    const variants = ({ text, tabbed }) => {
      const [plain, start] = [unmarked(text), unmarked(opener)]
      return {
        unindented: indentHasMeaning && outer + start + plain,
        hyphenated: `${indent}- ${plain}`,
        tabbed: tabbed !== plain && indent + start + tabbed,
        'indented with a tab': indentHasMeaning && `${outer}\t${start}${plain}`,
      }
    }
    const all = rows.map(variants)
    const together = Object.keys(all[0]).map((slip) => [slip, all[0][slip] && all.map((row) => row[slip]).join('\n')])
    const lines = rows.map((row, at) => {
      const line = indent + (opener && this.mark('opening a row', opener)) + row.text
      return rows.length > 1 ? this.at('one row', line, all[at]) : line
    })
    return this.at('all rows', lines.join('\n'), Object.fromEntries(together))
  }

  /** Lines under a key whose indentation is all that can go wrong with them. */
  indented(place, lines, { outer, indent, canUnindent = true }) {
    const moved = (to) => lines.map((line) => to + unmarked(line)).join('\n')
    return this.at(place, lines.map((line) => indent + line).join('\n'), {
      unindented: canUnindent && moved(outer),
      'indented with a tab': moved(`${outer}\t`),
    })
  }

  finish(marked) {
    const [slips, open] = [[], []]
    let removed = 0
    for (const { 0: mark, 1: index, index: at } of marked.matchAll(MARKS)) {
      if (index === undefined) {
        const { start, place, changes } = open.pop()
        for (const [name, text] of Object.entries(changes)) {
          if (text !== false) slips.push({ name, place, start, end: at - removed, text })
        }
      } else open.push({ start: at - removed, ...this.#sites[index] })
      removed += mark.length
    }
    return { text: unmarked(marked), slips }
  }
}
