/** One change in the grid. Rows count from 0 in the document's order, and columns go by their headings. */
export type TableEdit =
  | { readonly kind: 'setCell'; readonly row: number; readonly column: string; readonly text: string }
  /** The new row gets that index. */
  | { readonly kind: 'addRow'; readonly row: number }
  | { readonly kind: 'deleteRow'; readonly row: number }
  | { readonly kind: 'addColumn'; readonly column: string }
  | { readonly kind: 'deleteColumn'; readonly column: string }
