import { POLICY_TYPES } from '../../../intune';
import { counted, listed } from '../../../platform/wording';
import { BackupPosture, type TenantBackupHealthAssessment } from '../../backup-health';
import { BackupSource, type BackupSet } from '../../backups';
import {
  BaselineCompareState,
  hasJudgedNothing,
  whyOutdated,
  type TenantGovernanceAggregate,
} from '../../baselines';
import { Tone } from '../../core';
import { GovernanceValidity } from '../../findings';
import type { TenantCoverageTruth } from '../../inventory';
import { countOf, RunCount } from '../../operations';
import type { ReasonCode } from '../../reasons';
import type { TenantRecoveryEvidence } from '../../restores';
import type { EvidencePart } from './evidence-part';
import { EvidenceDimensionKey } from './evidence-snapshot.entity';
import { OPERATION_DAYS, type EvidenceTables } from './evidence-tables';
import { freezeDimension, type Observation } from './freeze-dimension';

/** The verdicts of the modules that own them. Here they are only weighed as evidence. */
export interface TenantEvidence {
  now: Date;
  health: TenantBackupHealthAssessment;
  backup: BackupSet | null;
  coverage: TenantCoverageTruth;
  governance: TenantGovernanceAggregate;
  recovery: TenantRecoveryEvidence;
  tables: EvidenceTables;
}

type Observer = (evidence: TenantEvidence) => Observation;

const DIMENSIONS: Record<EvidenceDimensionKey, { title: string; observe: Observer }> = {
  BACKUP_HEALTH: { title: 'Backups', observe: backupHealth },
  COVERAGE: { title: 'Coverage', observe: coverage },
  DRIFT: { title: 'Drift', observe: drift },
  FINDINGS: { title: 'Findings', observe: findings },
  EXCEPTIONS: { title: 'Accepted risks', observe: exceptions },
  RESTORE_HISTORY: { title: 'Recovery', observe: restoreHistory },
  OPERATIONS: { title: 'Operations', observe: operations },
};

export function assessDimensions(evidence: TenantEvidence): EvidencePart<EvidenceDimensionKey>[] {
  return Object.values(EvidenceDimensionKey).map((key) => {
    const { title, observe } = DIMENSIONS[key];
    return { key, title, ...freezeDimension(observe(evidence), evidence.now) };
  });
}

function backupHealth({ health, backup }: TenantEvidence): Observation {
  const quality = health.qualitySummary;
  const { uncoveredTypeCount } = health;
  return {
    source: 'backup',
    observedAt: health.freshnessEvaluation.latestCompletedAt,
    isStale: health.posture === BackupPosture.STALE,
    hasGaps: quality?.hasDegradations || uncoveredTypeCount > 0,
    restsOnImport: backup?.source === BackupSource.IMPORT,
    tone: health.tone,
    headline: health.headline,
    detail: `${health.supportingMessage} ${health.positiveClaimBoundary}`.trim(),
    figures: [
      countOf('policies', 'Policies backed up', quality?.totalItems ?? 0),
      countOf('policies_degraded', 'Policies degraded', quality?.degradedItemCount ?? 0),
      countOf(
        'types_failed',
        'Types not backed up',
        (quality?.failedTypeCount ?? 0) + uncoveredTypeCount,
      ),
      ...leftOut(health.skippedTypeCount),
      countOf(
        'policies_lost',
        'Policies gone',
        health.problems.find(({ reason }) => reason === 'policies_lost')?.count ?? 0,
      ),
    ],
  };
}

/** Makes the figures add up where fewer types were read and none failed. */
function leftOut(count: number): RunCount[] {
  return count > 0 ? [countOf('types_left_out', 'Types unlicensed or left out', count)] : [];
}

