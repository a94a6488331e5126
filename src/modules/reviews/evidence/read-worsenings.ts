import { In, MoreThan } from 'typeorm';
import { counted } from '../../../platform/wording';
import { BaselineCompareState, type TenantGovernanceAggregate } from '../../baselines';
import type { Context } from '../../core';
import { findings, OPEN_STATUSES } from '../../findings';
import { tenants } from '../../tenants';
import { assessDimensions } from './assess-dimensions';
import { isGraver, type EvidencePart } from './evidence-part';
import type { EvidenceSnapshot } from './evidence-snapshot.entity';
import { gatherEvidence } from './gather-evidence';

/** The figures of which more is worse. */
const ADVERSE_FIGURES = [
  'policies_degraded',
  'policies_lost',
  'types_failed',
  'types_unread',
  'evidence_gaps',
  'findings_open',
  'findings_grave',
  'findings_overdue',
  'risks_accepted',
  'risks_lapsed',
];

/** A sentence for each way in which a snapshot taken now would read worse than this one. */
export async function readWorsenings(
  context: Context,
  { tenantId, frozenDimensions, createdAt }: EvidenceSnapshot,
): Promise<string[]> {
  const evidence = await gatherEvidence(context, await tenants.loadExisting(context, tenantId));
  const present = assessDimensions({ ...evidence, governance: settled(evidence.governance) });
  // One finding that was fixed and another that opened leave every figure as it was.
  const openedCount = await findings
    .visible(context)
    .andWhere({ tenantId, status: In(OPEN_STATUSES), openedAt: MoreThan(createdAt) })
    .getCount();
  return [
    ...present.flatMap((part) => {
      const frozen = frozenDimensions.find(({ key }) => key === part.key);
      return frozen ? worseningsOf(frozen, part) : [];
    }),
    ...(openedCount > 0 ? [`${counted(openedCount, 'finding has', 'findings have')} opened.`] : []),
  ];
}

function worseningsOf(frozen: EvidencePart, present: EvidencePart): string[] {
  const { title, headline, figures } = present;
  if (isGraver(present, frozen)) return [`${title}: ${headline}.`];
  return figures.flatMap(({ key, label, value }) => {
    const earlier = frozen.figures.find((figure) => figure.key === key)?.value ?? 0;
    const hasRisen = ADVERSE_FIGURES.includes(key) && value > earlier;
    return hasRisen ? [`${label}: ${value}, up from ${earlier}.`] : [];
  });
}

/** A compare that is under way is no news yet, unless newer evidence is what started it. */
function settled(governance: TenantGovernanceAggregate): TenantGovernanceAggregate {
  const { stats, settledAssessment } = governance;
  if (stats.state !== BaselineCompareState.COMPARING || stats.hasNewerEvidence) return governance;
  const state = BaselineCompareState.READY;
  return { ...governance, ...settledAssessment, stats: { ...stats, state } };
}
