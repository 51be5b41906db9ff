import type { Data, DataObject } from '../../data/value.js'
import { isList, isObject } from '../../data/view.js'
import type { Writing } from '../format.js'

/** For formats whose document is always an object. Other data goes under a key, which is a loss. */
export function asRootObject(
  value: Data,
  writing: Writing,
  formatName: string,
  key: string = isList(value) ? 'items' : 'value',
): DataObject {
  if (isObject(value)) return value
  const reason = `The top level of ${formatName} is always an object, so the data is put under the key "${key}".`
  writing.lose([], `${reason} With --wrap NAME it goes under a key that you choose, which is no loss.`)
  return new Map([[key, value]])
}

/** Gives the name for each key. One that `mend` changes is reported, and kept apart from the others by a number. */
export function mendKeys(
  object: Pick<DataObject, 'keys' | 'has'>,
  mend: (key: string) => string,
  report: (key: string, name: string) => void,
): (key: string) => string {
  const names = new Map<string, string>()
  const taken = new Set<string>()
  let serial = 1
  for (const key of object.keys()) {
    const mended = mend(key)
    if (mended === key) continue
    let name = mended
    while (object.has(name) || taken.has(name)) name = `${mended}_${++serial}`
    taken.add(name)
    names.set(key, name)
    report(key, name)
  }
  return (key) => names.get(key) ?? key
}
