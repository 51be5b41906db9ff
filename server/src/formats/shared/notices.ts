/** The topic of the one notice that other programs may not read a text as Pith does. */
export const MISREADING = 'misreading'

export function misreadingNotice(formatName: string, cause: string): [message: string, topic: string] {
  return [`Pith reads this ${formatName} back, but not every program will. ${cause}`, MISREADING]
}

export function reorderingNotice(formatName: string): string {
  return `${formatName} puts some keys in another order.`
}
