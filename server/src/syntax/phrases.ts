/** Pieces of messages. */

/** `1,234`, whatever the locale. */
export function formatNumber(value: number): string {
  return String(value).replace(/\B(?=(?:\d{3})+$)/g, ',')
}

/** `1 row`, `1,234 rows`. */
export function formatCount(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`
}

/** Document text cut to a length that suits a message, and never inside a surrogate pair. */
export function shorten(text: string, length: number = 40): string {
  return text.length <= length ? text : `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…`
}

/** Document text in a message: short, quoted, and on one line. */
export function quote(text: string): string {
  return JSON.stringify(shorten(text))
}

/** `id, name, berth`, cut after a dozen. */
export function formatList(names: readonly string[]): string {
  const shown = names.slice(0, 12).map((name) => shorten(name))
  return shown.join(', ') + (names.length > shown.length ? ', …' : '')
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1)
}
