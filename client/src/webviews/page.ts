/** What the webviews share. They build their pages from elements and never from HTML, so document text stays text. */
import type { Problem, Ready } from './channel.js'
import './page.css'

const host = acquireVsCodeApi()

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag)
  if (className !== '') created.className = className
  created.append(...children)
  return created
}

export function listOf(lines: string[]): HTMLElement {
  return element('ul', '', ...lines.map((line) => element('li', '', line)))
}

export function send<Action>(action: Action): void {
  host.postMessage(action)
}

/** Shows `main`, and renders each state that arrives. A problem goes above the last good state, which is dimmed. */
export function startPage<State extends object>(main: HTMLElement, render: (state: State) => void): void {
  const banner = element('div', 'banner', 'Loading…')
  banner.role = 'status'
  document.body.append(banner, main)
  window.addEventListener('message', ({ data }: MessageEvent<State | Problem>) => {
    const isProblem = 'problem' in data
    document.body.classList.toggle('has-problem', isProblem)
    banner.replaceChildren(...(isProblem ? [data.problem, listOf(data.details)] : []))
    if (!isProblem) render(data)
  })
  send<Ready>('ready')
}
