import { counted, timeInWords } from '../../../platform/wording';
import { backupHealthOfAll, connectionProblemsOf } from '../../backup-health';
import { lossesOf } from '../../backups';
import type { ConnectionProblem } from '../../connections';
import { type Context } from '../../core';
import { exceptionExpiringSql, findingExceptions, findingOverdueSql } from '../../findings';
import { EXPIRY_WARNING, findings, FindingSeverity } from '../../findings';
import { Tenant } from '../../tenants';
import { AlertEvent } from '../alert-event';
import { type Occurrence } from './raise-alerts';

/** Finds one kind of lasting trouble among the given tenants. */
export type Watch = (context: Context, tenants: Tenant[]) => Promise<Occurrence[]>;

/** Trouble that comes with time alone. */
export const TIMED_WATCHES: [AlertEvent, Watch][] = [
  [AlertEvent.FINDING_OVERDUE, overdueFindings],
  [AlertEvent.EXCEPTION_EXPIRING, expiringExceptions],
  [AlertEvent.BACKUP_STALE, staleBackups],
];

/** Trouble that the end of a run can bring to light. */
export const RUN_WATCHES: [AlertEvent, Watch][] = [
  [AlertEvent.POLICIES_LOST, lostPolicies],
  [AlertEvent.CONNECTION_FAILED, connectionsThatAre('failed', FindingSeverity.HIGH)],
  [AlertEvent.PERMISSION_MISSING, connectionsThatAre('incomplete', FindingSeverity.MEDIUM)],
  [AlertEvent.CREDENTIAL_EXPIRING, connectionsThatAre('expiring', FindingSeverity.MEDIUM)],
];

const dayOf = (time: Date): string => time.toISOString().slice(0, 10);
const idsOf = (tenants: Tenant[]): string[] => tenants.map((tenant) => tenant.id);

async function overdueFindings(context: Context, tenants: Tenant[]): Promise<Occurrence[]> {
  const overdue = await findings
    .visible(context)
    .andWhere('finding.tenantId = ANY(:tenantIds)', { tenantIds: idsOf(tenants) })
    .andWhere(findingOverdueSql('finding'), { now: context.now })
    .getMany();
  return overdue.map(({ id, tenantId, severity, subjectName, dueAt }) => ({
    tenantId,
    episode: `${id} ${dueAt.toISOString()}`,
    severity,
    detail: `"${subjectName}" was due on ${dayOf(dueAt)}.`,
  }));
}

async function expiringExceptions(context: Context, tenants: Tenant[]): Promise<Occurrence[]> {
  const expiring = await findingExceptions
    .visible(context)
    .andWhere('findingException.tenantId = ANY(:tenantIds)', { tenantIds: idsOf(tenants) })
    .andWhere(exceptionExpiringSql('findingException'), { now: context.now })
    .getMany();
  return Promise.all(
    expiring.map(async ({ id, tenantId, findingId, expiresAt, reviewDueAt }) => {
      const { severity, subjectName } = await findings.loadExisting(context, findingId);
      const review = reviewDueAt && reviewDueAt <= context.now ? 'is due for review and ' : '';
      const detail = `The exception for "${subjectName}" ${review}expires on ${dayOf(expiresAt)}.`;
      // An early review must not use up the alert that the expiry is owed.
      const endsSoon = expiresAt.getTime() - context.now.getTime() <= EXPIRY_WARNING;
      return { tenantId, episode: `${id} ${endsSoon ? 'expiry' : 'review'}`, severity, detail };
    }),
  );
}

/** A tenant without any backup counts too, once it has had a whole window to get one. */
async function staleBackups(context: Context, tenants: Tenant[]): Promise<Occurrence[]> {
  const healths = await backupHealthOfAll(context, tenants);
  const addedAt = new Map(tenants.map((tenant) => [tenant.id, tenant.createdAt]));
  return healths.flatMap(({ tenantId, problems, isAwaitingSchedule, freshnessEvaluation }) => {
    const { isFresh, latestCompletedAt, cutoffAt } = freshnessEvaluation;
    const isNewcomer = !latestCompletedAt && (addedAt.get(tenantId) ?? cutoffAt) >= cutoffAt;
    const [problem] = problems;
    if (isFresh || isNewcomer || isAwaitingSchedule || !problem) return [];
    return {
      tenantId,
      episode: problem.recordId ?? tenantId,
      severity: FindingSeverity.HIGH,
      detail: latestCompletedAt
        ? `${problem.headline}. ${problem.message}`
        : `${problem.headline}.`,
    };
  });
}

async function lostPolicies(context: Context, tenants: Tenant[]): Promise<Occurrence[]> {
  const losses = await Promise.all(tenants.map(({ id }) => lossesOf(context, id)));
  return losses.flat().map(({ tenantId, operationRunId, count, lastSeenAt }) => ({
    tenantId,
    episode: operationRunId,
    severity: FindingSeverity.HIGH,
    detail: `${counted(count, 'policy is', 'policies are')} gone since ${timeInWords(lastSeenAt)}.`,
  }));
}

function connectionsThatAre(kind: ConnectionProblem['kind'], severity: FindingSeverity): Watch {
  return async (context, tenants) => {
    const found = tenants.map(async ({ id: tenantId }) =>
      (await connectionProblemsOf(context, tenantId))
        .filter((problem) => problem.kind === kind)
        .map(({ episode, headline }) => ({ tenantId, episode, severity, detail: `${headline}.` })),
    );
    return (await Promise.all(found)).flat();
  };
}
