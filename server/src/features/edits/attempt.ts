/** One way to write a change: in the neighbours' spelling or the format's own, and afresh from some depth on. */
import { isScalarValue, typeName, type Value } from '../../data/value.js'
import { nextValue } from '../../data/walk.js'
import type { Document } from '../../document/document.js'
import { narrowEdit } from '../../syntax/edits.js'
import { Flag, Kind, isContainer } from '../../syntax/kind.js'
import { SpanSet } from '../../syntax/span-set.js'
import {
  contentStart,
  indentationAt,
  insertion,
  lineEndAt,
  lineEndingOf,
  lineStartAt,
  type Edit,
  type Span,
} from '../../syntax/text.js'
import { NO_NODE, ROOT, type NodeId } from '../../syntax/tree.js'
import { opensLine } from '../opens-line.js'
import { childrenOfKind } from '../tables/columns.js'
import { isKept, keepsEntries, survives, type Change } from './changes.js'
import { commentsBetween } from './comments.js'
import { EntryEditor, entrySpan, insideOfBrackets, type Slot } from './entries.js'
import type { Fragments } from './fragments.js'
import { labelEdits } from './labels.js'
import { mergedText } from './merge.js'
import { TableEditor } from './rows.js'
import { Speller } from './speller.js'

export class Attempt {
  readonly speller: Speller
  readonly unit: string

  constructor(
    readonly document: Document,
    private readonly fragments: Fragments,
    readonly released: Span[],
    imitates: boolean,
    /** Entries this deep are written afresh. */
    private readonly depthLimit: number,
    private readonly kept: NodeId,
  ) {
    this.speller = new Speller(document, fragments, imitates)
    this.unit = fragments.unit
  }

  edits(root: Change): Edit[] | undefined {
    const { tree, text } = this.document
    this.fragments.declarations.clear()
    const edits = this.editsWithin(root)
    const lastDirective = childrenOfKind(tree, ROOT, Kind.Directive).at(-1)
    const lines = Array.from(this.fragments.declarations, (line) => lineEndingOf(text) + line).join('')
    if (!edits) return this.kept === NO_NODE ? this.documentRewritten(root) : undefined
    if (lines && lastDirective !== undefined) edits.push(insertion(lineEndAt(text, tree.end(lastDirective)), lines))
    return edits.map((edit) => (edit.text.includes('\n') ? narrowEdit(text, edit) : edit))
  }

  /** Undefined if the change cannot be made without touching what is around the entry. */
  editsWithin(change: Change): Edit[] | undefined {
    const { tree } = this.document
    const place = change.place!
    if (place.node === place.parent?.node || change.after === undefined) return undefined
    if (change.inner && place.path.length < this.depthLimit) {
      const edits = this.containerEdits(place.node, change.inner)
      if (edits) return edits
    }
    if (place.node <= this.kept && this.kept < tree.after(place.node)) return undefined
    const isEntry = place.parent !== undefined && [Kind.Member, Kind.Array].includes(tree.kind(tree.parent(place.node)))
    if (!change.inner) this.released.push(this.document.node(place.node))
    return isEntry ? this.entryRewritten(change) : undefined
  }

  private containerEdits(container: NodeId, entries: readonly Change[]): Edit[] | undefined {
    const { tree } = this.document
    const kind = tree.kind(container)
    // The values of a repeated key are a list that has no node, so they can only change one by one.
    if (kind === Kind.Member && keepsEntries(entries)) return this.entryEdits(container, entries)
    if (!isContainer(kind)) return undefined
    const edits =
      kind === Kind.Table ? new TableEditor(this, container).edits(entries) : this.entryEdits(container, entries)
    return edits && [...labelEdits(this.document, container, entries, this.speller), ...edits]
  }

  private entryEdits(container: NodeId, entries: readonly Change[]): Edit[] | undefined {
    const { document, speller } = this
    const { tree } = document
    const parts: Edit[][] = []
    for (const entry of entries) {
      const edits = entry.place && entry.after !== undefined && !isKept(entry) ? this.editsWithin(entry) : []
      if (!edits) return undefined
      parts.push(edits)
    }
    if (keepsEntries(entries)) return parts.flat()

    const isList = typeof entries[0]!.step === 'number'
    const nodeOf = ({ place }: Change): NodeId => (isList ? place!.node : tree.parent(place!.key))
    for (const entry of entries) if (entry.after === undefined) this.released.push(entrySpan(document, nodeOf(entry)))
    let model = entries.find(({ place }) => place)
    if (!entries.some(survives)) {
      const inside = insideOfBrackets(document, container)
      if (!model) return inside && this.addedUnderComments(container, inside, entries)
      if (entries.some(({ place }) => !place)) return undefined
      if (inside && !this.holdsOwedComments(inside)) return [{ ...inside, text: '' }]
      // A top level without brackets has no way to be written as empty.
      if (!inside && (isList || tree.parent(container) !== ROOT)) return undefined
    }
    if (!model || (isList && tree.kind(tree.parent(nodeOf(model))) !== Kind.Array)) return undefined
    const slots = entries.map((entry): Slot => {
      if (entry.place) return { node: nodeOf((model = entry)), isDeleted: entry.after === undefined }
      const like = nodeOf(model!)
      return { spell: (indent) => (isList ? this.newItem(entry, like, indent) : this.newMember(entry, like, indent)) }
    })
    const isCounted = tree.child(container, Kind.Count) !== NO_NODE
    const edits = new EntryEditor(document, container, slots, {
      inline: isCounted ? speller.delimiterAt(container) : speller.spacingAt(container).comma,
      usual: () => (speller.imitates ? this.fragments.separator : ','),
      allowsCommas: !isCounted,
    }).run()
    return edits && [...parts.flat(), ...edits]
  }

