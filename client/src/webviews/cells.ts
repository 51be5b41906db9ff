/** How the grid orders and filters cells, which it gets as text. */

const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i
const INTEGER = /^-?\d+$/
const COMPARISON = /^(<=|>=|<|>|=)\s*(.*)$/
const collator = new Intl.Collator(undefined, { numeric: true })

export function isNumber(cell: string): boolean {
  return NUMBER.test(cell)
}

function compareNumbers(left: string, right: string): number {
  const difference = Number(left) - Number(right)
  if (difference) return difference
  // Integers beyond 2^53 can differ and still round to the same double.
  return left !== right && INTEGER.test(left) && INTEGER.test(right) ? Number(BigInt(left) - BigInt(right)) : 0
}

/** Numbers by value, then text as a dictionary orders it. */
export function compareCells(left: string, right: string): number {
  const isLeftNumber = isNumber(left)
  if (isLeftNumber !== isNumber(right)) return isLeftNumber ? -1 : 1
  return isLeftNumber ? compareNumbers(left, right) : collator.compare(left, right)
}

/** Text that a cell must contain, in any case, or a comparison such as `>= 10` or `= north`. */
export function cellFilter(query: string): (cell: string) => boolean {
  const wanted = query.trim().toLowerCase()
  const [, operator, operand = ''] = COMPARISON.exec(wanted) ?? []
  if (operator === undefined) return (cell) => cell.toLowerCase().includes(wanted)
  if (operator === '=' && !isNumber(operand)) return (cell) => cell.toLowerCase() === operand
  // Such as `<b>`, which is text to look for.
  if (!/^[-+.\d]/.test(operand)) return operand === '' ? () => true : (cell) => cell.toLowerCase().includes(wanted)
  return (cell) => {
    if (cell === '' || isNumber(cell) !== isNumber(operand)) return false
    const order = compareCells(cell, operand)
    return operator.includes(order === 0 ? '=' : order < 0 ? '<' : '>')
  }
}
