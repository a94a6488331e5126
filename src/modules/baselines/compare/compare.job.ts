import type { EntityManager } from 'typeorm';
import { insertRows, storableText, updateRow } from '../../../platform/database/rows';
import { timeInWords } from '../../../platform/wording';
import { recordAudit } from '../../audit';
import { backupSets } from '../../backups';

import { FindingChangeKind, reconcileFindings, type Reconciliation } from '../../findings';
import { countOf, defineRunKind, OperationRunOutcome, OperationRunType } from '../../operations';
import { withOutput, withoutOutput } from '../../operations';
import type { Completion, Execution, Failure, RunCount, RunResult } from '../../operations';
import { lockAssignment } from '../assignments/assign-baseline';
import { BaselineAssignment } from '../assignments/assignment.entity';
import { BaselineEvidenceGap } from '../assignments/evidence-gap.entity';
import { evidenceOfBackup, gatherEvidence, type Evidence } from '../evidence';

import { tallyReasons, type CompareOutput } from '../run-output';

import { withSameness } from './as-before';
import { comparePolicies, type Comparison } from './compare-policies';
import { planComparison, type Gap } from './plan-comparison';
import { readBaseline } from './read-baseline';
import { matchesAfter } from './remembered-matches';

export interface CompareInput {
  assignmentId: string;
  /** The backup to judge. Without one, a connected tenant is read afresh. */
  backupSetId: string | null;
  /** Keeps a request from joining a compare that began before newer evidence arrived. */
  evidenceRevision?: number;
}

export const compare = defineRunKind<CompareInput>(
  OperationRunType.BASELINE_COMPARE,
  compareTenant,
);

const OVERTAKEN: RunResult = {
  outcome: OperationRunOutcome.SKIPPED,
  reasonCode: 'baseline_assignment_changed',
};

const SUPERSEDED: RunResult = {
  outcome: OperationRunOutcome.SKIPPED,
  reasonCode: 'compare_superseded',
};

async function compareTenant(execution: Execution<CompareInput>): Promise<RunResult | Completion> {
  const { context, input, run } = execution;
  const assignment = await context.db
    .createQueryBuilder(BaselineAssignment, 'assignment')
    .addSelect('assignment.matches')
    .where({ id: input.assignmentId })
    .getOne();
  if (!assignment) return OVERTAKEN;
  if (assignment.latestRunId !== run.id) return SUPERSEDED;

  const tenant = await execution.tenant();
  const { profile, snapshot, holdings, types, isImported } = await readBaseline(
    context,
    assignment.profileId,
  );
  const set = input.backupSetId ? await backupSets.peek(context, input.backupSetId) : null;
  const evidence = await (set && !set.archivedAt
    ? evidenceOfBackup(context, set)
    : gatherEvidence(execution, types));
  // Ids tell policies apart only in the directory that issued them.
  const byId = evidence.isFromDirectory && snapshot.sourceTenantId === tenant.id;
  const plan = planComparison(holdings, evidence, {
    types,
    byId,
    remembered: assignment.matches ?? [],
  });
  const directoryIds = { before: snapshot.sourceDirectoryId, after: tenant.externalId };
  const readFrom = byId ? 'here' : 'elsewhere';
  const origin = isImported || !evidence.isFromDirectory ? 'unknown' : readFrom;
  const recreatedIds = new Set(
    plan.pairs.flatMap(({ left, right }) =>
      left.externalId === right.externalId ? [] : [left.externalId, right.externalId],
    ),
  );
  const yardstick = {
    recreatedIds,
    profile,
    directoryIds,
    origin,
    keyring: context.keyring,
    now: context.now,
  } as const;
  const comparison = await comparePolicies(execution, plan, yardstick);

  const { gaps, subjectCount, matchingCount, explainAbsence } = comparison;

  const sightings = await withSameness(
    context,
    { tenantId: tenant.id, scopeKey: profile.id },
    comparison.sightings,
  );
  const gapsByReason = tallyReasons(gaps);
  const output: CompareOutput = {
    profileId: profile.id,
    snapshotId: snapshot.id,
    evidenceSource: evidence.source,
    subjectsInScope: subjectCount,
    subjectsMatching: matchingCount,
    driftCount: sightings.length,
    ambiguousMatches: gapsByReason.compare_match_ambiguous ?? 0,
    typesInScope: types,
    typesUnread: types.filter((type) => !plan.comparedTypes.includes(type)),
    gapsByReason,
  };
  const counts = comparisonCounts(comparison);
  const failures = failuresOf(gaps, evidence.failures);
  if (plan.comparedTypes.length === 0) return { ...withoutOutput(failures), counts, output };

  return async (manager) => {
    const current = await lockAssignment(manager, tenant.id);
    if (current?.id !== assignment.id) return OVERTAKEN;
    if (current.latestRunId !== run.id) return SUPERSEDED;
    const setback = setbackOf(evidence, current);
    if (setback) return withoutOutput([setback]);
    const present = { ...context, now: context.clock.now() };
    const { workspaceId, tenantId } = assignment;
    const survey = { workspaceId, tenantId, scopeKey: profile.id, runId: run.id };
    const changes = await reconcileFindings(manager, present, {
      ...survey,
      sightings,
      explainAbsence,
    });
    await replaceGaps(manager, assignment, gaps);
    await updateRow(manager, assignment, {
      comparedRunId: run.id,
      comparedBackupSetId: evidence.backupSetId,
      comparedEvidenceRevision: assignment.evidenceRevision,
      comparedAt: present.now,
      evidenceAsOf: evidence.asOf,
      comparedRevision: profile.revision,
      subjectCount,
      matches: matchesAfter(plan),
      matchingCount,
      driftCount: sightings.filter(({ changeKind }) => changeKind !== FindingChangeKind.UNEXPECTED)
        .length,
      gapCount: gaps.length,
    });
    const tally = Object.entries(changes).map(([what, count]) => `${count} ${what}`);
    await recordAudit(manager, present, {
      action: 'baseline.compared',
      subject: run,
      summary: `Compared with "${profile.name}". Findings: ${tally.join(', ')}.`,
    });
    const allCounts = [...counts, ...findingCounts(changes)];
    return { ...withOutput(gaps.length > 0 ? failures : []), counts: allCounts, output };
  };
}

