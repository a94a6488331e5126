import { openConnections, openTypes, type FeatureModule } from '../core';
import { AuditEntry } from './audit-entry.entity';
import { auditEntries } from './audit-entry.loader';

export { AuditEntry } from './audit-entry.entity';
export { auditLogOfTenant, auditLogOfWorkspace } from './audit-entry.loader';
export { AuditEntryConnection, AuditLogArgs } from './audit-entry.type';
export { describeChanges } from './describe-changes';
export { recordAudit } from './record-audit';
export { setArchived } from './set-archived';

export const auditModule: FeatureModule = {
  nodes: [auditEntries],
  permissions: [openTypes(AuditEntry), openConnections(AuditEntry)],
};
