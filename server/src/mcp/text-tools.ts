/** The tools that check or rewrite a text in its own format. In Markdown they work on each block. */
import { editedText, type Content } from '../cli/contents.js'
import { formatDocument } from '../document/format-document.js'
import { describeSaving } from '../features/shrink/saving.js'
import { lint, needsTokenCount } from '../lint/engine/lint.js'
import { fixAll } from '../lint/fixes/fix-all.js'
import { Schemas } from '../schema/schemas.js'
import { isError, type Diagnostic } from '../syntax/diagnostic.js'
import { formatCount } from '../syntax/phrases.js'
import { contentStart } from '../syntax/text.js'
import { countOnce } from '../tokens/tokenizer.js'
import { listDiagnostics, type Reply } from './replies.js'
import type { Subject } from './subject.js'

export async function check(subject: Subject): Promise<Reply> {
  return { text: await problemsIn(subject, subject.text) }
}

export async function fix(subject: Subject, { unsafe }: { unsafe?: boolean | undefined }): Promise<Reply> {
  const { config, plugins } = subject.input.settings
  const contents = await subject.contents()
  const results = contents.map(({ document }) => fixAll(document, config, { unsafe, plugins }))
  const text = editedText(subject.text, contents, results)
  const applied = results.reduce((sum, result) => sum + result.applied, 0)
  const isBroken = results.some(({ document }) => document.diagnostics.some(isError))
  const advice = isBroken && !unsafe ? ['With "unsafe": true, fixes that may change data are tried too.'] : []
  const left = await problemsIn(subject, text)
  return { text, notes: [`Applied ${formatCount(applied, 'fix', 'fixes')}. Left: ${left}`, ...advice] }
}

export async function format(subject: Subject): Promise<Reply> {
  const contents = await rewritable(subject, 'format')
  const options = await subject.input.settings.formatOptions()
  const results = contents.map(({ document }) => formatDocument(document, options))
  if (results.some(({ refusal }) => refusal === 'unsafe')) throw new Error('Formatting would change data or comments.')
  const errors = contents.flatMap((content, index) =>
    results[index]!.refusal ? content.place(content.document.diagnostics.filter(isError)) : [],
  )
  const text = editedText(subject.text, contents, results)
  return {
    text,
    notes:
      text === subject.text && errors.length === 0 ? ['It is formatted already.'] : leftAlone(subject, text, errors),
  }
}

export async function shrink(subject: Subject, options: { tokenizer?: string | undefined }): Promise<Reply> {
  const { shrink: shrinkDocument } = await import('../features/shrink/shrink.js')
  const contents = await rewritable(subject, 'shrink')
  const tokenizer = await subject.tokenizer(options.tokenizer)
  const results = contents.map(({ document }) => shrinkDocument(document, tokenizer))
  const count = (text: string): number => countOnce(tokenizer, text.slice(contentStart(text)))
  const shrunk = editedText(subject.text, contents, results)
  const [before, after] = [count(subject.text), count(shrunk)]
  const text = after < before ? shrunk : subject.text
  const doubts = contents.flatMap((content, index) => content.place(results[index]!.doubts))
  const saving = `${describeSaving({ before, after: Math.min(before, after) })} (${tokenizer.name}).`
  const templates = results.some(({ refusal }) => refusal === 'template') ? ['A template is left as it is.'] : []
  return { text, notes: [saving, ...templates, ...leftAlone(subject, text, doubts)] }
}

async function rewritable(subject: Subject, verb: string): Promise<Content[]> {
  const contents = await subject.contents()
  const foreign = contents.find(({ document }) => document.format.conversionOnly)?.document.format
  if (foreign) throw new Error(`Pith does not ${verb} ${foreign.name}. The tool "convert" writes it in another format.`)
  return contents
}

/** The note on what kept parts from a change. It throws if errors have kept everything from it. */
function leftAlone(subject: Subject, result: string, causes: readonly Diagnostic[]): string[] {
  if (result === subject.text && causes.some(isError)) throw subject.refusal(causes.filter(isError))
  return causes.length > 0 ? [`Parts are left as they are, because of ${listDiagnostics(subject.text, causes)}`] : []
}

async function problemsIn(subject: Subject, text: string): Promise<string> {
  const { uri, settings } = subject.input
  const { config, plugins, schemaUri } = settings
  const schemas = new Schemas(subject.roots.host)
  const tokenizer = needsTokenCount(config) ? await subject.tokenizer() : undefined
  const found: (readonly Diagnostic[])[] = []
  for (const content of await subject.contents(text)) {
    const { document } = content
    const others = await schemas.validate(document, uri, schemaUri)
    const tokenCount = tokenizer && countOnce(tokenizer, document.text.slice(contentStart(document.text)))
    found.push(content.place(lint(document, { maxDiagnostics: Infinity, ...config }, { plugins, tokenCount, others })))
  }
  const skipsPlugins = config.plugins?.length && !subject.roots.host.trusted
  const list = listDiagnostics(text, found.flat())
  return skipsPlugins
    ? `${list}\nThe project's plugins did not run, since "pith mcp" was started without --trusted.`
    : list
}
