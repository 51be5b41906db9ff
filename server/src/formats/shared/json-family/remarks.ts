import { safeFix } from '../../../syntax/diagnostic.js'
import { contentStart } from '../../../syntax/text.js'
import type { Parsing } from '../../format.js'

/** `message` says what the format's reference does with one. */
export function warnOfByteOrderMark({ text, problems }: Parsing, message: string): void {
  if (contentStart(text) === 0) return
  problems.warning('reference-misread', 0, 1, message, [safeFix('Remove the mark', { start: 0, end: 1, text: '' })])
}
