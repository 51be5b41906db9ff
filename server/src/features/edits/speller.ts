/** Writes values and keys on one line, the way that the text around them does. */
import { jsonText, quoteJson } from '../../data/json-text.js'
import { tokenText } from '../../data/meaning.js'
import { isScalarValue, type Scalar, type Value } from '../../data/value.js'
import type { Document } from '../../document/document.js'
import type { WriteOptions } from '../../formats/format.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { lineEndAt, skipBlanks } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { writtenColumns } from '../tables/columns.js'
import type { Fragments } from './fragments.js'

/** How much of a bracketed value is read to learn its spacing. */
const SAMPLE_LENGTH = 200

export class Speller {
  /** A column of cells is mostly one value, and the writer's answer takes a parse. */
  private readonly written = new Map<string, string | undefined>()

  constructor(
    private readonly document: Document,
    private readonly fragments: Fragments,
    /** False for the format's own spelling, whatever the neighbours do. */
    readonly imitates: boolean,
  ) {}

  /** `within` is the node that the value goes into, and `model` a value nearby, such as the one that it replaces. */
  value(value: Value, within: NodeId, model: NodeId = NO_NODE): string | undefined {
    const kind = this.document.tree.kind(within)
    // A table stands in for a row where it has none yet.
    if (kind === Kind.Table || (kind === Kind.Row && (!isScalarValue(value) || !this.document.format.spelling))) {
      const options = this.optionsAt(within)
      const cell = this.remembered(`cell${options.delimiter}${jsonText(value)}`, () =>
        this.fragments.cell(value, options),
      )
      if (cell !== undefined || isScalarValue(value)) return cell
    }
    return isScalarValue(value) ? this.scalar(value, within, model) : this.bracketed(value, within, model)
  }

  key(name: string, within: NodeId, model: NodeId = NO_NODE): string | undefined {
    const { tree, format } = this.document
    if (!format.spelling)
      return tree.kind(within) === Kind.Column ? this.fragments.cell(name, this.optionsAt(within)) : quoteJson(name)
    const node = this.document.node(within)
    const plain = format.spelling.key(name, node)
    if (!this.imitates || model === NO_NODE || !tree.has(model, Flag.Quoted)) return plain
    const modelName = tokenText(this.document, model)
    return format.spelling.key(modelName, node) === modelName ? (inQuotesOf(tree.source(model), name) ?? plain) : plain
  }

  /** What a writer needs to know to match the table or list around a node. */
  optionsAt(id: NodeId): WriteOptions {
    const delimiter = this.shownDelimiter(id)?.replaceAll(' ', '')
    return delimiter ? { delimiter } : {}
  }

  /** What stands between the cells of the table or list around a node. */
  delimiterAt(id: NodeId): string {
    return this.shownDelimiter(id) ?? ','
  }

  private shownDelimiter(id: NodeId): string | undefined {
    const { tree, format, text } = this.document
    const node = this.document.node(id)
    if (format.rowSyntax) return format.rowSyntax(node).delimiter
    const table = node.closest(Kind.Table)
    const [first, second] = table ? writtenColumns(this.document, table.id) : []
    return second === undefined ? undefined : text.slice(tree.end(first!), tree.start(second))
  }

  private scalar(value: Scalar, within: NodeId, model: NodeId): string | undefined {
    const { tree, format, text } = this.document
    if (!format.spelling) return jsonText(value)
    const node = this.document.node(within)
    const plain = format.spelling.scalar(value, node)
    if (!this.imitates || typeof value !== 'string' || model === NO_NODE || tree.kind(model) !== Kind.String)
      return plain
    const modelText = tokenText(this.document, model)
    const isModelPlain = format.spelling.scalar(modelText, node) === tree.source(model)
    if (isModelPlain) return plain
    if (tree.has(model, Flag.Quoted))
      return inQuotesOf(tree.source(model), value) ?? format.spelling.quoted(value, node) ?? plain
    // A word that is read as something else without its quotes fails the check, and then gets them.
    if (/^[A-Za-z_][\w./-]*$/.test(value) && !/^(?:true|false|null)$/i.test(value)) return value
    // Some text needs no quotes at the end of a line, as the writer knows.
    if (skipBlanks(text, tree.end(model)) !== lineEndAt(text, tree.end(model)) || tree.kind(within) === Kind.Row)
      return plain
    const atLineEnd = this.remembered(`end${value}`, () => {
      const member = this.fragments.member('a', value, {})
      return member?.document.tree.source(member.node)
    })
    return atLineEnd === value ? value : plain
  }

  private bracketed(value: Value[] | Map<string, Value>, within: NodeId, model: NodeId): string | undefined {
    const { tree } = this.document
    const { comma, colon, padding } = this.spacingAt(model === NO_NODE ? within : model)
    const isModelled = model !== NO_NODE && tree.after(model) > model + 1
    const [key, text] = [Kind.Key, Kind.String].map((kind) => {
      const id = isModelled ? tree.find(kind, model) : NO_NODE
      return id !== NO_NODE && id < tree.after(model) && tree.has(id, Flag.Quoted) ? id : NO_NODE
    })
    const spell = (part: Value): string | undefined => {
      if (isScalarValue(part)) return this.scalar(part, within, text!)
      const entries = Array.isArray(part)
        ? part.map(spell)
        : Array.from(part, ([name, member]) => {
            const pair = [this.key(name, within, key), spell(member)]
            return pair.includes(undefined) ? undefined : pair.join(colon)
          })
      if (entries.includes(undefined)) return undefined
      if (Array.isArray(part)) return `[${entries.join(comma)}]`
      return entries.length > 0 ? `{${padding}${entries.join(comma)}${padding}}` : '{}'
    }
    return spell(value)
  }

  /** The blanks that the text puts after commas and colons, and inside braces, on the line where a node starts. */
  spacingAt(id: NodeId): { comma: string; colon: string; padding: string } {
    const { tree, text } = this.document
    const start = tree.start(id)
    const sample = text.slice(start, Math.min(tree.end(id), start + SAMPLE_LENGTH)).replace(/"(?:[^"\\]|\\.)*"/g, '""')
    const isTight = /[,:]\S/.test(sample) && !/[,:] /.test(sample)
    return { comma: isTight ? ',' : ', ', colon: isTight ? ':' : ': ', padding: /\{ \S/.test(sample) ? ' ' : '' }
  }

  private remembered(question: string, ask: () => string | undefined): string | undefined {
    if (!this.written.has(question)) this.written.set(question, ask())
    return this.written.get(question)
  }
}

/** The text in the same quotes as `model`, if it needs no escapes. */
export function inQuotesOf(model: string, text: string): string | undefined {
  const quote = /^(["'])(?!\1\1)/.exec(model)?.[1]
  return quote && !text.includes(quote) && !/[\\\p{C}\u2028\u2029]/u.test(text) ? quote + text + quote : undefined
}
