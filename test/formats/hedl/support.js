import { dedent } from '../../support/documents.js'

/** The text under the lines that every file of the version starts with. */
export const v1 = (text) => `%VERSION: 1.0\n${dedent(text)}`
export const v2 = (text) => `%V:2.0\n%NULL:~\n%QUOTE:"\n${dedent(text)}`

export const ref = (text) => ({ '@ref': text })
