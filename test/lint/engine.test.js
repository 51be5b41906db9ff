import { describe, expect, it } from 'vitest'
import { lint, needsTokenCount } from '../../server/src/lint/engine/lint.js'
import { checkPluginRule, checkRuleSetting } from '../../server/src/lint/engine/settings.js'
import { parse } from '../support/documents.js'
import { codesOf, expectLint, lines } from './expect-lint.js'

const BIG = '12345678901234567890'
const plugin = (check, id = 'mine') => ({ id, description: 'A test.', severity: 'warning', check })
const severitiesOf = (text, config) => lint(parse('toon', text), config).map(({ severity }) => severity)

describe('severities', () => {
  it('are configured for rules and for the warnings of parsers', () => {
    const text = 'a:\n    b: True'
    expect(severitiesOf(text)).toEqual(['warning', 'hint'])
    expect(severitiesOf(text, { rules: { 'indent-size': 'off', 'ambiguous-scalar': ['error'] } })).toEqual(['error'])
    expect(severitiesOf(text, { minimumSeverity: 'warning' })).toEqual(['warning'])
  })

  it("cannot change a parser's errors", () => {
    const rules = { syntax: 'off', 'count-mismatch': 'hint' }
    expect(severitiesOf('# pith-disable\na[2]: 1\nb: "x', { rules })).toEqual(['error', 'error'])
  })

  it('apply to what others found', () => {
    const others = [{ code: 'schema', severity: 'error', message: 'No.', start: 0, end: 1 }]
    expect(codesOf('toon', 'a: True', {}, { others })).toEqual(['schema', 'ambiguous-scalar'])
    expect(codesOf('toon', 'a: 1', { rules: { schema: 'off' } }, { others })).toEqual([])
    expect(codesOf('toon', 'a: 1\n# pith-disable schema', {}, { others })).toEqual([])
  })

  it('ask for tokens only while there is a budget', () => {
    const config = { rules: { 'token-budget': ['error', { max: 1000 }] } }
    expect([needsTokenCount({}), needsTokenCount(config)]).toEqual([false, true])
    expect(codesOf('toon', 'a: 1', config, { tokenCount: 1000 })).toEqual([])
    expect(codesOf('toon', '"a', config, { tokenCount: 1001 })).toEqual(['token-budget', 'syntax'])
  })
})

describe('suppression comments', () => {
  it('reach the next line that is no comment, for the named rules', () => {
    expectLint(
      'toon',
      `
      # pith-disable-next-line unsafe-integer, empty-list -- ambiguous-scalar stays
      # another comment
      a[2]: ${BIG},True
                                 ^^^^ ambiguous-scalar (hint)
      b: ${BIG}
         ^^^^^^^^^^^^^^^^^^^^ unsafe-integer (warning)
      `,
    )
  })

  it('work in every kind of comment, but not in a string', () => {
    expect(codesOf('hjson', 'a: True\r\n/* pith-disable ambiguous-scalar */')).toEqual([])
    expect(codesOf('hjson', 'b: 1 // pith-disable-next-line\r\na: True')).toEqual([])
    expect(codesOf('hjson', 'b: "# pith-disable"\na: True')).toEqual(['ambiguous-scalar'])
    expect(codesOf('hjson', '# do not pith-disable\na: True')).toEqual(['ambiguous-scalar'])
  })
})

