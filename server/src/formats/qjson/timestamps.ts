export const TIMESTAMP = /(\d{4}-\d\d-\d\d)T(?:(\d\d:\d\d)(?::(\d\d)(\.\d{6}|\.\d{3})?(Z|[+-]\d\d:\d\d)?|Z)?)?/y

/** The seconds since 1970 of a match of TIMESTAMP. Undefined if there is no such moment, or it is earlier. */
export function secondsOf(match: RegExpExecArray): number | undefined {
  const [, date, time = '00:00', seconds = '00', fraction = '', zone = 'Z'] = match
  const local = `${date}T${time}:${seconds}`
  const asUtc = Date.parse(`${local}Z`)
  const milliseconds = Date.parse(local + zone)
  // Date.parse lets a day run over into the next month.
  const exists = asUtc >= 0 && new Date(asUtc).toISOString().startsWith(local) && !Number.isNaN(milliseconds)
  return exists ? milliseconds / 1000 + Number(`0${fraction}`) : undefined
}
