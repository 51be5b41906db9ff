import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { FORMATS } from '../../server/src/formats/registry.js'
import { lint } from '../../server/src/lint/engine/lint.js'
import { expectFormatted, parse } from '../support/documents.js'

const DOCS = new URL('../../docs/', import.meta.url)
const read = (path) => readFileSync(new URL(path, DOCS), 'utf8')
const ids = readdirSync(new URL('formats', DOCS)).map((name) => name.replace(/\.md$/, ''))

it('has a page for every format that Pith formats', () => {
  expect(ids).toEqual(expect.arrayContaining(FORMATS.filter((format) => 'layout' in format).map(({ id }) => id)))
})

describe.for(ids)('the page on %s', (id) => {
  const page = read(`formats/${id}.md`)

  it('opens with a sample that is clean and formatted', () => {
    const [, tag, sample] = /^# .+\n\n```(\S+)\n([^]+?\n)```\n/.exec(page)
    const document = parse(tag, sample)
    expect(document.format.id).toBe(id)
    expect(lint(document)).toEqual([])
    expectFormatted(id, sample, sample)
  })

  it('has the usual headings', () => {
    expect(page.match(/(?<=^## ).+/gm)).toEqual(['Reading', 'Formatting', 'Writing', 'Departures from the reference'])
  })

  it('is in the index', () => {
    expect(read('formats.md')).toContain(`(formats/${id}.md)`)
  })
})
