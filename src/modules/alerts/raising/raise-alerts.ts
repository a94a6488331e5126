import { IsNull, type EntityManager, type FindOptionsWhere } from 'typeorm';
import { MINUTE, shift } from '../../../platform/clock';
import { insertRow, storableText, updateRow } from '../../../platform/database/rows';
import { Workspace, workspaces } from '../../access';
import type { Context } from '../../core';
import { rankOf, type FindingSeverity } from '../../findings';
import { tenants } from '../../tenants';
import { EVENT_WORDING, type AlertEvent } from '../alert-event';
import { AlertDelivery, AlertDeliveryStatus, MAX_DETAILS } from '../deliveries/delivery.entity';
import { AlertDestination } from '../destinations/destination.entity';
import { AlertRule } from '../rules/rule.entity';
import { enqueueSending } from '../sending/send.job';

const MAX_DETAIL_LENGTH = 300;

/** One thing worth an alert. */
export interface Occurrence {
  tenantId: string | null;
  /** The same for as long as it is the same trouble, and new when the trouble returns. */
  episode: string;
  severity: FindingSeverity;
  /** Names only, never a setting's value. */
  detail: string;
}

interface Subject {
  tenantId: string | null;
  name: string;
}

export function activeRules(
  { db }: Context,
  where: Pick<FindOptionsWhere<AlertRule>, 'event' | 'workspaceId'>,
): Promise<AlertRule[]> {
  return db
    .createQueryBuilder(AlertRule, 'rule')
    .innerJoin(Workspace, 'workspace', 'workspace.id = rule.workspaceId')
    .where({ ...where, isEnabled: true })
    .andWhere('workspace.archivedAt IS NULL')
    .getMany();
}

/** Makes one alert for each tenant with news for the rule. Repeating it changes nothing. */
export async function raiseAlerts(
  context: Context,
  rule: AlertRule,
  occurrences: readonly Occurrence[],
): Promise<void> {
  const wanted = occurrences.filter((occurrence) => isWanted(rule, occurrence));
  if (wanted.length === 0) return;
  const subjects = await subjectsOf(context, rule, wanted);
  const isActive = new Set(subjects.map((subject) => subject.tenantId));

  await context.db.transaction(async (manager) => {
    const lock = { mode: 'for_no_key_update' } as const;
    const current = await manager.findOne(AlertRule, { where: { id: rule.id }, lock });
    if (!current?.isEnabled) return;
    const active = wanted.filter(({ tenantId }) => isActive.has(tenantId));
    const news = await keepUnreported(manager, context, current, active);
    for (const subject of subjects) {
      const own = news.filter(({ tenantId }) => tenantId === subject.tenantId);
      if (own.length > 0) await report(manager, context, current, subject, own);
    }
  });
}

function isWanted(rule: AlertRule, { tenantId, severity }: Occurrence): boolean {
  const isWatched = rule.tenantIds?.some((id) => id === tenantId) ?? true;
  return isWatched && rankOf(severity) >= rankOf(rule.minimumSeverity);
}

/** Leaves out archived tenants. What has no tenant goes by the workspace's name. */
async function subjectsOf(
  context: Context,
  rule: AlertRule,
  occurrences: readonly Occurrence[],
): Promise<Subject[]> {
  const tenantIds = [...new Set(occurrences.map(({ tenantId }) => tenantId))];
  const subjects = await Promise.all(
    tenantIds.map(async (tenantId) => {
      const { name, archivedAt } = await (tenantId
        ? tenants.loadExisting(context, tenantId)
        : workspaces.loadExisting(context, rule.workspaceId));
      return archivedAt ? [] : [{ tenantId, name }];
    }),
  );
  return subjects.flat();
}

async function keepUnreported(
  manager: EntityManager,
  { now }: Context,
  rule: AlertRule,
  occurrences: readonly Occurrence[],
): Promise<Occurrence[]> {
  const added = await manager.query<{ key: string }[]>(
    `INSERT INTO alert_episodes (rule_id, key, raised_at) SELECT $1, unnest($2::text[]), $3
     ON CONFLICT DO NOTHING RETURNING key`,
    [rule.id, occurrences.map(({ episode }) => episode), now],
  );
  const keys = new Set(added.map(({ key }) => key));
  return occurrences.filter(({ episode }) => keys.has(episode));
}

/** A cooldown delays news and gathers it into one alert. It never drops any. */
async function report(
  manager: EntityManager,
  { now }: Context,
  rule: AlertRule,
  { tenantId, name }: Subject,
  news: readonly Occurrence[],
): Promise<void> {
  const { workspaceId, destinationId, event } = rule;
  const last = await manager.findOne(AlertDelivery, {
    where: { ruleId: rule.id, tenantId: tenantId ?? IsNull() },
    order: { releasedAt: 'DESC' },
    lock: { mode: 'for_no_key_update' },
  });
  if (last?.attemptCount === 0 && last.releasedAt > now && last.destinationId === destinationId) {
    await updateRow(manager, last, wordingOf(event, name, news, last));
    return;
  }

  const cooledAt = last ? shift(last.releasedAt, rule.cooldownMinutes * MINUTE) : now;
  const isHeld = rule.cooldownMinutes > 0 && cooledAt > now;
  const releasedAt = isHeld ? cooledAt : now;
  const destination = await manager.findOneByOrFail(AlertDestination, { id: destinationId });
  const delivery = await insertRow(manager, AlertDelivery, {
    ...wordingOf(event, name, news),
    workspaceId,
    tenantId,
    ruleId: rule.id,
    destinationId,
    destinationName: destination.name,
    event,
    status: AlertDeliveryStatus.PENDING,
    attemptCount: 0,
    releasedAt,
    nextAttemptAt: releasedAt,
    createdAt: now,
  });
  if (!isHeld) await enqueueSending(manager, delivery.id);
}

type Wording = Pick<AlertDelivery, 'title' | 'severity' | 'details' | 'subjectCount'>;

function wordingOf(
  event: AlertEvent,
  subjectName: string,
  news: readonly Occurrence[],
  earlier?: Wording,
): Wording {
  const subjectCount = (earlier?.subjectCount ?? 0) + news.length;
  const lines = news
    .toSorted((a, b) => rankOf(b.severity) - rankOf(a.severity) || a.detail.localeCompare(b.detail))
    .map(({ detail }) => storableText(detail.slice(0, MAX_DETAIL_LENGTH)));
  return {
    title: `${subjectName}: ${EVENT_WORDING[event].headline(subjectCount)}`,
    severity: [...news, ...(earlier ? [earlier] : [])]
      .map(({ severity }) => severity)
      .reduce((worst, next) => (rankOf(next) > rankOf(worst) ? next : worst)),
    details: [...(earlier?.details ?? []), ...lines].slice(0, MAX_DETAILS),
    subjectCount,
  };
}
