import type * as Yaml from 'yaml'
import { jsonText } from '../../data/json-text.js'
import { ExactNumber, isScalarValue, type Data, type DataObject, type List } from '../../data/value.js'
import { isList, isObject, weightOf } from '../../data/view.js'
import { TextOutput } from '../../syntax/text-output.js'
import type { ListOptions, ListWriter, Writing } from '../format.js'
import { reportNonFinite } from '../shared/json-family/write.js'

const DEEPEST_BLOCK = 200
const HEAVIEST_PIECE = 5_000

const NOT_FINITE: Record<string, string> = { Infinity: '.inf', '-Infinity': '-.inf', NaN: '.nan' }

const exactNumbers: Yaml.ScalarTag = {
  tag: 'tag:yaml.org,2002:float',
  default: true,
  identify: (value) => value instanceof ExactNumber,
  resolve: (text) => new ExactNumber(text),
  stringify: ({ value }) => spellNumber((value as ExactNumber).text),
}

/** The library leaves these raw. Readers refuse them, or take them for line breaks or a byte-order mark. */
const NEEDS_ESCAPE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g

/** Text that the library leaves bare, but readers of YAML 1.1 refuse or take for a date. */
const MISREAD_BY_1_1 = /^=$|^[^\n]*\t[^\n]*$|^\d{4}-\d\d?-\d\d?[Tt ]/

const escapedStrings: Yaml.ScalarTag = {
  tag: 'tag:yaml.org,2002:str',
  default: true,
  identify: (value) =>
    typeof value === 'string' &&
    (value.search(NEEDS_ESCAPE) >= 0 || MISREAD_BY_1_1.test(value) || isIndentedText(value)),
  resolve: (text) => text,
  stringify: ({ value }) => escapeRest(JSON.stringify(value)),
}

/** As a block, the library gives it the wrong indentation indicator at the root, and where a level is not two spaces. */
function isIndentedText(text: string): boolean {
  return /^\n* /.test(text) && text.includes('\n')
}

function escapeRest(json: string): string {
  return json.replace(NEEDS_ESCAPE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

export function writeYaml(value: Data, writing: Writing): string {
  // The library recurses too much for the deepest data. JSON is YAML too.
  if (isDeeperThan(value, DEEPEST_BLOCK)) return `${asJson(value, writing)}\n`
  if (isList(value) && value.length === 0) return '[]\n'
  if (isObject(value) && value.size === 0) return '{}\n'
  if (isScalarValue(value) || weightOf(value, HEAVIEST_PIECE) <= HEAVIEST_PIECE) return stringify(value, writing)
  const output = new TextOutput(writing)
  writeInPieces(value, '', '', writing, output)
  return output.finish()
}

export class YamlListWriter implements ListWriter {
  /** From 1 on, the list is too deep for blocks, and is JSON. */
  revision = 0

  constructor(private readonly options: ListOptions) {}

  get separator(): string {
    return this.revision > 0 ? ',' : ''
  }

  get tail(): string {
    return this.revision > 0 ? ']\n' : ''
  }

  head(): string {
    return this.revision > 0 ? '[' : ''
  }

  items(batch: readonly Data[], _firstIndex: number, writing: Writing): string {
    if (isDeeperThan(batch, DEEPEST_BLOCK)) {
      if (this.options.isLive) return batch.map((item) => `- ${asJson([item], writing).slice(1, -1)}\n`).join('')
      this.revision = 1
    }
    return this.revision > 0 ? asJson(batch, writing).slice(1, -1) : writeYaml(batch, writing)
  }
}

function stringify(value: Data, { options }: Writing): string {
  return (require('yaml') as typeof Yaml).stringify(value, {
    customTags: (tags) => [exactNumbers, escapedStrings, ...tags],
    // Readers of YAML 1.1 take a bare `no` for false, and `1:30` for 90.
    compat: 'yaml-1.1',
    aliasDuplicateObjects: false,
    indent: Math.max(options.indentSize ?? 2, 1),
    lineWidth: 0,
  })
}

/** The library builds several objects for each value, so it gets a few entries at a time. `lead` opens the first line. */
function writeInPieces(
  container: List | DataObject,
  lead: string,
  indent: string,
  writing: Writing,
  output: TextOutput,
): void {
  let [entries, weight]: [[string | number, Data][], number] = [[], 0]
  const add = (text: string): void => {
    output.add(lead + text.replace(/\n(?=[^\n])/g, `\n${indent}`))
    lead = indent
  }
  const flush = (): void => {
    if (entries.length > 0)
      add(
        stringify(isList(container) ? entries.map(([, item]) => item) : new Map(entries as [string, Data][]), writing),
      )
    ;[entries, weight] = [[], 0]
  }
  for (const [step, inner] of container.entries()) {
    const own = weightOf(inner, HEAVIEST_PIECE)
    if (own <= HEAVIEST_PIECE || isScalarValue(inner) || (isList(inner) ? inner.length : inner.size) === 0) {
      entries.push([step, own === Infinity ? (isList(inner) ? [] : new Map()) : inner])
      if ((weight += own) > HEAVIEST_PIECE) flush()
      continue
    }
    flush()
    if (typeof step === 'number') writeInPieces(inner, `${lead}- `, `${indent}  `, writing, output)
    else {
      add(stringify(new Map([[step, true]]), writing).replace(/ true\n$/, '\n'))
      const margin = indent + ' '.repeat(Math.max(writing.options.indentSize ?? 2, 1))
      writeInPieces(inner, margin, margin, writing, output)
    }
    lead = indent
  }
  flush()
}

function asJson(value: Data, writing: Writing): string {
  reportNonFinite(value, writing)
  return escapeRest(jsonText(value, 0, { heapSize: writing.heapSize }))
}

function isDeeperThan(value: Data, depth: number): boolean {
  if (isScalarValue(value)) return false
  for (const inner of isList(value) ? value : value.values())
    if (depth === 0 || isDeeperThan(inner, depth - 1)) return true
  return false
}

/** YAML 1.1 wants a dot before an exponent, and a sign in it. */
function spellNumber(text: string): string {
  return NOT_FINITE[text] ?? text.replace(/^(-?\d+)(?=[eE])/, '$1.0').replace(/[eE](?=\d)/, '$&+')
}
