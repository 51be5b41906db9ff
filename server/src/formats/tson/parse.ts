import { Flag, Kind } from '../../syntax/kind.js'
import type { NodeId, Tree } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { parseDialect, type Dialect } from '../shared/json-family/parser.js'
import { decodeQuoted } from '../shared/json-family/strings.js'
import { SCRIPT_BLANK } from '../shared/json-family/syntax.js'
import { toJsonSpelling } from '../shared/scalars.js'
import { FUNCTION, NOT_JSON, continuesAsCode } from './code.js'
import { STRINGS, readKey, readScalar, readSpecialMember } from './tokens.js'

const TSON: Dialect = {
  name: 'TSON',
  comments: 'slashes',
  extraBlank: SCRIPT_BLANK,
  commas: 'required',
  trailingComma: 'allowed',
  extraComma: 'hole',
  readKey,
  readScalar,
  readSpecialMember,
  afterContainer: continuesAsCode,
}

export function parseTson(parsing: Parsing): void {
  const { tree, meaning } = parsing
  meaning.decode = (node) => decodeToken(tree, node)
  meaning.explain = (node) => whyNotData(tree, node)
  meaning.emit = (node, { sink }) => {
    sink.skipped?.(whyNotData(tree, node) ?? '', node)
    sink.null(node)
  }
  parseDialect(parsing, TSON)
}

function whyNotData(tree: Tree, node: NodeId): string | undefined {
  const outcome = tree.has(node, Flag.Absent) ? 'its member is left out' : 'it becomes null'
  if (tree.kind(node) === Kind.Null && tree.has(node, Flag.Derived)) return `A hole is not data, so ${outcome}.`
  if (tree.kind(node) !== Kind.Expression) return undefined
  if (tree.has(node, NOT_JSON)) return `${tree.source(node)} is not a JSON value, so ${outcome}.`
  return `${tree.has(node, FUNCTION) ? 'A function' : 'An expression'} is never run, so ${outcome}.`
}

function decodeToken(tree: Tree, node: NodeId): string {
  const source = tree.source(node)
  if (tree.kind(node) === Kind.Number) return toJsonSpelling(source)
  if (/^["'`]/.test(source)) return decodeQuoted(tree, node, STRINGS)
  // A spread or computed member has no key that can be known, and goes by its text.
  if (source === '') return node + 1 < tree.after(tree.parent(node)) ? tree.source(node + 1) : ''
  return String(Number(toJsonSpelling(source)))
}
