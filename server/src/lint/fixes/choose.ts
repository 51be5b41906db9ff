/**
 * The one chooser of repairs. Parsers and rules propose edits without judging them. Each is tried on an excerpt and
 * scored on the shared tree, and that decides the order, what is safe, and what only a person can decide.
 */
import { sameValue } from '../../data/value.js'
import { Document } from '../../document/document.js'
import { doubtsOf, stretchOf } from '../../document/doubts.js'
import { parseEdited } from '../../document/parse-document.js'
import { templateOf } from '../../document/templates/template.js'
import { isDoubt, withFixes, type Diagnostic, type Fix } from '../../syntax/diagnostic.js'
import { bySpan, indentationAt, lineStartAt, type Span } from '../../syntax/text.js'
import { ROOT } from '../../syntax/tree.js'
import { generalCandidates } from './candidates.js'
import { Excerpt } from './excerpt.js'
import { Baseline, errorCount, staysInPlace, type Trial } from './trial.js'

/** In the points of `oddness.ts`: a repair is clearly ahead of a rival by the first, and alone by the second. */
const LEAD = { clear: 1.5, sole: 4 }
/** How many entries are kept on each side. If the doubt does not show in the smaller excerpt, the larger is tried. */
const NEIGHBOURS = [4, 64]
/** Up to this length the whole text is the last resort. */
const LONGEST_WHOLE = 200_000
const LONGEST_CHECKED_WHOLE = 20_000
const COST_OF_GENERAL = 1
const MOST_TRIED = 120
const MOST_OFFERED = 4

const chosen = new WeakSet<Diagnostic>()

/** The diagnostic with its fixes chosen, which happens only if someone asks for them. */
export function withChosenFixes(document: Document, diagnostic: Diagnostic, doubts: boolean): Diagnostic {
  if (chosen.has(diagnostic) || !(doubts || 'fixes' in diagnostic)) return diagnostic
  const { code, severity, message, start, end, faded, doubted } = diagnostic
  const bare = { code, severity, message, start, end, ...(faded && { faded }), ...(doubted && { doubted }) }
  const result = withFixes(bare, () =>
    (doubts ? chooseRepairs : checkFixes)(document, diagnostic).filter(
      (fix) => (templateOf(document)?.allows(fix) ?? true) && !failsInWholeText(document, diagnostic, fix, doubts),
    ),
  )
  chosen.add(result)
  return result
}

/** In a broken text, an edit can change how lines far from it are read. Fixing all checks for that at any length. */
function failsInWholeText(document: Document, diagnostic: Diagnostic, { edits }: Fix, doubts: boolean): boolean {
  const errors = errorCount(document)
  if (document.text.length > LONGEST_CHECKED_WHOLE || (errors === 0 && !doubts)) return false
  const result = parseEdited(document, edits)
  const errorsLeft = errorCount(result)
  if (errorsLeft !== errors) return errorsLeft > errors
  return staysInPlace(diagnostic, document, result, edits.toSorted(bySpan))
}

/** The same reading, with the fixes of its own diagnostics chosen. */
export function withChosenRepairs(document: Document): Document {
  if (document.diagnostics.length === 0) return document
  const { text, format, options, tree, meaning, omitted } = document
  const diagnostics = document.diagnostics.map((diagnostic) =>
    withChosenFixes(document, diagnostic, isDoubt(diagnostic)),
  )
  return new Document(text, format, options, tree, meaning, diagnostics, omitted)
}

/** For a finding that doubts nothing: its fixes must not break a file that works, nor rewrite what may be misread. */
function checkFixes(document: Document, finding: Diagnostic): Fix[] {
  const fixes = finding.fixes?.filter(({ edits }) => edits.length > 0) ?? []
  if (fixes.length === 0) return []
  const excerpt = new Excerpt(document, neededBy(finding, fixes), 1)
  const errors = errorCount(excerpt.document)
  const doubts = doubtsOf(document)
  return fixes
    .filter(({ edits }) => errorCount(parseEdited(excerpt.document, excerpt.editsOf(edits))) <= errors)
    .map((fix) => (fix.edits.some((edit) => doubts.touches(edit)) ? tentative(fix) : fix))
}

