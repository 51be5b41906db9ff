/** What a person does to add a record in the middle of a file, as the changes that an editor sends. */
import { write } from './data.js'

const TYPED = {
  id: 'boat-new',
  name: 'Żagiel 7',
  port: 'North Quay',
  length: 12.5,
  berth: 418,
  insured: true,
  surveyed: '2024-05-17',
}
const PASTED = { ...TYPED, id: 'boat-pasted', name: 'Eider 2' }

/** The text that `record` adds to a list after another record, from the line break before it. */
function recordText(record, format) {
  const [before, after] = [1, 2].map((n) => ({ ...PASTED, id: `boat-${n}`, name: `Tern ${n}` }))
  const lines = write({ boats: [before, record, after] }, format).split('\n')
  const [first, second] = [before.id, record.id].map((id) => lines.findIndex((line) => line.includes(id)))
  const start = second - openerLines(lines[second])
  return `\n${lines.slice(start, start + second - first).join('\n')}`
}

/** A record that is no row has its opening brace on the line above its id. */
function openerLines(idLine) {
  return /\bid"?:/.test(idLine) ? 1 : 0
}

/**
 * Each key is `{ range, text, cursor }`. Nothing is closed for the typist, so the text goes through its broken states.
 * Enter brings its indentation, every twelfth key is mistyped and taken back, and a second record is pasted at the end.
 */
export function keystrokes(text, format) {
  const found = text.indexOf('boat-', text.length >> 1)
  const lines = text.slice(0, text.indexOf('\n', found)).split('\n')
  const line = lines.length - 2 - openerLines(lines.at(-1))
  let cursor = { line, character: lines[line].length }
  const keys = []
  const press = (typed, start = cursor) => {
    const range = { start, end: cursor }
    const parts = typed.split('\n')
    const character = (parts.length > 1 ? 0 : start.character) + parts.at(-1).length
    cursor = { line: start.line + parts.length - 1, character }
    keys.push({ range, text: typed, cursor })
  }
  for (const [index, key] of recordText(TYPED, format)
    .match(/\n *|./g)
    .entries()) {
    if (index % 12 === 11) {
      press('q')
      press('', { ...cursor, character: cursor.character - 1 })
    }
    press(key)
  }
  press(recordText(PASTED, format))
  return keys
}
