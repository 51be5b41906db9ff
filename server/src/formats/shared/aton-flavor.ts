const ADAPTIVE = String.raw`[ \t]*(?:@(?:schema|defaults|dict|query|queryable)\[|@schema\w+:\w+(?:, ?\w+:\w+)*\][ \t]*$|[^\s@#,:"()[\]{}][^\n,:"()[\]{}]*\(\d+\):[ \t]*$)`
const AT_OBJECT = String.raw`@(?:@|[ \t]|[^\s:[][^\n:[]*:)`
const DECIDING_LINE = new RegExp(`^\ufeff?(?:(${ADAPTIVE})|${AT_OBJECT})`, 'm')

/** Two unrelated formats share `.aton`. The first line that only one of them could have decides. */
export function atonFlavor(text: string): 'adaptive' | 'at-object' | undefined {
  const match = DECIDING_LINE.exec(text)
  return match ? (match[1] === undefined ? 'at-object' : 'adaptive') : undefined
}
