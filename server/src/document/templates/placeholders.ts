/** What stands for data in a text that shows only a shape. No format is known here. */
import { bySpan, type Span } from '../../syntax/text.js'

export interface Placeholder extends Span {
  /** A `count` stands for a number of entries, a `line` for any entries, and a `value` for a key, a value or a piece of one. */
  readonly kind: 'count' | 'line' | 'value'
  readonly source: string
}

const DOTS = String.raw`(?:\.{3,}|…)`

const NAMED = [
  // After a count, the outer braces are those of a list of columns. With a colon or quotes, they are a doubled brace.
  String.raw`(?<!\])(?:\{\{\{[^{}:"\r\n]{1,200}\}\}\}|\{\{[^{}:"\r\n]{1,200}\}\})`,
  String.raw`\{%[^{}\r\n]{1,200}%\}`,
  String.raw`<%[^<>\r\n]{1,200}%>`,
  String.raw`\$\{[^{}\r\n]{1,200}\}`,
  // Straight after a name or a count, braces hold columns.
  String.raw`(?<![\p{L}\p{N}\]"])\{(?:[\p{L}_][\p{L}\p{N}_ .|/-]{0,200}|${DOTS})\}`,
  // In `Map<a,b>`, the comma still ends a cell.
  String.raw`(?<![\p{L}\p{N}])<(?:[\p{L}_]|${DOTS})[^<>"\r\n]{0,200}>`,
  String.raw`(?=\[)(?<=:[ \t]*)\[${DOTS}\](?![{:])`,
].join('|')

const AMOUNT = String.raw`${NAMED}|${DOTS}|[*?]|[#$]?[\p{L}_][\p{L}\p{N}_ +*-]{0,30}|\d+(?:[-–]|\.{2,3})(?:\d+|[\p{L}*]+)|\d+\+|[~<>≤≥]=?\d+`

/** Where formats declare a count: `rows[N]:`, `[N|]{a|b}:`, `rows(N):`, `|[N]`, `@Row#N:` and `total=N`. */
const COUNT = new RegExp(
  [
    String.raw`(?<=[^\s:,]\[)(?:${AMOUNT})(?=:?[|\t]?\][ \t]*(?:[{:]|$))`,
    String.raw`(?<=\[)(?:${AMOUNT})(?=:?[|\t]?\][{:])`,
    String.raw`(?<=\|\[)(?:${AMOUNT})(?=\])`,
    String.raw`(?<=\()(?:${AMOUNT})(?=\):)`,
    String.raw`(?<=\w#)(?:${AMOUNT})(?=:)`,
    String.raw`(?<=\w=)(?:${AMOUNT})$`,
  ].join('|'),
  'gmu',
)

const IN_WORDS = String.raw`etc\.|\((?:\d+ )?more[\p{L} ]{0,30}\)|\[(?:\d+ )?more[\p{L} ]{0,30}\]`

/** `...`, `- ...`, `...,...`, `... 40 more`, `# ...`, `(...)`, `[more rows]`, or a line such as `{{rows}}`. */
const LINE = new RegExp(
  String.raw`(?=\S)(?<=^[ \t]*)(?:(?:(?:[-|#]|//)[ \t]*)?[(\[]?${DOTS}(?:[ \t,|]+${DOTS})*(?:[ \t]+[^:,|\r\n]*?[^\s:,|])?[)\]]?|(?:${NAMED})|${IN_WORDS}|⋮),?(?=[ \t]*$)`,
  'gmu',
)

/** Dots are a placeholder only as a whole value. */
const VALUE = new RegExp(String.raw`${NAMED}|(?=[.…])(?<=(?:^|[,|:\t\[{(])[ ]*)${DOTS}(?=[ ]*(?:[,|\t\]})]|$))`, 'gmu')

/** `feature: [Feature name]`. One such as `[id]` may be meant as a list, so it counts only beside one that is worded. */
const BRACKETED = /(?=\[)(?<=: +)\[(?:e\.g\.[^[\]\r\n]{0,200}|[\p{L}\p{N}][^[\]",\r\n]{0,200})\](?=[ \t]*$)/gmu
const WORDED = /^\[(?:\p{Lu}|\p{L}[^ |]*[ |])/u

/** In source order. Only a parser can tell that a count stands somewhere, or that brackets are text: `confirms` does. */
export function findPlaceholders(
  text: string,
  confirms: (candidate: Placeholder) => boolean = () => true,
): Placeholder[] {
  const isWorded = (text.match(BRACKETED) ?? []).some((source) => WORDED.test(source))
  const taken = new Uint8Array(text.length)
  const found: Placeholder[] = []
  for (const [kind, pattern] of [
    ['count', COUNT],
    ['line', LINE],
    ['value', BRACKETED],
    ['value', VALUE],
  ] as const) {
    if (pattern === BRACKETED && !isWorded) continue
    for (const { 0: source, index: start } of text.matchAll(pattern)) {
      const end = start + source.length
      const candidate = { kind, source, start, end }
      if (taken.subarray(start, end).includes(1)) continue
      if ((pattern === COUNT || pattern === BRACKETED) && !confirms(candidate)) continue
      taken.fill(1, start, end)
      found.push(candidate)
    }
  }
  return found.sort(bySpan)
}

export function isEllipsis({ source }: Placeholder): boolean {
  return /^(?:\.+|…)$/.test(source)
}
