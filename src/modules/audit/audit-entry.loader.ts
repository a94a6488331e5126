import { Capability, defineList, NodeKind, parseGlobalId, whereOneOf, type List } from '../core';
import { AuditEntry } from './audit-entry.entity';
import { auditEntryOrdering, type AuditLogArgs } from './audit-entry.type';

export const auditEntries = new NodeKind({
  entity: AuditEntry,
  capability: Capability.READ_AUDIT_LOG,
});

function auditLogBy(parentColumn: string): List<AuditEntry, AuditLogArgs> {
  return defineList({
    parentColumn,
    order: ({ orderBy }) => auditEntryOrdering.resolve(orderBy),
    query(context, { filter }) {
      const query = auditEntries.visible(context);
      const { actions, subjectId, actorId, since, until } = filter ?? {};
      whereOneOf(query, 'auditEntry.action', actions);
      if (subjectId) query.andWhere('auditEntry.subjectId = :subjectId', { subjectId });
      if (actorId) whereOneOf(query, 'auditEntry.actorId', [parseGlobalId(actorId).id]);
      if (since) query.andWhere('auditEntry.occurredAt >= :since', { since });
      if (until) query.andWhere('auditEntry.occurredAt < :until', { until });
      return query;
    },
  });
}

export const auditLogOfWorkspace = auditLogBy('auditEntry.workspaceId');
export const auditLogOfTenant = auditLogBy('auditEntry.tenantId');
