import { dedent, parse } from '../support/documents.js'

/** Parses a text in which `‸` marks the cursor. */
export function parseAt(format, marked) {
  const text = dedent(marked)
  return { document: parse(format, text.replace('‸', '')), offset: text.indexOf('‸') }
}

export function sliceOf(document, range) {
  const { start, end } = document.lines.span(range)
  return document.text.slice(start, end)
}

/** Semantic tokens as `{ line, character, length, type }`. */
export function decodeTokens(data) {
  const tokens = []
  for (let at = 0, line = 0, character = 0; at < data.length; at += 5) {
    line += data[at]
    character = data[at + 1] + (data[at] === 0 ? character : 0)
    tokens.push({ line, character, length: data[at + 2], type: data[at + 3] })
  }
  return tokens
}

export function longTable(rows) {
  return `tides[${rows}]{id,port,height}:\n${Array.from({ length: rows }, (_, id) => `  ${id},port${id % 7},${id % 13}\n`).join('')}`
}

export const FLEET = dedent(`
  %V:2.0
  %NULL:~
  %QUOTE:"
  %S:Boat:[id,name,skipper]
  %S:Crew:[id,role]
  %S:Sail:[id,area]
  %N:Boat>Sail
  %A:%mate:"First mate"
  ---
  crew:@Crew
   |tern,%mate
   |ada,cook
  boats:@Boat
   # the oldest
   |tern,Tern,@Crew:tern
    |main,40
    |jib,12
   |auk,"tern of Auk",@Crew:ada # for sale
    @Sail#2:|storm,8|spare,30
  flagship: @Boat:tern
`)