describe('many diagnostics', () => {
  it('are folded, with the total', () => {
    for (const [count, total] of [
      [300, '300'],
      [12_000, '12,000'],
    ]) {
      const found = lint(
        parse(
          'toon',
          lines(count, (row) => `k${row}: ${BIG}`),
        ),
      )
      expect(found).toHaveLength(5)
      expect(found[4].message).toMatch(new RegExp(`has ${total} of this kind; 5 are shown.$`))
    }
  })

  it('are capped with errors first, and the last says how many more there are', () => {
    const found = lint(parse('toon', 'a: True\nb: True\nc[2]: 1\nd[2]: 1'), { maxDiagnostics: 3 })
    expect(found.map(({ severity }) => severity)).toEqual(['hint', 'error', 'error'])
    expect(found[2].message).toMatch(/1 more problem is not shown.$/)
  })

  it('include those that the parser only counted', () => {
    const found = lint(
      parse(
        'toon',
        lines(12_000, (row) => `k${row}[2]: 1`),
      ),
      { maxDiagnostics: 1000 },
    )
    expect(found).toHaveLength(1000)
    expect(found[999].message).toMatch(/11,000 more problems are not shown.$/)
  })

  it('leave fixes for later', () => {
    let asked = 0
    const fixes = () => Array.from({ length: asked++ })
    const rule = plugin(({ report }) => [0, 1].forEach((start) => report({ start, end: 2, message: 'No.', fixes })))
    expect(lint(parse('toon', 'a: 1'), { maxDiagnostics: 1 }, { plugins: [rule] })).toHaveLength(1)
    expect(asked).toBe(0)
  })
})

describe('plugins', () => {
  const finding = { start: 0, end: 1, message: 'No.' }
  it.for([
    ['throws', () => JSON.parse('{')],
    ['reports nothing at all', ({ report }) => report()],
    ['reports a span outside the text', ({ report }) => report({ ...finding, end: 99 })],
    ['gives no message', ({ report }) => report({ start: 0, end: 1 })],
    ['gives a broken fix', ({ report }) => report({ ...finding, fixes: [{ title: 'x', safe: true, edits: [{}] }] })],
    ['is asynchronous', () => Promise.reject(new Error('late'))],
  ])('names a rule that %s, and runs the others', ([, check]) => {
    const plugins = [plugin(check, 'faulty'), plugin(({ report }) => report(finding))]
    expect(lint(parse('toon', 'a: True'), {}, { plugins })).toMatchObject([
      { code: 'rule-failure', message: expect.stringContaining('"faulty"') },
      { code: 'mine' },
      { code: 'ambiguous-scalar' },
    ])
  })

  it('keeps rules off a syntax error, and to their formats', () => {
    const rule = plugin(({ document, report }) => report({ ...finding, end: document.text.length }))
    expect(codesOf('toon', 'a: "x', {}, { plugins: [rule] })).toEqual(['syntax'])
    expect(codesOf('toon', 'a: 1', {}, { plugins: [{ ...rule, formats: ['dan'] }] })).toEqual([])
  })

  it.for([
    [null, 'must be an object'],
    [plugin(() => {}, 'two words'), 'needs an id'],
    [plugin(() => {}, 'syntax'), 'is taken'],
    [plugin(undefined), 'needs a "check"'],
  ])('refuses %j', ([rule, reason]) => expect(checkPluginRule(rule)).toContain(reason))
})

describe('settings', () => {
  it.for([
    ['empty-lists', 'off', 'no rule "empty-lists"'],
    ['syntax', 'off', 'cannot be turned off'],
    ['empty-list', 'warn', 'severity must be'],
    ['empty-list', ['hint', { max: 1 }], 'no option "max"'],
    ['id-naming', ['hint', { style: 'upper' }], 'must be one of "kebab"'],
    ['token-budget', 'error', '"max" is needed'],
    ['token-budget', ['error', { max: '9' }], 'whole number'],
  ])('refuses %s set to %j', ([id, setting, reason]) => expect(checkRuleSetting(id, setting)).toContain(reason))

  it('accepts the rest', () => {
    expect(checkRuleSetting('token-budget', 'off')).toBeUndefined()
    expect(checkRuleSetting('id-naming', ['warning', { style: 'kebab' }])).toBeUndefined()
    expect(checkRuleSetting('mine', ['hint', { any: 1 }], [plugin(() => {})])).toBeUndefined()
  })
})
