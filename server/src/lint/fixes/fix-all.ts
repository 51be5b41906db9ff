import { sameValue } from '../../data/value.js'
import type { Document } from '../../document/document.js'
import { parseDocument, parseEdited } from '../../document/parse-document.js'
import { isDoubt, isError, type Diagnostic, type Fix } from '../../syntax/diagnostic.js'
import { isStructural } from '../../syntax/problems.js'
import type { Edit } from '../../syntax/text.js'
import { composeEdits, narrowEdit } from '../../syntax/edits.js'
import { collectFindings } from '../engine/findings.js'
import { planRepairs, withoutClashes, type Repair } from './repairs.js'
import type { LintConfig, Rule } from '../rule.js'

export interface FixOptions {
  /** Also applies the fixes that may change data, where one is clearly ahead of its rivals. */
  readonly unsafe?: boolean | undefined
  readonly plugins?: readonly Rule[] | undefined
  /** Applies only the fixes that pass this test, tentative or not. */
  readonly only?: ((fix: Fix) => boolean) | undefined
}

export interface Fixed {
  readonly document: Document
  /** How many fixes it took. */
  readonly applied: number
  /** From the original text to the new one. */
  readonly edits: readonly Edit[]
}

interface State extends Fixed {
  readonly findings: readonly Diagnostic[]
  /** Errors, those among them that break the syntax, doubts, and all findings. Lower is better, the first number first. */
  readonly score: readonly [number, number, number, number]
  /** The code whose fixes led here. */
  readonly code: string
}

/** Above the usual limit, so that findings without a fix do not hide those with one, yet within a small heap. */
const FINDINGS_PER_PASS = 30_000
/** How many steps in a row may merely trade one finding for another. */
const LONGEST_DETOUR = 4
/** Each attempt parses the text again, so large files get fewer. */
const ATTEMPTS = { fewest: 100, most: 2_000, characters: 50_000_000 }

/**
 * Applies each finding's likeliest fix, until none is left that helps. Every step is parsed and checked: it is dropped
 * if it adds an error, leaves its finding in place, or claims to be safe and changes the data.
 */
export function fixAll(document: Document, config: LintConfig = {}, options: FixOptions = {}): Fixed {
  const limits = { ...document.options.limits, diagnostics: FINDINGS_PER_PASS }
  const roomy = parseDocument(document.text, document.format, { ...document.options, limits })
  const { applied, edits } = new Fixer(config, options, document.text.length).run(roomy)
  if (applied === 0) return { document, applied, edits }
  const narrow = edits.map((edit) => narrowEdit(document.text, edit))
  return { document: parseEdited(document, narrow), applied, edits: narrow }
}

class Fixer {
  private attemptsLeft: number
  /** The repairs that failed on their own. */
  private readonly refused = new Set<string>()
  /** The codes whose fixes went round in circles. */
  private readonly fruitless = new Set<string>()

  constructor(
    private readonly config: LintConfig,
    private readonly options: FixOptions,
    textLength: number,
  ) {
    this.attemptsLeft = Math.min(ATTEMPTS.most, ATTEMPTS.fewest + ATTEMPTS.characters / textLength)
  }

  run(document: Document): State {
    let best = this.judge({ document, applied: 0, edits: [] }, '')
    for (;;) {
      const next = this.improve(best)
      if (next === best || this.refused.size + this.fruitless.size === 0) return next
      // What failed earlier may work now that the text around it is mended.
      this.refused.clear()
      this.fruitless.clear()
      best = next
    }
  }

  private improve(best: State): State {
    let detour: State[] = []
    for (;;) {
      const next = this.step(detour.at(-1) ?? best)
      if (next && isBetter(next, best)) [best, detour] = [next, []]
      else if (next && detour.length < LONGEST_DETOUR) detour.push(next)
      else if (detour.length === 0) return best
      else this.fruitless.add(detour.splice(0)[0]!.code)
    }
  }

  /** Fixes one kind of finding. One that only leads to another finding has to wait for those that do better. */
  private step(state: State): State | undefined {
    const { unsafe, only } = this.options
    const isAllowed = (fix: Fix): boolean => (fix.safe || unsafe === true) && (only?.(fix) ?? !fix.tentative)
    let sideways: State | undefined
    for (const batch of planRepairs(state.document, state.findings, isAllowed)) {
      const { diagnostic, fix } = batch[0]!
      if (this.fruitless.has(diagnostic.code)) continue
      if (sideways && fix.updatesCount) break
      const next = this.applySome(state, withoutClashes(batch.filter(({ key }) => !this.refused.has(key))))
      if (next && isBetter(next, state)) return next
      sideways ??= next
    }
    return sideways
  }

  /** All the repairs, or else a half, a quarter and so on. */
  private applySome(state: State, repairs: readonly Repair[]): State | undefined {
    if (repairs.length === 0 || this.attemptsLeft-- < 1) return undefined
    const next = this.apply(state, repairs)
    if (next) return next
    if (repairs.length === 1) return void this.refused.add(repairs[0]!.key)
    const half = repairs.length >> 1
    return this.applySome(state, repairs.slice(0, half)) ?? this.applySome(state, repairs.slice(half))
  }

  private apply(state: State, repairs: readonly Repair[]): State | undefined {
    const { diagnostic, fix } = repairs[0]!
    const changes = repairs.flatMap((repair) => repair.fix.edits)
    const document = parseEdited(state.document, changes)
    const edits = composeEdits(state.edits, changes, document.text)
    const next = this.judge({ document, applied: state.applied + repairs.length, edits }, diagnostic.code)
    if (next.score[0] > state.score[0] || document.diagnostics.some(({ code }) => code === 'limit')) return undefined

    const messages = new Set(repairs.map((repair) => repair.diagnostic.message))
    const targets = ({ findings }: State): number => findings.filter(({ message }) => messages.has(message)).length
    if (!isBetter(next, state) && targets(next) >= targets(state)) return undefined
    // What recovery made of an error is not data to keep.
    const mustKeepData = fix.safe && (state.score[0] === 0 || !isError(diagnostic))
    return mustKeepData && !sameValue(state.document.toExactValue(), document.toExactValue()) ? undefined : next
  }

  private judge(fixed: Fixed, code: string): State {
    const { document } = fixed
    const { diagnostics, omitted } = collectFindings(document, this.config, { plugins: this.options.plugins })
    const errors = document.diagnostics.filter(isError)
    const errorCount = errors.length + (errors.length < FINDINGS_PER_PASS ? 0 : sum(document.omitted))
    const structural = errors.filter((error) => isStructural(error.code)).length
    return {
      ...fixed,
      code,
      findings: diagnostics,
      score: [errorCount, structural, diagnostics.filter(isDoubt).length, diagnostics.length + sum(omitted)],
    }
  }
}

function isBetter(state: State, than: State): boolean {
  const differing = state.score.findIndex((number, at) => number !== than.score[at])
  return differing >= 0 && state.score[differing]! < than.score[differing]!
}

function sum(counts: ReadonlyMap<string, number>): number {
  return [...counts.values()].reduce((total, count) => total + count, 0)
}
