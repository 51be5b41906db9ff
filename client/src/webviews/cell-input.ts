/** The box that opens over a cell or a button to take text. It is apart from the grid, which may be redrawn under it. */
import { element } from './page.js'

const LEAST_WIDTH = 140

/** Where the user wants to go on from there. */
export type Exit = 'down' | 'right' | 'left' | 'stay' | 'away'

export interface Prompt {
  readonly over: () => DOMRect | undefined
  readonly label: string
  readonly text: string
  /** `text` is undefined if the user cancelled, or changed nothing. */
  done(text: string | undefined, exit: Exit): void
}

export class CellInput {
  private readonly box = element('textarea', 'cell-input')
  private prompt: Prompt | undefined
  private isChanged = false

  constructor(parent: HTMLElement) {
    const { box } = this
    box.hidden = true
    box.spellcheck = false
    box.wrap = 'off'
    box.addEventListener('keydown', (event) => this.onKey(event))
    box.addEventListener('input', () => {
      this.isChanged = true
      this.fit()
    })
    box.addEventListener('blur', () => this.close('away'))
    parent.append(box)
  }

  /** With `isSelected`, typing replaces the text. */
  open(prompt: Prompt, isSelected: boolean): void {
    const { box } = this
    this.prompt = prompt
    this.isChanged = false
    box.value = prompt.text
    box.placeholder = box.ariaLabel = prompt.label
    box.hidden = false
    this.place()
    box.focus({ preventScroll: true })
    box.setSelectionRange(isSelected ? 0 : box.value.length, box.value.length)
  }

  /** Call it when what is under the box has moved. */
  place(): void {
    const over = this.prompt?.over()
    if (!over) return
    const { style } = this.box
    const width = Math.max(over.width, LEAST_WIDTH)
    style.left = `${Math.max(0, Math.min(over.left, innerWidth - width))}px`
    style.top = `${over.top}px`
    style.width = `${width}px`
    this.fit()
  }

  close(exit: Exit, isKept: boolean = true): void {
    const { prompt, box } = this
    this.prompt = undefined
    prompt?.done(isKept && this.isChanged ? box.value : undefined, exit)
    box.hidden = true
  }

  private fit(): void {
    const { box } = this
    box.rows = Math.min(box.value.split('\n').length, 10)
    if (box.scrollWidth > box.clientWidth)
      box.style.width = `${Math.min(box.scrollWidth + 24, innerWidth - box.offsetLeft)}px`
  }

  private onKey(event: KeyboardEvent): void {
    if (event.isComposing) return
    if (event.key === 'Escape') this.close('stay', false)
    else if (event.key === 'Enter' && !event.shiftKey) this.close('down')
    else if (event.key === 'Tab') this.close(event.shiftKey ? 'left' : 'right')
    else return
    event.preventDefault()
    event.stopPropagation()
  }
}
