import { Any, IsNull } from 'typeorm';
import { backupHealthOfAll } from '../../backup-health';
import { definePeriodicJob, systemContext, type Context } from '../../core';
import { exceptionExpiringSql, findingExceptions, findingOverdueSql } from '../../findings';
import { EXPIRY_WARNING, findings, FindingSeverity } from '../../findings';
import { Tenant } from '../../tenants';
import { AlertEvent } from '../alert-event';
import { activeRules, raiseAlerts, type Occurrence } from './raise-alerts';

const WATCH_SECONDS = 300;

type Watch = (context: Context, tenants: Tenant[]) => Promise<Occurrence[]>;

const WATCHES: [AlertEvent, Watch][] = [
  [AlertEvent.FINDING_OVERDUE, overdueFindings],
  [AlertEvent.EXCEPTION_EXPIRING, expiringExceptions],
  [AlertEvent.BACKUP_STALE, staleBackups],
];

/** Looks for the trouble that comes with time alone, which no event announces. */
export const watchForAlerts = definePeriodicJob(
  'watch_for_alerts',
  WATCH_SECONDS,
  async (services) => {
    const context = systemContext(services);
    for (const [event, watch] of WATCHES) {
      for (const rule of await activeRules(context, { event })) {
        try {
          const watched = await context.db.manager.findBy(Tenant, {
            workspaceId: rule.workspaceId,
            archivedAt: IsNull(),
            ...(rule.tenantIds && { id: Any(rule.tenantIds) }),
          });
          await raiseAlerts(context, rule, await watch(context, watched));
        } catch (err) {
          // One rule's fault must not silence the rules after it.
          context.logger.error({ err, ruleId: rule.id }, 'An alert rule could not be checked');
        }
      }
    }
  },
);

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
  return healths.flatMap(
    ({ tenantId, headline, latestRelevantBackupSetId, freshnessEvaluation }) => {
      const { isFresh, latestCompletedAt, cutoffAt } = freshnessEvaluation;
      const isNewcomer = !latestCompletedAt && (addedAt.get(tenantId) ?? cutoffAt) >= cutoffAt;
      if (isFresh || isNewcomer) return [];
      return {
        tenantId,
        episode: latestRelevantBackupSetId ?? tenantId,
        severity: FindingSeverity.HIGH,
        detail: latestCompletedAt
          ? `${headline}: it is from ${dayOf(latestCompletedAt)}.`
          : `${headline}.`,
      };
    },
  );
}
