/** Keys and indexes from the root to a value. */
export type Path = readonly (string | number)[]

/** `boats[1].berth`, `["home port"].name`. The root is the empty string. */
export function formatPath(path: Path): string {
  let text = ''
  for (const step of path) {
    if (typeof step === 'number') text += `[${step}]`
    else if (/^[\p{L}_$][\p{L}\p{N}_$-]*$/u.test(step)) text += text ? `.${step}` : step
    else text += `[${JSON.stringify(step)}]`
  }
  return text
}
