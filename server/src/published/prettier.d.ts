import type { Plugin } from 'prettier'

export const languages: Plugin['languages']
export const parsers: Plugin['parsers']
export const printers: Plugin['printers']

/** Formats files in Pith's formats, and their fences in Markdown. */
declare const plugin: Plugin
export default plugin
