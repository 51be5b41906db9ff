/** The page of Compare Tokens: a bar per format, cheapest first, each as soon as it is counted. */
import { countOf, describeLosses, formatNumber } from '../messages.js'
import type { ComparisonState, OpenTarget } from './channel.js'
import { element, listOf, send, startPage } from './page.js'
import './comparison.css'

type Row = ComparisonState['rows'][number]

const main = element('main', '')

function differenceOf(tokens: number, asWritten: number): string {
  if (asWritten === 0) return ''
  const percent = Math.round((Math.abs(tokens - asWritten) / asWritten) * 100)
  if (percent === 0) return '0%'
  return `${tokens < asWritten ? '−' : '+'}${formatNumber(percent)}%`
}

function rowOf(row: Row, state: ComparisonState, mostTokens: number): HTMLElement {
  const { id, label, format, extension, tokens, bytes, lossCount } = row
  const bar = element('span', 'bar')
  bar.style.width = `${(tokens / mostTokens) * 100}%`
  const name = element('span', 'name', label)
  if (lossCount > 0) name.append(' ', element('span', 'tag', 'lossy'))
  const button = element(
    'button',
    ['row', lossCount > 0 && 'lossy', row.isCompressed && 'compressed'].filter(Boolean).join(' '),
    name,
    element('span', 'track', bar),
    element('span', 'figure tokens', formatNumber(tokens)),
    element('span', 'figure quiet', differenceOf(tokens, state.source.tokens)),
    element('span', 'figure quiet', formatNumber(bytes)),
  )
  const losses = lossCount > 0 ? `, ${countOf(lossCount, 'loss', 'losses')}` : ''
  button.id = `open-${id}`
  button.ariaLabel = `Open as ${label}: ${countOf(tokens, 'token')}, ${countOf(bytes, 'byte')}${losses}`
  button.title = [`Open as ${label}`, ...describeLosses(row.losses, lossCount)].join('\n')
  button.addEventListener('click', () => send<OpenTarget>({ target: { id, label, format, extension } }))
  return button
}

function lossesOf(rows: Row[]): HTMLElement[] {
  const lossy = rows.filter((row) => row.lossCount > 0)
  if (lossy.length === 0) return []
  const sections = lossy.map(({ label, losses, lossCount }) => {
    const summary = element('summary', '', `${label}: ${countOf(lossCount, 'loss', 'losses')}`)
    return element('details', '', summary, listOf(describeLosses(losses, lossCount)))
  })
  return [element('h2', '', 'What the lossy formats cannot hold'), ...sections]
}

function progressOf([next, ...later]: string[]): HTMLElement[] {
  if (next === undefined) return []
  return [
    element('p', 'progress quiet', `Counting ${next}…${later.length > 0 ? ` ${later.length} more to come.` : ''}`),
  ]
}

function render(state: ComparisonState): void {
  const { label, source, tokenizer, pending } = state
  const rows = state.rows.toSorted((left, right) => left.tokens - right.tokens || left.bytes - right.bytes)
  const focused = document.activeElement?.id
  const mostTokens = Math.max(1, ...rows.map((row) => row.tokens))
  const headings = ['Tokens', 'Change', 'Bytes'].map((heading) => element('span', 'figure', heading))
  const head = element('div', 'row head quiet', element('span', '', 'Format'), element('span', ''), ...headings)
  head.ariaHidden = 'true'
  const asWritten = `${countOf(source.tokens, 'token')} and ${countOf(source.bytes, 'byte')} as written`
  const bars = (isCompressed: boolean): HTMLElement[] =>
    rows.filter((row) => Boolean(row.isCompressed) === isCompressed).map((row) => rowOf(row, state, mostTokens))
  const compressed = bars(true)
  const why = 'Compressed for storage. A program must unpack it first, so it saves no tokens in a prompt.'
  const apart =
    compressed.length > 0
      ? [element('h2', '', 'Not readable by a model'), element('p', 'quiet', why), ...compressed]
      : []
  main.ariaBusy = String(pending.length > 0)
  main.replaceChildren(
    element('h1', '', `Tokens for ${label}`),
    element('p', 'quiet', `${asWritten}, counted with ${tokenizer}. Choose a format to open the data in it.`),
    element('div', 'chart', head, ...bars(false), ...progressOf(pending), ...apart),
    ...lossesOf(rows),
  )
  if (focused) document.getElementById(focused)?.focus()
}

function moveFocus(event: KeyboardEvent): void {
  const buttons = [...main.querySelectorAll('button')]
  const current = buttons.findIndex((button) => button === document.activeElement)
  const moves: Record<string, number> = {
    ArrowDown: current + 1,
    ArrowUp: current - 1,
    Home: 0,
    End: buttons.length - 1,
  }
  const next = buttons[moves[event.key] ?? -1]
  if (!next) return
  event.preventDefault()
  next.focus()
}

document.addEventListener('keydown', moveFocus)
startPage(main, render)
