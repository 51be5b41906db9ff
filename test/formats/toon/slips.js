const many = (line, length = 60) => Array.from({ length }, (_, at) => line(at))
const ids = many((id) => ({ id, name: `boat${id}` }))

/** A text, how many mistakes it has, and the data that was meant. */
export const SLIPS = [
  [
    'links[2]:\n  - https://example.org/a\n  - https://example.org/b',
    1,
    { links: ['https://example.org/a', 'https://example.org/b'] },
  ],
  ['slots[3]:\n  - noon\n  - 16:45\n  - C:\\tides', 1, { slots: ['noon', '16:45', 'C:\\tides'] }],
  ['jobs[2]:\n  - build:web\n  - test:unit', 1, { jobs: ['build:web', 'test:unit'] }],
  ['steps[2]:\n  - moor\n  - See step 2: lines', 1, { steps: ['moor', 'See step 2: lines'] }],
  [
    'links:\n  - https://example.org/a\n  - https://example.org/b',
    2,
    { links: ['https://example.org/a', 'https://example.org/b'] },
  ],
  ['links[1]:\n  https://example.org/a', 1, { links: ['https://example.org/a'] }],
  ['a: 1\nat 2026-04-17T00:30:00Z', 1, { a: 1, at: '2026-04-17T00:30:00Z' }],
  ['run:start: 2', 1, { 'run:start': 2 }],

  ['log[]{at,event}:\n2026-04-15T09:00:00Z,start', 3, { log: [{ at: '2026-04-15T09:00:00Z', event: 'start' }] }],
  ['log[N]{url,n}:\n  https://example.org,1\nok: true', 2, { log: [{ url: 'https://example.org', n: 1 }], ok: true }],

  [
    'colours[]{hex,name}:\n  none,clear\n  #f00,red',
    1,
    {
      colours: [
        { hex: 'none', name: 'clear' },
        { hex: '#f00', name: 'red' },
      ],
    },
  ],
  [
    'c{hex,name}:\n  #f00,red\n  none,clear',
    1,
    {
      c: [
        { hex: '#f00', name: 'red' },
        { hex: 'none', name: 'clear' },
      ],
    },
  ],
  ['c[1]{hex,name}:\n  #f00",red', 1, { c: [{ hex: '#f00', name: 'red' }] }],

  [
    'items[2]{sku,name}:\n  A1,W\n  B2,G\ncustomers[2]{id,name}\n  1,Ann\n  2,Bob',
    1,
    {
      items: [
        { sku: 'A1', name: 'W' },
        { sku: 'B2', name: 'G' },
      ],
      customers: [
        { id: 1, name: 'Ann' },
        { id: 2, name: 'Bob' },
      ],
    },
  ],
  ['t[1]{a,b}:\n  1,x\nsizes[2] 17,66', 1, { t: [{ a: 1, b: 'x' }], sizes: [17, 66] }],
  ['t[1]{a,b}:\n  1,x\nnote Retry twice, then stop', 1, { t: [{ a: 1, b: 'x' }], note: 'Retry twice, then stop' }],
  ['l[1]:\n  - t[1]{a,b}\n      1,2', 1, { l: [{ t: [{ a: 1, b: 2 }] }] }],
  ['l[1]:\n  - ok true\n    n: 1', 1, { l: [{ ok: true, n: 1 }] }],
  ['l[1]:\n  - [2] 35,288', 1, { l: [[35, 288]] }],

  [
    'users2]{id,name}:\n  1,Ann\n  2,Bo',
    1,
    {
      users: [
        { id: 1, name: 'Ann' },
        { id: 2, name: 'Bo' },
      ],
    },
  ],
  ['tags2]: a,b', 1, { tags: ['a', 'b'] }],
  ['t[1]]{id,at}:\n  e1,"19:05"', 1, { t: [{ id: 'e1', at: '19:05' }] }],
  ['t[1]::\n  - a', 1, { t: ['a'] }],

  ['b[1]{id,name,city}:\n  1,Smith, John,Oslo', 1, { b: [{ id: 1, name: 'Smith, John', city: 'Oslo' }] }],
  ['owners[2]: Smith, John,Bob', 1, { owners: ['Smith, John', 'Bob'] }],

  ['meta{owner,status}:\nAnn Lee,active', 2, { meta: [{ owner: 'Ann Lee', status: 'active' }] }],
  ['meta{owner,at}:\nAnn Lee,09:30', 1, { meta: [{ owner: 'Ann Lee', at: '09:30' }] }],
  ['meta{at,n}:\n  09:30,1\nok: true', 1, { meta: [{ at: '09:30', n: 1 }], ok: true }],
  ['boats:\n  - id: 1\n  - name: Tern', 1, { boats: [{ id: 1 }, { name: 'Tern' }] }],
  ['boats[1]:\n  id,name\n  1,Tern', 1, { boats: [{ id: 1, name: 'Tern' }] }],

  [
    'issues[2]{file,line}:\nA.java\t42\nB.java\t89',
    2,
    {
      issues: [
        { file: 'A.java', line: 42 },
        { file: 'B.java', line: 89 },
      ],
    },
  ],
  [
    't[2]{a,b}:\n  | 1 | x |\n  | 2 | y |',
    1,
    {
      t: [
        { a: 1, b: 'x' },
        { a: 2, b: 'y' },
      ],
    },
  ],
  [
    't[2]{a,b}:\n  1,x,2,y',
    2,
    {
      t: [
        { a: 1, b: 'x' },
        { a: 2, b: 'y' },
      ],
    },
  ],

  ['t[1]{id,name,qty,price}:\n  C3,"Widget,4,3.25', 1, { t: [{ id: 'C3', name: 'Widget', qty: 4, price: 3.25 }] }],
  ['t[1]{id,name,qty}:\n  C3,Widget, big",4', 1, { t: [{ id: 'C3', name: 'Widget, big', qty: 4 }] }],
  ['url: https://example.org/a"', 1, { url: 'https://example.org/a' }],
  ['a: "One\ntwo\nthree"\nb: 1', 1, { a: 'One\ntwo\nthree', b: 1 }],

  [
    't[2]{id name,qty}:\n  1,a,2\n  2,b,3',
    1,
    {
      t: [
        { id: 1, name: 'a', qty: 2 },
        { id: 2, name: 'b', qty: 3 },
      ],
    },
  ],
  ['t[1|]{id|name qty}:\n  1|a|2', 1, { t: [{ id: 1, name: 'a', qty: 2 }] }],

  ['message: ## Heading not found', 1, { message: '## Heading not found' }],
  ['page:\n  title: # Tide tables', 1, { page: { title: '# Tide tables' } }],

  ['exports: [only]', 1, { exports: ['only'] }],
  ["k: ['a', 'b, c']", 1, { k: ['a', 'b, c'] }],
  ['modes[2]: [ a, b ]', 1, { modes: ['a', 'b'] }],
  ['l[2]:\n  - [1, 2]\n  - [3]', 1, { l: [[1, 2], [3]] }],
  ['l[1]:\n  - { name: cli, tags: [a, b] }', 1, { l: [{ name: 'cli', tags: ['a', 'b'] }] }],
  ['t[1]{a,b}:\n  - x,y', 1, { t: [{ a: 'x', b: 'y' }] }],
  ['t[1]{at,b}:\n  - 09:30,y', 1, { t: [{ at: '09:30', b: 'y' }] }],
  [
    't[2]{a,b}:\n  [1,x]\n  [2,y]',
    1,
    {
      t: [
        { a: 1, b: 'x' },
        { a: 2, b: 'y' },
      ],
    },
  ],
  ['{"a":1,"b":[1,2]}', 1, { a: 1, b: [1, 2] }],
  ['[1,2,3]', 1, [1, 2, 3]],

  [
    'results:\n  [2]{a,b}:\n    1,x\n    2,y',
    1,
    {
      results: [
        { a: 1, b: 'x' },
        { a: 2, b: 'y' },
      ],
    },
  ],
  ['results:\n[2]: a,b\nok: true', 1, { results: ['a', 'b'], ok: true }],
  ['results: [2]: a,b', 1, { results: ['a', 'b'] }],

  ['k[]:\n  #f00\n  #0f0', 1, { k: ['#f00', '#0f0'] }],
  ['t[1]{id,a,b}:\n  1,Smith, John,Portland, OR', 1, { t: [{ id: 1, a: 'Smith, John', b: 'Portland, OR' }] }],
  ['t[1]{id;name}:\n  1;Tern', 1, { t: [{ id: 1, name: 'Tern' }] }],
  ['t[1]{id,name}:\n  id: 1, name: Tern', 1, { t: [{ id: 1, name: 'Tern' }] }],
  ['t[1]{id,name}:\n  - id: 1\n    name: Tern', 1, { t: [{ id: 1, name: 'Tern' }] }],
  ['{a: 1, b: x}', 1, { a: 1, b: 'x' }],
  ['a: "x",\nb: 1', 1, { a: 'x', b: 1 }],

  [
    't[2]{id,name,n}:\n  2,"Bo,4\n  3,Cy",5',
    2,
    {
      t: [
        { id: 2, name: 'Bo', n: 4 },
        { id: 3, name: 'Cy', n: 5 },
      ],
    },
  ],

  // Longer than the excerpt that repairs are tried on.
  ...['t[]{id,name}:', 't60]{id,name}:', 't(60){id,name}:', 't[60]{id name}:'].map((header) => [
    [header, ...ids.map(({ id, name }) => `  ${id},${name}`)].join('\n'),
    1,
    { t: ids },
  ]),
]