/** A backup from before the last compare's evidence would pass for a fix of all drift since. */
function setbackOf(
  { source, asOf }: Evidence,
  { evidenceAsOf }: BaselineAssignment,
): Failure | null {
  if (source === 'live' || !evidenceAsOf || asOf >= evidenceAsOf) return null;
  const message =
    `The latest backup is from ${timeInWords(asOf)}, and the last compare judged the tenant ` +
    `as of ${timeInWords(evidenceAsOf)}.`;
  return { reasonCode: 'compare_evidence_older', subject: null, message };
}

/** Where Microsoft refused a read, its reason says more than the gaps that follow from it. */
function failuresOf(gaps: readonly Gap[], readFailures: readonly Failure[]): Failure[] {
  const rest = gaps
    .filter(({ reasonCode }) => readFailures.length === 0 || reasonCode !== 'compare_type_unread')
    .map(({ reasonCode, subjectName, detail }) => ({
      reasonCode,
      subject: subjectName,
      message: detail,
    }));
  return [...readFailures, ...rest];
}

async function replaceGaps(
  manager: EntityManager,
  { id: assignmentId, workspaceId, tenantId }: BaselineAssignment,
  gaps: readonly Gap[],
): Promise<void> {
  await manager.delete(BaselineEvidenceGap, { assignmentId });
  const owner = { assignmentId, workspaceId, tenantId };
  const rows = gaps.map((gap) => ({ ...gap, ...owner, detail: storableText(gap.detail) }));
  await insertRows(manager, BaselineEvidenceGap, rows);
}

function comparisonCounts({
  sightings,
  gaps,
  subjectCount,
  matchingCount,
}: Comparison): RunCount[] {
  const drift = (kind: FindingChangeKind): number =>
    sightings.filter(({ changeKind }) => changeKind === kind).length;
  return [
    countOf('subjects_in_scope', 'Baseline policies in scope', subjectCount),
    countOf('matching', 'In line', matchingCount),
    countOf('different', 'Different', drift(FindingChangeKind.DIFFERENT)),
    countOf('missing', 'Missing', drift(FindingChangeKind.MISSING)),
    countOf('unexpected', 'Unexpected', drift(FindingChangeKind.UNEXPECTED)),
    countOf('evidence_gaps', 'Evidence gaps', gaps.length),
  ];
}

function findingCounts(changes: Reconciliation): RunCount[] {
  return Object.entries(changes).map(([what, count]) =>
    countOf(`findings_${what}`, `Findings ${what}`, count),
  );
}
