import { describe, expect, it } from 'vitest'
import { highlight, languageIds, rawGrammars, tokenize } from './tokenize.js'

// A case is its own input: taking the marks out of `key‹id›: number‹7›` leaves `id: 7`.
const MARK =
  /(?:invalid|comment|escape|field|key|count|number|constant|bare|string|keyword|function|rule|type|name)‹|›/g
const lines = (...texts) => texts.join('\n')

const cases = {
  toon: {
    'a # is a comment only first on its line': lines('  comment‹# note›', 'key‹k›: bare‹1 # note›', '- bare‹#fff›'),
    'only whole values are literals': lines(
      'key‹a›: number‹-1.5e3›',
      'key‹b›: bare‹007›',
      'key‹c›: bare‹true story›',
      'key‹d›: constant‹null›',
      'key‹e›: []',
    ),
    'a pair has no delimiter': 'key‹at›: bare‹12:30, 1›',
    'keys may be quoted or odd': lines(
      'key‹"a:b"›: number‹1›',
      'key‹high tide› : number‹2›',
      'key‹"a[1]"›[count‹1›]: bare‹x›',
    ),
    'each header picks its delimiter': lines(
      'key‹a›[count‹2›]: bare‹x|y›,number‹1›',
      'key‹b›[count‹2›|]: bare‹x,y›|number‹1›',
      'key‹c›[count‹2›\t]: bare‹x, y›\tnumber‹1›',
    ),
    'rows follow their header, past comments and blank lines': lines(
      'key‹t›[count‹2›|]{field‹id›|field‹to›{field‹x›|field‹"y z"›}}:',
      '  number‹1›|bare‹a,b›|bare‹12:30›',
      'comment‹# note›',
      '',
      '  number‹2›|string‹"a|b"›|constant‹true›',
      'key‹k›: bare‹1|2›',
    ),
    'rows may be split by tabs': lines('[count‹1›\t]{field‹a›\tfield‹b›}:', '  number‹1›\tbare‹x, y›'),
    'a keyed table has a key on each row': lines(
      'key‹t›[count‹1›keyword‹:›]{field‹a›,field‹b›}:',
      '  key‹tern›: number‹1›,bare‹x›',
    ),
    'a table in an item ends at the next field': lines(
      '  - key‹t›[count‹1›]{field‹a›,field‹b›}:',
      '      number‹1›,number‹2›',
      '    key‹k›: bare‹1,2›',
    ),
    'items hold values, pairs and lists': lines(
      '- number‹1›',
      '- key‹k›: bare‹v›',
      '- [count‹2›]: number‹1›,number‹2›',
      '- string‹"a: b"›',
      '-',
    ),
    'an unknown escape is marked': String.raw`key‹k›: string‹"›escape‹\n›invalid‹\x›string‹"›`,
  },
  hedl: {
    'the quote of %QUOTE opens nothing': lines(
      'keyword‹%QUOTE›:constant‹"›',
      'keyword‹%S›:type‹Boat›:[field‹id›,field‹berth›] comment‹# c›',
      'keyword‹---›',
    ),
    'a # needs no blank before it': 'key‹u›: bare‹a.org/›comment‹#top›',
    'quotes and expressions hide a #': lines(
      'key‹a›: string‹"#"›',
      'key‹b›: bare‹say "#" twice›',
      'key‹c›: $(function‹f›(string‹")#"›, name‹x›))',
    ),
    'a backslash escapes in cells only': lines(
      String.raw`key‹k›: string‹"C:\"› comment‹# c›`,
      String.raw`|name‹a›,string‹"›escape‹\"""›string‹"›`,
    ),
    'a ditto is one only in a cell': lines(
      'key‹k›: bare‹^›',
      '|name‹sea-tern›,keyword‹^›,constant‹~›,name‹%on›,bare‹null›',
    ),
    'a type alone opens a list': lines(
      'key‹a›(count‹2›): @type‹Boat›[field‹id›]',
      'key‹b›: @type‹Boat›:name‹sea-tern›',
      'key‹c›: @name‹tern›',
    ),
    'numbers follow the ladder': '|name‹a›,number‹007›,number‹2.5e3›,number‹-.5›,bare‹2e3›,bare‹5.›',
    'a pipe splits inline children only': lines(
      ' @type‹Part›count‹#2›:|name‹a›,bare‹x›|name‹b›,number‹1› comment‹# c›',
      '|name‹a›,bare‹x|y›',
    ),
    'brackets keep their commas': '|name‹a›,[number‹1›,number‹2›],(bare‹x›,number‹1›),bare‹[a, 1]›',
    'a block string is raw': lines(
      'key‹k›: string‹"""›',
      'string‹  # a: "b"›',
      'string‹  """› comment‹# c›',
      'key‹n›: number‹1›',
    ),
  },
  hjson: {
    'a quoteless string takes the rest of the line': lines('{ key‹a›: bare‹x, b: 1 } # c›', '}'),
    'a literal needs an end after it': lines(
      'key‹a›: number‹8›comment‹#x›',
      'key‹b›: bare‹8 x # y›',
      'key‹c›: bare‹3/4›',
      'key‹d›: bare‹007›',
      'key‹e›: [constant‹true›, number‹1›]',
    ),
    'a comment starts only where a token could': lines(
      'key‹c#›: number‹1›',
      'key‹u›: bare‹http://x/*y›',
      'key‹n›: number‹1›',
    ),
    'a value may stand on a later line': lines(
      'key‹a›: comment‹#fff›',
      '',
      'bare‹b: 1›',
      'key‹c›: comment‹/* c */›number‹2›',
    ),
    'an item is never a key': lines('[', 'bare‹a: 1›', ']'),
    'a multiline string is raw': lines(
      'key‹a›:',
      "  string‹'''›",
      String.raw`string‹  \q # "'''›`,
      'key‹b›: number‹1›',
    ),
    'the root may be a scalar': 'string‹"a: b"› comment‹// c›',
  },
  'hjson-mindustry': {
    'a bare string ends at a closer or a last comma': lines(
      'key‹a›: [bare‹tin/10›, bare‹oak›]',
      'key‹b›: bare‹x, y›,',
      'key‹c›: { key‹d›: bare‹x› }',
    ),
    'a quoted string spans lines': lines('key‹a›: string‹"›escape‹\\#›string‹x›', 'string‹b: y"›', 'key‹c›: number‹1›'),
  },
  dan: {
    'a comment starts even inside a word': lines('key‹u›: bare‹http:›comment‹//x›', 'key‹v›: string‹"http://x#y"›'),
    'strings have no escapes': lines(
      String.raw`key‹a›: string‹"C:\new\"› comment‹# c›`,
      'key‹b›: string‹"say "hi" now"›',
    ),
    'a comma splits only rows and arrays': lines('key‹a›: bare‹x, 1›', 'key‹b›: [bare‹x›, [number‹0x1F›], bare‹null›]'),
    'a pair in a table is a cell': lines(
      'key‹t›: keyword‹table›(field‹a b›, field‹c›) [ comment‹# c›',
      '  bare‹k: v›, {key‹k›: number‹1›}',
      ']',
      'key‹k›: bare‹v›',
    ),
    'blocks open with or without a colon': lines(
      'key‹my-block› {',
      '  key‹o›: {',
      '  }',
      '  key‹p› { key‹a›: number‹1› }',
      '}',
    ),
  },
  tonl: {
    'the directive picks the delimiter': lines(
      'keyword‹#delimiter› constant‹;›',
      'key‹t›[count‹1›]{field‹a›:type‹u32›,field‹b›}:',
      '  number‹1›;bare‹x,y # z›',
    ),
    '#schema is no comment': lines('keyword‹#schema› key‹t›{field‹a›,field‹b›[]}', 'comment‹# schema›'),
    'an object may sit on one line': 'key‹o›{field‹a›,field‹b›}: key‹a›: bare‹two words› key‹b›: number‹1›',
    'triple quotes span lines': lines('key‹a›: string‹"""x›', 'string‹# b: "c"›', 'string‹"""›', 'key‹d›: number‹1›'),
    'a row may start with a time or an address': lines('bare‹12:30›,number‹1›', 'bare‹http://x›,bare‹[a,b]›'),
    'a schema has types and rules': lines(
      'keyword‹@schema› number‹v1›',
      '  key‹id›: type‹u32›keyword‹?› rule‹required› rule‹min›:number‹1›',
    ),
  },
  aton: {
    'a # before a digit is a reference': lines('comment‹# note›', 'name‹#3›, string‹"#3"›, bare‹x # y›'),
    'a row may override a default': 'bare‹2031-05-06T07:00:00Z›, bare‹http://x›, key‹on›:constant‹false›',
    'single quotes count only in brackets': "bare‹'a'›, [string‹'a, b'›], keyword‹→›type‹t›[number‹1›]",
    'the other ATON is told by its lines': lines('keyword‹@@BEGIN›: type‹boat›', 'key‹@id›: bare‹1, "x›'),
  },
  'aton-at': {
    'a value runs on past comments': lines(
      'key‹@a b›: bare‹1›',
      'comment‹@ note›',
      'bare‹ @c: 2›',
      String.raw`escape‹\›bare‹@d: 3›`,
      'key‹@e›:',
    ),
    'text with no open value is a comment': lines(
      'comment‹free›',
      'key‹@a›: bare‹1›',
      'keyword‹@@end›',
      'comment‹free›',
    ),
    'a toggled property is a comment': lines('key‹@a›: bare‹1›', 'comment‹@@@ @b: 2›'),
  },
  honey: {
    'a // is a comment only first on its line': lines('key‹a // b›', '  comment‹// c›', '  - bare‹http://x›'),
    'a scalar is JSON or text': lines('- number‹7›', '- bare‹007›', '- [number‹1›, constant‹null›]', '- string‹"a"›'),
    'a heredoc closes at its own depth': lines('bare‹  """›', 'bare‹  // a›', 'bare‹    """›', 'bare‹  """›', 'key‹k›'),
  },
  ceson: {
    'the wrapper is script text': lines(
      'keyword‹export const› name‹tides ›keyword‹=› {',
      'key‹"k"›: string‹"a"› keyword‹+›',
      'string‹"//b"›',
      '};',
    ),
    'a literal is no wrapper': 'constant‹true›',
  },
  zzson: {
    'comments nest': 'comment‹/* a /* b */ c */› number‹1›',
    'words are keys and strings': 'key‹null-ok›: bare‹true-ish›, key‹-1›: bare‹v2›, key‹n›: number‹0x1F› comment‹# c›',
    'strings span lines': lines("string‹'a›", "string‹# b'›, number‹1›"),
  },
  qjson: {
    'quoteless text ends at punctuation': `key‹retry after›: bare‹it's "late"›, key‹p›: bare‹/a b› comment‹// c›`,
    'expressions and keywords are typed':
      'key‹a›: [number‹(1h) * 2›, number‹2030-01-02T03:04:05+01:00›, constant‹YES›, bare‹oN›], key‹on›: number‹1›',
    'a backtick block is raw': lines(
      'string‹`›escape‹\\n› comment‹# c›',
      'string‹a: ›escape‹`\\›string‹ # b`›',
      'key‹k›: number‹1›',
    ),
  },
  tson: {
    'a regular expression opens no string': `{ key‹f›: name‹s› keyword‹=>› string‹/["/]/g›.function‹test›(name‹s›), key‹n›: number‹6› keyword‹/› number‹2› }`,
    'templates nest': 'string‹`${`${`${"}"}`}`}`›, number‹1›',
    'a template may hold code': 'string‹`a${›{ key‹k›: string‹"`"› }string‹}`›, number‹1›',
  },
  jsonic: {
    'lone # lines enclose a comment': lines(
      'comment‹#›',
      'comment‹a "1 #›',
      'comment‹#›',
      'key‹b› number‹2› comment‹# c›',
    ),
    'what follows a name tells its role': lines(
      'name‹w› keyword‹=› number‹4›',
      'type‹m› { key‹a› name‹w› key‹b› name‹w› keyword‹*› name‹w› }',
      'type‹m›keyword‹?›',
    ),
    'a call ends in !': lines('key‹x› function‹f› string‹"a"›keyword‹!›', 'function‹f› string‹"a"›keyword‹!›'),
  },
}

