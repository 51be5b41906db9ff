/** Text from a document or a schema stays text in a hover: it never becomes markup, a link or an image. */

/** One line in code style. */
export function inlineCode(text: string): string {
  const line = text.replace(/[\r\n\u2028\u2029]/g, ' ')
  const ticks = '`'.repeat(longestRunOfTicks(line) + 1)
  const padding = /^[` ]|[` ]$|^$/.test(line) ? ' ' : ''
  return ticks + padding + line + padding + ticks
}

export function codeBlock(text: string): string {
  const fence = '`'.repeat(Math.max(3, longestRunOfTicks(text) + 1))
  return `${fence}text\n${text}\n${fence}`
}

/** Prose. A backslash also keeps renderers from making links of bare URLs and addresses. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>#|~&!$@]|:(?=\/\/)|(?<=www)\.|^[-+=]/gim, '\\$&').replace(/^[ \t]+/gm, '')
}

function longestRunOfTicks(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0)
}

/** Undoes the functions above, for clients that show no Markdown. */
export function toPlainText(markdown: string): string {
  const markup = /(`{3,})text\n([^]*?)\n\1(?!`)|(`+)(?!`)(.*?)(?<!`)\3(?!`)|\\(.)|\*\*/g
  return markdown.replace(
    markup,
    (_, _fence, block?: string, _ticks?: string, code?: string, escaped?: string) => block ?? code ?? escaped ?? '',
  )
}
