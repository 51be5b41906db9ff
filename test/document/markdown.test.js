import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { ChunkedText } from '../../server/src/document/parts/chunked-text.js'
import { rescanMarkdown } from '../../server/src/document/parts/markdown-rescan.js'
import { findBlocks, isMarkdown, parseBlock, scanMarkdown } from '../../server/src/document/parts/markdown.js'
import { check } from '../support/generators.js'

const F = '```'
const textsOf = async (markdown, name) => (await findBlocks(markdown, name)).map(({ text }) => text)

describe('finding blocks', () => {
  it.for([
    ['at the top level', `Text\n${F}toon\na:\n  b: 1\n${F}\n`, ''],
    ['with tildes', `~~~toon\na:\n  b: 1\n~~~`, ''],
    ['with a longer fence', `${F}\`toon\na:\n  b: 1\n${F}\`\``, ''],
    ['with words after the id', `${F} TOON title="x"\na:\n  b: 1\n${F}`, ''],
    ['with attributes', `${F}{.toon .numberLines}\na:\n  b: 1\n${F}`, ''],
    ['unclosed', `${F}toon\na:\n  b: 1`, ''],
    ['closed by the end of its quote', `> ${F}toon\n> a:\n>   b: 1\n\nText`, '> '],
    ['in a quote without blanks', `>${F}toon\n>a:\n>   b: 1\n>${F}`, '> '],
    ['in a list', `1. Step\n\n   ${F}toon\n   a:\n     b: 1\n   ${F}`, '   '],
    ['on the line of a marker', `> 10. - ${F}toon\n>       a:\n>         b: 1\n>       ${F}`, '>       '],
    ['in a list with tabs', `-\t${F}toon\n\ta:\n\t  b: 1\n\t${F}`, ' \t'],
    ['after a byte-order mark', `\uFEFF${F}toon\na:\n  b: 1\n${F}`, ''],
    ['inside the tags of a prompt', `<example>\n${F}toon\na:\n  b: 1\n${F}\n</example>`, ''],
    ['after front matter', `---\nnote: |\n  ${F}toon\n  x\n---\n${F}toon\na:\n  b: 1\n${F}`, ''],
  ])('finds one %s', async ([, markdown, prefix]) => {
    const blocks = await findBlocks(markdown)
    expect(blocks).toMatchObject([{ text: 'a:\n  b: 1', format: { id: 'toon' }, placement: { prefix } }])
    const { fenceLine, tag } = blocks[0]
    expect(markdown.split('\n')[fenceLine].slice(tag.column)).toMatch(/^toon/i)
    const { line, character } = parseBlock(blocks[0]).lines.position('a:\n  '.length)
    expect(markdown.split('\n')[line].slice(character)).toBe('b: 1')
  })

  it.for([
    ['inside another fence', `${F}\`md\n${F}toon\na: 1\n${F}\n${F}\``],
    ['inside tildes', `~~~\n${F}toon\na: 1\n${F}\n~~~`],
    ['in indented code', `Text\n\n    ${F}toon\n    a: 1\n    ${F}`],
    ['in a comment', `<!--\n${F}toon\na: 1\n${F}\n-->`],
    ['in HTML', `<pre>\n${F}toon\na: 1\n${F}\n</pre>`],
    ['with another tag', `${F}toons\na: 1\n${F}\n${F}cartoon\na\n${F}\n${F}toon.js\na\n${F}`],
    ['without content', `${F}toon\n${F}`],
    ['in a code span', `${F}toon ${F} opens one.\na: 1`],
  ])('finds none %s', async ([, markdown]) => {
    expect(await textsOf(markdown)).toEqual([])
  })

  it('keeps line endings, and a tab that is only partly margin', async () => {
    expect(await textsOf(`- ${F}toon\r\n  a:\r\n\r\n\tb: 1\r\n  ${F}\r\n`)).toEqual(['a:\r\n\r\n\tb: 1'])
  })

  it('finds indented fences inside the tags of MDX', async () => {
    const mdx = `<Tabs>\n  <div>\n    Text\n    ${F}toon\n    a: 1\n    ${F}\n  </div>\n</Tabs>`
    expect(await textsOf(mdx, 'page.mdx')).toEqual(['a: 1'])
    expect(await textsOf(mdx, 'page.md')).toEqual([])
  })

  it('takes a format from its id, its extension and its content', async () => {
    const markdown = ['hny\na', 'yml\na: 1', 'aton\n@a: 1'].map((block) => `${F}${block}\n${F}\n`).join('')
    expect((await findBlocks(markdown)).map(({ format }) => format.id)).toEqual(['honey', 'yaml', 'aton-at'])
  })

  it.for([
    ['<!-- pith-ignore -->\n', true],
    ['<!--pith-ignore-->\n\n', true],
    ['<!-- pith-ignore: wrong on purpose -->\n', true],
    ['{/* pith-ignore */}\n', true],
    ['<!-- pith-ignore -->\nText\n', false],
    ['Write <!-- pith-ignore -->\n', false],
    ['<!-- pith-ignored -->\n', false],
  ])('after %j, ignores it: %s', async ([above, isIgnored]) => {
    const blocks = await findBlocks(`${above}${F}toon\na\n${F}\n${F}toon\nb\n${F}`)
    expect(blocks).toMatchObject([{ isIgnored }, { isIgnored: false }])
  })
})

