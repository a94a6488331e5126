import type { EntityManager } from 'typeorm';
import { DomainEvent } from '../../platform/jobs/events';
import type { Context, TenantOwned } from '../core';
import { OPEN_STATUSES, rankOf } from './finding-states';
import type { Finding } from './finding.entity';

/** It opened or reopened, its severity rose, or its drift reached a place that was in line. */
export type Turn = 'opened' | 'escalated' | 'spread';

export interface News {
  finding: Finding;
  turn: Turn;
}

export interface FindingsWorsened extends TenantOwned {
  /** By the findings' database ids. */
  turns: Record<string, Turn>;
  /** ISO 8601. */
  occurredAt: string;
}

export const findingsWorsened = new DomainEvent<FindingsWorsened>('findings_worsened');

/** What is worth telling of a change to a finding: one thing at most. */
export function newsOf(before: Finding, finding: Finding, hasSpread = false): News[] {
  if (!OPEN_STATUSES.includes(finding.status)) return [];
  if (!OPEN_STATUSES.includes(before.status)) return [{ finding, turn: 'opened' }];
  if (hasSpread) return [{ finding, turn: 'spread' }];
  return rankOf(finding.severity) > rankOf(before.severity) ? [{ finding, turn: 'escalated' }] : [];
}

export async function announce(
  manager: EntityManager,
  { events, now }: Context,
  news: readonly News[],
): Promise<void> {
  const occurredAt = now.toISOString();
  const byTenant = new Map<string, FindingsWorsened>();
  for (const { finding, turn } of news) {
    const { id, workspaceId, tenantId } = finding;
    const event = byTenant.get(tenantId) ?? { workspaceId, tenantId, turns: {}, occurredAt };
    event.turns[id] = turn;
    byTenant.set(tenantId, event);
  }
  for (const event of byTenant.values()) await events.publish(manager, findingsWorsened, event);
}