function chooseRepairs(document: Document, doubt: Diagnostic): Fix[] {
  const proposed = doubt.fixes ?? []
  const candidates = [...proposed, ...generalCandidates(document, doubt)].slice(0, MOST_TRIED)
  if (candidates.length === 0) return []
  const trials = tryAll(document, doubt, candidates)
  if (!trials) return proposed.slice(0, MOST_OFFERED).map(tentative)
  // Nobody proposed a general candidate for this text, so it has to speak for itself.
  const offered = distinct(
    trials
      .map((trial) => (proposed.includes(trial.fix) ? trial : { ...trial, cost: trial.cost + COST_OF_GENERAL }))
      .filter((trial) => proposed.includes(trial.fix) || helps(trial)),
  )
  const [best, rival] = offered
  if (!best) return []
  const lead = (rival?.cost ?? Infinity) - best.cost
  const isSafe = best.fix.safe && !best.fix.tentative && lead >= LEAD.sole && !best.raisesDoubt
  const isAhead = lead >= LEAD.clear && helps(best) && !best.leavesDoubt && !best.isFarFetched
  const mayApply = isAhead && !isUnderDoubt(document, doubt)
  const others = offered
    .slice(1)
    .filter(({ fix, cost }) => proposed.includes(fix) || cost < best.cost + LEAD.sole)
    .slice(0, MOST_OFFERED - 1)
  const first = isSafe ? best.fix : mayApply ? { ...best.fix, safe: false } : tentative(best.fix)
  return [first, ...others.map(({ fix }) => tentative(fix))]
}

function helps({ cost, readsMore, raisesDoubt }: Trial): boolean {
  return (cost < 0 || readsMore) && !raisesDoubt
}

/** How a line is read depends on the line that it is indented under, so a doubt there has to be settled first. */
function isUnderDoubt(document: Document, doubt: Diagnostic): boolean {
  const { text, tree } = document
  const lineStart = lineStartAt(text, doubt.start)
  const indent = indentationAt(text, doubt.start).length
  // The line above, or else one that opens a container around this one.
  let id = lineStart > 0 ? tree.lastFrom(lineStart - 1) : ROOT
  while (id !== ROOT && indentationAt(text, tree.start(id)).length >= indent) id = tree.parent(id)
  return id !== ROOT && doubtsOf(document).doubtsFormOfLine(lineStartAt(text, tree.start(id)))
}

function tentative(fix: Fix): Fix {
  return { ...fix, safe: false, tentative: true }
}

/** Undefined if no excerpt shows the doubt, as when it comes from two places far apart. */
function tryAll(document: Document, doubt: Diagnostic, candidates: readonly Fix[]): Trial[] | undefined {
  const needed = neededBy(doubt, candidates)
  const trials = tryWithin(document, doubt, candidates, needed, false)
  if (!trials?.some(({ needsWholeList }) => needsWholeList)) return trials
  const survivors = trials.map(({ fix }) => fix)
  return tryWithin(document, doubt, survivors, [...needed, stretchOf(document, doubt)], true)
}

function tryWithin(
  document: Document,
  doubt: Diagnostic,
  candidates: readonly Fix[],
  needed: readonly Span[],
  hasWholeList: boolean,
): Trial[] | undefined {
  for (const neighbours of document.text.length <= LONGEST_WHOLE ? [...NEIGHBOURS, Infinity] : NEIGHBOURS) {
    const excerpt = new Excerpt(document, needed, neighbours)
    const start = excerpt.offsetOf(doubt.start)
    const alike = doubtsOf(excerpt.document).diagnostics.filter(
      (same) => same.code === doubt.code && same.start === start,
    )
    // A message can name a count, which is another one in the excerpt.
    const found = alike.find(({ message }) => message === doubt.message) ?? alike[0]
    // A rule can doubt what the document layer does not know of.
    const target = found ?? (excerpt.document === document ? doubt : undefined)
    if (!target) continue
    const baseline = new Baseline(excerpt.document, !hasWholeList && excerpt.document !== document)
    return candidates.flatMap((fix) => baseline.try(target, fix, excerpt.editsOf(fix.edits)) ?? [])
  }
  return undefined
}

/** Of a fix with many edits, such as one per row, the first and last are a fair sample. */
function neededBy(diagnostic: Diagnostic, fixes: readonly Fix[]): Span[] {
  const spans: Span[] = [{ start: diagnostic.start, end: diagnostic.start }]
  for (const fix of fixes) {
    const edits = fix.edits.toSorted(bySpan)
    spans.push(...(edits.length > 8 ? [...edits.slice(0, 2), ...edits.slice(-2)] : edits))
  }
  return spans
}

/** What a proposer knows of a repair, that it is safe or only a guess, holds for any other way to the same data. */
function likelierTwin(cheaper: Trial, other: Trial): Trial {
  const knowsMore = other.fix.tentative ?? (other.fix.safe && !cheaper.fix.safe && !other.raisesDoubt)
  return knowsMore && !cheaper.fix.tentative ? { ...other, cost: cheaper.cost } : cheaper
}

/** The cheapest first. Repairs that come to the same data are not rivals, so only one of them stays. */
function distinct(trials: readonly Trial[]): Trial[] {
  const kept: Trial[] = []
  for (const trial of trials.toSorted((a, b) => a.cost - b.cost)) {
    if (kept.length > 2 * MOST_OFFERED) break
    const data = trial.result.toExactValue()
    const twin = kept.findIndex(
      ({ result }) => errorCount(result) === errorCount(trial.result) && sameValue(result.toExactValue(), data),
    )
    if (twin < 0) kept.push(trial)
    else kept[twin] = likelierTwin(kept[twin]!, trial)
  }
  return kept
}
