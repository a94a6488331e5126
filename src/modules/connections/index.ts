import type { FeatureModule } from '../core';
import { tenantFieldOf } from '../tenants';
import { ConnectionProfile } from './connection.entity';
import { connections } from './connection.loader';
import { ConnectionResolver, TenantConnectionResolver } from './connection.resolver';
import { followRuns } from './follow-runs.job';
import { permissions } from './permissions';
import { verification } from './verification.job';

export { assessConnection, mayWrite, type ConnectionProblem } from './assess-connection';
export { ConnectionStatus, ConnectionProfile } from './connection.entity';
export { connectionOfTenant, requireConnection } from './connection.loader';
export { isUnlicensed, missingIntuneLicence } from './licence';
export { connectTenant, updateConnection } from './manage-connection';
export { openGraph, typesToRead, type OpenConnection } from './open-graph';
export { policyTypesSchema, scopeOfTypes } from './policy-types-schema';
export type { VerificationOutput } from './verification.job';

export const connectionsModule: FeatureModule = {
  nodes: [connections],
  resolvers: [ConnectionResolver, TenantConnectionResolver, tenantFieldOf(ConnectionProfile)],
  jobs: [verification.job, followRuns],
  permissions,
};
