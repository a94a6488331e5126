import type { FeatureModule } from '../core';
import { tenantFieldOf } from '../tenants';
import { permissions } from './permissions';
import { PolicyVersion } from './policy-version.entity';
import { Policy } from './policy.entity';
import { policies, policyVersions } from './policy.loader';
import { PolicyResolver, PolicyVersionResolver, TenantPoliciesResolver } from './policy.resolver';

export { captureTenant, type TenantCapture, type TypeCoverage } from './capture-tenant';
export { PolicyVersion } from './policy-version.entity';
export { Policy } from './policy.entity';
export { policies, policyVersions, wherePolicy } from './policy.loader';
export { ASSIGNMENTS_DESCRIPTION, PAYLOAD_DESCRIPTION } from './policy.resolver';
export { PayloadArgs, PolicyFilter } from './policy.type';
export * from './quality/assess-quality';
export {
  DegradationFamily,
  PolicyVersionQualityFact,
  QualityVerdict,
} from './quality/quality.type';
export { recordVersions, type RecordedVersion } from './record-versions';
export { loadSnapshot, namedAssignments, readSnapshots, visiblePayload } from './snapshot.loader';

export const policiesModule: FeatureModule = {
  nodes: [policies, policyVersions],
  resolvers: [
    PolicyResolver,
    PolicyVersionResolver,
    TenantPoliciesResolver,
    tenantFieldOf(Policy),
    tenantFieldOf(PolicyVersion),
  ],
  permissions,
};