describe.each(Object.entries(cases))('%s', (id, examples) => {
  it.each(Object.entries(examples))('%s', (_title, marked) => {
    expect(highlight(id, marked.replace(MARK, ''))).toBe(marked)
  })
})

// Keys also carry the scope of JSON's keys. Without it the default light theme paints them red, much like strings.
it('gives TOON the scopes that themes know', () => {
  const tokens = tokenize('toon', 't[2:|]{a|b}:\n  k: x y|1').lines.flat()
  const scopesOf = (text) => tokens.find((token) => token.text === text).scopes.slice(2)
  expect(['t', '2', ':', '|', 'a', 'x y'].map(scopesOf)).toEqual([
    ['support.type.property-name.toon', 'support.type.property-name.json.toon'],
    ['constant.numeric.length.toon'],
    ['keyword.operator.keyed.toon'],
    ['punctuation.separator.delimiter.toon'],
    ['support.type.property-name.field.toon', 'support.type.property-name.json.toon'],
    ['string.unquoted.toon'],
  ])
})

it.each([
  ['toon', 'a: "x', 'key‹b›: number‹1›'],
  ['toon', 't[2]{a}:\n  "x\\', '  number‹1›'],
  ['hedl', 'a: "x', 'key‹b›: number‹1›'],
  ['hedl', '|a,$(f("x', 'key‹b›: number‹1›'],
  ['hjson', "a: 'x", 'key‹b›: number‹1›'],
  ['dan', 'a: "x', 'key‹b›: number‹1›'],
  ['tonl', 'a: "x', 'key‹b›: number‹1›'],
  ['aton', '1, "x', 'number‹1›'],
  ['dan', 'a: [1,', 'key‹b›: number‹2›'],
  ['aton', '[1,', 'key‹t+›(count‹1›):'],
  ['honey', '- "x', '- number‹1›'],
  ['ceson', '{"a": "x', 'key‹"b"›: number‹1›'],
  ['qjson', "a: 'x", 'key‹b›: number‹1›'],
  ['tson', "{a: 'x", 'key‹b›: number‹1›'],
  ['jsonic', 'a "x', 'key‹b› number‹1›'],
])('%s: what %j leaves open does not reach the next entry', (id, broken, next) => {
  expect(
    highlight(id, lines(broken, next.replace(MARK, '')))
      .split('\n')
      .at(-1),
  ).toBe(next)
})

