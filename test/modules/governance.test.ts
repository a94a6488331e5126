import 'reflect-metadata';
import { BaselineCompareState, type BaselineCompareStats } from '../../src/modules/baselines';
import { assessGovernance } from '../../src/modules/baselines/governance/assess-governance';
import { COUNTED_SUBSETS } from '../../src/modules/findings';
import { DAY, shift } from '../../src/platform/clock';

const NOW = new Date('2026-06-15T12:00:00Z');

const IN_LINE = {
  ...Object.fromEntries(Object.keys(COUNTED_SUBSETS).map((name) => [name, 0])),
  state: BaselineCompareState.READY,
  evidenceCapturedAt: shift(NOW, -7 * DAY),
  hasBaselineChanged: false,
  evidenceGapCount: 0,
} as BaselineCompareStats;

/** In the order in which they win. */
const CONCERNS: [string, Partial<BaselineCompareStats>][] = [
  ['UNAVAILABLE not_compared', { state: BaselineCompareState.NOT_COMPARED }],
  ['IN_PROGRESS compare_in_progress', { state: BaselineCompareState.COMPARING }],
  ['ACTION_REQUIRED compare_failed', { state: BaselineCompareState.FAILED }],
  ['ACTION_REQUIRED lapsed_governance', { lapsedGovernanceCount: 1 }],
  ['ACTION_REQUIRED overdue_findings', { overdueOpenFindingsCount: 1 }],
  ['ACTION_REQUIRED open_drift', { openDriftFindingsCount: 1 }],
  ['STALE baseline_changed', { hasBaselineChanged: true }],
  ['STALE evidence_outdated', { evidenceCapturedAt: shift(NOW, -7 * DAY - 1) }],
  ['CAUTION evidence_gaps', { evidenceGapCount: 1 }],
  ['CAUTION expiring_governance', { expiringGovernanceCount: 1 }],
  ['CAUTION dismissed_drift', { dismissedDriftCount: 1 }],
  ['POSITIVE no_open_drift', { riskAcceptedFindingsCount: 1 }],
];

test.each(CONCERNS.map(([verdict], index) => [verdict, index] as const))(
  '%s wins over every lesser concern',
  (verdict, index) => {
    const stats = CONCERNS.slice(index).reduceRight(
      (lesser, [, concern]) => ({ ...lesser, ...concern }),
      IN_LINE,
    );
    const { stateFamily, reasonCode } = assessGovernance(stats, NOW);
    expect(`${stateFamily} ${reasonCode}`).toBe(verdict);
  },
);
