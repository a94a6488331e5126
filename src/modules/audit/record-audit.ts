import type { EntityManager } from 'typeorm';
import { insertRow, storableText } from '../../platform/database/rows';
import { toGlobalId } from '../../platform/ids';
import { workspaceIdOf, type Context, type NodeRow } from '../core';
import { AuditEntry } from './audit-entry.entity';

export interface AuditedChange {
  action: `${string}.${string}`;
  /** An entity. The entry belongs to its workspace and tenant unless these are given. */
  subject: NodeRow & { tenantId?: string | null };
  /** Never a secret, and never the name of a tenant other than the entry's own. */
  summary: string;
  workspaceId?: string;
  tenantId?: string;
}

/** Call it with the manager of the transaction that makes the change. */
export async function recordAudit(
  manager: EntityManager,
  context: Context,
  { action, subject, summary, workspaceId, tenantId }: AuditedChange,
): Promise<void> {
  await insertRow(manager, AuditEntry, {
    workspaceId: workspaceId ?? workspaceIdOf(subject),
    tenantId: tenantId ?? subject.tenantId,
    action,
    summary: storableText(summary),
    actorId: context.actor.userId,
    actorName: context.actor.name,
    subjectId: toGlobalId(subject.constructor.name, subject.id),
    requestId: context.requestId,
    occurredAt: context.now,
  });
}
