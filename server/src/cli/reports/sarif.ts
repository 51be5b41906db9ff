/** SARIF 2.1.0, for code scanning. */
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { version } from '../../../../package.json'
import { PARSER_ERROR_CODES } from '../../lint/engine/parser-errors.js'
import { RULES } from '../../lint/rules/index.js'
import type { InputFile } from '../inputs.js'
import type { Output } from '../io.js'
import { ExitCode, type Session } from '../session.js'
import { writeJson } from '../terminal.js'
import { portablePath, sourceRoot } from './paths.js'
import { entriesOf, type Report } from './report.js'

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json'
const LEVELS = { error: 'error', warning: 'warning', hint: 'note' }
const ROOT_ID = '%SRCROOT%'
const RULE_FAILURE_DESCRIPTION = 'A rule could not be run.'

export function sarifReport(output: Output, session: Session): Report {
  const root = sourceRoot(session.io)
  const rules: { id: string }[] = []
  const results: object[] = []

  function ruleIndex(id: string, { settings }: InputFile): number {
    const index = rules.findIndex((rule) => rule.id === id)
    if (index >= 0) return index
    const rule = [...RULES, ...settings.plugins].find((known) => known.id === id)
    const summary = rule?.description ?? PARSER_ERROR_CODES.get(id) ?? RULE_FAILURE_DESCRIPTION
    return rules.push({ id, ...descriptionsOf(summary, rule?.details) }) - 1
  }

  return {
    add(input, text, diagnostics) {
      const artifactLocation = locationOf(input, root)
      for (const entry of entriesOf(input.name, text, diagnostics)) {
        const { line: startLine, column: startColumn, endLine, endColumn } = entry
        results.push({
          ruleId: entry.code,
          ruleIndex: ruleIndex(entry.code, input),
          level: LEVELS[entry.severity],
          message: messageOf(entry.message),
          locations: [
            { physicalLocation: { artifactLocation, region: { startLine, startColumn, endLine, endColumn } } },
          ],
        })
      }
    },
    finish() {
      const run = {
        tool: { driver: { name: 'Pith', version, rules } },
        invocations: [{ executionSuccessful: session.exitCode !== ExitCode.Failure }],
        originalUriBaseIds: { [ROOT_ID]: { uri: pathToFileURL(join(root, '/')).href } },
        columnKind: 'utf16CodeUnits',
        results,
      }
      writeJson(output, { $schema: SCHEMA, version: '2.1.0', runs: [run] })
    },
  }
}

/** GitHub needs all three, and shows `help` beside an alert. */
function descriptionsOf(summary: string, details: string | undefined): object {
  const full = messageOf(details ? `${summary} ${details}` : summary)
  return { shortDescription: messageOf(summary), fullDescription: full, help: full }
}

function locationOf({ name, path, uri }: InputFile, root: string): object {
  const inside = path === undefined ? name : portablePath(root, path)
  return inside ? { uri: inside.split('/').map(encodeURIComponent).join('/'), uriBaseId: ROOT_ID } : { uri }
}

/** In SARIF a brace opens a placeholder, and `[text](target)` is a link even in plain text. */
function messageOf(text: string): { text: string } {
  const unlinked = text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text
  return { text: unlinked.replace(/[{}]/g, '$&$&') }
}
