import { formatCount, formatNumber } from '../../syntax/phrases.js'

/** Such as `1,200 → 900 tokens, 25% fewer`. */
export function describeSaving({ before, after }: { readonly before: number; readonly after: number }): string {
  if (after === before) return formatCount(before, 'token')
  const percent = Math.round((100 * (before - after)) / before)
  return `${formatNumber(before)} → ${formatCount(after, 'token')}, ${percent || 'under 1'}% fewer`
}