  /** Fills brackets that hold nothing but comments. */
  private addedUnderComments(container: NodeId, inside: Span, entries: readonly Change[]): Edit[] | undefined {
    const { document, fragments } = this
    const { text } = document
    const last = commentsBetween(document, inside.start, inside.end).at(-1)
    if (!last) return undefined
    const indent = indentationAt(text, last.start) + (opensLine(text, last.start) ? '' : this.unit)
    const options = this.speller.optionsAt(container)
    const lines = entries.map(({ step, after }) => {
      const fragment =
        typeof step === 'string' ? fragments.member(step, after!, options) : fragments.item(after!, options)
      return fragment && lineEndingOf(text) + indent + fragments.indented(fragment, indent, !this.speller.imitates)
    })
    const comma = fragments.separator.includes(',') ? ',' : ''
    return lines.includes(undefined) ? undefined : [insertion(last.end, lines.join(comma))]
  }

  /** `like` is a member beside it. Without an `indent` it must keep to one line. */
  private newMember({ step, after }: Change, like: NodeId, indent: string | undefined): string | undefined {
    const { document, speller } = this
    const { tree, text } = document
    const [key, value] = [String(step), after!]
    const object = tree.parent(like)
    const model = nextValue(tree, like)
    const gap = text.slice(tree.end(like + 1), tree.start(model))
    const isPair =
      tree.start(like) === tree.start(like + 1) && /^\s*:?\s*$/.test(gap) && gap !== '' && !gap.includes('\n')
    if (
      indent === undefined ||
      (speller.imitates && isPair && isScalarValue(value) && !isContainer(tree.kind(model)) && !isLongText(value))
    ) {
      const pair = [
        speller.key(key, object, like + 1),
        speller.value(value, object, this.nearestText(like, indent !== undefined)),
      ]
      const between = isPair
        ? gap.replace(/ {2,}/, (blanks) =>
            ' '.repeat(Math.max(1, blanks.length + tree.source(like + 1).length - (pair[0]?.length ?? 0))),
          )
        : ': '
      if (indent === undefined || !pair.includes(undefined))
        return pair.includes(undefined) ? undefined : pair.join(between)
    }
    const fragment = this.fragments.member(key, value, speller.optionsAt(object))
    return fragment && this.fragments.indented(fragment, indent, !speller.imitates)
  }

  private newItem({ after, step }: Change, like: NodeId, indent: string | undefined): string | undefined {
    const { document, speller } = this
    const { tree } = document
    const list = tree.parent(like)
    const hasLead = entrySpan(document, like).start < tree.start(like)
    const isLikeOneLine = isScalarValue(after!) ? !isLongText(after!) : /^[[{].*[\]}]$/.test(tree.source(like))
    if (indent === undefined || (speller.imitates && !hasLead && isLikeOneLine))
      return speller.value(after!, list, like)
    const fragment = this.fragments.item(after!, speller.optionsAt(list))
    const text = fragment && this.fragments.indented(fragment, indent, !speller.imitates)
    return tree.kind(like - 1) === Kind.Name ? text?.replace('0', String(step)) : text
  }

  /** A string nearby whose quotes, or lack of them, a new one takes. Only the end of a line may do without. */
  private nearestText(member: NodeId, endsLine: boolean): NodeId {
    const { tree } = this.document
    for (let id = tree.after(member) - 1; id > Math.max(ROOT, member - 100); id--) {
      if (tree.kind(id) !== Kind.String || tree.kind(tree.parent(id)) !== Kind.Member) continue
      if (tree.has(id, Flag.Quoted) ? !tree.source(id).includes('\n') : endsLine) return id
    }
    return NO_NODE
  }

