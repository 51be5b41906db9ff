/** What a template has in place of a count, as a pattern's source: `${rows.length}`, `{{ n }}`, `<count>`, `N`, `...`. */
export const PLACEHOLDER: string = String.raw`(?:[$#%]?\{(?:[^{}\n]|\{[^{}\n]*\})*\}|<[^<>\n]*>|[A-Za-z_?.…][\w?.…]*)`