function coverage({ coverage: truth, backup, tables }: TenantEvidence): Observation {
  const { succeededTypeCount: listedCount, supportedTypeCount: total } = truth;
  if (!truth.hasCurrentCoverageResult && backup?.source === BackupSource.IMPORT) {
    return coverageOfImport(backup);
  }
  const gapCount = tables.coverage.filter((row) => !row.isAccountedFor).length;
  const leftOutCount = total - listedCount - gapCount;
  const types = (count: number): string => counted(count, 'type is', 'types are');
  const remarks = [
    gapCount > 0 && `${types(gapCount)} unread, and their policies unknown.`,
    leftOutCount > 0 && `${types(leftOutCount)} unlicensed or left out on purpose.`,
  ];
  return {
    source: 'coverage',
    observedAt: listedCount > 0 ? truth.basisCompletedAt : null,
    hasGaps: gapCount > 0,
    tone: Tone.SUCCESS,
    headline:
      listedCount > 0
        ? `${listedCount} of ${total} policy types were listed`
        : 'No policy type has been listed',
    detail: remarks.filter(Boolean).join(' ') || 'Every supported type was listed in full.',
    figures: [
      countOf('types_listed', 'Types listed', listedCount),
      countOf('types_unread', 'Types unread', gapCount),
      ...leftOut(leftOutCount),
      countOf('policies_seen', 'Policies seen', truth.observedItemTotal),
    ],
  };
}

/** A tenant that is fed by imports cannot be synced, and could otherwise never be reviewed. */
function coverageOfImport({ completedAt, policyTypes }: BackupSet): Observation {
  return {
    source: 'coverage',
    observedAt: completedAt,
    hasGaps: true,
    restsOnImport: true,
    tone: Tone.WARNING,
    headline: `An export holds ${policyTypes.length} of ${POLICY_TYPES.length} policy types`,
    detail: 'The tenant itself was not listed, so it may have policies that the export lacks.',
    figures: [countOf('types_exported', 'Types in the export', policyTypes.length)],
  };
}

/** Drift and findings are both only as well known as the last compare. */
function compared({ stats }: TenantGovernanceAggregate, now: Date): Omit<Observation, News> {
  if (!stats.lastComparedAt) return { source: 'compare', observedAt: null };
  if (hasJudgedNothing(stats)) {
    return { source: 'compare', observedAt: null, cause: 'evidence_compare_inconclusive' };
  }
  const isStale = whyOutdated(stats, now) !== null;
  return {
    source: 'compare',
    observedAt: stats.evidenceCapturedAt,
    isStale,
    hasGaps: stats.evidenceGapCount > 0 || stats.state !== BaselineCompareState.READY,
    cause: isStale ? undefined : LATER_COMPARES[stats.state],
  };
}

const LATER_COMPARES: Partial<Record<BaselineCompareState, ReasonCode>> = {
  FAILED: 'evidence_compare_failed',
  COMPARING: 'evidence_compare_unfinished',
};

type News = 'tone' | 'headline' | 'detail' | 'figures';

function drift({ governance, now }: TenantEvidence): Observation {
  const { stats, tone, headline, supportingMessage: detail } = governance;
  const figures = [
    countOf('subjects_in_scope', 'Baseline policies', stats.subjectCount),
    countOf('subjects_matching', 'In line', stats.matchingCount),
    countOf('evidence_gaps', 'Evidence gaps', stats.evidenceGapCount),
  ];
  return { ...compared(governance, now), tone, headline, detail, figures };
}

function findings({ governance, now }: TenantEvidence): Observation {
  const basis = compared(governance, now);
  const { openFindingsCount: open, overdueOpenFindingsCount: overdue } = governance;
  const { dismissedDriftCount: dismissed, highSeverityActiveFindingsCount: grave } = governance;
  const whenNoneOpen = dismissed > 0 ? Tone.WARNING : Tone.SUCCESS;
  return {
    ...basis,
    tone: open > 0 ? Tone.DANGER : whenNoneOpen,
    headline:
      basis.observedAt || open > 0
        ? `${counted(open, 'finding is', 'findings are')} open`
        : 'Findings are unknown',
    detail: dismissed > 0 ? `${counted(dismissed, 'finding')} ended with no fix seen.` : '',
    figures: [
      countOf('findings_open', 'Open findings', open),
      countOf('findings_grave', 'High or critical', grave),
      countOf('findings_overdue', 'Overdue', overdue),
    ],
  };
}

