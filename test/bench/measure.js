import { setTimeout } from 'node:timers/promises'

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

export async function time(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/** The median milliseconds of each piece of work. They take turns, so that a busy moment hits all alike. */
export async function race(works, { rounds = 15, warmUp = 5, pause = 0 } = {}) {
  const times = works.map(() => [])
  for (let round = -warmUp; round < rounds; round++) {
    for (const [index, work] of works.entries()) {
      if (pause > 0) await setTimeout(pause)
      const taken = await time(work)
      if (round >= 0) times[index].push(taken)
    }
  }
  return times.map(median)
}

export const figure = (value) =>
  value >= 100 ? Math.round(value).toLocaleString('en') : value.toFixed(value >= 10 ? 0 : 1)
export const ms = (value) => `${figure(value)} ms`
export const times = (value) => `${value.toFixed(value >= 10 ? 0 : value >= 2 ? 1 : 2)}×`
export const verdict = (target, holds) => (holds ? target : `${target}: MISSED`)

/** The cells `ours`, `peer's`, `ratio` and `target` of a row where faster is better. */
export function speedUp(ours, peers, target) {
  return [ms(ours), ms(peers), times(peers / ours), target ? verdict(`${target}×`, peers / ours >= target) : '']
}

/** Starts a Markdown table, and returns the function that prints a row. */
export function table(title, ...headings) {
  const row = (...cells) => console.log(`| ${cells.join(' | ')} |`)
  console.log(`\n### ${title}\n`)
  row(...headings)
  row(...headings.map(() => '---'))
  return row
}
