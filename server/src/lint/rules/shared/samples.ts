/** The lines that open every HEDL example. */
export const HEDL_HEADER = '%V:2.0\n%NULL:~\n%QUOTE:"\n'
