/** The schemas that describe schemas. */
import draft4 from 'ajv-draft-04/dist/refs/json-schema-draft-04.json'
import draft6 from 'ajv/dist/refs/json-schema-draft-06.json'
import draft7 from 'ajv/dist/refs/json-schema-draft-07.json'
import draft2019 from 'ajv/dist/refs/json-schema-2019-09/schema.json'
import applicator2019 from 'ajv/dist/refs/json-schema-2019-09/meta/applicator.json'
import content2019 from 'ajv/dist/refs/json-schema-2019-09/meta/content.json'
import core2019 from 'ajv/dist/refs/json-schema-2019-09/meta/core.json'
import format2019 from 'ajv/dist/refs/json-schema-2019-09/meta/format.json'
import metaData2019 from 'ajv/dist/refs/json-schema-2019-09/meta/meta-data.json'
import validation2019 from 'ajv/dist/refs/json-schema-2019-09/meta/validation.json'
import draft2020 from 'ajv/dist/refs/json-schema-2020-12/schema.json'
import applicator2020 from 'ajv/dist/refs/json-schema-2020-12/meta/applicator.json'
import content2020 from 'ajv/dist/refs/json-schema-2020-12/meta/content.json'
import core2020 from 'ajv/dist/refs/json-schema-2020-12/meta/core.json'
import formatAnnotation2020 from 'ajv/dist/refs/json-schema-2020-12/meta/format-annotation.json'
import metaData2020 from 'ajv/dist/refs/json-schema-2020-12/meta/meta-data.json'
import unevaluated2020 from 'ajv/dist/refs/json-schema-2020-12/meta/unevaluated.json'
import validation2020 from 'ajv/dist/refs/json-schema-2020-12/meta/validation.json'
import type { PlainValue } from '../data/value.js'

// prettier-ignore
const META_SCHEMAS: readonly { $id?: string; id?: string }[] = [
  draft4, draft6, draft7,
  draft2019, applicator2019, content2019, core2019, format2019, metaData2019, validation2019,
  draft2020, applicator2020, content2020, core2020, formatAnnotation2020, metaData2020, unevaluated2020, validation2020,
]

/** People write either scheme, whichever the draft has. */
function nameOf(uri: string): string {
  return uri.replace(/^https?:|#$/g, '')
}

export function metaSchemaAt(uri: string): PlainValue {
  const name = nameOf(uri)
  const found =
    name === '//json-schema.org/schema' ? draft7 : META_SCHEMAS.find(({ id, $id = id }) => nameOf($id!) === name)
  if (!found) throw new Error(`${uri} is no draft that Pith knows. It knows 4, 6, 7, 2019-09 and 2020-12`)
  // References and patterns that are no strict URIs or expressions are read all the same, so they are no mistakes.
  const withoutFormats = (key: string, value: unknown): unknown =>
    key === 'format' && typeof value === 'string' ? undefined : value
  return JSON.parse(JSON.stringify(found, withoutFormats)) as PlainValue
}
