import type { Viewpoint } from '../../navigation';
import { OUTCOME_BADGES } from '../../operations';
import { resolveReason } from '../../reasons';
import { PublicationReadiness, type TrustworthinessLevel } from '../../reviews';
import { assessRun, isGovernanceRun } from '../meaning/assess-run';
import { chooseNextStep } from '../meaning/choose-next-step';
import type { RunFacts, RunMeaning } from '../meaning/run-meaning';
import { technicalSectionsOf } from '../sections/technical-sections';
import { scaleCueOf } from './scale-cue';
import type { GovernanceRunDiagnosticSummary, RunCause } from './summary.type';

const IMPACTS: Record<TrustworthinessLevel, string> = {
  TRUSTWORTHY: 'Fit for decisions',
  LIMITED_CONFIDENCE: 'Usable, with gaps',
  DIAGNOSTIC_ONLY: 'Not fit for decisions',
  UNUSABLE: 'No usable result',
};

export function summariseRun(
  viewpoint: Viewpoint,
  facts: RunFacts,
): GovernanceRunDiagnosticSummary | null {
  if (!isGovernanceRun(facts)) return null;
  const { run } = facts;
  const meaning = assessRun(facts);
  const [primaryCause = null, ...secondaryCauses] = meaning.causes.map((code): RunCause => {
    const reason = resolveReason(viewpoint, code, run);
    return { code, label: reason.operatorLabel, reason };
  });
  return {
    headline: meaning.headline,
    tone: meaning.tone,
    executionOutcomeLabel: OUTCOME_BADGES[run.outcome].label,
    artifactImpactLabel: impactOf(facts, meaning),
    primaryReason: primaryCause?.reason.shortExplanation ?? meaning.explanation,
    affectedScaleCue: scaleCueOf(facts),
    nextActionText: chooseNextStep(viewpoint, facts, meaning).text,
    primaryCause,
    secondaryCauses,
    diagnosticsAvailable: technicalSectionsOf(viewpoint, run, meaning.causes).length > 0,
  };
}

function impactOf({ artifact }: RunFacts, { trust }: RunMeaning): string {
  if (trust === null) return 'No result yet';
  const isInternal = artifact?.truth.publicationReadiness === PublicationReadiness.INTERNAL_ONLY;
  return isInternal ? 'For internal use only' : IMPACTS[trust];
}
