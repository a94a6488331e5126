import { workspaces } from '../access';
import { can, canOn, canRead, Capability, open, type Permissions } from '../core';
import { tenants } from './tenant.loader';

const manageTenant = canOn(tenants, 'tenantId', Capability.MANAGE_TENANTS);

export const permissions: Permissions[] = [
  {
    Query: { tenant: canRead(tenants) },
    Mutation: {
      createTenant: canOn(workspaces, 'workspaceId', Capability.CREATE_TENANTS),
      updateTenant: manageTenant,
      archiveTenant: manageTenant,
      unarchiveTenant: manageTenant,
    },
    Tenant: {
      '*': open,
      workspace: open,
      viewerCapabilities: open,
      auditLog: can(Capability.READ_AUDIT_LOG),
    },
    AuditEntry: { tenant: open },
    Destination: { tenant: open },
  },
];
