/** Each format's ways to save tokens, in the order to try them. Apart from the registry, so that only `shrink` loads them. */
import { atonEconomies } from './aton/economies.js'
import { atonAtEconomies } from './aton-at/economies.js'
import { danEconomies } from './dan/economies.js'
import type { Format } from './format.js'
import { hedlEconomies } from './hedl/economies.js'
import { ENDS_MINDUSTRY_TEXT, HJSON_STYLE } from './hjson/write.js'
import { honeyEconomies } from './honey/economies.js'
import { QJSON_STYLE } from './qjson/write.js'
import { fewerBlanks } from './shared/economies/blanks.js'
import type { Economy } from './shared/economies/economy.js'
import { jsonFamilyEconomies } from './shared/json-family/economies.js'
import { tonlEconomies } from './tonl/economies.js'
import { toonEconomies } from './toon/economies.js'

const ECONOMIES: Readonly<Record<string, readonly Economy[]>> = {
  toon: toonEconomies,
  hedl: hedlEconomies,
  hjson: jsonFamilyEconomies((text) => HJSON_STYLE.stringAtLineEnd!(text)),
  'hjson-mindustry': jsonFamilyEconomies((text) =>
    ENDS_MINDUSTRY_TEXT.test(text) ? HJSON_STYLE.string(text) : HJSON_STYLE.stringAtLineEnd!(text),
  ),
  dan: danEconomies,
  tonl: tonlEconomies,
  aton: atonEconomies,
  'aton-at': atonAtEconomies,
  honey: honeyEconomies,
  ceson: jsonFamilyEconomies(),
  zzson: jsonFamilyEconomies(),
  qjson: jsonFamilyEconomies((text) => QJSON_STYLE.stringAtLineEnd!(text)),
  tson: jsonFamilyEconomies(),
  jsonic: [fewerBlanks({ around: ',()', indentation: true })],
}

/** Undefined for a format that Pith does not edit. */
export function economiesOf({ id }: Format): readonly Economy[] | undefined {
  return ECONOMIES[id]
}