function exceptions({ governance, tables, now }: TenantEvidence): Observation {
  const { riskAcceptedFindingsCount: total } = governance;
  const { lapsedGovernanceCount: lapsed, expiringGovernanceCount: expiring } = governance;
  const inForce = tables.acceptedRisks.filter((row) => row.validity !== GovernanceValidity.LAPSED);
  const risks = total === 0 ? 'No risk is' : counted(total, 'risk is', 'risks are');
  const concerns = [lapsed > 0 && `${lapsed} lapsed`, expiring > 0 && `${expiring} up for review`];
  const whenNoneLapsed = expiring > 0 ? Tone.WARNING : Tone.NEUTRAL;
  return {
    source: null,
    observedAt: now,
    endsAt: inForce.flatMap(({ expiresAt }) => (expiresAt ? [new Date(expiresAt)] : [])),
    tone: lapsed > 0 ? Tone.DANGER : whenNoneLapsed,
    headline: [`${risks} accepted`, ...concerns].filter(Boolean).join(', '),
    detail: 'An accepted risk is drift that someone approved until a date. It is not fixed.',
    figures: [
      countOf('risks_accepted', 'Accepted risks', total),
      countOf('risks_expiring', 'Up for review', expiring),
      countOf('risks_lapsed', 'Lapsed', lapsed),
    ],
  };
}

/** An empty history is complete evidence of bad news: nobody has tried a restore. */
function restoreHistory({ recovery, now }: TenantEvidence): Observation {
  const { tone, headline, summary, claimBoundary } = recovery;
  const lead = recovery.latestRestoreCompletedAt ? 'Latest restore: ' : '';
  const detail = `${lead}${summary} ${claimBoundary}`;
  return { source: null, observedAt: now, tone, headline, detail, figures: [] };
}

function operations({ tables: { operations: rows }, now }: TenantEvidence): Observation {
  const sum = (key: 'total' | 'succeeded' | 'partlySucceeded' | 'failedOrBlocked'): number =>
    rows.reduce((total, row) => total + row[key], 0);
  const troubled = rows.filter((row) => !row.latestSucceeded).map((row) => row.operation);
  const period = `in ${OPERATION_DAYS} days`;
  const ends = {
    succeeded: sum('succeeded'),
    'partly succeeded': sum('partlySucceeded'),
    'failed or blocked': sum('failedOrBlocked'),
    'skipped or cancelled':
      sum('total') - sum('succeeded') - sum('partlySucceeded') - sum('failedOrBlocked'),
  };
  const tally = Object.entries(ends).flatMap(([end, count]) =>
    count > 0 ? `${count} ${end}` : [],
  );
  return {
    source: null,
    observedAt: now,
    tone: rows.length === 0 || troubled.length > 0 ? Tone.WARNING : Tone.NEUTRAL,
    headline:
      rows.length === 0
        ? `No work ran ${period}`
        : `${counted(sum('total'), 'run')} ${period}: ${listed(tally)}`,
    detail:
      troubled.length > 0
        ? `The latest run did not fully succeed for: ${listed(troubled).toLowerCase()}.`
        : 'Backups, imports, inventory syncs, compares and restores are counted. Dry runs are not.',
    figures: [
      countOf('runs', 'Runs', sum('total')),
      countOf('runs_succeeded', 'Succeeded', sum('succeeded')),
      countOf('runs_partial', 'Partly succeeded', sum('partlySucceeded')),
      countOf('runs_failed', 'Failed or blocked', sum('failedOrBlocked')),
    ],
  };
}