  /** A member's value or a list's item as a whole. */
  private entryRewritten({ place, step, before, after, inner }: Change): Edit[] | undefined {
    const { document, speller, fragments } = this
    const { tree, text } = document
    const { node } = place!
    const holder = tree.parent(node)
    const isMember = tree.kind(holder) === Kind.Member
    const span = entrySpan(document, isMember ? holder : node)
    const value = { start: tree.start(node), end: Math.min(tree.end(node), span.end) }
    const isInline = this.isOnSharedLine(isMember ? holder : node)
    const isToken =
      isScalarValue(after!) && !isContainer(tree.kind(node)) && !isLongText(after!) && !tree.source(node).includes('\n')
    const isModel = !isMember || !isScalarValue(after!) || tree.kind(node) === Kind.String
    if (isInline || (isToken && speller.imitates)) {
      const token = speller.value(
        after!,
        holder,
        isModel ? node : this.nearestText(holder, value.end === lineEndAt(text, value.end)),
      )
      if (token !== undefined || isInline) return token === undefined ? undefined : [{ ...value, text: token }]
    }

    // One value of several that are written as one key's has no place of its own.
    if (isMember !== (typeof step === 'string')) return undefined
    const options = speller.optionsAt(node)
    const write = (data: Value): ReturnType<Fragments['item']> =>
      isMember ? fragments.member(String(step), data, options) : fragments.item(data, options)
    const fragment = write(after!)
    if (!fragment) return undefined
    if (isToken && speller.imitates && typeName(before!) === typeName(after!))
      return [{ ...value, text: fragment.document.tree.source(fragment.node) }]
    const indent = text.slice(lineStartAt(text, span.start), span.start).replace(/[^\t]/g, ' ')
    const keepsStrings = !speller.imitates
    const renumbered = (entry: string): string =>
      tree.kind(node - 1) === Kind.Name && !isMember ? entry.replace('0', String(step)) : entry
    const fresh = renumbered(fragments.indented(fragment, indent, keepsStrings))
    const declared = [...fragments.declarations]
    const old = inner && write(before!)
    fragments.declarations.clear()
    for (const line of declared) fragments.declarations.add(line)
    if (inner && (inner.some(survives) || this.holdsOwedComments(span))) {
      const was = old ? renumbered(fragments.indented(old, indent, keepsStrings)) : ''
      return [this.merged(span, was, fresh)]
    }

    // The key keeps its spelling and the blanks after it, where the new value follows it in the same way.
    const other = fragment.document.tree
    const gaps = [
      text.slice(tree.end(holder + 1), value.start),
      other.text.slice(other.end(other.parent(fragment.node) + 1), other.start(fragment.node)),
    ]
    const keepsKey =
      isMember &&
      other.start(other.parent(fragment.node)) === fragment.start &&
      gaps.every((gap) => /^ *: +$/.test(gap))
    return [
      keepsKey
        ? { ...value, text: fragments.indented(fragment, indent, keepsStrings, other.start(fragment.node)) }
        : { ...span, text: fresh },
    ]
  }

  private holdsOwedComments({ start, end }: Span): boolean {
    const released = new SpanSet(this.released)
    return commentsBetween(this.document, start, end).some((comment) => !released.overlaps(comment))
  }

  /** Whether an entry stands between brackets or delimiters on one line, so that it cannot take more. */
  private isOnSharedLine(entry: NodeId): boolean {
    const { tree, text } = this.document
    const container = tree.parent(entry)
    const { start } = entrySpan(this.document, entry)
    if (!this.document.format.spelling && tree.has(entry, Flag.Derived)) return true
    if (opensLine(text, start) || lineEndAt(text, tree.start(container)) < tree.end(container)) return false
    return tree.kind(container) !== Kind.Object || tree.start(container) < tree.start(container + 1)
  }

  private documentRewritten({ before, after, inner }: Change): Edit[] | undefined {
    const { document, fragments } = this
    const options = this.speller.optionsAt(document.root.value?.id ?? ROOT)
    const fresh = fragments.write(after!, options)
    if (fresh === undefined) return undefined
    const old = fragments.write(before!, options, true) ?? ''
    const span = { start: contentStart(document.text), end: document.text.length }
    if (!inner && document.root.value) this.released.push(document.root.value)
    const tabbed = (text: string): string =>
      this.unit === '\t' ? text.replace(/^(?: {2})+/gm, (blanks) => '\t'.repeat(blanks.length / 2)) : text
    return [narrowEdit(document.text, this.merged(span, tabbed(old), tabbed(fresh)))]
  }

  private merged(span: Span, old: string, fresh: string): Edit {
    // What the writer declares for the old data goes with that data.
    for (const directive of this.document.nodes(Kind.Directive))
      if (span.start <= directive.start && directive.end <= span.end && old.includes(directive.source))
        this.released.push(directive)
    return { ...span, text: mergedText(this.document, span, old, fresh) }
  }
}

/** Text of several lines, which some formats write as a block. */
function isLongText(value: Value): boolean {
  return typeof value === 'string' && value.includes('\n')
}
