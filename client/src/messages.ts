/** Wording that the extension and its webviews share. */
import type { Loss, Refusal } from '../../server/src/lsp/protocol.js'

const MOST_LINES = 10

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

export function formatNumber(value: number): string {
  return value.toLocaleString('en-US')
}

export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`
}

function firstLines<Item>(items: Item[], total: number, describe: (item: Item) => string): string[] {
  const lines = items.slice(0, MOST_LINES).map(describe)
  return total > lines.length ? [...lines, `… and ${formatNumber(total - lines.length)} more`] : lines
}

export function describeLosses(losses: Loss[], total: number): string[] {
  return firstLines(losses, total, ({ path, reason }) => (path === '' ? reason : `${path}: ${reason}`))
}

export function describeErrors({ errors }: Refusal): string[] {
  return firstLines(errors, errors.length, ({ line, message }) => `Line ${line}: ${message}`)
}

/** In a list or the status bar, `$(name)` would become an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\((?=[\w-]+(?:~\w+)?\))/g, '\\$&')
}
