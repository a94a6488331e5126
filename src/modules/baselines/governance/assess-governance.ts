import { DAY, shift } from '../../../platform/clock';
import { counted, timeInWords } from '../../../platform/wording';
import { Tone } from '../../core';
import type { FindingCountName } from '../../findings';
import type { ReasonCode } from '../../reasons';
import { GovernanceActionTarget, GovernanceStateFamily } from './governance.type';
import type { BaselineCompareState, BaselineCompareStats } from './governance.type';

const FRESH_DAYS = 7;

const { UNAVAILABLE, IN_PROGRESS, ACTION_REQUIRED, STALE, CAUTION, POSITIVE } =
  GovernanceStateFamily;
const { FINDINGS, COMPARE, RUN, NONE } = GovernanceActionTarget;

export const TONES: Record<GovernanceStateFamily, Tone> = {
  UNAVAILABLE: Tone.NEUTRAL,
  IN_PROGRESS: Tone.INFO,
  ACTION_REQUIRED: Tone.DANGER,
  STALE: Tone.WARNING,
  CAUTION: Tone.WARNING,
  POSITIVE: Tone.SUCCESS,
};

export interface Verdict {
  stateFamily: GovernanceStateFamily;
  reasonCode: ReasonCode;
  headline: string;
  supportingMessage: string;
  nextActionLabel: string;
  nextActionTarget: GovernanceActionTarget;
  /** For an action on findings: the count whose list it opens. */
  opens?: FindingCountName;
}

/** The first concern that applies, in the order of the postures. */
export function assessGovernance(stats: BaselineCompareStats, now: Date): Verdict {
  return (
    BY_STATE[stats.state] ??
    needingAction(stats) ??
    outdated(stats, now) ??
    doubtful(stats) ??
    inLine(stats)
  );
}

const BY_STATE: Record<BaselineCompareState, Verdict | null> = {
  NO_ASSIGNMENT: {
    stateFamily: UNAVAILABLE,
    reasonCode: 'no_baseline',
    headline: 'No baseline is assigned',
    supportingMessage: 'Nothing is known about drift until the tenant has a baseline.',
    nextActionLabel: 'Assign a baseline',
    nextActionTarget: COMPARE,
  },
  NO_SNAPSHOT: {
    stateFamily: UNAVAILABLE,
    reasonCode: 'no_snapshot',
    headline: 'The baseline has not been captured',
    supportingMessage: 'There is nothing to compare the tenant with yet.',
    nextActionLabel: 'Capture the baseline',
    nextActionTarget: COMPARE,
  },
  NOT_COMPARED: {
    stateFamily: UNAVAILABLE,
    reasonCode: 'not_compared',
    headline: 'Not compared yet',
    supportingMessage: 'Nothing is known about drift until a compare has run.',
    nextActionLabel: 'Compare now',
    nextActionTarget: COMPARE,
  },
  COMPARING: {
    stateFamily: IN_PROGRESS,
    reasonCode: 'compare_in_progress',
    headline: 'A compare is under way',
    supportingMessage: 'The counts are from before it began.',
    nextActionLabel: 'Follow the compare',
    nextActionTarget: RUN,
  },
  FAILED: {
    stateFamily: ACTION_REQUIRED,
    reasonCode: 'compare_failed',
    headline: 'The latest compare failed',
    supportingMessage: 'The counts are from before it, and there may be drift that they miss.',
    nextActionLabel: 'See why it failed',
    nextActionTarget: RUN,
  },
  READY: null,
};

interface FindingConcern {
  count: FindingCountName;
  reasonCode: ReasonCode;
  headline: (count: number) => string;
  action: string;
}

const URGENT: readonly FindingConcern[] = [
  {
    count: 'lapsedGovernanceCount',
    reasonCode: 'lapsed_governance',
    headline: (count) => `${counted(count, 'accepted risk has', 'accepted risks have')} lapsed`,
    action: 'Review lapsed risks',
  },
  {
    count: 'overdueOpenFindingsCount',
    reasonCode: 'overdue_findings',
    headline: (count) => `${counted(count, 'finding is', 'findings are')} overdue`,
    action: 'Review overdue findings',
  },
  {
    count: 'openDriftFindingsCount',
    reasonCode: 'open_drift',
    headline: (count) => `${counted(count, 'policy departs', 'policies depart')} from the baseline`,
    action: 'Review the drift',
  },
];

