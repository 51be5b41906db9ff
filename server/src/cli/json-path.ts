/** A JSONPath on the command line. */
import type { Document } from '../document/document.js'
import { parseDocument } from '../document/parse-document.js'
import { compilePath, type JsonPath } from '../query/json-path.js'
import { findOne } from '../query/matches.js'
import { PathError } from '../query/path-error.js'
import { ownTarget } from '../query/query.js'
import { writeOne } from '../query/write-matches.js'
import { Failure } from './failure.js'
import type { Session } from './session.js'

/** A wrong path is a wrong call. It is shown with a mark under the place. */
export async function parsePath(path: string, session: Session): Promise<JsonPath | undefined> {
  try {
    return await compilePath(path)
  } catch (error) {
    if (!(error instanceof PathError)) throw error
    session.fail(error.message)
    if (path && !/[^ -~]/.test(path.slice(0, error.column))) {
      session.tell(`  ${path}`)
      session.tell(`  ${'^'.padStart(error.column ?? 1)}`)
    }
    return undefined
  }
}

/** Runs work that applies a path to the file `name`. */
export function withPath<Result>(name: string, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    throw error instanceof PathError ? new Failure(`${name}: ${error.message}`) : error
  }
}

/** The one value at a path, as a document of its own in the same format. */
export function documentAt(document: Document, path: JsonPath, name: string, session: Session): Document {
  const { text, target, notices } = withPath(name, () => writeOne(findOne(document, path), ownTarget(document), false))
  for (const notice of notices) session.tell(`${name}: note: ${notice}`)
  return parseDocument(text, target.format, { ...document.options, delimiter: undefined, decimal: undefined })
}
