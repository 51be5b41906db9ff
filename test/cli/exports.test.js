/** Files as other programs export them, through the command line. */
import { expect, it } from 'vitest'
import { project } from './support.js'

function convert(name, text, flags = '') {
  return project({ [name]: text }).pith(
    `convert ${name} ${flags.includes('--to') ? '' : '--to json --compact'} ${flags}`,
  )
}

const SILENT = /^$/

// prettier-ignore
it.for([
  ['a.csv', 'code,name\nABQ,One\n0E0,Two\n0E8,Three', '', '[{"code":"ABQ","name":"One"},{"code":"0E0","name":"Two"},{"code":"0E8","name":"Three"}]', SILENT],
  ['a.csv', 'hash\n1e5\na1f3', '', '[{"hash":"1e5"},{"hash":"a1f3"}]', SILENT],
  ['a.xml', '<version>3.10</version>', '--to toon', 'version: 3.1', /3\.10.*--text/],
  ['a.csv', 'python\n3.9\n3.10', '--to toon', '[2]{python}:\n  3.9\n  3.1', /3\.10.*--text/],
  ['a.xml', '<a id="1e3"/>', '--to toon', 'a:\n  "@id": 1000', /1e3.*--text/],
  ['a.xml', '<version>3.10</version>', '', '{"version":3.10}', SILENT],
  ['a.xml', '<version>3.10</version>', '--to toon --text version', 'version: "3.10"', SILENT],
  ['a.csv', 'python\n3.9\n3.10', '--text python', '[{"python":"3.9"},{"python":"3.10"}]', SILENT],
  ['a.csv', 'Stadt;Einwohner\nHof;45.100\nBerlin;3.677.472', '', '[{"Stadt":"Hof","Einwohner":"45.100"},{"Stadt":"Berlin","Einwohner":"3.677.472"}]', /--decimal/],
  ['a.csv', 'n;m\n1.200;9,5', '', '[{"n":"1.200","m":"9,5"}]', /--decimal/],
  ['a.csv', 'n;m\n1.200;9,5', '--decimal ,', '[{"n":1200,"m":9.5}]', SILENT],
  ['a.csv', '"id", "name"\n1, "Smith, John"', '', '[{"id":1,"name":"Smith, John"}]', SILENT],
  ['a.csv', 'id; "a;b"\n1; "x" ', '', '[{"id":1,"a;b":"x"}]', SILENT],
  ['a.csv', '1,Anna,Oslo\n2,Tom,Leeds', '', '[{"1":2,"Anna":"Tom","Oslo":"Leeds"}]', /--no-header/],
  ['a.tsv', '2030-01-02\tlow\n2030-01-03\thigh', '', '[{"2030-01-02":"2030-01-03","low":"high"}]', /--no-header/],
  ['a.csv', '1,Anna\n2,Tom', '--no-header', '[{"column1":1,"column2":"Anna"},{"column1":2,"column2":"Tom"}]', SILENT],
  ['a.tsv', 'id,name\n1,Tern', '', '[{"id":1,"name":"Tern"}]', /separated by ","/],
  ['a.tsv', 'id;name\n1;Tern', '', '[{"id":1,"name":"Tern"}]', /separated by ";"/],
  ['a.csv', 'a\r\n"x\r\ny"\r\n', '', '[{"a":"x\\r\\ny"}]', SILENT],
  ['a.tsv', 'a\tb\n"x\r\ny"\t"p\rq"\n', '', '[{"a":"x\\r\\ny","b":"p\\rq"}]', SILENT],
  ['a.xml', '<p><b>a</b> <i>b</i></p>', '', '{"p":{"#content":[{"b":"a"}," ",{"i":"b"}]}}', SILENT],
  ['a.xml', '<p xml:space="preserve"> <b/>\n</p>', '', '{"p":{"@xml:space":"preserve","#content":[" ",{"b":""},"\\n"]}}', SILENT],
  ['a.hjson', 'db:\n  host: x', '', '{"db":"host: x"}', /^a.hjson: note: Line \d/],
  ['a.dan', 'u: http://x.y/z\nv: 1\nw: ftp://a.b', '', '{"u":"http:","v":1,"w":"ftp:"}', /Line 1: [^]*Line 3: /],
  ['a.yaml', '\ufeff- 1\n- 2', '', '[1,2]', SILENT],
  ['a.yaml', '\ufeff- a: 1\n  b: 2', '', '[{"a":1,"b":2}]', SILENT],
  ['a.yaml', '[!!float 1, !!int "7", !!str 1]', '', '[1,7,"1"]', SILENT],
  ['tsconfig.json', '{\n  // why\n  "a": [1,],\n}', '', '{"a":[1]}', /read as jsonc/],
  ['a.json', '/* top */ [1]', '', '[1]', /read as jsonc/],
  ['a.jsonc', '[1] // one', '', '[1]', /Comments are not carried over/],
  ['a.geojson', '{"type":"Point"}', '', '{"type":"Point"}', SILENT],
  ['a.svg', '<svg width="1"/>', '', '{"svg":{"@width":1}}', SILENT],
  ['a.csv', 'id,name\nb1,Tern', '--to dan --wrap boats', 'boats: table(id, name) [\n  b1, Tern\n]\n', SILENT],
])('reads %s: %j %s', async ([name, text, flags, stdout, notice]) => {
  expect(await convert(name, text, flags)).toEqual({ code: 0, stdout, stderr: expect.stringMatching(notice) })
})

// prettier-ignore
it.for([
  ['a.csv', 'name\nSmith, John\nDoe, Jane', '', /row-width/],
  ['a.csv', 'address\n1 Quay, Leith\n2 Pier, Oban', '', /row-width/],
  ['a.dan', 't: table(id, price) [\n  1, 1,200\n]', '', /loss at t\[0\]: The cell "200"/],
  ['a.dan', 't: table(id) [\n  1\n  2, a, b\n]', '', /loss at t\[1\]: .*"a"[^]*loss at t\[1\]: .*"b"/],
  ['a.yaml', 'a: !!int abc', '', /error: /],
  ['a.yaml', 'a: !!bool maybe', '', /error: /],
  ['a.yaml', '!Ref a: 1', '', /loss at a: .*!Ref/],
  ['a.json', '// why\n1', '--from json', /error: /],
  ['a.json', '\x1b[1;39m{\x1b[0m"a": 1}', '', /terminal colour codes/],
  ['a.jsonl', '{"a": \x1b[32m1\x1b[0m}', '', /terminal colour codes/],
  ...['hedl', 'dan', 'aton'].map((id) => ['a.csv', 'id\nb1', `--to ${id}`, /--wrap NAME/]),
])('refuses %s: %j %s', async ([name, text, flags, message]) => {
  expect(await convert(name, text, flags)).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(message) })
})

it.for(['hedl', 'dan', 'aton'])('takes a list of records to %s under --wrap', async (id) => {
  const { pith } = project({ 'a.csv': 'id,length\nb1,9.5\nb2,7' })
  expect(await pith(`convert a.csv --wrap boats -o a.${id}`)).toMatchObject({ code: 0, stderr: '' })
  const { stdout } = await pith(`convert a.${id} --to json --compact`)
  expect(stdout).toBe('{"boats":[{"id":"b1","length":9.5},{"id":"b2","length":7}]}')
})
