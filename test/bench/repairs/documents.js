// Data of the kind that people keep in these formats, known before any text is written.

/** Mulberry32, so that a seed gives the same cases on every machine. */
export function seededRandom(seed) {
  let state = seed >>> 0
  const next = () => {
    state = (state + 0x6d2b79f5) >>> 0
    let bits = Math.imul(state ^ (state >>> 15), state | 1)
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61)
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32
  }
  const between = (least, most) => least + Math.floor(next() * (most - least + 1))
  const pick = (choices) => choices[between(0, choices.length - 1)]
  const take = (choices) => choices.splice(between(0, choices.length - 1), 1)[0]
  return { between, pick, take, chance: (share) => next() < share }
}

const oneOf =
  (...choices) =>
  (random) =>
    random.pick(choices)
const twoDigits = (number) => String(number).padStart(2, '0')
const clock = (random) => `${twoDigits(random.between(0, 23))}:${twoDigits(random.between(0, 11) * 5)}`

const FIELDS = {
  name: oneOf('Ann Lee', 'Bob', 'Smith, John', 'Okafor, Ada', "Pat O'Neil", 'Zoë Marr', 'Li', 'Acme, Inc.'),
  city: oneOf('Oslo', 'Lima', 'New York', 'Portland, OR', 'Kyoto', 'Cape Town', 'Accra'),
  url: (random) =>
    `https://${random.pick(['example.org', 'example.com:8443'])}/${random.pick(['a', 'docs/v2', '#top'])}`,
  at: (random) => `2026-${twoDigits(random.between(1, 12))}-${twoDigits(random.between(1, 28))}T${clock(random)}:00Z`,
  opens: clock,
  colour: oneOf('#f00', '#1e90ff', '#ccc', 'red', 'none', '#2b2b2b'),
  status: oneOf('active', 'done', 'blocked', 'in review', 'draft'),
  file: oneOf('src/main.ts', 'A.java', 'docs/read me.md', 'lib/util.py', 'Makefile'),
  email: oneOf('ann@example.org', 'bo@example.com', 'ops@example.net'),
  note: oneOf(
    'Retry twice, then stop',
    'See step 2: setup',
    'Ships in May',
    'Fragile (glass)',
    'ok',
    'Ask for room #4',
  ),
  qty: (random) => random.between(0, 250),
  port: oneOf(80, 443, 5432, 8080),
  price: (random) => random.between(1, 400) + random.pick([0.25, 0.5, 0.99]),
  offset: (random) => random.between(-40, 40),
  enabled: oneOf(true, false),
}

const LISTS = {
  tags: oneOf('api', 'web', 'beta', 'read only', 'ops', 'ui', 'core'),
  links: FIELDS.url,
  owners: FIELDS.name,
  palette: FIELDS.colour,
  ports: FIELDS.port,
  sizes: FIELDS.qty,
  slots: FIELDS.opens,
}

const OBJECTS = ['server', 'meta', 'theme', 'limits', 'contact', 'build']
const TABLES = ['users', 'items', 'orders', 'events', 'shops', 'tasks']

/** An object of pairs, lists, objects and tables. `holds` names those that the format has. */
export function generateData(random, holds = ['pair', 'list', 'object', 'table']) {
  return entries(random, holds, random.between(2, 5), { objects: [...OBJECTS], tables: [...TABLES] }, 0)
}

function entries(random, holds, count, unused, depth) {
  const [fields, lists] = [Object.keys(FIELDS), Object.keys(LISTS)]
  const object = {}
  let width
  while (Object.keys(object).length < count) {
    // A table tends to follow a table, and with the same width: then only the header tells their rows apart.
    const kind = width && random.chance(0.5) ? 'table' : random.pick(depth > 0 ? [...holds, 'pair', 'pair'] : holds)
    if (kind === 'table' && unused.tables.length > 0) {
      width = width && random.chance(0.7) ? width : random.between(2, 5)
      const key = random.take(unused.tables)
      object[key] = records(random, key, width)
      continue
    }
    width = undefined
    if (kind === 'object' && depth < 2 && unused.objects.length > 0) {
      object[random.take(unused.objects)] = entries(random, holds, random.between(1, 3), unused, depth + 1)
    } else if (kind === 'list') {
      const key = random.take(lists)
      object[key] = Array.from({ length: random.between(1, 4) }, () => LISTS[key](random))
    } else {
      const key = random.take(fields)
      object[key] = FIELDS[key](random)
    }
  }
  return object
}

function records(random, key, width) {
  const fields = Object.keys(FIELDS)
  const columns = Array.from({ length: width - 1 }, () => random.take(fields))
  return Array.from({ length: random.pick([1, 1, 2, 2, 3, 4, 6]) }, (_, row) => ({
    id: `${key[0]}${row + 1}`,
    ...Object.fromEntries(columns.map((column) => [column, FIELDS[column](random)])),
  }))
}

export const isObject = (value) => typeof value === 'object' && !Array.isArray(value)
export const isTable = (value) => Array.isArray(value) && isObject(value[0])
