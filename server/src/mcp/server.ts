/** The MCP server: its tools, and what they take. */
import {
  CLIENT_CAPABILITIES_META_KEY,
  McpServer,
  inputRequired,
  inputResponse,
  type CallToolResult,
  type ClientCapabilities,
  type InputRequiredResult,
  type ServerContext,
} from '@modelcontextprotocol/server'
import { URI } from 'vscode-uri'
import * as z from 'zod'
import { version } from '../../../package.json'
import type { Io } from '../cli/io.js'
import { TARGETS } from '../convert/targets.js'
import { convert, countTokens, query } from './data-tools.js'
import { toFailure, toResult, type Reply } from './replies.js'
import { Roots } from './roots.js'
import { FORMAT_IDS, Subject, type SubjectArguments } from './subject.js'
import { check, fix, format, shrink } from './text-tools.js'

const INSTRUCTIONS = `Tools for TOON, HEDL, Hjson, DAN and related data formats, also in the fences of Markdown. \
Each takes "text" with "format", or a "file". None writes: save a returned text yourself. \
The formats are ${FORMAT_IDS}.`

const SUBJECT = {
  text: z.string().optional().describe('The document. Give it with "format", or else give "file".'),
  format: z.string().optional().describe('Such as toon, hedl, hjson, dan, json, csv or markdown. A file needs none.'),
  file: z.string().optional().describe('A path in the workspace.'),
}
const offset = z.int().min(0).optional().describe('Where to go on in a result that was cut.')
const tokenizer = z.string().optional().describe('o200k_base (default), cl100k_base, or the path of a tokenizer.json.')
const lossy = z.boolean().optional().describe('Go on even if the target cannot hold all of the data.')
const target = z.enum(TARGETS.map(({ id }) => id))

export function createServer(io: Io, isTrusted: boolean): McpServer {
  const server = new McpServer({ name: 'pith', title: 'Pith', version }, { instructions: INSTRUCTIONS })

  /** Undefined until the client has been asked. It is asked for each call, so the roots are never out of date. */
  function foldersOf({ mcpReq }: ServerContext): string[] | undefined {
    const envelope = mcpReq.envelope as Record<string, ClientCapabilities | undefined> | undefined
    const capabilities = envelope?.[CLIENT_CAPABILITIES_META_KEY] ?? server.server.getClientCapabilities()
    if (!capabilities?.roots) return [io.cwd]
    const answer = inputResponse(mcpReq.inputResponses, 'roots')
    if (answer.kind !== 'roots') return undefined
    if (answer.roots.length === 0) return [io.cwd]
    return answer.roots.filter(({ uri }) => uri.startsWith('file:')).map(({ uri }) => URI.parse(uri).fsPath)
  }

  function add<Shape extends z.ZodRawShape>(
    name: string,
    description: string,
    shape: Shape,
    run: (subject: Subject, options: z.output<z.ZodObject<Shape>>) => Promise<Reply>,
  ): void {
    const call = async (given: unknown, context: ServerContext): Promise<CallToolResult | InputRequiredResult> => {
      const options = given as z.output<z.ZodObject<Shape>> & SubjectArguments & { offset?: number }
      try {
        const folders = foldersOf(context)
        if (!folders) return inputRequired({ inputRequests: { roots: inputRequired.listRoots() } })
        const subject = await Subject.open(options, new Roots(folders, isTrusted), io)
        return toResult(await run(subject, options), options.offset)
      } catch (error) {
        return toFailure(error instanceof Error ? error.message : String(error))
      }
    }
    const inputSchema: z.ZodObject = z.strictObject({ ...SUBJECT, ...shape })
    server.registerTool(
      name,
      { description, inputSchema, annotations: { readOnlyHint: true, openWorldHint: isTrusted } },
      call,
    )
  }

  add('check', 'Lists the errors, warnings and hints of a document, with lines. Use it after you write one.', {}, check)
  add(
    'fix',
    'Returns the text with wrong counts, quoting and other slips repaired, and lists what is left.',
    {
      unsafe: z.boolean().optional().describe('Also apply fixes that may change data, if one is clearly right.'),
      offset,
    },
    fix,
  )
  add('format', 'Returns the text formatted. Data and comments stay.', { offset }, format)
  add(
    'convert',
    'Returns the same data in another format, or fails with what would be lost.',
    {
      to: target,
      lossy,
      wrap: z.string().optional().describe('Put the data under this key, as HEDL, DAN and ATON need for a list.'),
      decimal: z.enum(['.', ',']).optional().describe('The decimal mark of a CSV source.'),
      header: z.boolean().optional().describe('False if the first row of a CSV source is data.'),
      textColumns: z.array(z.string()).optional().describe('Columns, XML elements or YAML keys to read as text.'),
      offset,
    },
    convert,
  )
  add(
    'count_tokens',
    'Counts the tokens of any text or file exactly.',
    { tokenizer, compare: z.boolean().optional().describe('Also count the same data in every other format.') },
    countTokens,
  )
  add(
    'query',
    'Returns the values that a JSONPath matches. Use it in place of reading a large file.',
    {
      path: z.string().describe('An RFC 9535 JSONPath, such as $.boats[?@.length > 9].name'),
      select: z.array(z.string()).optional().describe('Keep only these keys of each match.'),
      sort: z.string().optional().describe('KEY or KEY:desc.'),
      limit: z.int().min(0).optional(),
      to: target.optional().describe("By default the document's format."),
      lossy,
      offset,
    },
    query,
  )
  add(
    'shrink',
    'Returns the text in its own format with the fewest tokens that keep its data and comments.',
    { tokenizer, offset },
    shrink,
  )
  return server
}