it('knows Markdown by its language or its name', () => {
  expect([isMarkdown('prompt', 'a'), isMarkdown('', 'a.MDC'), isMarkdown('plaintext', 'a.txt')]).toEqual([
    true,
    true,
    false,
  ])
})

describe('after an edit', () => {
  const edited = (text, edits) => {
    const changes = []
    for (const [line, character, lines, inserted] of edits) {
      const start = { line: line % text.lineCount, character }
      const result = text.replace({ start, end: { line: start.line + lines, character } }, inserted)
      changes.push(result.change)
      text = result.text
    }
    return [changes, text]
  }

  it('finds what a scan of the whole text finds', async () => {
    // prettier-ignore
    const piece = fc.constantFrom(
      '\n', '\n', '\n\n', '\n\n', '\r\n', 'Text', 'a: 1\n', `${F}toon\n`, `${F}\n`, `${F}toon\na: 1\n${F}\n\n`, '~~~json\n',
      '~~~\n', '> ', '- ', '2. ', '  ', '    ', '---\n', '# ', '<!--', '-->\n', '<!-- pith-ignore -->\n\n', '<pre>\n',
      '</pre>', '<example>\n', '[a]: b\n',
    )
    const textOf = (maxLength) => fc.array(piece, { maxLength, size: 'max' }).map((pieces) => pieces.join(''))
    const edit = fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom(0, 0, 1, 3), textOf(2))
    const rounds = fc.array(fc.array(edit, { maxLength: 2 }), { minLength: 1, maxLength: 4 })
    await check(
      fc.asyncProperty(textOf(60), rounds, fc.constantFrom('a.md', 'a.mdx'), async (first, edits, name) => {
        let [text, scan] = [ChunkedText.of(first, 20), await scanMarkdown(first, name)]
        for (const round of edits) {
          const [changes, next] = edited(text, round)
          scan = await rescanMarkdown(scan, changes, (text = next), name)
          expect(scan).toEqual(await scanMarkdown(text.toString(), name))
        }
      }),
      500,
    )
  })

  it.for([
    ['in prose', [5_002, 2, 0, 'x'], 1_000],
    ['in a block', [5_005, 3, 0, '2'], 999],
    ['that adds a line', [5_002, 2, 0, '\n'], 625],
  ])('%s reads a few lines, and keeps the other blocks', async ([, edit, kept]) => {
    const whole = `# Title\n\nText\n\n${F}toon\na: 1\n${F}\n\n`.repeat(1_000)
    const earlier = await scanMarkdown(whole, '')
    const [changes, text] = edited(ChunkedText.of(whole), [edit])
    let read = 0
    const watched = { lineCount: text.lineCount, lines: (from, to) => ((read += to - from), text.lines(from, to)) }
    const { blocks } = await rescanMarkdown(earlier, changes, watched, '')
    expect(read).toBeLessThan(10)
    expect(blocks.filter((block, index) => block === earlier.blocks[index])).toHaveLength(kept)
  })
})
