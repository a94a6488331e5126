import type { CaptureOutput, CompareOutput } from '../../baselines';
import { OperationRunType, type OperationRun } from '../../operations';
import { countIn, hasOutput, type RunFacts } from '../meaning/run-meaning';
import { ScaleCueConfidence, ScaleCueSource, type AffectedScaleCue } from './summary.type';

const { SUMMARY_COUNTS, CONTEXT, RELATED_ARTIFACT_TRUTH } = ScaleCueSource;

export function scaleCueOf(facts: RunFacts): AffectedScaleCue | null {
  const { run } = facts;
  if (!run.output) return null;
  if (run.type === OperationRunType.BASELINE_CAPTURE) return captureCue(run);
  if (run.type === OperationRunType.BASELINE_COMPARE) return compareCue(run);
  return partsCue(
    facts,
    run.type === OperationRunType.EVIDENCE_SNAPSHOT ? 'dimensions' : 'sections',
  );
}

function exact(label: string, value: string | number, source: ScaleCueSource): AffectedScaleCue {
  return { label, value: String(value), source, confidence: ScaleCueConfidence.EXACT };
}

function captureCue(run: OperationRun): AffectedScaleCue | null {
  const { subjectsInScope, subjectsUsable } = run.output as CaptureOutput;
  if (subjectsUsable === 0) return exact('Usable policies', `0 of ${subjectsInScope}`, CONTEXT);
  const gaps = countIn(run, 'evidence_gaps');
  return gaps > 0 ? exact('Evidence gaps', gaps, SUMMARY_COUNTS) : null;
}

function compareCue(run: OperationRun): AffectedScaleCue | null {
  const { ambiguousMatches, driftCount, subjectsInScope, typesUnread } =
    run.output as CompareOutput;
  if (!hasOutput(run)) return exact('Policies compared', `0 of ${subjectsInScope}`, CONTEXT);
  const gaps = countIn(run, 'evidence_gaps');
  if (gaps === 0) return driftCount > 0 ? exact('Drifted policies', driftCount, CONTEXT) : null;
  if (typesUnread.length > 0) {
    const confidence = ScaleCueConfidence.BOUNDED;
    return {
      label: 'Evidence gaps',
      value: `At least ${gaps}`,
      source: SUMMARY_COUNTS,
      confidence,
    };
  }
  return gaps === ambiguousMatches
    ? exact('Ambiguous matches', gaps, CONTEXT)
    : exact('Evidence gaps', gaps, SUMMARY_COUNTS);
}

/** Evidence ages, so the artifact's figures count for as long as there is one. */
function partsCue({ run, artifact }: RunFacts, parts: string): AffectedScaleCue | null {
  const figures = artifact?.record ? artifact.truth : run;
  const total = countIn(figures, `${parts}_total`);
  const short = total - countIn(figures, `${parts}_complete`);
  if (short === 0) return null;
  const state = ['Missing', 'Stale'].find(
    (word) => countIn(figures, `${parts}_${word.toLowerCase()}`) === short,
  );
  const source = figures === run ? SUMMARY_COUNTS : RELATED_ARTIFACT_TRUTH;
  return exact(`${state ?? 'Incomplete'} ${parts}`, `${short} of ${total}`, source);
}
