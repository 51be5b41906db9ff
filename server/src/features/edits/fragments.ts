/**
 * Only a format's writer knows how a member, an item or a cell looks. So the value is written in a tiny document,
 * which is parsed, and the piece is lifted out of it.
 */
import type { Path } from '../../data/path.js'
import type { Value } from '../../data/value.js'
import type { Document } from '../../document/document.js'
import { parseDocument } from '../../document/parse-document.js'
import type { WriteOptions } from '../../formats/format.js'
import { placesOf, type Place } from '../../query/places.js'
import { isError } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { indentationAt, lineEndingOf, type Span } from '../../syntax/text.js'
import { NO_NODE, ROOT, type NodeId } from '../../syntax/tree.js'
import { childrenOfKind } from '../tables/columns.js'
import { entrySpan } from './entries.js'

export interface Fragment extends Span {
  readonly document: Document
  /** The value's node. */
  readonly node: NodeId
}

/** A second item that keeps the first from becoming a row or a cell. */
const ODD_ITEM: Value = [[]]

export class Fragments {
  /** The first reason that the writer gave for not holding a value. */
  loss: string | undefined
  /** The directives, such as a table's type, that the pieces so far need at the head of the document. */
  readonly declarations = new Set<string>()
  private readonly lineEnding: string

  constructor(
    private readonly document: Document,
    /** One level of the document's indentation. */
    readonly unit: string,
  ) {
    this.lineEnding = lineEndingOf(document.text)
  }

  /** The whole text of a value, or undefined if the format cannot hold it. */
  write(value: Value, options: WriteOptions, isTrial: boolean = false): string | undefined {
    const { format } = this.document
    let loss: string | undefined
    const text = format.write(value, {
      options: {
        ...this.document.options,
        ...format.writeOptionsOf?.(this.document),
        indentSize: this.unit === '\t' ? 2 : this.unit.length,
        escapeFormulas: false,
        ...options,
      },
      lose: (_, reason) => void (loss ??= reason),
      notice: () => {},
    })
    if (!isTrial) this.loss ??= loss
    return loss === undefined ? text : undefined
  }

  /** With whatever belongs to it, such as the directive that names a table's columns. */
  member(key: string, value: Value, options: WriteOptions): Fragment | undefined {
    const found = this.find(new Map([[key, value]]), [key], options)
    if (!found || found.place.key === NO_NODE) return undefined
    const { document, place } = found
    const { tree } = document
    const object = tree.parent(tree.parent(place.key))
    if (tree.kind(place.key) !== Kind.Key || tree.kind(object) !== Kind.Object) return undefined
    this.noteDeclarations(document)
    const first = [...document.node(object).children()].find(({ kind }) => kind !== Kind.Name)!
    const last = childrenOfKind(tree, object, Kind.Member).at(-1)!
    return { document, node: place.node, start: first.start, end: tree.end(last) }
  }

  /** With its hyphen or index, if it has one. */
  item(value: Value, options: WriteOptions): Fragment | undefined {
    const found =
      this.find([value, ODD_ITEM], [0], options, true) ??
      this.find(new Map([['a', [value, ODD_ITEM]]]), ['a', 0], options, true)
    if (!found) return undefined
    const { document, place } = found
    if (document.tree.kind(document.tree.parent(place.node)) !== Kind.Array) return undefined
    // A value that is declared before its list would be left behind.
    if (childrenOfKind(document.tree, document.root.value!.id, Kind.Directive, 1).length > 0) return undefined
    return { document, node: place.node, ...entrySpan(document, place.node) }
  }

  cell(value: Value, options: WriteOptions): string | undefined {
    const records = [
      new Map<string, Value>([
        ['id', 'a'],
        ['a', value],
      ]),
    ]
    const found =
      this.find(records, [0, 'a'], options, true) ?? this.find(new Map([['a', records]]), ['a', 0, 'a'], options, true)
    const tree = found?.document.tree
    return tree?.kind(tree.parent(found!.place.node)) === Kind.Row ? tree.source(found!.place.node) : undefined
  }

  /** Whether the writer puts commas, and blank lines, between the entries of an object. */
  get separator(): string {
    const found = this.find(
      new Map([
        ['a', 'a'],
        ['b', 'b'],
      ]),
      ['a'],
      {},
      true,
    )
    const gap = found?.document.text.slice(found.document.tree.end(found.place.node))
    return /^[,\s]*/.exec(gap ?? '')![0]
  }

  /**
   * A piece's text for an entry whose lines have this `indent`. The lines inside a string move too, unless
   * `keepsStrings`: in some formats their blanks are data.
   */
  indented({ document, start, end }: Fragment, indent: string, keepsStrings: boolean, from: number = start): string {
    const { text, tree } = document
    const margin = indentationAt(text, start).length
    return text.slice(from, end).replace(/\r?\n( *)(?=([^]?))/g, (_, blanks: string, next: string, at: number) => {
      const isInString = tree.tokenAt(from + at) !== NO_NODE && tree.kind(tree.tokenAt(from + at)) === Kind.String
      if ((isInString && keepsStrings) || (blanks === '' && /[\r\n]/.test(next))) return this.lineEnding + blanks
      const inner = blanks.slice(margin)
      return this.lineEnding + indent + (this.unit === '\t' && !isInString ? inner.replaceAll('  ', '\t') : inner)
    })
  }

  private find(
    data: Value,
    path: Path,
    options: WriteOptions,
    isTrial: boolean = false,
  ): { document: Document; place: Place } | undefined {
    const text = this.write(data, options, isTrial)
    if (text === undefined) return undefined
    const { format, options: parseOptions } = this.document
    const indentSize = parseOptions.indentSize && this.unit.length
    const document = parseDocument(text, format, { ...parseOptions, indentSize, delimiter: options.delimiter })
    const [place] = placesOf(document, [path])
    const isOwnNode = place!.node !== NO_NODE && place!.node !== place!.parent!.node
    return isOwnNode && !document.diagnostics.some(isError) ? { document, place: place! } : undefined
  }

  private noteDeclarations({ tree }: Document): void {
    for (const directive of childrenOfKind(tree, ROOT, Kind.Directive)) {
      const namesTypes =
        tree.child(directive, Kind.Column) !== NO_NODE || childrenOfKind(tree, directive, Kind.Name).length > 1
      if (namesTypes && !this.document.text.includes(tree.source(directive)))
        this.declarations.add(tree.source(directive))
    }
  }
}
