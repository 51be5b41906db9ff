import type { Format, WriteOptions } from '../formats/format.js'
import { FORMATS, formatById } from '../formats/registry.js'

/** A format with options, such as TOON with tabs. A format's default target has the format's id. */
export interface Target {
  readonly id: string
  readonly label: string
  readonly format: Format
  readonly options: WriteOptions
}

export const TARGETS: readonly Target[] = FORMATS.filter((format) => !format.writtenAs).flatMap((format) => [
  { id: format.id, label: format.name, format, options: {} },
  ...(format.variants ?? []).map((variant) => ({ ...variant, format })),
])

export function targetById(id: string): Target | undefined {
  const wanted = formatById(id)?.writtenAs ?? id
  return TARGETS.find((target) => target.id === wanted)
}
