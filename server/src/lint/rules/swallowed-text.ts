import { findSwallowedText } from '../../document/swallowed/text.js'
import type { Rule } from '../rule.js'

export const swallowedText: Rule = {
  id: 'swallowed-text',
  description:
    'Bare text that took in a comment, a mark meant as syntax or the next member, or that a comment cut short.',
  details: 'Quotes show that the text is meant. Prose that ends in a comma, or holds `#3` or `#fff`, is left alone.',
  severity: 'warning',
  examples: {
    toon: { bad: 'berth: 4 # for now\n// todo: dredge', good: '# for now\nberth: 4\n# todo: dredge' },
    hjson: { bad: 'name: Tern,\nhull: #fff\nberth: 4', good: 'name: Tern\nhull: "#fff"\nberth: 4' },
    dan: { bad: 'tides: https://example.org/tides', good: 'tides: "https://example.org/tides"' },
  },
  check({ document, report }) {
    for (const finding of findSwallowedText(document)) report(finding)
  },
}
