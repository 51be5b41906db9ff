import { jsonText } from '../../data/json-text.js'
import { tokenText, type Meaning, type Walk } from '../../data/meaning.js'
import { exactValue } from '../../data/collect.js'
import { nextValue } from '../../data/walk.js'
import { isError } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { LimitExceeded } from '../../syntax/limits.js'
import { quote, shorten } from '../../syntax/phrases.js'
import { Problems } from '../../syntax/problems.js'
import { NO_NODE, TreeBuilder, type NodeId } from '../../syntax/tree.js'
import type { ParseOptions, Parsing } from '../format.js'
import { toJsonSpelling } from '../shared/scalars.js'
import { UNKNOWN, type Computed, type Scope } from './computed.js'
import { Statements, type Importer } from './statements.js'

const NOT_RUN =
  'This depends on a call or on a file that cannot be read here, so it has no value. Pith never runs calls.'
/** Together these keep a chain of files within the stack. */
const MOST_IMPORTED_FILES = 30
const DEEPEST_IMPORTED = 30

export function parseJsonic(parsing: Parsing): void {
  const statements = new Statements(parsing, importer(parsing.options))
  Object.assign(parsing.meaning, meaningOf(parsing, statements))
  statements.readDocument()
}

/** Each file is read once, however many others use it. */
function importer(options: ParseOptions): Importer {
  const { readSibling, fileName: ownName = '' } = options
  const circle = (fileName: string): string => `${quote(fileName)} uses itself, directly or through other files.`
  const known = new Map<string, Scope | string>([[ownName, circle(ownName)]])
  const load = (fileName: string): Scope | string => {
    if (known.size > MOST_IMPORTED_FILES) return `A document may use at most ${MOST_IMPORTED_FILES} files.`
    const text = readSibling?.(fileName)
    if (text === undefined) return `There is no file ${quote(fileName)} in this folder.`
    known.set(fileName, circle(fileName))
    const tree = new TreeBuilder(text, DEEPEST_IMPORTED)
    const parsing: Parsing = { text, tree, problems: new Problems(1), options, meaning: {} }
    const statements = new Statements(parsing, use)
    try {
      statements.readDocument()
    } catch (error) {
      if (error instanceof LimitExceeded) return `In ${quote(fileName)}: ${error.message}`
      throw error
    }
    const error = parsing.problems.finish().find(isError)
    return error ? `In ${quote(fileName)}: ${shorten(error.message, 300)}` : statements.scope
  }
  const use: Importer = (name) => {
    if (!readSibling) return undefined
    const fileName = `${name}.jsonic`
    const outcome = known.get(fileName) ?? load(fileName)
    known.set(fileName, outcome)
    return outcome
  }
  return use
}

function meaningOf(parsing: Parsing, { names, values, targets, insertions }: Statements): Meaning {
  const { tree } = parsing
  const emitComputed = ({ value, isPartial }: Computed, node: NodeId, walk: Walk): void => {
    if (isPartial) walk.sink.skipped?.(NOT_RUN, node)
    walk.replay(value ?? null, node)
  }
  const emitDict = (dict: NodeId, walk: Walk): void => {
    const { sink } = walk
    sink.startObject(dict)
    for (let child = dict + 1; child < tree.after(dict); child = tree.after(child)) {
      const value = tree.kind(child) === Kind.Member ? nextValue(tree, child) : NO_NODE
      if (value !== NO_NODE && tree.has(value, Flag.Absent)) sink.skipped?.(NOT_RUN, value)
      else if (value !== NO_NODE) {
        sink.key(tokenText(parsing, child + 1), child + 1)
        walk.value(value)
      }
      for (const [name, computed] of insertions.get(child) ?? []) {
        if (computed.value === undefined) sink.skipped?.(NOT_RUN, child)
        else {
          sink.key(name, child)
          emitComputed(computed, child, walk)
        }
      }
    }
    sink.endObject()
  }
  const explainDirective = (directive: NodeId): string => {
    const value = nextValue(tree, directive)
    const inserted = insertions.get(directive)
    if (inserted) return `Inserts the properties of this mark: ${shorten([...inserted.keys()].join(', '), 200)}.`
    if (tree.text[tree.start(directive)] === '@')
      return 'Takes in the variables and marks of a file in the same folder.'
    if (value === NO_NODE) return 'A call. It adds no data, and Pith never runs it.'
    return `Defines a name, and adds no data. Its value is ${shorten(jsonText(exactValue(parsing, value)), 200)}.`
  }
  return {
    names,
    decode: (node) => toJsonSpelling(tree.source(node)),
    emit: (node, walk) =>
      tree.kind(node) === Kind.Object ? emitDict(node, walk) : emitComputed(values.get(node) ?? UNKNOWN, node, walk),
    target: (node) => targets.get(node) ?? NO_NODE,
    explain: (node) =>
      tree.kind(node) === Kind.Directive ? explainDirective(node) : values.get(node)?.isPartial ? NOT_RUN : undefined,
  }
}
