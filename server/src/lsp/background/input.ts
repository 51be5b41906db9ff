/** How a document gets to another thread. After the first time, only what has changed in its text is sent. */
import type { ChunkedText } from '../../document/parts/chunked-text.js'
import type { Format, ParseOptions } from '../../formats/format.js'
import { applyEdits, type Edit } from '../../syntax/text.js'

/** What it takes to parse a document again on another thread. */
export interface Input {
  readonly uri: string
  readonly text: string
  readonly format: string
  readonly options: Omit<ParseOptions, 'readSibling' | 'onProgress'>
}

interface InputUpdate extends Omit<Input, 'text'> {
  /** Absent for the first version. */
  readonly replaces: Omit<Edit, 'text'> | undefined
  readonly newText: string
}

const chunkedTexts = new WeakMap<object, ChunkedText>()

export function toInput(uri: string, text: string | ChunkedText, format: Format, parseOptions: ParseOptions): Input {
  const options = Object.fromEntries(Object.entries(parseOptions).filter(([, value]) => typeof value !== 'function'))
  const input = {
    uri,
    format: format.id,
    options,
    get text(): string {
      return text.toString()
    },
  }
  if (typeof text !== 'string') chunkedTexts.set(input, text)
  return input
}

/** The server's side: it knows which version of each text the thread has. */
export class InputSender {
  private readonly sent = new Map<string, ChunkedText>()

  /** Any other parameter stays as it is. */
  pack(parameter: unknown): unknown {
    const text = chunkedTexts.get(parameter as object)
    if (!text) return parameter
    const { uri, format, options } = parameter as Input
    const earlier = this.sent.get(uri)
    this.sent.set(uri, text)
    const edit = earlier && text.editFrom(earlier)
    const replaces = edit && { start: edit.start, end: edit.end }
    return { uri, format, options, replaces, newText: edit?.text ?? text.toString() } satisfies InputUpdate
  }

  /** Call it when the thread may have lost its texts. */
  forget(): void {
    this.sent.clear()
  }
}

/** The thread's side. */
export class InputReceiver {
  private readonly texts = new Map<string, string>()

  unpack(parameter: unknown): unknown {
    if (typeof parameter !== 'object' || parameter === null || !('replaces' in parameter)) return parameter
    const { replaces, newText, ...rest } = parameter as InputUpdate
    let text = replaces ? this.texts.get(rest.uri)! : newText
    if (replaces && (newText !== '' || replaces.end > replaces.start))
      text = applyEdits(text, [{ ...replaces, text: newText }])
    this.texts.set(rest.uri, text)
    return { ...rest, text } satisfies Input
  }

  forget(): void {
    this.texts.clear()
  }
}