const WORTH_A_LOOK: readonly FindingConcern[] = [
  {
    count: 'expiringGovernanceCount',
    reasonCode: 'expiring_governance',
    headline: (count) =>
      `${counted(count, 'accepted risk is', 'accepted risks are')} up for review`,
    action: 'Review expiring risks',
  },
  {
    count: 'dismissedDriftCount',
    reasonCode: 'dismissed_drift',
    headline: (count) => `${counted(count, 'finding was', 'findings were')} ended with no fix seen`,
    action: 'Review dismissed drift',
  },
];

function firstConcern(
  concerns: readonly FindingConcern[],
  stateFamily: GovernanceStateFamily,
  stats: BaselineCompareStats,
): Verdict | null {
  const concern = concerns.find(({ count }) => stats[count] > 0);
  if (!concern) return null;
  return {
    stateFamily,
    reasonCode: concern.reasonCode,
    headline: concern.headline(stats[concern.count]),
    supportingMessage: tally(stats),
    nextActionLabel: concern.action,
    nextActionTarget: FINDINGS,
    opens: concern.count,
  };
}

function needingAction(stats: BaselineCompareStats): Verdict | null {
  return firstConcern(URGENT, ACTION_REQUIRED, stats);
}

export type Outdating = Extract<
  ReasonCode,
  'baseline_changed' | 'evidence_archived' | 'newer_evidence' | 'evidence_outdated'
>;

/** Why the last result no longer speaks for the tenant. A posture and a run's page both ask this. */
export function whyOutdated(stats: BaselineCompareStats, now: Date): Outdating | null {
  if (stats.hasBaselineChanged) return 'baseline_changed';
  if (stats.hasNewerEvidence) return 'newer_evidence';
  if (stats.isEvidenceArchived) return 'evidence_archived';
  const cutoff = shift(now, -FRESH_DAYS * DAY);
  return stats.evidenceCapturedAt && stats.evidenceCapturedAt >= cutoff
    ? null
    : 'evidence_outdated';
}

/** Finding no drift says nothing where no policy was judged. */
export function hasJudgedNothing(result: { matchingCount: number; driftCount: number }): boolean {
  return result.matchingCount + result.driftCount === 0;
}

const OUTDATED: Record<Outdating, [headline: string, action: string]> = {
  baseline_changed: ['The baseline has changed since the last compare', 'Compare again'],
  newer_evidence: ['A later backup, import or restore has not been compared', 'Compare again'],
  evidence_archived: [
    'The backup that was compared has been archived',
    'Compare with fresh evidence',
  ],
  evidence_outdated: [
    `What was compared is more than ${FRESH_DAYS} days old`,
    'Compare with fresh evidence',
  ],
};

function outdated(stats: BaselineCompareStats, now: Date): Verdict | null {
  const reasonCode = whyOutdated(stats, now);
  if (!reasonCode) return null;
  const [headline, nextActionLabel] = OUTDATED[reasonCode];
  const { evidenceCapturedAt: asOf } = stats;
  const age = asOf ? `The last compare judged the tenant as of ${timeInWords(asOf)}. ` : '';
  return {
    stateFamily: STALE,
    reasonCode,
    headline,
    supportingMessage: `${age}It may have drift that no compare has seen.`,
    nextActionLabel,
    nextActionTarget: COMPARE,
  };
}

function doubtful(stats: BaselineCompareStats): Verdict | null {
  const isUnknown = hasJudgedNothing(stats);
  if (stats.evidenceGapCount === 0 && !isUnknown) return firstConcern(WORTH_A_LOOK, CAUTION, stats);
  return {
    stateFamily: CAUTION,
    reasonCode: isUnknown ? 'nothing_compared' : 'evidence_gaps',
    headline: isUnknown
      ? 'Drift is unknown, because no policy could be compared'
      : 'No open drift, but not everything could be compared',
    supportingMessage: tally(stats),
    nextActionLabel: 'Review the evidence gaps',
    nextActionTarget: COMPARE,
  };
}

function inLine(stats: BaselineCompareStats): Verdict {
  const risks = stats.riskAcceptedFindingsCount;
  const caveat = risks > 0 ? `, apart from ${counted(risks, 'accepted risk')}` : '';
  return {
    stateFamily: POSITIVE,
    reasonCode: 'no_open_drift',
    headline: `In line with the baseline${caveat}`,
    supportingMessage: tally(stats),
    nextActionLabel: 'View the comparison',
    nextActionTarget: NONE,
  };
}

function tally({ matchingCount, subjectCount, evidenceGapCount }: BaselineCompareStats): string {
  const subjects = counted(subjectCount, 'baseline policy', 'baseline policies');
  const gaps = evidenceGapCount > 0 ? `, with ${counted(evidenceGapCount, 'evidence gap')}` : '';
  return `The last compare found ${matchingCount} of ${subjects} in line${gaps}.`;
}