// vscode-textmate drops an include that it cannot resolve without a word.
it.each(rawGrammars)('every include of $scopeName exists', (grammar) => {
  const includes = [...JSON.stringify(grammar).matchAll(/"include":"([^"#]*)#?([^"]*)"/g)]
  const missing = includes.filter(([, scope, rule]) => {
    const target = scope ? rawGrammars.find(({ scopeName }) => scopeName === scope) : grammar
    return !(rule ? target?.repository[rule] : target)
  })
  expect(missing.map(([include]) => include)).toEqual([])
})

describe('Markdown fences', () => {
  const isEmbedded = (id) => (token) => token.scopes.includes(`meta.embedded.block.${id}`)

  it.each(languageIds)('%s is coloured as in its own file, also inside a quote', (id) => {
    for (const marked of Object.values(cases[id])) {
      const fenced = lines('```' + id, marked, '```', 'after: 1')
      expect(highlight('markdown', fenced.replace(MARK, ''))).toBe(fenced)
      const quoted = fenced.replace(/^/gm, '> ')
      expect(highlight('markdown', quoted.replace(MARK, ''))).toBe(quoted)
    }
    const [opener, body, closer] = tokenize('markdown', lines('```' + id, '1', '```')).lines
    expect([opener.some(isEmbedded(id)), body.every(isEmbedded(id)), closer.some(isEmbedded(id))]).toEqual([
      false,
      true,
      false,
    ])
  })

  it.each(['~~~TOON', '``` toon title="a"', '````toon'])('%s opens a fence', (opener) => {
    expect(highlight('markdown', lines(opener, 'a: 1'))).toBe(lines(opener, 'key‹a›: number‹1›'))
  })

  it.each(['```toonish', '```toon``` is inline', '````text\n```toon'])('%j opens none', (opener) => {
    expect(highlight('markdown', lines(opener, 'a: 1'))).toBe(lines(opener, 'a: 1'))
  })

  it('ends an unclosed block string with the fence', () => {
    expect(tokenize('markdown', lines('```hjson', "a: '''", '```', 'text')).openScopes).toEqual(['text.html.markdown'])
  })
})
