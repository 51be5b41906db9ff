import { describe, expect, it } from 'vitest'
import { codeActions } from '../../server/src/features/code-actions.js'
import { lint } from '../../server/src/lint/engine/lint.js'
import { HEDL_HEADER } from '../../server/src/lint/rules/shared/samples.js'
import { applyEdits } from '../../server/src/syntax/text.js'
import { parse } from '../support/documents.js'

/** The actions with the cursor at `‸`, each with the text that it gives. */
function actionsAt(format, marked, only) {
  const offset = marked.indexOf('‸')
  const document = parse(format, marked.replace('‸', ''))
  const actions = codeActions(document, lint(document), { span: { start: offset, end: offset }, only })
  return actions.map((action) => ({ ...action, text: applyEdits(document.text, action.edits) }))
}

describe('quick fixes', () => {
  it.for([
    ['toon', 't[3]{a,b}:\n  1,2\n  3,‸4'],
    ['toon', 't[3]{a,b}:\n‸  1,True\n  3,4'],
    ['toon', 't[3]{a,b}:\n  1,Tr‸ue\n  3,4'],
    ['toon', 't[3]:\n  - a: 1\n  - a: 2\n    b[1]: ‸x'],
    ['toon', 'u[5]: a\nt[3]{a}:\n  1\n  2  ‸\n'],
    ['tonl', 't[3]{a,b}:\n  1,2\n  3,‸4'],
    ['aton', '@schema[a:int]\nt(3):\n  ‸1\n  2'],
    ['hedl', `${HEDL_HEADER}%S:B:[id]\n%S:C:[id]\n%C:C.total=7\n%C:B.total=3\n---\nb:@B\n |x\n |‸y`],
  ])('open with the count on any row, in %s: %j', ([format, marked]) => {
    const actions = actionsAt(format, marked)
    expect(actions[0]).toMatchObject({ title: 'Change the count to 2', isPreferred: true })
    expect(actions.filter(({ title }) => title.includes('count to'))).toHaveLength(1)
  })

  it('leave out the count on a line that is no row of its table', () => {
    expect(actionsAt('toon', 't[3]{a}:\n  1\nb: ‸2')).toEqual([])
  })

  it('come likeliest first, and then the suppressions', () => {
    expect(actionsAt('toon', '\ufeffa:\r\n  b: 0‸07\r\nc: True')).toMatchObject([
      { title: 'Quote it as a string', kind: 'quickfix', isPreferred: true, diagnostic: { code: 'ambiguous-scalar' } },
      { title: 'Change to 7', isPreferred: false },
      { text: '\ufeffa:\r\n  # pith-disable-next-line ambiguous-scalar\r\n  b: 007\r\nc: True' },
      { text: '\ufeff# pith-disable ambiguous-scalar\r\na:\r\n  b: 007\r\nc: True' },
    ])
  })

  it.for([
    ['hjson', '{\n  a: ‸True\n}'],
    ['dan', 't: table(a) [\n  ‸True\n]'],
    ['hedl', `${HEDL_HEADER}%A:%‸home:"x"\n---\na: 1`],
    ['toon', 'a[2]:\n  - 1\n  - ‸True'],
  ])('suppress in %s without touching the data', ([format, marked]) => {
    const suppressions = actionsAt(format, marked).filter(({ title }) => title.startsWith('Disable'))
    expect(suppressions).toHaveLength(2)
    for (const { text } of suppressions) {
      expect(lint(parse(format, text))).toEqual([])
      expect(parse(format, text).toValue()).toEqual(parse(format, marked.replace('‸', '')).toValue())
    }
  })

  it('write no comment into a block string', () => {
    const titles = actionsAt('hjson', "{\n  a: '''\n     x\n     ''', b: ‸True\n}").map(({ title }) => title)
    expect(titles.filter((title) => title.startsWith('Disable'))).toEqual(['Disable ambiguous-scalar for this file'])
  })

  it("do not suppress a parser's error", () => {
    expect(actionsAt('toon', 'a[‸3]: 1,2').map(({ text }) => text)).toEqual(['a[2]: 1,2'])
  })
})

describe('source actions', () => {
  const marked = '‸a[3]: 1,2\nb: 007\nc: True'

  it.for([
    [undefined, []],
    [['source.fix'], []],
    [['source.fixAll'], ['source.fixAll.pith']],
    [['source'], ['source.fixAll.pith', 'source.pith.updateCounts']],
  ])('asked for with %j are %j', ([only, kinds]) => {
    expect(actionsAt('toon', marked, only).map(({ kind }) => kind)).toEqual(kinds)
  })

  it('change only what they must', () => {
    expect(actionsAt('toon', marked, ['source']).map(({ edits }) => edits)).toEqual([
      [{ start: 13, end: 16, text: '"007"' }],
      [{ start: 2, end: 3, text: '2' }],
    ])
  })
})
