import { can, canOn, Capability, open, type Permissions } from '../core';
import { tenants } from '../tenants';

const manageConnection = canOn(tenants, 'tenantId', Capability.MANAGE_CONNECTIONS);

export const permissions: Permissions[] = [
  {
    Mutation: {
      connectTenant: manageConnection,
      updateConnection: manageConnection,
      verifyConnection: manageConnection,
      disconnectTenant: manageConnection,
    },
    Tenant: { connection: can(Capability.MANAGE_CONNECTIONS), hasConnection: open },
    ConnectionProfile: { '*': open, adminConsentUrl: open, reason: open, tenant: open },
  },
];
